"""A price document as data, the resolver of its names, and the jobs that rest on it."""
