"""The one change that would help a design most, found by rating a handful of them."""

import math
from dataclasses import replace
from functools import partial

from asymgear.analysis.changes import trials
from asymgear.analysis.rate import rate
from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.findings import Finding, Place, as_finding, listed
from asymgear.layout import lay_out
from asymgear.loads.stage_design import stage_design
from asymgear.machine import Machine, Stage
from asymgear.mending.changes import applied, with_stage
from asymgear.rating import modes
from asymgear.rating.outcome import FAILS, HOLDS, INCOMPLETE, Check, Verdict
from asymgear.rating.summary import gear_name
from asymgear.rating.unchecked import IN_MATERIAL
from asymgear.results import Progress, no_progress, part_of

_LEAST_GAIN = 1.005


def best_change(design: Design, verdict: Verdict, progress: Progress = no_progress) -> str | None:
    """The change that leaves the most reserve, with its rated effect. None if none helps.

    A gearbox gets one for its weakest stage, and one for each other stage that fails.
    """
    machine = lay_out(design)
    if verdict.status == INCOMPLETE:
        return _missing_input(machine, verdict)
    failing = [check.stage for check in verdict.checks if check.reserve < 1]
    stages = list(dict.fromkeys([verdict.stage, *failing]))
    parts = (part_of(progress, i / len(stages), (i + 1) / len(stages)) for i in range(len(stages)))
    texts = map(partial(_for_stage, machine, verdict), stages, parts)
    return listed(filter(None, texts), " ") or None


def _for_stage(
    machine: Machine, whole: Verdict, number: int | None, progress: Progress
) -> str | None:
    """`number` is None where the verdict names no stage."""
    (stage,) = lay_out(stage_design(machine.design, number)).stages
    before = rate(stage.design).verdict if number else whole
    if before and number == whole.stage:  # an analysis may have found more than the rating
        checks = [check for check in whole.checks if check.stage == number]
        before = replace(whole, checks=checks, not_checked=before.not_checked)
    if not before or not (best := _best(machine.design, number, stage, before, progress)):
        return None
    if not number:
        return Finding("{} {}", best[0], _effect(before, best[1], "design"))
    effect = _effect(before, best[1], "stage")
    text = Finding("In {}, {} {}", Place("stage", number), best[0], effect)
    others = [c for c in whole.checks if c.stage != number and c.mode not in modes.OF_GEOMETRY]
    rival = min(others, key=lambda check: check.reserve, default=None)
    if whole.passes and rival and rival.reserve < _merit(best[1])[1]:
        weakest = Place("stage", rival.stage or 1, name=f"Stage {rival.stage}")
        return Finding("{} {} is then the weakest.", text, weakest)
    return text


def _best(
    whole: Design, number: int | None, stage: Stage, verdict: Verdict, progress: Progress
) -> tuple[str, Verdict] | None:
    candidates, rated = list(trials(stage, verdict)), list[tuple[str, Verdict]]()
    for count, trial in enumerate(candidates):
        progress(count / len(candidates))
        try:
            changed = applied(stage.design, trial.changes)
            lay_out(with_stage(whole, number, changed))  # it must have room where it stands
            after = rate(changed).verdict
        except DesignError:
            continue
        if after and _gaps(after) <= _gaps(verdict):
            rated.append((trial.text, after))
    best = max(rated, key=lambda trial: _merit(trial[1]), default=("", verdict))
    meshes, reserve = _merit(verdict)
    return best if _merit(best[1]) > (meshes, _LEAST_GAIN * reserve) else None


def written_safety(check: Check | Verdict) -> str:
    """A safety that misses its requirement is rounded down, so that it never seems to meet it."""
    missed = check.safety < check.required_safety
    return f"{math.floor(100 * check.safety) / 100 if missed else check.safety:.2f}"


def _merit(verdict: Verdict) -> tuple[bool, float]:
    """Teeth that mesh properly come before any reserve."""
    meshes = all(c.reserve >= 1 for c in verdict.checks if c.mode in modes.OF_GEOMETRY)
    return meshes, verdict.safety / verdict.required_safety


def _gaps(verdict: Verdict) -> int:
    return sum(item.needed for item in verdict.not_checked)


def _missing_input(machine: Machine, verdict: Verdict) -> Finding:
    by_gear: dict[tuple[int | None, int | None], dict[str, None]] = {}
    for item in verdict.not_checked:
        if item.needed:
            by_gear.setdefault((item.stage, item.gear), {})[item.input] = None
    alike: dict[Finding, list[str]] = {}
    for (stage, gear), inputs in by_gear.items():
        *first, last = map(as_finding, inputs)
        # "in its material" is said once, after the last of its keys.
        keys = [needed.quantities[0] if needed.code == IN_MATERIAL else needed for needed in first]
        name = gear_name(machine.stages[(stage or 1) - 1], gear - 1) if gear else "the train"
        alike.setdefault(listed([listed(keys), last] if keys else [last], " and "), []).append(
            Finding("{} of {}", name, Place("stage", stage)) if stage else name
        )
    ways = (
        Finding("For {}, state {}.", listed(names, " and "), text) for text, names in alike.items()
    )
    return listed(ways, " ")


def _effect(before: Verdict, after: Verdict, subject: str) -> str:
    same = [check for check in after.checks if check.mode == before.mode]
    text = f"removes {_named(before.mode)} as a limit"
    if same:
        figure = f"lowest safety against {_named(before.mode)}"
        if before.mode == modes.CONTACT_RATIO:
            figure = "total contact ratio"
        lowest = min(same, key=lambda check: check.reserve)
        text = f"takes the {figure} from {written_safety(before)} to {written_safety(lowest)}"
    if after.mode != before.mode:
        text += f", which leaves {_named(after.mode)} as the limit, with {written_safety(after)}"
        text += f" ({after.required_safety:g} required)"
    if before.status == HOLDS:
        return f"{text}."
    outcome = {HOLDS: f"The {subject} then holds", FAILS: "That alone is not enough"}
    return f"{text}. {outcome.get(after.status, 'The verdict is then incomplete')}."


def _named(mode: str) -> str:
    return {modes.FLASH: "scuffing (flash)", modes.TEMPERATURE: "overheating"}.get(mode, mode)
