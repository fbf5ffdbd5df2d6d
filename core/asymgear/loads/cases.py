"""The torques and speeds that a design states, as a list for each direction."""

import math
from functools import lru_cache
from typing import NamedTuple

from asymgear.design import Load
from asymgear.errors import refuse
from asymgear.findings import Change
from asymgear.geometry import Flank

_MOST_CASES = 100
_TORQUE_CLASSES = 30
_SPEED_STEP = 1.25


class Case(NamedTuple):
    """Running at the input, in N·m, rpm and hours. The torque is positive."""

    torque: float
    speed: float
    hours: float


def required_hours(load: Load) -> float:
    """A spectrum lasts its own hours, and is repeated to fill a longer life that is stated."""
    if not load.spectrum:
        return load.life
    return max(math.fsum(row.hours for row in load.spectrum), load.life * load.states("life"))


@lru_cache(maxsize=32)
def running_cases(load: Load, direction: Flank, ratio: float = 1.0) -> tuple[Case, ...]:
    """All running that loads those flanks, the highest torque first. See `_classed` for `ratio`."""
    if load.spectrum:
        repeats = required_hours(load) / math.fsum(row.hours for row in load.spectrum)
        rows = [row for row in load.spectrum if row.speed and direction.sign * row.torque > 0]
        cases = [Case(abs(row.torque), row.speed, repeats * row.hours) for row in rows]
        cases = cases if len(cases) <= _MOST_CASES else _classed(cases, ratio)
        return tuple(sorted(cases, reverse=True))
    if direction is Flank.DRIVE:
        return (Case(load.torque, load.speed, load.life),) if load.torque else ()
    hours = load.coast_life or load.life
    return (Case(load.coast_torque, load.speed, hours),) if load.coast_torque else ()


def _classed(cases: list[Case], ratio: float) -> list[Case]:
    """Each class takes its highest torque and speed, and keeps its revolutions.

    The classes are finest at the top, where the damage is done. Those of the speed are laid out
    for a shaft that turns `ratio` times as fast as the input.
    """
    highest = max(case.torque for case in cases)
    classes: dict[tuple[int, int], list[Case]] = {}
    for case in cases:
        torque = math.floor(_TORQUE_CLASSES * math.sqrt(1 - case.torque / highest))
        step = math.floor(math.log(ratio * case.speed, _SPEED_STEP))
        classes.setdefault((torque, step), []).append(case)
    merged = []
    for members in classes.values():
        speed = max(case.speed for case in members)
        hours = sum(case.hours * case.speed for case in members) / speed
        merged.append(Case(max(case.torque for case in members), speed, hours))
    return merged


def static_torque(load: Load, direction: Flank) -> float | None:
    """What the static strength is checked against; None where the design knows no peak."""
    highest = load.highest_torque(direction.sign)
    if highest and (load.peak_torque or load.spectrum):
        return max(highest, load.peak_torque or 0.0)
    return None


@lru_cache(maxsize=32)
def nominal_case(load: Load, direction: Flank, ratio: float = 1.0) -> tuple[Case, bool]:
    """The one case that stands for a direction, and whether the design loads that direction.

    Of a spectrum it is the highest running torque, for as long as it takes to do the work of all.
    """
    reference = load.reference_torque
    if reference is None:
        raise refuse("torque is missing; add a {[load]} table with, say, {}", Change("torque", 10))
    if cases := running_cases(load, direction, ratio):
        top = cases[0]
        work = sum(case.torque / top.torque * case.speed / top.speed * case.hours for case in cases)
        return top._replace(hours=work), True
    other = running_cases(load, direction.other, ratio)
    case = other[0] if other else Case(reference, load.speed, required_hours(load))
    if standing := load.highest_torque(direction.sign):
        return Case(standing, case.speed, 1 / (60 * ratio * case.speed)), True
    return case, False


def nominal_speed(load: Load) -> float:
    """Of the input in forward running, in rpm."""
    return nominal_case(load, Flank.DRIVE)[0].speed if load.spectrum else load.speed
