"""A train that has been laid out: every gear, every mesh, and what is doubtful about them."""

import cmath
import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.machine.scheme import Scheme


@dataclass(frozen=True)
class Train:
    """The geometry of any kind of design. All planets of a set are one body here.

    A gearbox counts the gears and meshes of all its stages through. Its loads are those of its
    `stages`, each of which is a train with a design that could stand alone.
    """

    design: Design
    """As stated, but for a ring's addendum that a note reports."""
    scheme: Scheme
    coast_pressure_angle: float
    """In degrees, as stated or derived; in a gearbox, of the first stage."""
    gears: tuple[GearGeometry, ...]
    meshes: tuple[Mesh, ...]
    """One for each link of the scheme."""
    doubts: tuple[str, ...]
    """The warnings without their advice. Reading these costs no time."""
    advise: Callable[[], tuple[str, ...]] = field(compare=False, repr=False)
    notes: tuple[str, ...] = ()
    """Harmless remarks on values that were chosen for the user."""
    stages: tuple["Train", ...] = ()

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful, each with changes that have been tried on the whole design."""
        return self.advise() if self.doubts else ()

    def gear(self, number: int) -> GearGeometry:
        """A gear by the user's count, from 1."""
        if not 1 <= number <= len(self.gears):
            raise DesignError(f"gear {number} does not exist; give 1 to {len(self.gears)}")
        return self.gears[number - 1]

    def mesh(self, number: int) -> Mesh:
        """A mesh by the user's count, from 1."""
        if not self.meshes:
            raise DesignError('a single gear has no mesh; use kind = "pair" with two [[gears]]')
        if not 1 <= number <= len(self.meshes):
            raise DesignError(f"mesh {number} does not exist; give 1 to {len(self.meshes)}")
        return self.meshes[number - 1]

    def meshes_of(self, gear: int) -> list[Mesh]:
        """Those of a gear that is counted from 0."""
        return [self.meshes[link] for link in self.scheme.links_of(gear)]

    @property
    def sense(self) -> int:
        """+1 if forward running turns the input counter-clockwise, seen from +Z."""
        return self.scheme.sense * (-1 if self.design.mirrored else 1)

    def direction(self, mesh: Mesh) -> float:
        """In one stage: the angle from a mesh's first centre to its second, or to the rack."""
        angles = self.design.layout_angles or (0.0,)
        return math.radians(angles[min(mesh.index, len(angles) - 1)])

    def centres(self) -> list[complex]:
        """The axes of a pair or chain; for a rack, the nearest point of its reference line."""
        steps = (cmath.rect(mesh.center_distance, self.direction(mesh)) for mesh in self.meshes)
        return list(itertools.accumulate(steps, initial=0j))
