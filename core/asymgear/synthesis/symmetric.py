"""The strongest symmetric teeth in the space of a design, under the rules that it keeps itself."""

import dataclasses
import itertools
import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from scipy.optimize import minimize

from asymgear.analysis.rate import rate
from asymgear.design import Design, Gear
from asymgear.errors import DesignError
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.checks import LOW_CONTACT_RATIO
from asymgear.geometry.cylindrical.relief import depth_at_tip
from asymgear.layout import lay_out
from asymgear.machine import Machine
from asymgear.machine.cylindrical.shifts import settle
from asymgear.rating.verdict import least_reserve
from asymgear.synthesis.proportions import (
    USUAL_TOP_LAND,
    interferes,
    with_fitted_roots,
    with_tallest_teeth,
)
from asymgear.synthesis.reserve import capacity_ratio

Form = tuple[float, ...]
"""Pressure angle, shift of gear 1, and the addendum limits of up to three gears in turn."""

_ANGLES = 17.0, 20.0, 24.0, 28.0, 32.0, 36.0
_SHIFTS = 0.0, 0.3, -0.3
_ADDENDA = 0.8, 1.0, 1.3
_STEPS = 2.5, 0.15, 0.12, 0.12, 0.12
_CLIMB = 60
"""Forms tried on the formulas from each start."""
_POLISH = {"formula": 30, "finite-elements": 10}
"""Forms rated in full at the end."""
_DEFAULT_TIP_RADIUS = 0.38


def with_plain_roots(design: Design) -> Design:
    """Full-round roots in place of optimised ones, whose gain symmetric teeth could have too."""
    plain = design
    for index, gear in enumerate(design.gears):
        if gear.root_fillet or gear.coast_cutter_tip_radius is not None:
            radius = None if gear.internal else "full"
            hob = {"cutter_tip_radius": radius, "coast_cutter_tip_radius": None}
            plain = plain.with_gear(index, root_fillet=(), **hob)
    try:
        if plain is design or not interferes(lay_out(plain)):
            return plain
    except DesignError:
        pass
    return with_fitted_roots(plain)


def top_land_limit(train: Machine) -> float:
    """In modules: the usual least, or the design's own thinnest if that is less."""
    return min(USUAL_TOP_LAND, *(g.tooth.top_land() / g.plan.module for g in train.gears))


def best_symmetric(design: Design) -> Design | None:
    """The symmetric teeth of highest torque capacity; None if none mesh without a fault.

    A grid and simplex searches on the formulas find them, and the design's own rating decides.
    """
    train = lay_out(design)
    sound = cache(lambda form: _sound(train, form))

    @cache
    def capacity(form: Form) -> float:
        machine = sound(form)
        return capacity_ratio(machine.design, rate(machine.design).verdict) if machine else -1.0

    def screening(scale: float) -> Callable[[Form], float]:
        return cache(lambda form: least_reserve(t, scale) if (t := sound(form)) else -1.0)

    score = screening(capacity_ratio(design, rate(design).verdict) or 1.0)
    shift, count = train.gears[0].plan.shift, min(len(design.gears), 3)
    shifts = sorted({round(shift + step, 2) for step in _SHIFTS} | {0.0})
    teeth = [(x, *[h] * count) for x, h in itertools.product(shifts, _ADDENDA)]
    starts = [max(((angle, *form) for form in teeth), key=score) for angle in _ANGLES]
    starts = [form for form in sorted(starts, key=score, reverse=True) if sound(form)]
    if not starts:
        return None
    first = _climb(score, starts[0], _CLIMB, 1.0)
    # Checks grow unlike with the torque, so only near the capacity do reserves rank as it does.
    score = screening(capacity(first) or 1.0)
    finalists = [first, *(_climb(score, form, _CLIMB, 1.0) for form in [first, *starts[1:2]])]
    best = max([*finalists, *starts[:2]], key=capacity)
    winner = sound(_climb(capacity, best, _POLISH[design.rating.root_stress], 0.7))
    return winner.design if winner else None


