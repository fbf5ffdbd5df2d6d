"""What a gearbox asks of its stages."""

from collections.abc import Sequence
from typing import Any

from asymgear.design.running import OF_MACHINES
from asymgear.errors import about, refuse
from asymgear.findings import Key, Place

MOST_STAGES = 8
OWN_LOAD_KEYS = ("application_factor",)
"""The rest of a stage's load follows from the gearbox's."""


def check_stages(stages: Sequence[Any]) -> None:
    if not 1 <= len(stages) <= MOST_STAGES:
        raise refuse(
            '{kind="gearbox"} has {} [[stages]]; give 1 to {}, each with its [[stages.gears]]',
            len(stages),
            MOST_STAGES,
        )
    for number, stage in enumerate(stages, 1):
        with about(Place("stage", number)):
            _check_stage(stage, first=number == 1, last=number == len(stages))


def _check_stage(stage: Any, *, first: bool, last: bool) -> None:
    if stage.kind in ("gear", "gearbox"):
        raise refuse('{kind=} cannot be a stage; use "pair" with two gears', stage.kind)
    if first and stage.compound:
        raise refuse("compound needs a stage before this one; set {compound=false}")
    if stage.stack and stage.axial_offset is not None:
        raise refuse("{stack} and {axial_offset} both place the stage; keep one")
    if not first and stage.motor != "none":
        raise refuse('only the first stage can have a motor; use {motor="none"}')
    if stage.gears[-1].rack and not last:
        raise refuse("only the last stage can end in a rack; set {rack=false}")
    for key in OF_MACHINES:
        if getattr(stage.dynamics, key):
            raise refuse("{} is of the whole gearbox; state it in its own {[dynamics]}", Key(key))
    others = stage.load.stated().keys() - {*OWN_LOAD_KEYS, *stage.load.stated_defaults}
    if others or stage.load.spectrum:
        key = min(others, default="spectrum")
        raise refuse(
            "{} follows from the stages before; leave it out, and state the load at the input in"
            " the gearbox's own {[load]}",
            Key(key),
        )
