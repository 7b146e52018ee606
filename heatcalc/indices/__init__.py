"""Index series: their files, their means, and chaining from one base to another."""
