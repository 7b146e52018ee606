"""Exact numbers, units, periods and formula trees. Knows nothing of price sheets."""
