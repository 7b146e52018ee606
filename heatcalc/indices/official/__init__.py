"""The official series that heat clauses use, and the store of their values."""
