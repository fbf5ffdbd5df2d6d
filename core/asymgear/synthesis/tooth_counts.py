"""Finding planetary sets that assemble: with plain or stepped planets, or with a split ring."""

import dataclasses
from dataclasses import dataclass, field

from asymgear.design import EQUAL_STRESS, RINGS, Design, Gear
from asymgear.errors import refuse
from asymgear.findings import Finding
from asymgear.geometry import Flank
from asymgear.layout import lay_out
from asymgear.machine import Machine, scheme_of
from asymgear.machine.cylindrical.layout import coast_angle
from asymgear.machine.cylindrical.phasing import cancelled, first_harmonic
from asymgear.machine.cylindrical.placement import clockings
from asymgear.machine.kinds import Teeth
from asymgear.machine.planetary.spacing import equally_spaced
from asymgear.mending.advice import without_warnings
from asymgear.mending.order import curable_doubts, refitted
from asymgear.results import DETAIL, Mm, Module, Progress, Result, no_progress
from asymgear.synthesis.tooth_sets import ToothCountRequest, ratio_of, tooth_sets

_MOST_FAILURES = 10
"""Fitting shifts and depths is slow. After so many failures in a row it is tried no more."""
_BACKLASH = 0.05
"""In modules, where the design that is lent has none."""
_LENT_BY = {"planetary": (0, 1, -1), "stepped-planetary": (0, 1, -2, -1)}
_LENT_BY["split-ring"] = 0, 1, -1, -2, -1
"""For each gear of a kind, the gear of another kind that it is like."""


@dataclass(frozen=True)
class ToothCounts(Result):
    """One set. Where its teeth alone do not make sun and rings coaxial, shifts close the gap."""

    teeth: Teeth
    ratio: float
    ring_diameter: Mm[float]
    """Of the larger ring."""
    profile_shifts: tuple[float, ...]
    ring_addendum: float
    """Of the last ring."""
    second_module: Module[float | None]
    equally_spaced: bool
    alike_planets: bool
    """False where each stepped planet needs its own clocking."""
    efficiency: float
    efficiency_backward: float
    """With the output driving."""
    locks: bool
    design: Design = field(metadata=DETAIL)
    excited_modes: tuple[str, ...] = ()
    """By the first harmonic of the meshes: rotational, translational or planet modes."""
    torque_cancels: tuple[int, ...] = ()
    """Which of the first harmonics leave no torque on sun and rings."""
    force_cancels: tuple[int, ...] = ()
    """Which of them leave no sideways force."""


@dataclass(frozen=True)
class ToothCountList(Result):
    """What `find_tooth_counts` returns: alike planets first, then nearest ratio, then smallest.

    Efficiencies count the friction of the teeth alone, with that coefficient.
    """

    sets: list[ToothCounts]
    friction: float = 0.0


def find_tooth_counts(
    request: ToothCountRequest, like: Design | None = None, progress: Progress = no_progress
) -> ToothCountList:
    """Sets that assemble, with backlash and no geometric warning but that of unequal spacing.

    `like` lends its angles, widths and all else but the teeth.
    """
    base, failures = _lent(request, like), 0
    sets: list[ToothCounts] = []
    for teeth, second_module in tooth_sets(request):
        progress(len(sets) / request.count)
        design = _with_teeth(base, teeth, second_module)
        scheme = scheme_of(design)
        quick = len(scheme.rows) == 1 and equally_spaced(scheme) and without_warnings(design)
        train = lay_out(quick) if quick else None
        if not _is_clean(train, design) and failures < _MOST_FAILURES:
            train = refitted(design)
            failures = 0 if _is_clean(train, design) else failures + 1
        if train and _is_clean(train, design):
            sets.append(_row(request, train))
        if len(sets) == request.count:
            break
    if not sets and failures == _MOST_FAILURES:
        raise refuse(
            "no set that was tried meshes without a warning; raise {fewest_teeth} to {}, or use"
            " pressure angles nearer 25 and 20",
            request.fewest_teeth + 6,
        )
    if not sets:
        raise refuse(
            "no set assembles; raise tolerance or {largest_ring}, or use fewer planets. {}",
            _reach(request),
        )
    return ToothCountList(sets, request.friction)


