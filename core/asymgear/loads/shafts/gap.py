"""The gap that a mesh's shafts open across its face: ISO 6336-1, annex E. In mm and N."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from asymgear.geometry import Flank, Mesh
from asymgear.loads.shafts.mounting import Mounting, SeatLoad, mounting
from asymgear.loads.shafts.sections import torsional_stiffness
from asymgear.machine import Machine, shafts_of
from asymgear.machine.shaft_checks import check_shafts
from asymgear.results import Array


@dataclass(frozen=True)
class GearOnShaft:
    """One gear of a mesh. Each z is from the middle plane; loads are 1 N of that mesh's force."""

    mounting: Mounting
    push: SeatLoad
    torsional_stiffness: float

    def from_slices(self, z: Array) -> Array:
        """How far each slice gives way under the load on each slice."""
        force = self.push.force
        twist = force.torque**2 / force.mates * self._twist(z, z)
        loads = force.at(self.push.place, z)
        return twist + force.unbalance * self.mounting.beam.work(loads, loads).real

    def from_others(self, z: Array) -> Array:
        """Under the shaft's other loads, each even across its face, if their direction is fixed."""
        force = self.push.force
        if force.central:
            return np.zeros(len(z))
        gap = self._bent(z).real
        for other in self.mounting.pushes:
            if other.gear == self.push.gear and other != self.push:
                torque = other.force.torque * other.force.size / force.size
                gap += force.torque * torque * self._twist(z, other.force.even).mean(axis=1)
        return gap

    def wobble(self, z: Array) -> Array:
        """Of a sun that other loads tilt: at the planet where that adds most to the twist."""
        force = self.push.force
        if not force.central:
            return np.zeros(len(z))
        bottom, top = self._bent(force.span * np.array([-0.5, 0.5]))
        opening = bottom - top if self.mounting.torque_at_top(self.push) else top - bottom
        return (self._bent(z) * np.exp(-1j * np.angle(opening))).real

    def _bent(self, z: Array) -> Array:
        probes, loads = self.push.force.at(self.push.place, z), self.mounting.loads(self.push)
        return self.mounting.beam.work(probes, loads).sum(axis=1) / self.push.force.size

    def _twist(self, z: Array, loaded: Array) -> Array:
        """In rad/(N·mm), from the end of the face through which the torque passes."""
        way = -1 if self.mounting.torque_at_top(self.push) else 1
        shared = np.minimum.outer(way * z, way * loaded) + self.push.force.span / 2
        return np.maximum(shared, 0) / self.torsional_stiffness


@dataclass(frozen=True)
class MeshShafts:
    gears: tuple[GearOnShaft | None, ...]
    """None for a gear without a shaft, which is rigid here."""

    def gap(self, z: Array, forces: Array) -> Array:
        """At each z from the middle plane, for the force Fbt on each of those slices.

        It is linear: other loads on the shafts grow with the sum of the forces.
        """
        direct, others, wobble = self.parts(z)
        return (direct + (others + wobble)[:, None]) @ forces

    def parts(self, z: Array) -> tuple[Array, Array, Array]:
        """`from_slices`, `from_others` and `wobble` of both gears together. Do not change them."""
        return _parts(self, np.asarray(z, dtype=float).tobytes())


@lru_cache(maxsize=32)
def _parts(shafts: MeshShafts, places: bytes) -> tuple[Array, Array, Array]:
    z, gears = np.frombuffer(places), [gear for gear in shafts.gears if gear]
    parts = [(gear.from_slices(z), gear.from_others(z), gear.wobble(z)) for gear in gears]
    of_slices, of_others, wobble = (np.sum(part, axis=0) for part in zip(*parts, strict=True))
    return of_slices, of_others, wobble


def mesh_shafts(machine: Machine, mesh: Mesh, direction: Flank) -> MeshShafts | None:
    if not (shafts := shafts_of(machine)):
        return None
    check_shafts(machine)

    def on_shaft(gear: int) -> GearOnShaft | None:
        axle = shafts.get(machine.scheme.body_of(gear))
        if axle is None or machine.gears[gear].gear.internal:
            return None
        mounted = mounting(machine, axle, direction, mesh.stage)
        push = next(push for push in mounted.pushes if (push.gear, push.mesh) == (gear, mesh.index))
        stiffness = torsional_stiffness(mounted.shaft, machine.gears[gear], push.place)
        return GearOnShaft(mounted, push, stiffness)

    gears = tuple(map(on_shaft, mesh.indices))
    return MeshShafts(gears) if any(gears) else None
