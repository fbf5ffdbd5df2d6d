"""Flank modifications for the least pressure and transmission error."""
