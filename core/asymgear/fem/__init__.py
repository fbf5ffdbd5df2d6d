"""Plane finite elements on the real tooth: compliance and fillet stress."""
