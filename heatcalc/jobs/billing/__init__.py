"""From prices and a customer to lines and totals: bills, quotes and late interest."""
