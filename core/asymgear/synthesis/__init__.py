"""Finding designs: asymmetry, direct design, tooth counts, balancing, optimising, searching."""
