"""Shafts: the forces on them, how they bend and twist, and the gap that opens across a face."""
