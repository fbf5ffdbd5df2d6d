"""A design's parameters as the properties of an object."""
