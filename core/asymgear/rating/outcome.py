"""The verdict as a result: every check that was made, and every one that was not."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from asymgear.findings import Finding
from asymgear.results import DETAIL, Hours, Nm, Result

HOLDS, FAILS, INCOMPLETE = "holds", "fails", "incomplete"


@dataclass(frozen=True)
class Check(Result):
    """One way to fail, at one place. Gears and meshes are counted from 1."""

    mode: str
    gear: int | None
    """For a mode of the whole mesh, such as scuffing, its smaller gear."""
    mesh: int | None
    flank: str | None
    """The direction: `drive` is forward running."""
    safety: float
    required_safety: float
    stage: int | None = None
    """In a gearbox, whose gears and meshes are counted within their stage."""
    part: str | None = None
    """The name of what is checked, in place of gear, mesh and flank; None for teeth."""

    @classmethod
    def of_part(cls, mode: str, part: str, safety: float, required_safety: float) -> "Check":
        return cls(mode, None, None, None, safety, required_safety, part=part)

    @property
    def reserve(self) -> float:
        """Safety over the required safety."""
        return self.safety / self.required_safety


@dataclass(frozen=True)
class Rated:
    """What a rater gives."""

    check: Check
    hours: Callable[[], float] | None = None
    """Until the safety falls to the required one, where it falls with time."""

    @property
    def life(self) -> float:
        return self.hours() if self.hours else math.inf if self.check.reserve >= 1 else 0.0


@dataclass(frozen=True)
class Unchecked(Result):
    """A way to fail that was left out."""

    mode: str
    gear: int | None
    """None where it concerns the whole train."""
    input: str
    """What would bring it in."""
    needed: bool = False
    """Whether the verdict is incomplete without it."""
    stage: int | None = None


@dataclass(frozen=True, kw_only=True)
class Verdict(Result):
    """From `gear` to `required_safety`: the check with the least reserve.

    Where that is of another part, `gear`, `mesh` and `flank` are those of the weakest teeth.
    """

    text: str
    status: str
    """`holds`, `fails`, or `incomplete` where a gear lacks the data for a check that it needs."""
    passes: bool
    stage: int | None = None
    """In a gearbox."""
    gear: int
    mesh: int
    flank: str
    mode: str
    safety: float
    required_safety: float
    torque_capacity: Nm[float | None]
    """On gear 1 or a gearbox's input, at which the first check just holds.

    All other torques grow in proportion. None while a needed check is missing, as is the life.
    """
    life: Hours[float | None]
    """Hours until the first check falls to its required safety; infinite if none ever does."""
    checks: list[Check]
    not_checked: list[Unchecked]
    assumptions: list[str]
    """What the rating had to take for granted, since the design does not state it."""
    limit: Finding = field(metadata=DETAIL, repr=False)
    """The `text` without its first words and its capacity."""
