"""Stages whose axes are parallel: their shifts, places, phases and backlash."""
