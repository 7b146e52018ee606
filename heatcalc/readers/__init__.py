"""Read sheets, index downloads and customer lists, however they were saved."""
