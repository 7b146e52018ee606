"""What a result says, as blocks. The terminal, Jupyter, the report and the site all show these."""
