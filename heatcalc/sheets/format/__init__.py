"""The sheet format. The annotations here are its definition."""
