"""What limits a design, and the torque that it can carry."""

import math
from collections.abc import Callable
from functools import cache

from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.loads.cases import reference_torque, required_hours
from asymgear.machine.model import Train
from asymgear.rating import jamming, modes, plastics
from asymgear.rating.checks import Finding, findings, geometric_findings
from asymgear.rating.loading import Loaded, loadings
from asymgear.rating.outcome import FAILS, HOLDS, INCOMPLETE, Check, Unchecked, Verdict
from asymgear.rating.summary import gear_name
from asymgear.rating.unchecked import assumptions, unchecked

_WIDEST_SCALE = math.log(1e9)


def least_reserve(train: Train, scale: float = 1.0) -> float:
    """The lowest safety over its requirement at a multiple of the torque; 0 if incomplete.

    A sound geometry is no reserve, so its checks count only where they fail.
    """
    if train.stages:
        return min(least_reserve(stage, scale) for stage in train.stages)
    design = train.design
    loaded = [loading.scaled(design, scale) for loading in loadings(train, stated_only=True)]
    if any(gap.needed for gap in unchecked(train, loaded)):
        return 0.0
    return _worst([*findings(design, loaded), *geometric_findings(train)]).reserve


def verdict(train: Train, loaded: list[Loaded], under_load: list[Finding]) -> Verdict:
    """From the flank pairs that the design loads, and their findings."""
    design, geometric = train.design, list(geometric_findings(train))
    gaps = unchecked(train, loaded)
    found = [*under_load, *geometric]
    worst, missing = _worst(found), [gap for gap in gaps if gap.needed]
    status = FAILS if worst.reserve < 1 else INCOMPLETE if missing else HOLDS
    capacity = life = None
    if not missing:
        life = min(finding.life for finding in found)
        capacity = 0.0
        if all(finding.check.reserve >= 1 for finding in geometric):
            capacity = _capacity(design, loaded, worst.reserve)
    incurable = worst
    if capacity == 0:
        lightest = _scaled(design, loaded, -_WIDEST_SCALE)
        incurable = _worst([*findings(design, lightest), *geometric])
    return Verdict(
        text=_text(train, loaded, status, worst, missing, capacity, incurable.mode),
        status=status,
        passes=status == HOLDS,
        gear=worst.gear,
        mesh=worst.mesh,
        flank=worst.flank,
        mode=worst.mode,
        safety=worst.safety,
        required_safety=worst.required_safety,
        torque_capacity=capacity,
        life=life,
        checks=[finding.check for finding in found],
        not_checked=gaps,
        assumptions=assumptions(train, loaded),
    )


def _worst(found: list[Finding]) -> Check:
    def rank(check: Check) -> tuple[bool, float]:
        of_geometry = check.mode in modes.OF_GEOMETRY
        return of_geometry == (check.reserve >= 1), check.reserve

    checks = [finding.check for finding in found]
    failing = [check for check in checks if check.reserve < 1]
    return min(failing or checks, key=rank)


def _scaled(design: Design, loaded: list[Loaded], log_scale: float) -> list[Loaded]:
    return [own.loading.scaled(design, math.exp(log_scale)) for own in loaded]


def _capacity(design: Design, loaded: list[Loaded], reserve: float) -> float:
    """It is solved for, since the load factors change with the torque."""

    def log_of(reserve: float) -> float:
        return math.log(min(max(reserve, 1e-12), 1e12))

    @cache
    def log_reserve(log_scale: float) -> float:
        if not log_scale:
            return log_of(reserve)
        scaled = _scaled(design, loaded, log_scale)
        return log_of(min(finding.check.reserve for finding in findings(design, scaled)))

    return (reference_torque(design.load) or 0.0) * math.exp(_nearest_root(log_reserve))


def _nearest_root(falling: Callable[[float], float]) -> float:
    """From 0 outwards; −∞ where the function stays negative however far back it is followed."""
    start = falling(0.0)
    near, far = 0.0, math.copysign(2 * abs(start) + 0.01, start)
    while falling(far) * start > 0:
        if abs(far) > _WIDEST_SCALE:
            return far if start > 0 else -math.inf
        near, far = far, math.copysign(min(2 * abs(far), abs(far) + 5), start)
    return float(brentq(falling, near, far, xtol=1e-6))


def _text(
    train: Train,
    loaded: list[Loaded],
    status: str,
    worst: Check,
    missing: list[Unchecked],
    capacity: float | None,
    incurable: str,
) -> str:
    design, lacking = train.design, ""
    if missing:
        gap = missing[0]
        name = gear_name(train, (gap.gear or 1) - 1)
        lacking = f"{gap.mode} of {name} cannot be checked; it needs {gap.input}."
    if status == INCOMPLETE:
        return f"Incomplete: {lacking}"
    text = f"{lead(train, status, capacity)}: {_limit(train, loaded, worst)}."
    if missing:
        return f"{text} Also, {lacking}"
    if not capacity:
        what = "that" if incurable == worst.mode else f"its {incurable}"
        return f"{text} No torque is small enough to cure {what}."
    return text + capacity_sentence(design, capacity)


def lead(train: Train, status: str, capacity: float | None) -> str:
    """The words before the colon."""
    if status == INCOMPLETE:
        return "Incomplete"
    estimate = any(plastics.is_estimate(gear.gear.material) for gear in train.gears)
    word = "Holds" if status == HOLDS else "Fails" if not capacity else "Overloaded"
    return word + ", as an estimate" * estimate


def capacity_sentence(design: Design, capacity: float | None) -> str:
    if not capacity:
        return ""
    return f" It can carry {capacity:.4g} N·m for {required_hours(design.load):g} h."


def _limit(train: Train, loaded: list[Loaded], worst: Check) -> str:
    # Rounded down, so that a safety that misses its requirement never seems to meet it.
    safety = math.floor(100 * worst.safety) / 100 if worst.reserve < 1 else worst.safety
    mesh, gear = train.mesh(worst.mesh), gear_name(train, worst.gear - 1)
    if worst.mode == modes.CONTACT_RATIO:
        return (
            f"the teeth of {mesh.name} lose contact on the {worst.flank} flanks, at a total"
            f" contact ratio of {safety:.2f} (1 required)"
        )
    if worst.mode == modes.JAMMING and (limits := jamming.limits(train.design, mesh, loaded)):
        return jamming.described(mesh, limits)
    if worst.mode == modes.INTERFERENCE:
        return f"the tips of {gear} run into their mate's fillets in {mesh.name}"
    mode = {modes.FLASH: "scuffing by the flash temperature"}.get(worst.mode, worst.mode)
    place = f"of {gear}" + f" in {mesh.name}" * (len(train.meshes) > 1)
    if worst.mode in modes.OF_MESH:
        place = f"in {mesh.name}"
    return (
        f"the limit is {mode} {place}, {worst.flank} flank, with safety {safety:.2f}"
        f" ({worst.required_safety:g} required)"
    )
