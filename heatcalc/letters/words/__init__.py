"""How letters write dates, amounts, roles and the names of things."""
