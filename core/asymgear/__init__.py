"""Design, rate and model involute gears whose drive and coast flanks differ.

The names here are the public interface; the modules below are internal. They load on first
use, so that importing the package costs nothing.
"""

import importlib
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "errors": ["DesignError"],
    "design": [
        "Carrier",
        "ContactOptions",
        "Design",
        "DynamicsOptions",
        "Gear",
        "Housing",
        "Load",
        "LoadCase",
        "Lubricant",
        "Material",
        "Modification",
        "RatingOptions",
        "Shaft",
        "WearOptions",
        "format_design",
        "load_design",
        "parse_design",
        "save_design",
    ],
    "loads.stage_design": ["stage_design"],
    "mending.order": ["mend"],
    "workshop.measuring": ["measure"],
    "workshop.flank_points": ["write_flank_points"],
    "fem.calculix.deck": ["write_calculix"],
    "dynamics.sweep": ["sweep_speeds"],
    "analysis.rate": ["rate"],
    "analysis.analyze": ["analyze"],
    "synthesis.asymmetry": ["AsymmetryRequest", "select_asymmetry"],
    "synthesis.balance": ["balance"],
    "synthesis.direct": ["DirectRequest", "area_of_existence", "direct_design"],
    "synthesis.roots.optimize": ["optimize"],
    "synthesis.proportions": ["fit_proportions"],
    "synthesis.relief.suggest": ["suggest_relief"],
    "synthesis.search.run": ["SearchRequest", "search"],
    "synthesis.tooth_counts": ["ToothCountRequest", "find_tooth_counts"],
    "cad.export": ["build", "check_step", "solid", "write_cutter"],
    "report.curves": ["write_curves"],
    "report.page": ["write_report"],
    "report.sheet": ["write_drawing"],
}
__all__ = [name for names in _HOMES.values() for name in names]


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"asymgear.{home}"), name)
    raise AttributeError(f"module 'asymgear' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
