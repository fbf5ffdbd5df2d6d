"""A shaft of one stage with its gears placed on it, and all that it carries in one direction."""

from dataclasses import dataclass
from functools import lru_cache

from asymgear.design.shaft import Shaft
from asymgear.geometry.flank import Flank
from asymgear.loads.shafts.beam import Beam, Loads, joined, point_loads
from asymgear.loads.shafts.forces import EVEN, ToothForce, tooth_force
from asymgear.loads.shafts.sections import Placed, beam_of, with_gears
from asymgear.machine import stack
from asymgear.machine.model import Train


@dataclass(frozen=True)
class Push:
    """One mesh on one gear of the shaft. Both are counted from 0."""

    gear: int
    mesh: int
    place: float
    force: ToothForce


@dataclass(frozen=True)
class Mounting:
    """Loads are for 1 N·m on the stage's gear 1."""

    shaft: Shaft
    beam: Beam
    pushes: tuple[Push, ...]
    direction: Flank

    @property
    def torque(self) -> float:
        """What enters or leaves the shaft outside the stage, in N·m."""
        return 1e-3 * abs(sum(own.force.size * own.force.torque for own in self.pushes))

    @property
    def _other_force(self) -> tuple[float, ...]:
        coast = self.shaft.other_coast_force if self.direction is Flank.COAST else ()
        return tuple(self.torque * own for own in coast or self.shaft.other_force or (0, 0, 0))

    @property
    def thrust(self) -> float:
        """Along +Z."""
        return self._other_force[2] + sum(p.force.size * p.force.thrust for p in self.pushes)

    def loads(self, without: Push | None = None) -> Loads:
        x, y, z = self._other_force
        point = complex(*self.shaft.other_point)
        at = (self.shaft.other_position or 0.0) + self.shaft.other_width * EVEN
        other = point_loads(at, complex(x, y) / len(at), -z * point / len(at))
        return joined(other, *(p.force.spread(p.place) for p in self.pushes if p != without))

    def load_sets(self) -> list[Loads]:
        """Loads that keep their directions to one another. A sun's own ones go round."""
        own = self.pushes[0]
        return (
            [self.loads(own), own.force.spread(own.place)] if own.force.central else [self.loads()]
        )

    def torque_at_top(self, own: Push) -> bool:
        """Whether that gear's torque passes through the top end of its face."""
        if self.shaft.torque_side:
            return self.shaft.torque_side == "top"
        others = [push.place for push in self.pushes if push.gear != own.gear]
        return next(iter(others), self.shaft.other_position or 0.0) > own.place


def places(train: Train, gear: int) -> tuple[Shaft, dict[int, float]] | None:
    """The shaft that a gear sits on, if any, and the middle of each of its gears."""
    together = train.scheme.bodies[train.scheme.body_of(gear)].gears
    for stated in together:
        if shaft := train.gears[stated].gear.shaft:
            heights = stack.heights(train)
            middles = {i: heights[i] + train.gears[i].gear.face_width / 2 for i in together}
            start = middles[stated] - (shaft.position or 0.0)
            return shaft, {i: middle - start for i, middle in middles.items()}
    return None


def mounting(train: Train, gear: int, direction: Flank) -> Mounting | None:
    if (found := places(train, gear)) is None:
        return None
    shaft, middles = found
    pushes = tuple(
        Push(i, mesh.index, place, tooth_force(train, mesh, i, direction))
        for i, place in middles.items()
        for mesh in train.meshes_of(i)
    )
    gears = tuple((train.gears[i], place) for i, place in middles.items())
    return Mounting(shaft, _beam(shaft, gears), pushes, direction)


@lru_cache(maxsize=32)
def _beam(shaft: Shaft, gears: tuple[Placed, ...]) -> Beam:
    return beam_of(with_gears(shaft, gears))
