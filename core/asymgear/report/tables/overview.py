"""What a reader sees first: the verdict, its checks, and what it leaves out."""

from dataclasses import dataclass
from typing import Any

from asymgear.analysis.advice import written_safety
from asymgear.findings import Finding, Place, listed
from asymgear.rating import modes
from asymgear.rating.outcome import Check, Verdict
from asymgear.rating.result import Rating
from asymgear.report.labels import shown
from asymgear.report.tables.table import Table

ADVICE = "What would help most"
FULL_BAR = 3
"""The reserve that fills a bar; the requirement stands at a third of it."""
_ONCE = *modes.OF_MESH, *modes.OF_GEOMETRY, modes.EDGE_PRESSURE
_MOST_GEARS = 3
"""A longer train shows only the worst gear of each mode, and a gearbox that of each stage."""


@dataclass(frozen=True)
class CheckRow:
    mode: str
    where: str
    safety: str
    required: str
    passes: bool
    bar: float
    """From 0 to 1."""


@dataclass(frozen=True)
class Overview:
    text: str
    status: str
    checks: list[CheckRow]
    """The one with the least reserve first."""
    notes: dict[str, list[str]]
    """What is unchecked and what is assumed, by heading."""

    def table(self) -> Table:
        rows = [[check.mode, check.where, check.safety, check.required] for check in self.checks]
        return Table("Checks", ["Check", "Where", "Safety", "Required"], rows, text_columns=2)


def overview(rating: Rating[Any]) -> Overview | None:
    """None without a verdict."""
    verdict = rating.verdict
    if verdict is None:
        return None
    gears = sum(len(stage.gears) for stage in rating.each_stage)
    assumed = [shown(text) for text in verdict.assumptions]
    notes = {"Not checked": _unchecked(verdict, rating), "Assumed": assumed}
    both_ways = len({check.flank for check in verdict.checks if check.flank}) > 1
    checks = [_row(check, rating, both_ways) for check in _worst(verdict.checks, gears)]
    remarks = {heading: items for heading, items in notes.items() if items}
    return Overview(shown(verdict.text), verdict.status, checks, remarks)


def _worst(checks: list[Check], gears: int) -> list[Check]:
    worst: dict[tuple[int | None, str, int | str | None], Check] = {}
    for check in sorted(checks, key=_urgency):
        each = gears <= _MOST_GEARS and check.mode not in _ONCE
        subject = check.part or (check.gear if each else 0)
        worst.setdefault((check.stage, check.mode, subject), check)
    return list(worst.values())


def _urgency(check: Check) -> tuple[bool, bool, float]:
    """As in the verdict, a sound geometry is no reserve and a faulty one is the first fault."""
    passes = check.reserve >= 1
    return passes, (check.mode in modes.OF_GEOMETRY) == passes, check.reserve


def _stage(rating: Rating[Any], stage: int | None) -> Rating[Any]:
    return rating.stages[stage - 1] if stage else rating


def _row(check: Check, rating: Rating[Any], both_ways: bool) -> CheckRow:
    stage = _stage(rating, check.stage)
    where = shown(check.part)
    if check.mesh and check.gear:
        gears = stage.meshes[check.mesh - 1].gears if check.mode in modes.OF_MESH else [check.gear]
        where = " / ".join(shown(stage.gears[gear - 1].name) for gear in gears)
        where += f", {check.flank}" * (both_ways or check.flank != "drive")
    if check.stage:
        where = f"stage {check.stage}, {where}"
    safety = "> 100" if check.safety > 100 else written_safety(check)
    bar = min(max(check.reserve, 0) / FULL_BAR, 1)
    required = f"{check.required_safety:.2f}"
    return CheckRow(check.mode.capitalize(), where, safety, required, check.reserve >= 1, bar)


def _capitalised(mode: str) -> str:
    if isinstance(mode, Finding):
        return Finding(mode.template[0].upper() + mode.template[1:], *mode.quantities)
    return mode[0].upper() + mode[1:]


def _unchecked(verdict: Verdict, rating: Rating[Any]) -> list[str]:
    """One line for each input, those that the verdict needs first."""
    by_input: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    for item in sorted(verdict.not_checked, key=lambda item: not item.needed):
        ways, gears = by_input.setdefault(item.input, ({}, {}))
        ways[item.mode] = None
        place: list[Any] = (
            [_stage(rating, item.stage).gears[item.gear - 1].name] if item.gear else []
        )
        if place := place + ([Place("stage", item.stage)] if item.stage else []):
            gears[listed(place, " in ")] = None
    lines = []
    for needed, (ways, gears) in by_input.items():
        whose = Finding(" of {}", listed(gears)) if gears else ""
        names = listed([_capitalised(next(iter(ways))), *list(ways)[1:]], "; ")
        lines.append(shown(Finding("{}{}: needs {}", names, whose, needed)))
    return lines
