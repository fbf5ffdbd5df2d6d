"""Rating and analysis of a whole design, from the parts below."""
