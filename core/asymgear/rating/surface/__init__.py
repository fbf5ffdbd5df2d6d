"""What sliding does to the flanks: scuffing, micropitting and wear."""
