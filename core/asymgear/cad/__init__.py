"""Solids and exports without FreeCAD. CadQuery takes seconds to load, so it is imported late."""

from asymgear.cad.export import Build, build, check_step, solid, write_cutter

__all__ = ["Build", "build", "check_step", "solid", "write_cutter"]