def _reach(request: ToothCountRequest) -> str:
    if request.kind == "split-ring":
        return Finding(
            'A split ring suits ratios from about 15 on; {second_module="free"} finds more'
        )
    reach = {
        "planetary": {"ring": "2.3 to 12", "carrier": "1.3 to 11", "sun": "1.1 to 1.8"},
        "stepped-planetary": {"ring": "2.3 to 30", "carrier": "1.3 to 29", "sun": "1.04 to 1.8"},
    }[request.kind][request.held]
    return f"With the {request.held} held, three planets suit a ratio of about {reach}"


def _row(request: ToothCountRequest, train: Machine) -> ToothCounts:
    teeth, scheme = tuple(gear.teeth for gear in train.design.gears), train.scheme
    # An output that drives against the same torque turns the other way, on the same flanks.
    losses = (mesh.path_of_contact(Flank.DRIVE).loss_factor() for mesh in train.meshes)
    kept = [1 - request.friction * loss for loss in losses]
    backward = scheme.efficiency(kept, backward=True)
    return ToothCounts(
        teeth,
        float(ratio_of(request, teeth)),
        max(2 * abs(train.gears[i].plan.radius) for i in RINGS[request.kind]),
        tuple(round(gear.plan.shift, 4) + 0.0 for gear in train.gears),
        train.design.gears[-1].addendum,
        train.design.second_module,
        equally_spaced(scheme),
        all(abs(step) < 1e-8 for step in clockings(train.stages[0])),
        scheme.efficiency(kept),
        backward,
        backward <= 0,
        train.design,
        first_harmonic(scheme),
        cancelled(scheme, "rotational"),
        cancelled(scheme, "translational"),
    )


def _is_clean(train: Machine | None, asked: Design) -> bool:
    """Whether it is free of warnings and still the set that was asked for."""

    def counts(design: Design) -> list[int]:
        return [design.planets, *(gear.teeth for gear in design.gears)]

    return train is not None and not curable_doubts(train) and counts(train.design) == counts(asked)


def _lent(request: ToothCountRequest, like: Design | None) -> Design:
    stand_ins = (Gear(teeth=20, face_width=10 * request.module),) * 3
    base = like or Design(kind="planetary", module=1, gears=stand_ins)
    if base.kind not in RINGS:
        raise refuse("{kind=} has no planets to lend; leave `like` out", base.kind)
    gears, coast = base.gears, base.coast_pressure_angle
    if base.kind != request.kind:
        gears = tuple(gears[i] for i in _LENT_BY[request.kind])
        coast = round(coast_angle(base), 1) if coast == EQUAL_STRESS else coast
    pin_errors = base.carrier.pin_errors_um if base.planets == request.planets else ()
    return dataclasses.replace(
        base,
        carrier=dataclasses.replace(base.carrier, pin_errors_um=pin_errors),
        kind=request.kind,
        gears=gears,
        coast_pressure_angle=coast,
        module=request.module,
        second_module=None,
        axial_gap=None if request.kind == "planetary" else base.axial_gap,
        planets=request.planets,
        held=request.held,
        backlash=base.backlash or round(_BACKLASH * request.module, 4),
        herringbone=base.herringbone and base.helix_angle != 0,
    )


def _with_teeth(design: Design, teeth: Teeth, second_module: float | None) -> Design:
    cleared = dict.fromkeys(["profile_shift", "generating_shift", "tip_diameter", "outer_diameter"])
    for index, count in enumerate(teeth):
        design = design.with_gear(index, teeth=count, **cleared)
    for ring in RINGS[design.kind]:
        design = design.with_gear(ring, addendum=design.gears[ring - 1].addendum)
    if design.kind == "planetary" and teeth[2] != teeth[0] + 2 * teeth[1]:
        design = design.with_gear(2, profile_shift=0.0)
    return dataclasses.replace(design, center_distance=None, second_module=second_module)
