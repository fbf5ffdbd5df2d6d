"""A stated shaft as a beam, and all that it carries in one direction."""

from dataclasses import dataclass
from functools import lru_cache

from asymgear.design.shaft import Shaft
from asymgear.geometry import Flank
from asymgear.loads.shafts.beam import Beam, Loads, joined, point_loads
from asymgear.loads.shafts.forces import EVEN, ToothForce, tooth_force
from asymgear.loads.shafts.sections import Placed, beam_of, with_gears
from asymgear.machine import Axle, Machine


@dataclass(frozen=True)
class SeatLoad:
    """One mesh on one gear of the shaft. Both are counted through the machine, from 0."""

    gear: int
    mesh: int
    place: float
    force: ToothForce


@dataclass(frozen=True)
class Mounting:
    """Loads are for 1 N·m of the stated torque."""

    shaft: Shaft
    beam: Beam
    pushes: tuple[SeatLoad, ...]
    direction: Flank
    joins_stages: bool
    """If it does and has only one gear, a carrier drives it from above."""

    @property
    def torque(self) -> float:
        """What enters or leaves the shaft outside the machine, in N·m."""
        return 1e-3 * abs(sum(push.force.size * push.force.torque for push in self.pushes))

    @property
    def _other_force(self) -> tuple[float, ...]:
        coast = self.shaft.other_coast_force if self.direction is Flank.COAST else ()
        return tuple(self.torque * part for part in coast or self.shaft.other_force or (0, 0, 0))

    @property
    def thrust(self) -> float:
        """Along +Z."""
        return self._other_force[2] + sum(p.force.size * p.force.thrust for p in self.pushes)

    def loads(self, without: SeatLoad | None = None) -> Loads:
        x, y, z = self._other_force
        point = complex(*self.shaft.other_point)
        at = (self.shaft.other_position or 0.0) + self.shaft.other_width * EVEN
        other = point_loads(at, complex(x, y) / len(at), -z * point / len(at))
        return joined(other, *(p.force.spread(p.place) for p in self.pushes if p != without))

    def load_sets(self) -> list[Loads]:
        """Loads that keep their directions to one another. A sun's own ones go round."""
        on_sun = next((push for push in self.pushes if push.force.central), None)
        return [self.loads(on_sun), on_sun.force.spread(on_sun.place)] if on_sun else [self.loads()]

    def torque_at_top(self, load: SeatLoad) -> bool:
        """Whether that gear's torque passes through the top end of its face."""
        if self.shaft.torque_side and not self.joins_stages:
            return self.shaft.torque_side == "top"
        others = [push.place for push in self.pushes if push.gear != load.gear]
        if self.shaft.other_position is not None:
            others.append(self.shaft.other_position)
        return others[0] > load.place if others else self.joins_stages


def mounting(
    machine: Machine,
    axle: Axle,
    direction: Flank,
    stage: int | None = None,
    torque: float | None = None,
) -> Mounting:
    """Of an axle with a stated shaft. Seen from one `stage`, the other's gears push from afar."""
    assert axle.profile
    pushes = []
    for seat in axle.seats:
        for mesh in machine.meshes_of(seat.gear):
            force = tooth_force(machine, mesh, seat.gear, direction, torque)
            force = force if stage in (None, seat.stage) else force.from_afar()
            pushes.append(SeatLoad(seat.gear, mesh.index, seat.place, force))
    beam = _beam(axle.profile, tuple((machine.gears[s.gear], s.place) for s in axle.seats))
    return Mounting(axle.profile, beam, tuple(pushes), direction, len(axle.stages) > 1)


@lru_cache(maxsize=32)
def _beam(shaft: Shaft, gears: tuple[Placed, ...]) -> Beam:
    return beam_of(with_gears(shaft, gears))
