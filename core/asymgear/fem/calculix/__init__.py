"""A gear's finite-element model as a deck for the solver CalculiX."""
