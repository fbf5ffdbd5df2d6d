"""A design's machine, with tried advice in its refusals and warnings."""

from dataclasses import replace
from functools import lru_cache

from asymgear.design import Design
from asymgear.findings import Finding
from asymgear.geometry import Refusal
from asymgear.machine import Machine, Stage
from asymgear.machine.assembly import assemble, stage_of
from asymgear.mending.advice import Adviser


@lru_cache(maxsize=32)
def lay_out(design: Design) -> Machine:
    """Impossible geometry raises a DesignError. Advice is worked out only when it is read."""
    return assemble(design, _advised)


@lru_cache(maxsize=32)
def _advised(design: Design) -> Stage:
    try:
        return replace(stage_of(design), advise=_warnings)
    except Refusal as refused:
        raise Refusal(refused.fault, Adviser(design).refusal) from None


def _warnings(stage: Stage) -> tuple[Finding, ...]:
    adviser = Adviser(stage.design)
    return tuple(adviser.warning(fault, stage.faults) for fault in stage.faults)
