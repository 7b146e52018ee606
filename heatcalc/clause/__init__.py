"""A formula is parsed once into a tree. Its units, value, steps and shares walk that tree."""
