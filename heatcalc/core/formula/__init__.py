"""A formula is parsed once into a tree; everything else is a walk over that tree."""
