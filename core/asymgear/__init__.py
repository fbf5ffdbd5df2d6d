"""Asymmetric gears."""
