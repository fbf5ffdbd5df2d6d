"""Words for result keys, and numbers as people read them."""

import dataclasses
import math
from typing import Any

import numpy as np

from asymgear.findings import Finding, Quantity

_NAMES = {
    "root_stress_fe": "Root stress, finite elements",
    "root_compression_fe": "Root compression, other side",
    "contact_stress_pitch": "Hertz stress at pitch point",
    "path_points": "Path points A, B, …",
    "safety_contact": "Safety against pitting",
    "safety_root": "Safety against breakage",
    "center_distance": "Centre distance",
    "efficiency_backward": "Efficiency when the output drives",
    "excited_modes": "Harmonic 1 excites",
    "torque_cancels": "Harmonics without net torque",
    "force_cancels": "Harmonics without net force",
    "span_teeth": "Teeth spanned",
    "thickness_allowances_um": "Thickness allowances, upper / lower",
    "thickness_limits": "Thickness, least / most",
    "over_pins_limits": "Over pins, least / most",
    "span_limits": "Span, least / most",
    "generating_shift_limits": "Generating shift xE, least / most",
    "tolerances": "Flank tolerances (ISO 1328-1)",
    "volume_saving": "Volume saved over the best symmetric design",
    "reduction": "Reduction, drive and coast",
    "before": "Before, drive and coast",
    "after": "After, drive and coast",
    "root_compression": "Coast root compression",
}

TOLERANCES = {
    "single_pitch_um": "Single pitch fpT",
    "total_pitch_um": "Total pitch FpT",
    "adjacent_pitch_um": "Adjacent pitch difference fuT",
    "profile_slope_um": "Profile slope fHαT, ±",
    "profile_form_um": "Profile form ffαT",
    "total_profile_um": "Total profile FαT",
    "helix_slope_um": "Helix slope fHβT, ±",
    "helix_form_um": "Helix form ffβT",
    "total_helix_um": "Total helix FβT",
    "runout_um": "Runout FrT",
}
"""In a table of tolerances. Elsewhere a helix slope is a modification."""


class Heading(str):
    """The name of a row, column or axis, with the unit of its figures."""

    name: str
    unit: str
    module: bool

    def __new__(cls, name: str, unit: str = "", module: bool = False) -> "Heading":
        self = super().__new__(cls, f"{name} [{unit}]" if name and unit else name or unit)
        self.name, self.unit, self.module = name, unit, module
        return self


def label(key: str, figure: Any = None, name: str = "") -> Heading:
    """Of a result's key, with the figure's unit if that is a `Quantity`."""
    name = name or _NAMES.get(key) or key.removesuffix("_um").replace("_", " ").capitalize()
    return heading(name, figure)


def heading(name: str, figure: Any) -> Heading:
    has_unit = isinstance(figure, Quantity)
    return Heading(name, figure.unit, figure.module) if has_unit else Heading(name)


def figures(result: Any) -> dict[str, Any]:
    """What JSON shows of a result, by key. A field that has a unit gives a `Quantity`."""
    by_key = {}
    for field in dataclasses.fields(result):
        unit, *marks = getattr(field.type, "__metadata__", [""])
        value = getattr(result, field.name)
        if unit := unit or getattr(field.metadata.get("parameter"), "unit", ""):
            value = Quantity(value, unit, module=bool(marks))
        if field.metadata.get("json", True):
            by_key[field.name] = value
    return by_key


def number(figure: Any) -> Any:
    return figure.value if isinstance(figure, Quantity) else figure


class Cell(str):
    """Figures as text that remember their values, so that other units lose no digits."""

    value: Any
    form: str
    between: str


def remembering(text: str, value: Any, form: str, between: str = " / ") -> str:
    if isinstance(value, str):
        return text
    cell = Cell(text)
    cell.value, cell.form, cell.between = value, form, between
    return cell


def shown(value: Any, digits: int = 4, between: str = " / ") -> str:
    """Lists are joined, and what is unknown is a dash. Control characters are dropped."""
    if isinstance(value, Finding) and not value.isprintable():
        return value.mapped(lambda item: shown(item) if isinstance(item, str) else item)
    if isinstance(value, Finding):
        return value
    value = number(value)
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    return remembering(_written(value, digits, between), value, f".{digits}g", between)


def _written(value: Any, digits: int, between: str) -> str:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return between.join(shown(item, digits) for item in value)
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        if math.isinf(value):
            return "unlimited"
        if 10**digits <= abs(value) < 1e7:
            return f"{value:.0f}"
        return f"{0.0 if abs(value) < 1e-12 else value:.{digits}g}"
    return "".join(c if c.isprintable() else " " for c in str(value))
