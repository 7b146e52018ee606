"""Blocks of content, and their terminal, HTML and data forms. Knows no subject."""
