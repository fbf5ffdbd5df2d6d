"""FreeCAD runs this at start-up. The import puts core/ on the path."""

import freecad_asymgear  # noqa: F401
