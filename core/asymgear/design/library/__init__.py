"""Tabled data: materials, bearings, keyways and allowances."""
