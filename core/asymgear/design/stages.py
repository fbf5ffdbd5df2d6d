"""What a gearbox asks of its stages."""

from collections.abc import Sequence
from typing import Any

from asymgear.design.running import OF_MACHINES
from asymgear.errors import DesignError, about, refuse
from asymgear.findings import Finding, Key, Place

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
    if others := stage.load.stated().keys() - {*OWN_LOAD_KEYS, *stage.load.stated_defaults}:
        raise _follows(min(others))
    if stage.load.spectrum:
        raise _follows("spectrum")


def check_stated_load(of_stage: dict[str, Any], of_gearbox: dict[str, Any]) -> None:
    """In a file, a stage may not contradict the gearbox even with a default."""
    for key, value in of_stage.items():
        if key not in OWN_LOAD_KEYS and value != of_gearbox.get(key, value):
            raise _follows(key)


def _follows(key: str) -> DesignError:
    cure = Finding("leave it out, and state the load at the input in the gearbox's own {[load]}")
    return refuse("{} follows from the stages before; {}", Key(key), cure)
