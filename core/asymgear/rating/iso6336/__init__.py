"""Pitting and breakage of metal gears after ISO 6336:2019."""
