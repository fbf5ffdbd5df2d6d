"""The rack cutter's tip. Everything is in modules and in the normal section."""

import math
from collections.abc import Callable

from asymgear.design import Gear
from asymgear.errors import below
from asymgear.findings import Finding
from asymgear.geometry.faults import Fault, Refusal, use

USUAL_TIP_RADIUS = 0.38
_ROUNDING = 1e-9

Room = Callable[[float, float], float]
"""The root land that is left by a drive and a coast tip radius."""


def tip_land(depth: float, angles: tuple[float, float], radii: tuple[float, float]) -> float:
    """Width of the flat between the cutter's two tip roundings."""
    sides = zip(angles, radii, strict=True)
    taken = (depth * math.tan(a) + r * (1 - math.sin(a)) / math.cos(a) for a, r in sides)
    return math.pi / 2 - sum(taken)


def deepest_cutter(angles: tuple[float, float]) -> float:
    """The addendum at which the cutter's tooth comes to a point."""
    return math.pi / 2 / sum(map(math.tan, angles))


def full_round_radius(depth: float, angles: tuple[float, float]) -> float:
    """The tip radius that leaves no flat."""
    sharp = tip_land(depth, angles, (0, 0))
    return sharp / (sharp - tip_land(depth, angles, (1, 1)))


def tip_radii(gear: Gear, full_round: float, room: Room) -> tuple[float, float]:
    """The drive and coast tip radii that a gear asks for, refused if they do not fit."""
    drive = gear.cutter_tip_radius
    if drive is None:
        drive = min(USUAL_TIP_RADIUS, full_round)
    elif isinstance(drive, str):
        drive = full_round
    coast = drive if gear.coast_cutter_tip_radius is None else gear.coast_cutter_tip_radius
    if room(drive, coast) < -_ROUNDING:
        largest = below(full_round + _ROUNDING / 2)
        if gear.coast_cutter_tip_radius is None:
            cause = Finding("a {cutter_tip_radius} of {:g} does not fit into the root", drive)
            raise Refusal(Fault(cause, lambda: [use(cutter_tip_radius=largest)]))
        overlap = "a {cutter_tip_radius} of {:g} and a {coast_cutter_tip_radius} of {:g} overlap"
        cause = Finding(overlap + " in the root", drive, coast)
        both = use(cutter_tip_radius=largest, coast_cutter_tip_radius=largest)
        raise Refusal(Fault(cause, lambda: [both]))
    return drive, coast
