"""Root shapes for the least stress."""
