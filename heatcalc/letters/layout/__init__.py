"""Text and PDFs as lines of cells, in reading order."""
