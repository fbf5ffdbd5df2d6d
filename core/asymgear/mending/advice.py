"""Advice that has been tried: remedies are followed until the whole design is accepted."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import Any

from asymgear.design import Design, Gear, parameters
from asymgear.design.resolve import resolve
from asymgear.errors import DesignError
from asymgear.findings import Change, Finding, Remedy, as_finding, listed
from asymgear.geometry import Fault, Refusal
from asymgear.geometry.faults import LOW_CONTACT
from asymgear.machine.assembly import examine
from asymgear.machine.series import in_their_places
from asymgear.mending.changes import applied, with_stage
from asymgear.mending.order import mend

_PROPORTIONS = "profile_shift", "generating_shift", "addendum", "dedendum", "tip_diameter"
_ANGLES = "drive_pressure_angle", "coast_pressure_angle"
_MESHING = frozenset(
    [
        *_PROPORTIONS,
        *_ANGLES,
        "teeth",
        "planets",
        "second_module",
        "center_distance",
        "coast_relief",
    ]
)
"""Keys whose change can spoil a mesh. Advice on other keys is not blamed for a poor one."""
_ALTERNATIVES = 3
_REFUSAL_TRIALS, _WARNING_TRIALS = 30, 4
"""Layouts that may be spent on one alternative, besides two for each gear."""
_REPEATS = 3
"""How often one chain of remedies may change the same key."""

Complaint = Callable[[Remedy, list[Fault]], Fault | None]
"""The warning that a changed and accepted design must still lose, if there is one."""


class Adviser:
    """Finds the words for the faults of one design."""

    def __init__(self, design: Design):
        self._design = design
        self._tried: dict[Design, Fault | list[Fault]] = {}
        self._trials_left = 0

    def refusal(self, fault: Fault) -> Finding:
        """The cause, and changes with which the design is accepted and meshes well if it can."""
        if ways := self._alternatives(fault, _spoiling, _REFUSAL_TRIALS):
            return _advised(fault, ways)
        if mended := self._mended():
            return _advised(fault, [mended], ". `asymgear mend` makes these changes")
        if ways := self._alternatives(fault, lambda *_: None, _REFUSAL_TRIALS):
            poorly = ". The gears then mesh poorly, but nothing better was found"
            return _advised(fault, ways[:1], poorly)
        afresh = Fault(fault.cause, lambda: _standard(self._design))
        if ways := self._alternatives(afresh, _spoiling, _REFUSAL_TRIALS):
            return _advised(fault, ways[:1])
        hopeless = "; no cure was found near this design, so check its other values"
        return _advised(fault, [], hopeless)

    def warning(self, fault: Fault, known: Sequence[Fault]) -> Finding:
        """The cause, and changes that remove it and bring no new warning."""
        allowed = {_name(other) for other in known} - {_name(fault)}

        def complaint(_: Remedy, faults: list[Fault]) -> Fault | None:
            return next((other for other in faults if _name(other) not in allowed), None)

        if ways := self._alternatives(fault, complaint, _WARNING_TRIALS):
            return _advised(fault, ways)
        return _advised(fault, [], "; `asymgear mend` looks for a cure" * any(fault.remedies()))

    def cured(self) -> Design | None:
        """The design without refusal or warning, if the remedies at hand lead there."""
        outcome = self._outcome(())
        faults = [outcome] if isinstance(outcome, Fault) else outcome
        if not faults:
            return self._design
        ways = self._alternatives(
            faults[0], lambda _, left: next(iter(left), None), _WARNING_TRIALS
        )
        return applied(self._design, ways[0]) if ways else None

    def _alternatives(self, fault: Fault, complaint: Complaint, trials: int) -> list[Remedy]:
        ways: list[Remedy] = []
        for remedy in fault.remedies():
            if any(_keys(other) >= _keys(remedy) for other in ways):
                continue
            self._trials_left = trials + 2 * len(self._design.gears)
            whole = self._follow((), remedy, complaint)
            if whole and not any(_keys(other) <= _keys(whole) for other in ways):
                ways.append(whole)
            if len(ways) == _ALTERNATIVES:
                break
        return ways

    def _follow(self, steps: Remedy, remedy: Remedy, complaint: Complaint) -> Remedy | None:
        """Take that step, then the remedies of whatever is met next, depth first."""
        changes = self._net(steps + remedy)
        repeats = sum(_keys((step,)) <= _keys(remedy) for step in steps)
        spent = self._trials_left <= 0 or repeats > _REPEATS * len(remedy)
        if spent or changes == self._net(steps):
            return None
        self._trials_left -= 1
        outcome = self._outcome(changes)
        fault = outcome if isinstance(outcome, Fault) else complaint(changes, outcome)
        if fault is None:
            return changes
        followed = (self._follow(steps + remedy, step, complaint) for step in fault.remedies())
        return next(filter(None, followed), None)

    def _outcome(self, changes: Remedy) -> Fault | list[Fault]:
        """The refusal of the changed design, or else its warnings."""
        try:
            design = applied(self._design, changes)
            if design not in self._tried:
                try:
                    self._tried[design] = list(examine(design).faults)
                except Refusal as refused:
                    self._tried[design] = refused.fault
            return self._tried[design]
        except DesignError as error:
            return Fault(error.cause)

    def _net(self, steps: Iterable[Change]) -> Remedy:
        """The last value of each key, without those that the design has anyway."""
        design = self._design
        last = {(step.gear, step.key): step for step in steps}.values()
        tables = (design, *design.gears)
        return tuple(s for s in last if s.after != getattr(tables[s.gear or 0], s.key))

    def _mended(self) -> Remedy | None:
        """What `mend` changes."""
        try:
            mended = mend(self._design).changes
        except DesignError:
            return None
        changes = self._net(mended)
        outcome = self._outcome(changes)
        poor = isinstance(outcome, Fault) or any(fault.spoils_mesh for fault in outcome)
        return None if poor else changes


def _standard(design: Design) -> Iterator[Remedy]:
    """The last resort: standard proportions, and then standard angles too."""
    numbers = range(1, len(design.gears) + 1)
    usual = [Change(key, parameters(Gear)[key].default, n) for n in numbers for key in _PROPORTIONS]
    usual += [Change("center_distance", None), Change("backlash", 0.0)]
    yield tuple(usual)
    yield (*usual, *(Change(key, 20.0) for key in _ANGLES))


def _spoiling(changes: Remedy, faults: list[Fault]) -> Fault | None:
    """Too little contact, which no remedy here cures, or else rubbing."""
    if _MESHING.isdisjoint(change.key for change in changes):
        return None
    spoiling = [fault for fault in faults if fault.spoils_mesh]
    return min(spoiling, key=lambda fault: fault.kind != LOW_CONTACT, default=None)


def _name(fault: Fault) -> tuple[Any, ...]:
    return fault.subject, fault.kind, fault.which


def _keys(remedy: Remedy) -> set[tuple[int | None, str]]:
    return {(change.gear, change.key) for change in remedy}


def _advised(fault: Fault, remedies: list[Remedy], ending: str = "") -> Finding:
    cause = as_finding(fault.cause)
    ways = listed((listed((change.text for change in way), " and ") for way in remedies), "; or ")
    template = ("{}; use {}" if remedies else "{}{}") + ending
    advised = Finding(template, cause.body, ways, code=fault.kind or cause.code, remedies=remedies)
    return reduce(Finding.of, reversed(cause.about), advised)


def without_warnings(design: Design) -> Design | None:
    """The design with the advice of its refusal and warnings taken. Quick; `mend` finds more."""
    for number, stage in enumerate(in_their_places(resolve(design))[0], 1):
        if (cured := Adviser(stage).cured()) is None:
            return None
        design = with_stage(design, number, cured)
    return design
