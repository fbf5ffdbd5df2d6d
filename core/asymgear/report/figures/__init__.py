"""Pictures of gears and of results."""
