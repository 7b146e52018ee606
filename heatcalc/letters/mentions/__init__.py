"""Every amount in a document, with what its words say it is."""
