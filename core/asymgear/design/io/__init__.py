"""Design files and spectra: reading and writing them."""
