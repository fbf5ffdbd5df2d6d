"""The mesh as an oscillator on the line of action, and sweeps of its speed."""
