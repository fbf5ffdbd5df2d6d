"""Settling shifts, centre distances and backlash, so that every gear has a plan."""

import dataclasses
import math
from collections.abc import Iterator
from contextlib import suppress

from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.errors import above, below
from asymgear.findings import Change, Finding, Quantity, Remedy
from asymgear.geometry import Fault, Flank, Refusal, ToothPlan, refusal
from asymgear.geometry.cylindrical.mesh import Plans, pitch_heights, play, reference_distance
from asymgear.geometry.cylindrical.thickness import middle_thinning
from asymgear.geometry.faults import numbered
from asymgear.machine.kinds import scheme_of
from asymgear.machine.scheme import Link, Scheme

ROUNDING = 1e-3
"""In modules: the backlash that rounded shifts and centre distances may add or lack."""
_ISO_SIGN = Finding(
    "the ring's {profile_shift} fits with the other sign, so it seems to follow ISO's convention,"
    " in which a negative shift enlarges a ring; here a positive one does"
)
_TOO_THICK = Finding("a {generating_shift} makes them thicker than the {profile_shift} does")


def settle(design: Design, coast_angle: float) -> tuple[list[ToothPlan], list[float]]:
    """A plan for each gear and a centre distance for each mesh. `coast_angle` is in degrees."""
    plans, scheme = unthinned_plans(design, coast_angle), scheme_of(design)
    free = [gear.profile_shift is None for gear in design.gears]
    for link in scheme.links:
        with numbered(link.place, link.first + 1):
            _check_ring_is_larger((plans[link.gears[0]], plans[link.gears[1]]))
    distances: list[float] = []
    for link in scheme.links:
        (i, j), fixed = link.gears, _fixed_distance(design, scheme, plans, free, distances)
        with numbered(link.place, i + 1):
            pair = plans[i], plans[j]
            if fixed is None:
                distances.append(tight_distance(pair))
            else:
                plans[i], plans[j] = _shifted_to(pair, fixed, (free[i], free[j]), i)
                distances.append(fixed)
            free[j] = False
    return _thinned(plans, scheme, distances, design.backlash), distances


def tight_distance(plans: Plans) -> float:
    """The centre distance at which the nominal teeth touch on both flanks."""
    nominal = nominal_plans(plans)
    first, second = nominal
    if second.gear.rack:
        return first.radius + first.module * (first.shift + second.shift)
    if first.outward * first.shift + second.outward * second.shift == 0:
        return reference_distance(plans)
    sign = first.outward * second.outward
    nearest = nearest_distance(plans)

    def excess(distance: float) -> float:
        return sign * play(nominal, distance)

    if excess(nearest) >= 0:
        needed = second.shift + _lacking_shift(nominal, nearest) * second.outward
        way = second.outward * sign
        rounded = below if way < 0 else above
        shifts = (needed + 0.3 * way, needed)
        remedies = [(Change("profile_shift", rounded(shift), 2),) for shift in shifts]
        unshifted = tuple(Change("profile_shift", 0.0, n) for n in (1, 2) if plans[n - 1].shift)
        raise refusal("no centre distance closes this mesh with these shifts", unshifted, *remedies)
    return brentq(excess, nearest, reference_distance(plans) + 100 * first.module, xtol=1e-13)


def check_play(design: Design, plans: Plans, distance: float, link: Link) -> list[Fault]:
    """Refuse teeth that jam, and warn of play that the design does not ask for."""
    actual, tolerance = play(plans, distance), ROUNDING * plans[0].module
    index, coaxial = link.first, link.carrier is not None
    is_cut = any(plan.gear.generating_shift is not None for plan in plans)
    asked = design.backlash or _scale(plans, distance) * sum(plan.thinning for plan in plans)
    if actual >= -tolerance and (is_cut or abs(actual - asked) <= tolerance):
        return []
    lacking = _lacking_shift(nominal_plans(plans), distance)
    flipped = _with_other_sign(plans, lacking, index)
    cut_too_thick = actual < -tolerance <= play(nominal_plans(plans), distance)

    def remedies() -> Iterator[Remedy]:
        if flipped:
            yield flipped
        if cut_too_thick:
            yield tuple(
                Change("generating_shift", round(plan.shift, 4), index + n)
                for n, plan in enumerate(plans, 1)
                if plan.outward * ((plan.gear.generating_shift or 0) - plan.shift) > 0
                and plan.gear.generating_shift is not None
            )
            return
        if index == 0 and design.center_distance is not None:
            yield from _at_tight_distance(plans)
        for n in (1, 0) if index == 0 else (1,):
            shift = round(plans[n].shift + plans[n].outward * lacking, 4) + 0.0
            yield (Change("profile_shift", shift, index + n + 1),)
        if coaxial and index == 1:
            free = (Change("profile_shift", None, n) for n in (1, 2))
            yield (*free, Change("profile_shift", 0.0, 3), Change("center_distance", None))
        elif coaxial and index:
            with suppress(Refusal):
                module = plans[0].module * distance / tight_distance(plans)
                yield (Change("second_module", float(f"{module:.7g}")),)

    cause = Finding("the teeth jam by {:.4f mm}", -actual)
    if actual >= -tolerance:
        wanted = Quantity(design.backlash or round(asked, 4), "mm", bare=True)
        cause = Finding("the backlash is {:.4f mm}, not {:g}", actual, wanted)
    if flipped or cut_too_thick or coaxial:
        why = _TOO_THICK if cut_too_thick else "sun and ring must be coaxial"
        cause = Finding("{}: {}", cause, _ISO_SIGN if flipped else why)
    if actual >= -tolerance:
        return [Fault(cause, remedies, "backlash")]
    raise Refusal(Fault(cause, remedies))


