"""The addendum of a ring for which the standard one is impossible."""

import dataclasses
from collections.abc import Callable

from asymgear.design import Design, Gear, parameters
from asymgear.findings import Change, Finding, Place
from asymgear.geometry import Fault, Refusal
from asymgear.geometry.faults import LOW_CONTACT, RING_TIP
from asymgear.machine.stage import Stage

_STANDARD = parameters(Gear)["addendum"].default
_STEPS = 8


def with_shorter_rings(
    design: Design, fault: Fault, examine: Callable[[Design], Stage]
) -> Stage | None:
    """The train with the largest ring addendum that works; None if none meshes well.

    A fault that has nothing to do with the ring's tips is raised, since it is the real one.
    """
    rings = [
        number
        for number, gear in enumerate(design.gears, 1)
        if gear.internal and gear.addendum == _STANDARD and gear.tip_diameter is None
    ]
    for _ in range(_STEPS if rings else 0):
        change = _shorter(fault, rings)
        if change is None or change.gear is None:
            return None
        design = design.with_gear(change.gear - 1, addendum=change.after)
        try:
            stage = examine(design)
        except Refusal as refused:
            fault = refused.fault
            if fault.kind == RING_TIP or _shorter(fault, rings):
                continue
            if isinstance(fault.subject, Place) and fault.subject.kind == "mesh":
                return None
            raise
        spoiling = [fault for fault in stage.faults if fault.spoils_mesh]
        if not spoiling:
            notes = tuple(
                Finding(
                    "the standard addendum of {:g} is impossible on this ring, so it has the"
                    " largest that works, {:g}",
                    _STANDARD,
                    addendum,
                ).of(Place("gear", number))
                for number in rings
                if (addendum := design.gears[number - 1].addendum) != _STANDARD
            )
            return dataclasses.replace(stage, notes=notes)
        if any(fault.kind == LOW_CONTACT for fault in spoiling):
            return None
        fault = spoiling[-1]
    return None


def _shorter(fault: Fault, rings: list[int]) -> Change | None:
    """The fault's first remedy, if that is a lower addendum on one of those rings."""
    change, *others = next(iter(fault.remedies()), None) or (Change("", None),)
    fits = not others and change.key == "addendum" and change.gear in rings
    return change if fits and 0 < change.after < _STANDARD else None
