"""What limits a design, and the torque that it can carry."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from scipy.optimize import brentq

from asymgear.findings import Finding, Quantity
from asymgear.loads.cases import required_hours
from asymgear.machine import Machine
from asymgear.rating import jamming, modes, plastics
from asymgear.rating.checks import of_geometry
from asymgear.rating.loading import Service
from asymgear.rating.outcome import FAILS, HOLDS, INCOMPLETE, Check, Rated, Verdict
from asymgear.rating.raters import check_all
from asymgear.rating.summary import gear_name
from asymgear.rating.unchecked import assumptions, torque_bearer, unchecked

_WIDEST_SCALE = math.log(1e9)


def least_reserve(machine: Machine, scale: float = 1.0) -> float:
    """The lowest safety over its requirement at a multiple of the torque; 0 if incomplete.

    A sound geometry is no reserve, so its checks count only where they fail.
    """
    reserves = []
    for index, stage in enumerate(machine.stages):
        service = Service.of(machine, index, scale)
        if any(gap.needed for gap in unchecked(stage, service.flanks)):
            return 0.0
        reserves.append(_worst([*check_all(service), *of_geometry(stage)]).reserve)
    return min(reserves)


def stage_verdict(service: Service, under_load: list[Rated]) -> Verdict:
    """From the flank pairs that the design loads, and all checks under that load."""
    stage = service.machine.stages[service.stage]
    geometric, gaps = list(of_geometry(stage)), unchecked(stage, service.flanks)
    checked = [*under_load, *geometric]
    worst, missing = _worst(checked), [gap for gap in gaps if gap.needed]
    status = FAILS if worst.reserve < 1 else INCOMPLETE if missing else HOLDS
    limit, capacity, life = Finding("{}.", _limit(service, worst)), None, None
    if missing:
        gap = missing[0]
        name = gear_name(stage, (gap.gear or 1) - 1)
        lacking = Finding("{} of {} cannot be checked; it needs {}.", gap.mode, name, gap.input)
        limit = lacking if status == INCOMPLETE else Finding("{} Also, {}", limit, lacking)
    else:
        life = min(rated.life for rated in checked)
        meshes = all(rated.check.reserve >= 1 for rated in geometric)
        capacity = _capacity(service, worst.reserve) if meshes else 0.0
    if capacity == 0:
        incurable = _worst([*check_all(service.scaled(math.exp(-_WIDEST_SCALE))), *geometric])
        what = "that" if incurable.mode == worst.mode else f"its {incurable.mode}"
        limit = Finding("{} No torque is small enough to cure {}.", limit, what)
    teeth = _worst([rated for rated in checked if not rated.check.part])
    return Verdict(
        text=_text(Machine.alone(stage), status, limit, capacity),
        status=status,
        passes=status == HOLDS,
        gear=teeth.gear or 1,
        mesh=teeth.mesh or 1,
        flank=teeth.flank or "",
        mode=worst.mode,
        safety=worst.safety,
        required_safety=worst.required_safety,
        torque_capacity=capacity,
        life=life,
        checks=[rated.check for rated in checked],
        not_checked=gaps,
        assumptions=assumptions(service),
        limit=limit,
    )


def joint_verdict(machine: Machine, verdicts: list[Verdict]) -> Verdict:
    """Of all stages: the worst one's, with the capacity at the input."""

    def badness(index: int) -> tuple[int, bool, float]:
        verdict = verdicts[index]
        rank = (FAILS, INCOMPLETE, HOLDS).index(verdict.status)
        return rank, verdict.torque_capacity != 0, verdict.safety / verdict.required_safety

    index = min(range(len(verdicts)), key=badness)
    worst, capacity, life = verdicts[index], None, None
    if all(verdict.torque_capacity is not None for verdict in verdicts):
        each = zip(verdicts, machine.torque_factors, strict=True)
        capacity = min((verdict.torque_capacity or 0.0) / factor for verdict, factor in each)
        life = min(verdict.life or 0.0 for verdict in verdicts)
    limit = Finding("in {}, {}", machine.places[index], worst.limit)
    gaps = (  # what every stage leaves out is listed once, without a stage
        gap
        if not gap.gear and all(gap in other.not_checked for other in verdicts)
        else replace(gap, stage=number)
        for number, verdict in enumerate(verdicts, 1)
        for gap in verdict.not_checked
    )
    return replace(
        worst,
        text=_text(machine, worst.status, limit, capacity),
        stage=index + 1,
        torque_capacity=capacity,
        life=life,
        checks=[
            replace(c, stage=n) for n, verdict in enumerate(verdicts, 1) for c in verdict.checks
        ],
        not_checked=sorted(dict.fromkeys(gaps), key=lambda gap: not gap.needed),
        assumptions=list(
            dict.fromkeys(text for verdict in verdicts for text in verdict.assumptions)
        ),
        limit=limit,
    )


