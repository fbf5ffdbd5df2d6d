"""What Init.py and InitGui.py do before anything else. It has to run on Python 3.8."""

from __future__ import annotations

import os
import sys
from importlib.machinery import FileFinder

import FreeCAD

from freecad_asymgear import ROOT

PYTHON = (3, 11)


def unmet() -> str:
    """Why asymgear cannot run in this FreeCAD, or an empty string."""
    if sys.version_info[:2] >= PYTHON:
        return ""
    needed, present = (".".join(map(str, version[:2])) for version in (PYTHON, sys.version_info))
    return (
        f"asymgear needs Python {needed} or later, and this FreeCAD has Python {present}."
        " Install the official FreeCAD 1.0 or later, and open your gears there."
    )


def start(*, gui: bool = False) -> bool:
    """Whether the workbench can load. If not, the user is told why, once."""
    _leave_path()
    if not unmet():
        return True
    if not gui:
        sys.meta_path.insert(0, _Refusal())
    if gui or FreeCAD.ConfigGet("RunMode") != "Gui":  # Init.py runs before there is a window
        FreeCAD.Console.PrintError(unmet() + "\n")
    return False


def _leave_path() -> None:
    """FreeCAD puts our folder on the path, where `validation` and the like would hide other
    add-ons' modules. This package is loaded by now, and finds its own modules.
    """
    ours = {entry for entry in sys.path if os.path.realpath(entry) == str(ROOT)}
    sys.path[:] = [entry for entry in sys.path if entry not in ours]
    # Newer FreeCADs put it back after Init.py, so those entries get a finder that finds nothing.
    for entry in filter(os.path.isabs, ours):
        sys.path_importer_cache[entry] = FileFinder(os.path.join(entry, "no such folder"))


class _Refusal:
    """Gives a macro or a document that imports us the reason, instead of a syntax error."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name.partition(".")[0] in ("asymgear", "freecad_asymgear"):
            raise ImportError(unmet())
