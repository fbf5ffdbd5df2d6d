"""Changes that make a design mesh well: tried advice, and the nearest design that does."""
