"""Blocks and results as terminal text, HTML, JSON, CSV and xlsx."""
