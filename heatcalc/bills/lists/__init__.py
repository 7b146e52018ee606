"""Bills for every row of a customer list."""
