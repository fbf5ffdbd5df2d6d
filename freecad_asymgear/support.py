"""Icons, translation, and the libraries that FreeCAD may lack."""

import importlib

import FreeCAD

from freecad_asymgear import ROOT

CONTEXT = "asymgear"


def icon(name: str) -> str:
    return str(ROOT / "icons" / f"{name}.svg")


def tr(text: str) -> str:
    """The text in the user's language."""
    return FreeCAD.Qt.translate(CONTEXT, text) if FreeCAD.GuiUp else text


def noop(text: str) -> str:
    """Mark a text that `tr` translates later."""
    return text


def missing_library(*, figures: bool = False) -> str:
    """What to install, or an empty string if all is there."""
    for module in ("numpy", "scipy.optimize", *["matplotlib.figure"] * figures):
        try:
            importlib.import_module(module)
        except Exception as error:  # a broken binary raises all kinds
            return tr(
                "asymgear needs {name}, which FreeCAD's Python cannot load ({error}). Install it"
                " with the Addon Manager, with your system's package python3-{name}, or with"
                " pip install {name}; then restart FreeCAD."
            ).format(name=module.split(".")[0], error=error)
    return ""
