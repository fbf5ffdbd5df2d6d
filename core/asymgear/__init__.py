"""Design, rate and model involute gears whose drive and coast flanks differ.

The names here are the public interface; the modules below are internal. They load on first
use, so that importing the package costs nothing.
"""

import importlib
from typing import TYPE_CHECKING, Any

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

if TYPE_CHECKING:
    from asymgear.analysis.analyze import analyze as analyze
    from asymgear.analysis.rate import rate as rate
    from asymgear.cad.export import build as build
    from asymgear.cad.export import check_step as check_step
    from asymgear.cad.export import solid as solid
    from asymgear.cad.export import write_cutter as write_cutter
    from asymgear.design import Carrier as Carrier
    from asymgear.design import ContactOptions as ContactOptions
    from asymgear.design import Design as Design
    from asymgear.design import DynamicsOptions as DynamicsOptions
    from asymgear.design import Gear as Gear
    from asymgear.design import Housing as Housing
    from asymgear.design import Load as Load
    from asymgear.design import LoadCase as LoadCase
    from asymgear.design import Lubricant as Lubricant
    from asymgear.design import Material as Material
    from asymgear.design import Modification as Modification
    from asymgear.design import RatingOptions as RatingOptions
    from asymgear.design import Shaft as Shaft
    from asymgear.design import WearOptions as WearOptions
    from asymgear.design import format_design as format_design
    from asymgear.design import load_design as load_design
    from asymgear.design import parse_design as parse_design
    from asymgear.design import save_design as save_design
    from asymgear.dynamics.sweep import sweep_speeds as sweep_speeds
    from asymgear.errors import DesignError as DesignError
    from asymgear.fem.calculix.deck import write_calculix as write_calculix
    from asymgear.loads.stage_design import stage_design as stage_design
    from asymgear.mending.order import mend as mend
    from asymgear.report.curves import write_curves as write_curves
    from asymgear.report.page import write_report as write_report
    from asymgear.report.sheet import write_drawing as write_drawing
    from asymgear.synthesis.asymmetry import AsymmetryRequest as AsymmetryRequest
    from asymgear.synthesis.asymmetry import select_asymmetry as select_asymmetry
    from asymgear.synthesis.balance import balance as balance
    from asymgear.synthesis.direct import DirectRequest as DirectRequest
    from asymgear.synthesis.direct import area_of_existence as area_of_existence
    from asymgear.synthesis.direct import direct_design as direct_design
    from asymgear.synthesis.proportions import fit_proportions as fit_proportions
    from asymgear.synthesis.relief.suggest import suggest_relief as suggest_relief
    from asymgear.synthesis.roots.optimize import optimize as optimize
    from asymgear.synthesis.search.run import SearchRequest as SearchRequest
    from asymgear.synthesis.search.run import search as search
    from asymgear.synthesis.tooth_counts import ToothCountRequest as ToothCountRequest
    from asymgear.synthesis.tooth_counts import find_tooth_counts as find_tooth_counts
    from asymgear.workshop.flank_points import write_flank_points as write_flank_points
    from asymgear.workshop.measuring import measure as measure


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"asymgear.{home}"), name)
    raise AttributeError(f"module 'asymgear' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
