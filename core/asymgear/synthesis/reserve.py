"""The reserve of torque that designs are made to, and the verdict on an optimiser's answer."""

from dataclasses import dataclass
from functools import partial

from asymgear.analysis.analyze import analyze
from asymgear.analysis.rate import rate
from asymgear.design import Design, Section, a_number
from asymgear.findings import Finding
from asymgear.rating.outcome import HOLDS, INCOMPLETE, Verdict

RESERVE = 10.0
"""In percent of the torque."""
_SAME = 0.995
"""A capacity of at least this share of another is no worse."""

reserve_parameter = partial(
    a_number(0, 1000, "%"), "How much more than the stated torques the gears should carry.", RESERVE
)


@dataclass(frozen=True, kw_only=True)
class Reserve(Section):
    reserve: float = reserve_parameter()


@dataclass(frozen=True)
class Judgement:
    accepted: bool
    """False if the given design is to be kept in place of the answer."""
    verdict: Verdict | None
    """Of the design that is handed back."""
    warnings: list[str]


def capacity_ratio(design: Design, verdict: Verdict | None) -> float:
    """Torque capacity over the stated torque; 0 where there is no capacity."""
    torque = design.load.reference_torque
    return (verdict.torque_capacity or 0.0) / torque if verdict and torque else 0.0


def holds_with(reserve: float, design: Design, verdict: Verdict | None) -> bool:
    if verdict is None or verdict.status != HOLDS:
        return False
    return capacity_ratio(design, verdict) >= 1 + reserve / 100


def judge(given: Design, answer: Design, reserve: float) -> Judgement:
    """Refuse an answer that loses the verdict or the reserve, and name any smaller loss."""
    before, after = _verdict(given), _verdict(answer)
    if before is None or after is None:
        return Judgement(True, after, [])
    old, new = before.torque_capacity or 0.0, after.torque_capacity or 0.0
    lost = [r for r in (0, reserve) if holds_with(r, given, before) > holds_with(r, answer, after)]
    change = Finding(
        "the torque capacity from {:.4g N·m} (the limit is {})", (old, new), after.mode
    )
    if lost:
        loss = f"use up the reserve of {reserve:g} %" if lost[0] else "no longer hold"
        kept = Finding(
            "nothing is changed: the answer would lower {}, and the gears would {}", change, loss
        )
        return Judgement(False, before, [kept, *_shortfall(reserve, given, before)])
    worse: list[str] = [Finding("this lowers {}", change)] if new < _SAME * old else []
    if before.torque_capacity is None and _least(after) < _SAME * _least(before):
        worse = [f"this lowers the least safety from {before.safety:.2f} to {after.safety:.2f}"]
    return Judgement(True, after, [*worse, *_shortfall(reserve, answer, after)])


def _verdict(design: Design) -> Verdict | None:
    """The rating's, unless the analysis finds a lower limit."""
    rated = rate(design).verdict
    if rated is None:
        return None
    analysed = analyze(design).verdict
    lower = capacity_ratio(design, analysed) < _SAME * capacity_ratio(design, rated)
    return analysed if lower else rated


def _least(verdict: Verdict) -> float:
    return min((check.reserve for check in verdict.checks), default=0.0)


def _shortfall(reserve: float, design: Design, verdict: Verdict) -> list[str]:
    if holds_with(reserve, design, verdict):
        return []
    if verdict.status == INCOMPLETE or verdict.torque_capacity is None:
        return ["the reserve is unknown, since a gear lacks the data for a check that it needs"]
    wanted = (design.load.reference_torque or 0.0) * (1 + reserve / 100)
    return [
        Finding(
            "the gears do not hold with a reserve of {:g} %: they carry {:.4g N·m} of the"
            " {:.4g N·m} that this asks for",
            *(reserve, verdict.torque_capacity, wanted),
        )
    ]
