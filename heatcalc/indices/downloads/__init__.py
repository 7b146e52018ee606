"""Index series from Destatis downloads and from typed lists."""
