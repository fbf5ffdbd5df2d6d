"""Improving one stage of a gearbox, and handing back the whole."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from asymgear.design import TABLES, Design, parameters
from asymgear.errors import about
from asymgear.findings import Finding, Place, all_of
from asymgear.layout import lay_out
from asymgear.loads.stage_design import stage_design
from asymgear.mending.changes import with_stage
from asymgear.synthesis.reserve import judge

Answer = TypeVar("Answer")


def on_stage(
    work: Callable[[Design], Answer], design: Design, stage: int | None, reserve: float
) -> Answer:
    """The figures are those of the stage; `design` and `verdict` are those of the gearbox."""
    alone, number = stage_design(design, stage), stage or 1
    if not design.stages:
        return work(design)
    lay_out(design)
    with about(place := Place("stage", number)):
        answer: Any = work(alone)
    whole = _with_tables(with_stage(design, number, answer.design), number, alone, answer.design)
    with about(Finding("with the new {}", place)):
        train = lay_out(whole)
    judged = judge(whole, whole, reserve)
    warnings = judged.warnings + all_of(place, answer.warnings)
    warnings += [text for text in train.warnings if text not in warnings]
    return replace(answer, design=whole, verdict=judged.verdict, warnings=warnings)


def _with_tables(design: Design, number: int, before: Design, after: Design) -> Design:
    """Options that the answer relies on, such as how its roots are rated, go into the stage."""
    stages = list(design.stages)
    for name, section in TABLES.items():
        old, new = getattr(before, name), getattr(after, name)
        values = {key: getattr(new, key) for key in parameters(section)}
        keys = {key: value for key, value in values.items() if getattr(old, key) != value}
        table = replace(getattr(stages[number - 1], name), **keys)
        stages[number - 1] = replace(stages[number - 1], **{name: table})
    return replace(design, stages=tuple(stages))
