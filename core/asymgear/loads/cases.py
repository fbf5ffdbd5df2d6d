"""The torques and speeds that a design states, as a list for each direction."""

import math
from functools import lru_cache
from typing import NamedTuple

from asymgear.design import Load
from asymgear.errors import DesignError
from asymgear.geometry.flank import Flank

_MOST_CASES = 100
_TORQUE_CLASSES = 30
_SPEED_STEP = 1.25


class Case(NamedTuple):
    """Running at the input, in N·m, rpm and hours. The torque is positive."""

    torque: float
    speed: float
    hours: float


def reference_torque(load: Load) -> float | None:
    """The torque that the capacity is counted in: the stated one, or the spectrum's highest."""
    return load.torque or max((abs(row.torque) for row in load.spectrum), default=None)


def required_hours(load: Load) -> float:
    """A spectrum lasts its own hours, and is repeated to fill a longer life that is stated."""
    if not load.spectrum:
        return load.life
    return max(math.fsum(row.hours for row in load.spectrum), load.life * load.states("life"))


@lru_cache(maxsize=8)
def running_cases(load: Load, direction: Flank) -> tuple[Case, ...]:
    """All running that loads those flanks, the highest torque first."""
    if load.spectrum:
        repeats = required_hours(load) / math.fsum(row.hours for row in load.spectrum)
        cases = [
            Case(abs(row.torque), row.speed, repeats * row.hours)
            for row in load.spectrum
            if row.speed and direction.sign * row.torque > 0
        ]
        return tuple(sorted(cases if len(cases) <= _MOST_CASES else _classed(cases), reverse=True))
    if direction is Flank.DRIVE:
        return (Case(load.torque, load.speed, load.life),) if load.torque else ()
    hours = load.coast_life or load.life
    return (Case(load.coast_torque, load.speed, hours),) if load.coast_torque else ()


def _classed(cases: list[Case]) -> list[Case]:
    """Each class takes its highest torque and speed, and keeps its revolutions.

    The classes are finest at the top, where the damage is done.
    """
    highest = max(case.torque for case in cases)
    classes: dict[tuple[int, int], list[Case]] = {}
    for case in cases:
        torque = math.floor(_TORQUE_CLASSES * math.sqrt(1 - case.torque / highest))
        classes.setdefault((torque, math.floor(math.log(case.speed, _SPEED_STEP))), []).append(case)
    merged = []
    for members in classes.values():
        speed = max(case.speed for case in members)
        hours = sum(case.hours * case.speed for case in members) / speed
        merged.append(Case(max(case.torque for case in members), speed, hours))
    return merged


def highest_torque(load: Load, direction: Flank) -> float:
    """Of all that load those flanks, at standstill too, but for the peak; 0 if none does."""
    single = load.torque if direction is Flank.DRIVE else load.coast_torque
    rows = max((direction.sign * row.torque for row in load.spectrum), default=0.0)
    return max(rows, single or 0.0, 0.0)


def static_torque(load: Load, direction: Flank) -> float | None:
    """What the static strength is checked against; None where the design knows no peak."""
    highest = highest_torque(load, direction)
    if highest and (load.peak_torque or load.spectrum):
        return max(highest, load.peak_torque or 0.0)
    return None


@lru_cache(maxsize=8)
def nominal_case(load: Load, direction: Flank) -> tuple[Case, bool]:
    """The one case that stands for a direction, and whether the design loads that direction.

    Of a spectrum it is the highest running torque, for as long as it takes to do the work of all.
    """
    reference = reference_torque(load)
    if reference is None:
        raise DesignError("torque is missing; add a [load] table with, say, torque = 10")
    if cases := running_cases(load, direction):
        top = cases[0]
        work = sum(case.torque / top.torque * case.speed / top.speed * case.hours for case in cases)
        return top._replace(hours=work), True
    other = running_cases(load, direction.other)
    case = other[0] if other else Case(reference, load.speed, required_hours(load))
    if standing := highest_torque(load, direction):
        return Case(standing, case.speed, 1 / (60 * case.speed)), True
    return case, False


def nominal_speed(load: Load) -> float:
    """Of the input in forward running, in rpm."""
    return nominal_case(load, Flank.DRIVE)[0].speed if load.spectrum else load.speed
