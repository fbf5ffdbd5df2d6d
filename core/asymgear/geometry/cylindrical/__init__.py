"""The teeth of spur and helical gears, rings and racks, and their meshes."""
