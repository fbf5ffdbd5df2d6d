"""The geometry of teeth, gears, meshes and trains. Lengths in mm, angles in radians."""
