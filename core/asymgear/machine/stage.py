"""Gears that are described together, and what the machine asks of each kind of mesh."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from asymgear.design import Design
from asymgear.errors import DesignError, refuse
from asymgear.findings import Change, Finding, Place, as_finding
from asymgear.geometry import Fault, Flank, GearGeometry, Mesh
from asymgear.machine.frames import Pose
from asymgear.machine.scheme import Scheme

Span = tuple[float, float]
"""The lowest and the highest z."""


class Push(NamedTuple):
    """A mesh's force on one of its gears, along the axes of that gear's `Pose.base`."""

    across: complex
    """Its X and Y, for 1 N along the line of action in the transverse plane."""
    axial: float
    """Its Z. On a herringbone, that of the lower helix; the upper one pushes back."""
    point: complex
    """Where it acts: the pitch point, from the axis."""


@dataclass(frozen=True)
class Gears:
    """What a stage and a whole machine both are. All planets of a set are one body."""

    design: Design
    scheme: Scheme
    gears: tuple[GearGeometry, ...]
    meshes: tuple[Mesh, ...]
    """One for each link of the scheme."""

    def gear(self, number: int) -> GearGeometry:
        """A gear by the user's count, from 1."""
        if not 1 <= number <= len(self.gears):
            raise refuse("{} does not exist; give 1 to {}", Place("gear", number), len(self.gears))
        return self.gears[number - 1]

    def mesh(self, number: int) -> Mesh:
        """A mesh by the user's count, from 1."""
        if not self.meshes:
            as_pair = Change("kind", "pair")
            raise refuse("a single gear has no mesh; use {} with two [[gears]]", as_pair)
        if not 1 <= number <= len(self.meshes):
            raise DesignError(f"mesh {number} does not exist; give 1 to {len(self.meshes)}")
        return self.meshes[number - 1]

    def meshes_of(self, gear: int) -> list[Mesh]:
        """Those of a gear that is counted from 0."""
        return [mesh for mesh in self.meshes if gear in mesh.indices]

    @property
    def sense(self) -> int:
        """+1 if forward running turns the input counter-clockwise, seen from +Z."""
        return self.scheme.sense * (-1 if self.design.mirrored else 1)


@dataclass(frozen=True)
class Stage(Gears, ABC):
    """Its `design` could stand alone, and is as stated but for what the `notes` report.

    A stage does not know where in a machine it stands: its gear 1 is on the Z axis.
    """

    coast_pressure_angle: float
    """In degrees, as stated or derived."""
    faults: tuple[Fault, ...] = field(default=(), compare=False, repr=False)
    """What is doubtful."""
    notes: tuple[Finding, ...] = ()
    """Harmless remarks on values that were chosen for the user."""
    advise: Callable[["Stage"], tuple[Finding, ...]] | None = field(default=None, compare=False)

    @property
    def doubts(self) -> tuple[Finding, ...]:
        """The warnings without their advice. Reading these costs no time."""
        return tuple(as_finding(fault.cause) for fault in self.faults)

    @cached_property
    def warnings(self) -> tuple[Finding, ...]:
        return self.advise(self) if self.advise and self.faults else self.doubts

    @abstractmethod
    def fitted(self) -> "Stage":
        """With all its notes, unless its parts would collide or fall apart."""

    @abstractmethod
    def poses(self, rotation: float) -> list[Pose]:
        """Of each gear and plate, with the input turned counter-clockwise by so many radians."""

    @abstractmethod
    def extent(self, body: int) -> Span:
        """Of all its parts, along the axis of one body and in that body's `Pose.base`."""

    @abstractmethod
    def push(self, mesh: Mesh, gear: int, direction: Flank) -> Push:
        """On one gear of one of its meshes. Of a set's planets, the one on +X stands for all."""
