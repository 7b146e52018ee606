"""Price sheets, index series and dated legal values."""
