"""Stronger roots: a free-form fillet, or for hobbed gears unequal cutter tip radii."""

import dataclasses
import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from asymgear.contact.loaded import LoadedContact, loaded_contact
from asymgear.design import Design
from asymgear.errors import DesignError, refuse
from asymgear.findings import Finding, Place
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical import cutter
from asymgear.layout import lay_out
from asymgear.loads.state import duties
from asymgear.rating.outcome import Verdict
from asymgear.rating.summary import gear_name
from asymgear.results import DETAIL, MPa, Percent, Progress, Result, no_progress, part_of
from asymgear.synthesis.balance import with_some_load
from asymgear.synthesis.one_stage import on_stage
from asymgear.synthesis.proportions import forward_contact_ratio
from asymgear.synthesis.reserve import RESERVE, Reserve, judge
from asymgear.synthesis.roots.fillet_shape import LoadCase, shape_root

METHODS = "free-form", "cutter"
_SMALLEST_RADIUS = 0.1
_UNCHANGED = Finding("no better root was found, so it is unchanged")


@dataclass(frozen=True)
class RootGain(Result):
    """One gear's finite-element root stresses in MPa, on the drive and the coast side."""

    name: str
    before: MPa[tuple[float, ...]]
    after: MPa[tuple[float, ...]]
    reduction: Percent[tuple[float, ...]]


@dataclass(frozen=True)
class Optimum(Result):
    """What `optimize` returns."""

    method: str
    gears: list[RootGain]
    warnings: list[str]
    design: Design = field(metadata=DETAIL)
    verdict: Verdict | None = None
    """Of that design; None without a load."""


def optimize(
    design: Design,
    method: str = METHODS[0],
    progress: Progress = no_progress,
    *,
    reserve: float = RESERVE,
    stage: int | None = None,
) -> Optimum:
    """Lower each gear's largest root stress on the sides that the design loads.

    A free-form root leaves an unloaded side no more stressed than it was. The design that
    comes back is rated on finite elements, since the formulas do not know such a root.
    """
    if method not in METHODS:
        raise DesignError(f'method = "{method}" is not known; use {" or ".join(METHODS)}')
    Reserve(reserve=reserve)
    if design.stages or stage is not None:
        work = partial(optimize, method=method, progress=progress, reserve=reserve)
        return on_stage(work, design, stage, reserve)
    lay_out(design).mesh(1)
    if design.coast_relief:
        raise refuse("the root of a coast relief follows the mate's tip; set {coast_relief=false}")
    start = best = with_some_load(design)
    warnings, count = list[str](), len(design.gears)
    for index in range(count):
        report = part_of(progress, index / count, (index + 1) / count)
        trials = _free_form(best, index, report) if method == "free-form" else _cutters(best, index)
        sound = (t for t in trials if _as_sound(t, best))
        better = min([best, *sound], key=lambda d: _peak(d, index))
        if better is best:
            warnings.append(_UNCHANGED.of(Place("gear", index + 1)))
        best = better
        report(1.0)
    answer = dataclasses.replace(best, load=design.load)
    if any(gear.root_fillet for gear in answer.gears):
        rating = dataclasses.replace(answer.rating, root_stress="finite-elements")
        answer = dataclasses.replace(answer, rating=rating)
    judged = judge(design, answer, reserve)
    if not judged.accepted:
        answer, best = design, start
    gains = []
    for index in range(count):
        before, after = _by_side(start, index), _by_side(best, index)
        gain = tuple(100 * (1 - a / b) if b else 0.0 for a, b in zip(after, before, strict=True))
        gains.append(RootGain(gear_name(lay_out(design).stages[0], index), before, after, gain))
    warnings = [*judged.warnings, *lay_out(answer).warnings, *warnings]
    return Optimum(method, gains, warnings, answer, judged.verdict)


def _contacts(design: Design, index: int) -> list[tuple[LoadedContact, int, Flank]]:
    """Every way in which a gear is loaded: the solution, its place in the mesh, and its side."""
    train = lay_out(design)
    loaded = [(mesh, duty) for mesh in train.meshes_of(index) for duty in duties(train, mesh)]
    quick = design.contact.quick()
    return [(loaded_contact(d, quick), index - m.first, m.loaded(d.direction)) for m, d in loaded]


def _peak(design: Design, index: int) -> float:
    contacts = _contacts(design, index)
    return max(c.root_stress(gear).max() for c, gear, _ in contacts if c.duty.stated)


def _by_side(design: Design, index: int) -> tuple[float, ...]:
    """Under the loads that the design states; on a side without any, under the forward torque."""
    contacts = _contacts(design, index)
    peaks = [(side, c.duty.stated, float(c.root_stress(gear).max())) for c, gear, side in contacts]
    sides = ([row[1:] for row in peaks if row[0] is flank] for flank in Flank)
    return tuple(max(rows, default=(False, 0.0))[1] for rows in sides)


def _as_sound(trial: Design, original: Design) -> bool:
    """Whether it meshes as well: no more interference, and no shorter a path of contact."""
    try:
        trains = lay_out(trial), lay_out(original)
    except DesignError:
        return False
    rubs = [sum(fault.interference for fault in train.faults) for train in trains]
    new, old = map(forward_contact_ratio, trains)
    return rubs[0] <= rubs[1] and new > old - 1e-3


def _free_form(design: Design, index: int, progress: Progress) -> list[Design]:
    cases = []
    for contact, gear, side in _contacts(design, index):
        path, stress = contact.cycle.path, contact.root_stress(gear).ravel()
        heights = path.sides[gear].involute.height(path.roll(gear, contact.cycle.position)).ravel()
        loads = contact.line_load.ravel()
        heaviest = np.flatnonzero(loads > 0.98 * loads.max())
        ceiling = None if contact.duty.stated else 0.99 * stress.max()
        for cell in {np.argmax(stress), heaviest[np.argmin(heights[heaviest])]}:
            cases.append(LoadCase(side, heights[cell], loads[cell], ceiling))
    try:
        fillet = shape_root(lay_out(design), index, cases, progress)
        return [design.with_gear(index, root_fillet=fillet)]
    except DesignError:
        return []


def _cutters(design: Design, index: int) -> list[Design]:
    """Cutters whose two roundings together use the whole tip."""
    plan = lay_out(design).gears[index].plan
    if plan.gear.internal:
        return []
    depth, angles = plan.gear.dedendum, plan.normal_angles
    sharp = cutter.tip_land(depth, angles, (0, 0))
    takes = [sharp - cutter.tip_land(depth, angles, radii) for radii in ((1, 0), (0, 1))]
    least = min(_SMALLEST_RADIUS, cutter.full_round_radius(depth, angles) / 2)
    trials = []
    for drive in np.linspace(least, (sharp - least * takes[1]) / takes[0], 15).tolist():
        largest = (drive, (sharp - drive * takes[0]) / takes[1])
        radii = [min(math.floor(1e3 * r) / 1e3, 2) for r in largest]
        tips = {"cutter_tip_radius": radii[0], "coast_cutter_tip_radius": radii[1]}
        trials.append(design.with_gear(index, root_fillet=(), **tips))
    return trials