def _worst(checked: list[Rated]) -> Check:
    def rank(check: Check) -> tuple[bool, float]:
        return (check.mode in modes.OF_GEOMETRY) == (check.reserve >= 1), check.reserve

    checks = [rated.check for rated in checked]
    return min([check for check in checks if check.reserve < 1] or checks, key=rank)


def _capacity(service: Service, reserve: float) -> float:
    """It is solved for, since the load factors change with the torque."""

    @cache
    def log_reserve(log_scale: float) -> float:
        least = reserve
        if log_scale:
            checked = check_all(service.scaled(math.exp(log_scale)))
            least = min(rated.check.reserve for rated in checked)
        return math.log(min(max(least, 1e-12), 1e12))

    return (service.design.load.reference_torque or 0.0) * math.exp(_nearest_root(log_reserve))


def _nearest_root(falling: Callable[[float], float]) -> float:
    """From 0 outwards; −∞ where the function stays negative however far back it is followed."""
    start = falling(0.0)
    near, far = 0.0, math.copysign(2 * abs(start) + 0.01, start)
    while falling(far) * start > 0:
        if abs(far) > _WIDEST_SCALE:
            return far if start > 0 else -math.inf
        near, far = far, math.copysign(min(2 * abs(far), abs(far) + 5), start)
    return float(brentq(falling, near, far, xtol=1e-6))


def _text(machine: Machine, status: str, limit: Finding, capacity: float | None) -> Finding:
    if status == INCOMPLETE:
        return Finding("Incomplete: {}", limit, code=status)
    word = "Holds" if status == HOLDS else "Overloaded" if capacity else "Fails"
    word += ", as an estimate" * any(plastics.is_estimate(g.gear.material) for g in machine.gears)
    if not capacity:
        return Finding("{}: {}", word, limit, code=status)
    member, hours = torque_bearer(machine), required_hours(machine.design.load)
    carried = Quantity(capacity, "N·m"), f" on the {member}" * bool(member), hours
    return Finding("{}: {} It can carry {:.4g}{} for {:g} h.", word, limit, *carried, code=status)


def _limit(service: Service, worst: Check) -> Finding:
    # Rounded down, so that a safety that misses its requirement never seems to meet it.
    safety = math.floor(100 * worst.safety) / 100 if worst.reserve < 1 else worst.safety
    mode = {modes.FLASH: "scuffing by the flash temperature"}.get(worst.mode, worst.mode)
    stage, place = service.machine.stages[service.stage], Finding("of {}", worst.part)
    if worst.mesh and worst.gear:
        mesh, gear = stage.mesh(worst.mesh), gear_name(stage, worst.gear - 1)
        if worst.mode == modes.CONTACT_RATIO:
            return Finding(
                "the teeth of {} lose contact on the {} flanks, at a total contact ratio of {:.2f}"
                " (1 required)",
                *(mesh.place, worst.flank, safety),
            )
        if worst.mode == modes.JAMMING and (
            play := jamming.limits(stage.design, mesh, service.flanks)
        ):
            return jamming.described(mesh, play)
        if worst.mode == modes.INTERFERENCE:
            return Finding("the tips of {} run into their mate's fillets in {}", gear, mesh.place)
        place = Finding("of {}" + " in {}" * (len(stage.meshes) > 1), gear, mesh.place)
        if worst.mode in modes.OF_MESH:
            place = Finding("in {}", mesh.place)
        place = Finding("{}, {} flank", place, worst.flank)
    figures = safety, worst.required_safety
    return Finding("the limit is {} {}, with safety {:.2f} ({:g} required)", mode, place, *figures)
