"""What a gearbox asks of its stages."""

from collections.abc import Sequence
from typing import Any

from asymgear.design.running import OF_MACHINES
from asymgear.errors import DesignError, about, refuse

MOST_STAGES = 8
OWN_LOAD_KEYS = ("application_factor",)
"""The rest of a stage's load follows from the gearbox's."""


def check_stages(stages: Sequence[Any]) -> None:
    if not 1 <= len(stages) <= MOST_STAGES:
        raise DesignError(
            f'kind = "gearbox" has {len(stages)} [[stages]]; give 1 to {MOST_STAGES}, each with its'
            " [[stages.gears]]"
        )
    for number, stage in enumerate(stages, 1):
        with about(f"stage {number}"):
            _check_stage(stage, first=number == 1, last=number == len(stages))


def _check_stage(stage: Any, *, first: bool, last: bool) -> None:
    if stage.kind in ("gear", "gearbox"):
        raise DesignError(f'kind = "{stage.kind}" cannot be a stage; use "pair" with two gears')
    if first and stage.compound:
        raise DesignError("compound needs a stage before this one; set compound = false")
    if stage.stack and stage.axial_offset is not None:
        raise refuse("{stack} and {axial_offset} both place the stage; keep one")
    if not first and stage.motor != "none":
        raise DesignError('only the first stage can have a motor; use motor = "none"')
    if stage.gears[-1].rack and not last:
        raise DesignError("only the last stage can end in a rack; set rack = false")
    for key in OF_MACHINES:
        if getattr(stage.dynamics, key):
            raise DesignError(f"{key} is of the whole gearbox; state it in its own [dynamics]")
    others = stage.load.stated().keys() - {*OWN_LOAD_KEYS, *stage.load.stated_defaults}
    if others or stage.load.spectrum:
        key = min(others, default="spectrum")
        raise DesignError(
            f"{key} follows from the stages before; leave it out, and state the load at the input"
            " in the gearbox's own [load]"
        )
