"""Balancing: the pinion's shift at which both roots of a mesh are equally stressed."""

import dataclasses
from dataclasses import dataclass, field
from functools import cache, partial

from scipy.optimize import brentq

from asymgear.contact.loaded import loaded_contact
from asymgear.design import Design
from asymgear.errors import DesignError, refuse
from asymgear.findings import Place
from asymgear.geometry import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.machine import Machine, scheme_of
from asymgear.rating.outcome import Verdict
from asymgear.rating.summary import GearData, gear_data
from asymgear.results import DETAIL, Mm, MPa, Progress, Result, no_progress
from asymgear.synthesis.one_stage import on_stage
from asymgear.synthesis.proportions import interferes, with_ring_cured
from asymgear.synthesis.reserve import RESERVE, Reserve, judge

KEEP = "wheel-shift", "center-distance"
_STEP = 0.2
_DIGITS = 4


@dataclass(frozen=True)
class Balance(Result):
    """What `balance` returns. Stresses are those of finite elements in forward running, in MPa."""

    gears: list[GearData]
    center_distance: Mm[float]
    root_stress_before: MPa[tuple[float, ...]]
    root_stress_fe: MPa[tuple[float, ...]]
    warnings: list[str]
    design: Design = field(metadata=DETAIL)
    verdict: Verdict | None = None
    """Of that design; None without a load."""


def with_some_load(design: Design) -> Design:
    """Where no torque is stated, one that gives about 50 N/mm a mm of module on the worst mesh."""
    if design.load.reference_torque:
        return design
    first, forces = design.gears[0], scheme_of(design).forces or (1.0,)
    heaviest = round(max(abs(force / forces[0]) for force in forces), 6)
    torque = 0.025 * design.module**2 * first.teeth * first.face_width / heaviest
    return dataclasses.replace(design, load=dataclasses.replace(design.load, torque=torque))


def balance(
    design: Design,
    keep: str = KEEP[0],
    mesh: int = 1,
    progress: Progress = no_progress,
    *,
    reserve: float = RESERVE,
    stage: int | None = None,
) -> Balance:
    """Shift a mesh's smaller gear, keeping its mate's shift or else the centre distance."""
    Reserve(reserve=reserve)
    if keep not in KEEP:
        raise refuse("{keep=} is not known; use {}", keep, " or ".join(KEEP))
    if design.stages or stage is not None:
        work = partial(balance, keep=keep, mesh=mesh, progress=progress, reserve=reserve)
        return on_stage(work, design, stage, reserve)
    train = lay_out(design)
    chosen = train.mesh(mesh)
    pinion, wheel = chosen.indices[chosen.pinion], chosen.indices[1 - chosen.pinion]
    start = train.gears[pinion].plan.shift

    def shifted(shift: float) -> Machine:
        moved = _shifted(train, pinion, wheel, shift - start, keep)
        if len(train.scheme.rows) > 1 and not interferes(train):  # the other row has to follow
            moved = with_ring_cured(moved, step=0.005)  # a coarse one would make the stresses jump
        return lay_out(moved)

    @cache
    def stresses(shift: float) -> tuple[float, ...]:
        progress(min(stresses.cache_info().currsize / 7, 0.95))
        loaded = lay_out(with_some_load(shifted(shift).design))
        forward = duty(loaded, loaded.mesh(mesh), Flank.DRIVE)
        contact = loaded_contact(forward, design.contact.quick())
        return tuple(float(contact.root_stress(gear).max()) for gear in (0, 1))

    def excess(shift: float) -> float:
        both = stresses(shift)
        return (both[0] - both[1]) * (1 if pinion == chosen.first else -1)

    near, step, shift = start, _STEP if excess(start) > 0 else -_STEP, start
    while abs(excess(start)) > 1e-4 * max(stresses(start)):
        try:
            if excess(near + step) * excess(start) <= 0:
                shift = round(brentq(excess, near, near + step, xtol=1e-3), _DIGITS)
                break
            if abs(excess(near + step)) > 2 * abs(excess(start)) + 0.05 * max(stresses(start)):
                raise DesignError("the stresses only part further")
            near += step
        except DesignError as error:
            step /= 2
            if abs(step) < _STEP / 10:
                raise refuse(
                    "no shift balances the roots: beyond {profile_shift=:.3f} on {}, {}. Try"
                    " {keep=}, or other face widths",
                    *(near, Place("gear", pinion + 1), error.finding, KEEP[keep == KEEP[0]]),
                ) from None
    result = shifted(shift)
    judged = judge(design, result.design, reserve)
    if not judged.accepted:
        result, shift = train, start
    progress(1.0)
    distance = result.mesh(mesh).center_distance
    compared = (stresses(start), stresses(shift))
    warnings = [*judged.warnings, *result.warnings]
    gears = gear_data(result.stages[0])
    return Balance(gears, distance, *compared, warnings, result.design, judged.verdict)


def _shifted(train: Machine, pinion: int, wheel: int, change: float, keep: str) -> Design:
    """Tips and cutter positions move with the shifts, and a planetary set stays coaxial."""
    design, changes = train.design, [0.0] * len(train.gears)
    changes[pinion] = change
    if keep == "center-distance":
        changes[wheel] = change if train.gears[wheel].gear.internal else -change
    planet = train.scheme.planet
    followers = set(range(len(changes))) - {pinion, wheel, *planet.gears} if planet else set()
    for index, (geometry, moved) in enumerate(zip(train.gears, changes, strict=True)):
        plan, cut = geometry.plan, geometry.gear.generating_shift
        design = design.with_gear(
            index,
            profile_shift=None if index in followers else round(plan.shift + moved, 9),
            generating_shift=None if cut is None or index in followers else round(cut + moved, 9),
            addendum=round(plan.addendum_for(plan.tip_height), 9),
            tip_diameter=None,
        )
    kept = keep == "center-distance" and min(pinion, wheel) == 0
    return design if kept else dataclasses.replace(design, center_distance=None)
