"""Users' files, however they were saved: text, CSV, workbooks and TOML. Knows no subject."""