def _with_other_sign(plans: Plans, lacking: float, index: int) -> Remedy:
    """The ring's stated shifts with the other sign, if that takes up the play; else nothing."""
    for number, plan in enumerate(plans, index + 1):
        stated, cut = plan.gear.profile_shift, plan.gear.generating_shift
        if plan.gear.internal and stated and abs(2 * stated - lacking) < 0.1 * abs(stated):
            also = (Change("generating_shift", -cut, number),) if cut else ()
            return Change("profile_shift", -stated, number), *also
    return ()


def _at_tight_distance(plans: Plans) -> Iterator[Remedy]:
    """The centre distance that the shifts give, to a ten-thousandth of a module or better."""
    with suppress(Refusal):
        digits = 4 + max(0, -math.floor(math.log10(plans[0].module)))
        yield (Change("center_distance", round(tight_distance(plans), digits)),)


def unthinned_plans(design: Design, coast_angle: float) -> list[ToothPlan]:
    angles = math.radians(design.drive_pressure_angle), math.radians(coast_angle)
    plans: list[ToothPlan] = []
    helix = math.radians(design.helix_angle)
    modules = design.module, design.second_module or design.module
    for row, module in zip(scheme_of(design).rows, modules, strict=False):
        if row[0]:  # both gears of a stepped planet have one hand, so their thrusts oppose
            helix = plans[1].helix_angle
        for index in row:
            gear = design.gears[index]
            if index != row[0] and not (gear.internal or plans[-1].gear.internal):
                helix = 0.0 - helix
            radius = module * gear.teeth / (2 * math.cos(helix))
            radius = math.inf if gear.rack else -radius if gear.internal else radius
            plans.append(ToothPlan(gear, module, radius, angles, helix, gear.profile_shift or 0.0))
    return plans


def _check_ring_is_larger(plans: Plans) -> None:
    for number, (ring, pinion) in enumerate((plans, plans[::-1]), 1):
        if ring.gear.internal and ring.gear.teeth <= pinion.gear.teeth:
            cause = f"the ring needs more teeth than its pinion's {pinion.gear.teeth}"
            counts = pinion.gear.teeth + 12, pinion.gear.teeth + 24
            raise refusal(cause, *((Change("teeth", teeth, number),) for teeth in counts))


def _fixed_distance(
    design: Design, scheme: Scheme, plans: list[ToothPlan], free: list[bool], distances: list[float]
) -> float | None:
    """The next mesh's centre distance, where the user or coaxiality sets it."""
    if distances:
        return distances[0] if scheme.planet else None
    if design.center_distance is None and scheme.planet and (free[0] or free[1]):
        for link in scheme.links[1:]:
            planet, ring = link.gears
            if not free[ring] and (planet == 1 or not free[planet]):  # this mesh decides
                free[planet] = False
                with numbered(link.place, planet + 1):
                    mates = plans[planet], plans[ring]
                    return tight_distance(mates) if free[0] or free[1] else None
    return design.center_distance


def nominal_plans(plans: Plans) -> Plans:
    """As thick as their profile shifts make them, without backlash."""

    def nominal(plan: ToothPlan) -> ToothPlan:
        gear = plan.gear
        if gear.generating_shift is not None:
            gear = dataclasses.replace(gear, generating_shift=None)
        return dataclasses.replace(plan, gear=gear, thinning=0.0)

    return nominal(plans[0]), nominal(plans[1])


def nearest_distance(plans: Plans) -> float:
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


def _shifted_to(plans: Plans, distance: float, free: tuple[bool, bool], index: int) -> Plans:
    """Solve the shifts that are left out. Two external gears share the sum equally."""
    first, second = plans
    too_near = not second.gear.rack and distance <= nearest_distance(plans)
    lacking = math.inf if too_near else _lacking_shift(nominal_plans(plans), distance)
    if abs(lacking) > 10:
        template = "no shift makes these gears mesh at a centre distance of {:g}"
        apart = Quantity(distance, "mm")
        cause = Finding(template + ", which sun and planet set" * bool(index), apart)

        def remedies() -> Iterator[Remedy]:
            if index > 1 and distance > 0:  # a second row, whose module keeps the ratio
                module = first.module * distance / reference_distance(plans)
                yield (Change("second_module", float(f"{module:.5g}")),)
            if index:
                teeth = round(first.gear.teeth * (1 + distance / first.radius))
                yield (Change("teeth", teeth, 2),)
            yield from _at_tight_distance(plans)
            yield (Change("center_distance", None),)

        raise Refusal(Fault(cause, remedies))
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


def _thinned(
    plans: list[ToothPlan], scheme: Scheme, distances: list[float], backlash: float
) -> list[ToothPlan]:
    """A row's first gear takes half the backlash, and each next gear what its mesh still lacks.

    Without a backlash, each gear lies in the middle of its own allowances.
    """
    if not backlash:
        return [dataclasses.replace(plan, thinning=middle_thinning(plan)) for plan in plans]
    thinnings: dict[int, float] = {}
    for link, distance in zip(scheme.links, distances, strict=True):
        i, j = link.gears
        total = backlash / _scale((plans[i], plans[j]), distance)
        thinnings[j] = max(total - thinnings.setdefault(i, total / 2), 0.0)
    each = [thinnings.get(i, backlash / 2) for i in range(len(plans))]
    return [dataclasses.replace(plan, thinning=each[i]) for i, plan in enumerate(plans)]
