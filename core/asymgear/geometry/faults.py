"""What is wrong with a geometry, as a cause and the changes that may remove it."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from asymgear.errors import DesignError
from asymgear.findings import Change, Finding, Remedy, as_finding, listed

RING_TIP = "ring tip"
"""The kind of a refusal that shorter teeth on a ring remove."""
RUBBING, LOW_CONTACT = "rubbing", "low contact"
"""The kinds of the warnings that spoil a mesh."""


@dataclass(frozen=True)
class Fault:
    """A reason to refuse or to warn."""

    cause: str
    remedies: Callable[[], Iterable[Remedy]] = tuple
    """Alternatives, best first. They are untried in the whole design, so nobody may print them."""
    kind: str = ""
    """Stays the same while the figures in the cause change."""
    which: Any = None
    """The flank or gear, where one subject can have that kind twice."""
    subject: Any = ""
    interference: bool = False
    """Whether tips run into their mate or its cutter."""

    def of(self, subject: Any, first: int = 1) -> "Fault":
        """Placed in a train, where the remedies' gear 1 has the number `first`."""

        def remedies() -> Iterator[Remedy]:
            return (on(first, remedy) for remedy in self.remedies())

        cause = as_finding(self.cause).of(subject)
        return dataclasses.replace(self, cause=cause, remedies=remedies, subject=subject)

    @property
    def spoils_mesh(self) -> bool:
        return self.kind in (RUBBING, LOW_CONTACT)


class Refusal(DesignError):
    """Impossible geometry. Its advice is worked out only when somebody reads the message."""

    def __init__(self, fault: Fault, advise: Callable[[Fault], str] | None = None) -> None:
        super().__init__(fault.cause)
        self.fault, self._advise = fault, advise
        self._message: str | None = None

    @property
    def cause(self) -> Finding:
        return as_finding(self.fault.cause)

    def remedies(self) -> Iterable[Remedy]:
        """Those of its fault, which are untried."""
        return self.fault.remedies()

    def concerning(self, subject: Any) -> "Refusal":
        return Refusal(self.fault.of(subject), self._advise)

    def __str__(self) -> str:
        return str(self.finding)

    @property
    def args(self) -> tuple[str]:  # type: ignore[override]
        if self._message is None:
            self._message = self._advise(self.fault) if self._advise else self.cause
        return (self._message,)

    def __reduce__(self) -> tuple[type[DesignError], tuple[str]]:
        return DesignError, self.args


def refusal(cause: str, *remedies: Remedy) -> Refusal:
    """A refusal whose remedies cost nothing to work out."""
    return Refusal(Fault(cause, lambda: remedies))


def joined(faults: Sequence[Fault], separator: str) -> Fault:
    """All causes, with the remedies of the first; trying those meets the others in turn."""
    kind = faults[0].kind if len({fault.kind for fault in faults}) == 1 else ""
    cause = listed((fault.cause for fault in faults), separator)
    interference = any(fault.interference for fault in faults)
    return dataclasses.replace(faults[0], cause=cause, kind=kind, interference=interference)


@contextmanager
def numbered(subject: Any, first: int = 1) -> Iterator[None]:
    """Place any refusal of the block in its train; see `Fault.of`."""
    try:
        yield
    except Refusal as refused:
        raise Refusal(refused.fault.of(subject, first)) from None


def use(**values: Any) -> Remedy:
    """Values for the gear at hand, which counts as gear 1 until it is placed."""
    return tuple(Change(key, value, 1) for key, value in values.items())


def on(first: int, remedy: Remedy) -> Remedy:
    """The remedy with its gear 1 renumbered to `first`."""
    return tuple(dataclasses.replace(o, gear=o.gear + first - 1) if o.gear else o for o in remedy)
