"""Settling shifts, centre distances and backlash, so that every gear has a plan."""

import dataclasses
import math

from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.errors import DesignError, about, at_least, at_most
from asymgear.geometry.flank import Flank
from asymgear.geometry.mesh import Plans, pitch_heights, play, reference_distance
from asymgear.geometry.tooth import ToothPlan

ROUNDING = 1e-3
"""In modules: the backlash that rounded shifts and centre distances may add or lack."""


def settle(design: Design, coast_angle: float) -> tuple[list[ToothPlan], list[float]]:
    """A plan for each gear and a centre distance for each mesh. `coast_angle` is in degrees."""
    plans = _unthinned_plans(design, coast_angle)
    free = [gear.profile_shift is None for gear in design.gears]
    distances: list[float] = []
    for i in range(len(plans) - 1):
        with about(f"mesh {i + 1}–{i + 2}"):
            pair = plans[i], plans[i + 1]
            _check_ring_is_larger(pair)
            fixed = _fixed_distance(design, plans, free, distances)
            if fixed is None:
                distances.append(tight_distance(pair))
            else:
                plans[i], plans[i + 1] = _shifted_to(pair, fixed, (free[i], free[i + 1]))
                distances.append(fixed)
            free[i + 1] = False
    return _thinned(plans, distances, design.backlash), distances


def tight_distance(plans: Plans) -> float:
    """The centre distance at which the nominal teeth touch on both flanks."""
    nominal = _nominal(plans)
    first, second = nominal
    if second.gear.rack:
        return first.radius + first.module * (first.shift + second.shift)
    if first.outward * first.shift + second.outward * second.shift == 0:
        return reference_distance(plans)
    sign = first.outward * second.outward
    nearest = _nearest_distance(plans)

    def excess(distance: float) -> float:
        return sign * play(nominal, distance)

    if excess(nearest) >= 0:
        needed = second.shift + _lacking_shift(nominal, nearest) * second.outward
        bound = at_most if first.gear.internal else at_least
        raise DesignError(
            "no centre distance closes this mesh; the second gear needs"
            f" profile_shift = {bound(needed)} or {'less' if first.gear.internal else 'more'}"
        )
    return brentq(excess, nearest, reference_distance(plans) + 100 * first.module, xtol=1e-13)


def check_play(design: Design, plans: Plans, distance: float, index: int) -> list[str]:
    """Refuse teeth that jam, and warn of play that the design does not ask for."""
    actual, tolerance = play(plans, distance), ROUNDING * design.module
    is_cut = any(plan.gear.generating_shift is not None for plan in plans)
    if actual >= -tolerance and (is_cut or abs(actual - design.backlash) <= tolerance):
        return []
    shift = plans[1].shift + plans[1].outward * _lacking_shift(_nominal(plans), distance)
    advice = f"profile_shift = {shift:.4f} on gear {index + 2} fits, or leave that shift out"
    if design.kind == "planetary":
        advice = f"sun and ring must be coaxial: {advice}"
    elif index == 0 and design.center_distance is not None:
        advice = f"center_distance = {tight_distance(plans):.4f} or {advice}"
    if actual >= -tolerance:
        return [f"the backlash is {actual:.4f} mm, not {design.backlash:g}; {advice}"]
    if play(_nominal(plans), distance) >= -tolerance:
        advice = "give a generating_shift at or below the profile_shift (on a ring, at or above)"
    raise DesignError(f"the teeth jam by {-actual:.4f} mm; {advice}")


def _unthinned_plans(design: Design, coast_angle: float) -> list[ToothPlan]:
    angles = math.radians(design.drive_pressure_angle), math.radians(coast_angle)
    helix = math.radians(design.helix_angle)
    plans: list[ToothPlan] = []
    for gear in design.gears:
        if plans and not (gear.internal or plans[-1].gear.internal):
            helix = 0.0 - helix
        radius = design.module * gear.teeth / (2 * math.cos(helix))
        radius = math.inf if gear.rack else -radius if gear.internal else radius
        plans.append(
            ToothPlan(gear, design.module, radius, angles, helix, gear.profile_shift or 0.0)
        )
    return plans


