"""Loaded contact over the mesh cycle, and the film, friction, wear and losses that follow."""
