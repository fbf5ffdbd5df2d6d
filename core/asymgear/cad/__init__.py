"""Solids and exports without FreeCAD. CadQuery takes seconds to load, so it is imported late."""