def _check_ring_is_larger(plans: Plans) -> None:
    for ring, pinion in plans, plans[::-1]:
        if ring.gear.internal and ring.gear.teeth <= pinion.gear.teeth:
            raise DesignError(
                f"the ring needs more teeth than its pinion's {pinion.gear.teeth};"
                f" teeth = {pinion.gear.teeth + 12} or more works"
            )


def _fixed_distance(
    design: Design, plans: list[ToothPlan], free: list[bool], distances: list[float]
) -> float | None:
    """The next mesh's centre distance, where the user or coaxiality sets it."""
    if distances:
        return distances[0] if design.kind == "planetary" else None
    ring_decides = design.kind == "planetary" and not free[2] and (free[0] or free[1])
    if design.center_distance is None and ring_decides:
        _check_ring_is_larger((plans[1], plans[2]))
        free[1] = False
        return tight_distance((plans[1], plans[2])) if free[0] else None
    return design.center_distance


def _nominal(plans: Plans) -> Plans:
    def nominal(plan: ToothPlan) -> ToothPlan:
        gear = plan.gear
        if gear.generating_shift is not None:
            gear = dataclasses.replace(gear, generating_shift=None)
        return dataclasses.replace(plan, gear=gear, thinning=0.0)

    return nominal(plans[0]), nominal(plans[1])


def _nearest_distance(plans: Plans) -> float:
    """Below this, a working pitch circle would lie inside a base circle."""
    cosine = max(math.cos(plans[0].involute(flank).pressure_angle) for flank in Flank)
    return reference_distance(plans) * cosine * (1 + 1e-6)


def _lacking_shift(plans: Plans, distance: float) -> float:
    """The sum of outward shifts that would take up the play at that distance."""
    plan = plans[0]
    slopes = sum(math.tan(plan.involute(flank).pressure_angle) for flank in Flank)
    return play(plans, distance) / (_scale(plans, distance) * plan.module * slopes)


def _scale(plans: Plans, distance: float) -> float:
    """Working pitch radius over reference radius."""
    return 1 + pitch_heights(plans, distance)[0] / plans[0].radius


def _shifted_to(plans: Plans, distance: float, free: tuple[bool, bool]) -> Plans:
    """Solve the shifts that are left out. Two external gears share the sum equally."""
    first, second = plans
    too_near = not second.gear.rack and distance <= _nearest_distance(plans)
    lacking = math.inf if too_near else _lacking_shift(_nominal(plans), distance)
    if abs(lacking) > 10:
        raise DesignError(
            f"no shift makes these gears mesh at center_distance = {distance:g};"
            f" their teeth and module suit {tight_distance(plans):.4f}"
        )
    takes = list(free)
    if all(free) and second.gear.form != "external":
        takes = [second.gear.rack, second.gear.internal]
    shifted = [
        dataclasses.replace(plan, shift=plan.shift + plan.outward * lacking / sum(takes))
        if taking
        else plan
        for plan, taking in zip((first, second), takes, strict=True)
    ]
    return shifted[0], shifted[1]


def _thinned(plans: list[ToothPlan], distances: list[float], backlash: float) -> list[ToothPlan]:
    """Gear 1 takes half the backlash, and each next gear what its mesh still lacks."""
    wanted = [backlash / _scale((plans[i], plans[i + 1]), a) for i, a in enumerate(distances)]
    thinnings = [(wanted[0] if wanted else backlash) / 2]
    for total in wanted:
        thinnings.append(max(total - thinnings[-1], 0.0))
    return [dataclasses.replace(p, thinning=t) for p, t in zip(plans, thinnings, strict=True)]
