"""Gears, axles and meshes in space, without loads."""