def _climb(score: Callable[[Form], float], start: Form, trials: int, reach: float) -> Form:
    def rounded(point: np.ndarray) -> Form:
        return round(float(point[0]), 1), *(round(float(value), 2) + 0.0 for value in point[1:])

    steps = reach * np.diag(_STEPS[: len(start)])
    simplex = np.vstack([start, np.array(start) + steps])
    options = {"maxfev": trials, "initial_simplex": simplex, "xatol": 0.01, "fatol": 1e-3}
    solved = minimize(
        lambda point: -score(rounded(point)), start, method="Nelder-Mead", options=options
    )
    return max(start, rounded(solved.x), key=score)


def _sound(train: Machine, form: Form) -> Machine | None:
    """Those teeth, unless they have a fault that the design is free of."""
    if min(form[2:]) <= 0:
        return None
    try:
        formed = lay_out(_formed(train, form))
    except DesignError:
        return None
    enough = _contact_ratio(formed) >= min(LOW_CONTACT_RATIO, _contact_ratio(train))
    sound = enough and not interferes(formed) and _faults(formed) <= _faults(train)
    return formed if sound else None


def _contact_ratio(train: Machine) -> float:
    return min(m.path_of_contact(Flank.DRIVE).contact_ratio + m.overlap_ratio for m in train.meshes)


def _faults(train: Machine) -> set[str]:
    """The kinds of its warnings, whatever the gear, the flank and the figure."""
    return {doubt.code for doubt in train.doubts}


def _formed(train: Machine, form: Form) -> Design:
    design, (angle, shift, *addenda) = train.design, form
    gears = []
    for geometry, x in zip(train.gears, _shifts(train, angle, shift), strict=True):
        cut = geometry.gear.generating_shift
        generating = None if cut is None else cut + x - geometry.plan.shift
        cut_as: dict[str, Any] = {"profile_shift": x, "generating_shift": generating}
        gears.append(dataclasses.replace(geometry.gear, tip_diameter=None, **cut_as))
    land = top_land_limit(train)
    for row in train.scheme.rows:
        alone = _row(train, row, angle, gears[row.start : row.stop])
        relief = 2.5e-3 * max(depth_at_tip(g, f) for g in alone.gears for f in Flank) / alone.module
        radii = [_tip_radius(gear) for gear in alone.gears]
        limits = [addenda[(index + bool(row.start)) % len(addenda)] for index in range(len(row))]
        formed = with_tallest_teeth(alone, land + relief, limits, radii).gears
        for index, gear in zip(row, formed, strict=True):
            kept = gears[index].cutter_tip_radius if gear.internal else gear.cutter_tip_radius
            gears[index] = dataclasses.replace(gear, cutter_tip_radius=kept)
    return dataclasses.replace(
        design,
        drive_pressure_angle=angle,
        coast_pressure_angle=None,
        coast_relief=False,
        center_distance=train.meshes[0].center_distance,
        gears=tuple(gears),
    )


def _row(train: Machine, row: range, angle: float, gears: list[Gear]) -> Design:
    """Gears that mesh with one another as a symmetric train of their own, on fixed axes."""
    plan, mesh = train.gears[row.start].plan, train.meshes_of(row.start)[-1]
    return Design(
        kind="pair" if len(gears) == 2 else "chain",
        module=plan.module,
        drive_pressure_angle=angle,
        helix_angle=round(math.degrees(plan.helix_angle), 9),
        backlash=train.design.backlash,
        center_distance=mesh.center_distance,
        gears=tuple(gears),
    )


def _tip_radius(gear: Gear) -> float | None:
    """The largest that the symmetric cutter may have; None for a full round."""
    radius = gear.cutter_tip_radius
    return _DEFAULT_TIP_RADIUS if radius is None else None if isinstance(radius, str) else radius


def _shifts(train: Machine, angle: float, first: float) -> list[float]:
    """From gear 1's, those that keep every centre distance."""
    shifts = [first]
    for mesh in train.meshes:
        if len(shifts) == mesh.first:  # a second row starts from the shift that it has
            shifts.append(mesh.plans[0].shift)
        gears = [
            Gear(teeth=g.teeth, face_width=1, internal=g.internal, rack=g.rack, profile_shift=x)
            for g, x in zip(train.design.gears[mesh.first :], (shifts[-1], None), strict=False)
        ]
        pair = _row(train, range(mesh.first, mesh.first + 2), angle, gears)
        shifts.append(round(settle(pair, angle)[0][1].shift, 9) + 0.0)
    return shifts
