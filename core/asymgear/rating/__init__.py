"""Analytic ratings: Hertz, modified ISO C, ISO 6336 and VDI 2736."""
