"""The flank tolerances of ISO 1328-1:2013, in µm."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from asymgear.findings import Finding, Quantity, Term
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.thickness import table_diameter
from asymgear.results import Result, Um


@dataclass(frozen=True)
class FlankTolerances(Result):
    """They hold for both flanks alike, since none depends on the pressure angle."""

    accuracy_class: int
    single_pitch_um: Um[float]
    """fpT."""
    total_pitch_um: Um[float]
    """FpT."""
    profile_slope_um: Um[float]
    """fHαT, to either side."""
    profile_form_um: Um[float]
    """ffαT."""
    total_profile_um: Um[float]
    """FαT."""
    helix_slope_um: Um[float]
    """fHβT, to either side."""
    helix_form_um: Um[float]
    """ffβT."""
    total_helix_um: Um[float]
    """FβT."""
    runout_um: Um[float]
    """FrT."""
    adjacent_pitch_um: Um[float]
    """fuT: the difference between neighbouring pitches."""


def flank_tolerances(gear: GearGeometry, accuracy_class: int | None = None) -> FlankTolerances:
    """In the gear's own class, or another. A herringbone's hold for each helix."""
    chosen = accuracy_class or gear.gear.accuracy_class
    return _tolerances(chosen, table_diameter(gear.plan), gear.plan.module, gear.helix_width)


@lru_cache(maxsize=256)
def _tolerances(accuracy_class: int, d: float, module: float, width: float) -> FlankTolerances:
    """The formulas of clause 5.3 give class 5. Runout and adjacent pitch are from the annexes."""
    pitch = 0.001 * d + 0.4 * module + 5
    total_pitch = 0.002 * d + 0.55 * d**0.5 + 0.7 * module + 12
    profile = 0.001 * d + 0.4 * module + 4, 0.55 * module + 5
    helix = 0.05 * d**0.5 + 0.35 * width**0.5 + 4, 0.07 * d**0.5 + 0.45 * width**0.5 + 4
    class_5 = (
        pitch, total_pitch,
        *profile, math.hypot(*profile),
        *helix, math.hypot(*helix),
        0.9 * total_pitch, math.sqrt(2) * pitch,
    )  # fmt: skip
    step = 2 ** ((accuracy_class - 5) / 2)
    return FlankTolerances(accuracy_class, *(_rounded(step * value) for value in class_5))


def _rounded(value: float) -> float:
    """Clause 5.2.3. Halves go up."""
    parts = 1 if value > 10 else 2 if value >= 5 else 10
    return math.floor(value * parts + 0.5 + 1e-9) / parts


def outside_range(gear: GearGeometry) -> list[str]:
    """What puts a gear beyond the scope of the standard (clause 1)."""
    plan = gear.plan
    ranges: list[tuple[Any, float, float, float, str]] = [
        (Term("modules", "diametral pitches"), plan.module, 0.5, 70, "mm"),
        ("face widths", gear.helix_width, 4, 1200, "mm"),
        ("helix angles", abs(math.degrees(plan.helix_angle)), 0, 45, "°"),
    ]
    if not gear.gear.rack:
        ranges.append(("tooth counts", gear.gear.teeth, 5, 1000, ""))
        ranges.append(("reference diameters", table_diameter(plan), 5, 15000, "mm"))
    return ["gears, not racks"] * gear.gear.rack + [
        Finding(
            "{} from {:g}" + "°" * (unit == "°"),
            name,
            Quantity((low, high), unit.strip("°"), module=isinstance(name, Term)),
        )
        for name, value, low, high, unit in ranges
        if not low <= round(value, 9) <= high
    ]
