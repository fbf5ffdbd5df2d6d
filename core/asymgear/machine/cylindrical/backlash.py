"""The least and greatest backlash of a mesh: from allowances, the centre distance and heat."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from asymgear.design.housing import REFERENCE_TEMPERATURE, Housing
from asymgear.geometry import Flank, Mesh
from asymgear.geometry.cylindrical.accuracy import flank_tolerances
from asymgear.geometry.cylindrical.thickness import allowances, modelled_allowance
from asymgear.results import Celsius, Mm, Result

Pair = tuple[float, float]
_AMPLE = 99.0
"""The safety of a mesh from which nothing takes any play."""
_NOISE = 1e-9
"""In mm."""


@dataclass(frozen=True)
class BacklashLimits(Result):
    """In mm on the working pitch circle, the least first. A negative backlash is a jam."""

    cold_backlash: Mm[Pair]
    running_backlash: Mm[Pair | None]
    """None without the expansion of the housing and of both gears."""
    least_clearance: Mm[float]
    """Between a tip and the mate's root, cold or running."""
    center_distance_tolerance: Mm[float | None]
    """To either side."""
    gear_temperatures: Celsius[Pair | None]
    """In °C, when running."""
    housing_temperature: Celsius[float | None]


class Heat(NamedTuple):
    """In °C."""

    gears: Pair
    housing: float


def is_toleranced(housing: Housing, mesh: Mesh) -> bool:
    """Whether the design states anything that makes the backlash vary."""
    return bool(housing.stated()) or any(map(allowances, mesh.plans))


def knows_expansion(housing: Housing, mesh: Mesh) -> bool:
    return bool(housing.expansion) and all(m.properties.thermal_expansion for m in mesh.materials)


def backlash_limits(housing: Housing, mesh: Mesh, running: Heat) -> BacklashLimits:
    """Every tolerance at its worst at once. A gear without allowances counts as it is modelled."""
    deviation, known = housing.deviation(mesh.center_distance), knows_expansion(housing, mesh)
    off, cold, warm = deviation or 0.0, [0.0], []
    if known:
        warm.append(_parting(housing, mesh, running))
        if (start := housing.cold_temperature) is not None:
            cold.append(_parting(housing, mesh, Heat((start, start), start)))
    (tight, loose), slope = _by_thickness(mesh), _play_per_parting(mesh)

    def limits(partings: list[float]) -> Pair:
        least, most = tight + slope * (min(partings) - off), loose + slope * (max(partings) + off)
        return round(least, 9) + 0.0, round(most, 9) + 0.0

    return BacklashLimits(
        cold_backlash=limits(cold),
        running_backlash=limits(warm) if known else None,
        least_clearance=_clearance(mesh) + min(cold + warm) - off,
        center_distance_tolerance=deviation,
        gear_temperatures=running.gears if known else None,
        housing_temperature=running.housing if known else None,
    )


def least_backlash(limits: BacklashLimits) -> float:
    return min(limits.cold_backlash + (limits.running_backlash or ()))


def safety_against_jamming(mesh: Mesh, limits: BacklashLimits) -> float:
    """The play of the thickest teeth over what the centre distance and heat take of it.

    The tip clearance is judged in the same way, and the lower figure counts.
    """

    def safety(given: float, left: float) -> float:
        if left < -_NOISE:
            return max(given, 0.0) / (max(given, 0.0) - left)
        return min(max(given / (given - left), 1.0), _AMPLE) if given - left > _NOISE else _AMPLE

    clearance = safety(_clearance(mesh), limits.least_clearance)
    return min(safety(_by_thickness(mesh)[0], least_backlash(limits)), clearance)


def play_for_runout(mesh: Mesh) -> float:
    """What both gears take at worst, where each is eccentric by half its runout tolerance."""
    runouts = sum(flank_tolerances(gear).runout_um for gear in mesh.gears)
    return 1e-3 * runouts / 2 * _play_per_parting(mesh)


def _clearance(mesh: Mesh) -> float:
    return min(mesh.clearance(0), mesh.clearance(1))


def _by_thickness(mesh: Mesh) -> Pair:
    """At the upper and at the lower allowances, and the nominal centre distance."""
    first = mesh.plans[0]
    scale = (1 + mesh.pitch_heights[0] / first.radius) / math.cos(first.helix_angle)
    tight = loose = mesh.backlash
    for plan in mesh.plans:
        if stated := allowances(plan):
            tight += scale * (modelled_allowance(plan) - stated[0])
            loose += scale * (modelled_allowance(plan) - stated[1])
    return tight, loose


def _play_per_parting(mesh: Mesh) -> float:
    """DIN 3967's 2 tan α, with each flank's own working pressure angle."""
    return sum(math.tan(mesh.path_of_contact(way).working_pressure_angle) for way in Flank)


def _parting(housing: Housing, mesh: Mesh, heat: Heat) -> float:
    """How far heat draws the teeth out of mesh.

    A gear grows from its axis into the mesh, a ring away from it, and a rack from its back. The
    housing spans the sum of those signed lengths, so that one strain in all parts changes nothing.
    """
    held = (housing.expansion or 0.0) * (heat.housing - REFERENCE_TEMPERATURE)
    parting = 0.0
    for gear, height, temperature in zip(mesh.gears, mesh.pitch_heights, heat.gears, strict=True):
        reach = height + (-gear.back_radius if gear.gear.rack else gear.plan.radius)
        expansion = gear.gear.material.properties.thermal_expansion or 0.0
        parting += 1e-6 * reach * (held - expansion * (temperature - REFERENCE_TEMPERATURE))
    return parting
