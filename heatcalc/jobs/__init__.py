"""Verify, explain, price, bill and quote: pure functions that return plain results."""
