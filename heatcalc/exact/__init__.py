"""Exact numbers, rounding, units, periods, errors and messages. Knows no subject."""
