"""A mesh under load, over its cycle: finite-element teeth, Hertz contact and the shafts."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from asymgear.contact.springs import NEVER
from asymgear.contact.teeth import Elastic, Teeth, elastic_teeth
from asymgear.design import ContactOptions
from asymgear.errors import DesignError
from asymgear.findings import Finding
from asymgear.geometry.cylindrical.cycle import Cycle
from asymgear.loads.duty import Duty
from asymgear.rating import hertz
from asymgear.rating.iso6336.nominal import held_rim_factor
from asymgear.results import Array, Values

__all__ = ["LoadedContact", "Unsettled", "elastic_teeth", "loaded_contact", "press", "solve"]

_HERTZ_PASSES = 4
"""Hertz compliance follows the logarithm of the load, so each pass gains more than a digit."""
_MOST_PASSES = 300
_MOST_MISALIGNMENT = 2000
_SETTLED = 1e-4
"""Of a slice's mean force: between what bends the shafts and what the teeth then carry."""


class Unsettled(DesignError):
    """No state was found in which the load and the shafts' bending agree."""


@dataclass(frozen=True)
class LoadedContact:
    """The solution. Lengths in mm, loads in N/mm."""

    teeth: Teeth
    springs: Elastic
    approach: Array
    """At each phase: the static transmission error, along the line of action."""
    shaft_gap: Values = 0.0
    """What the shafts add to the cycle's gap under this load, as a column over the slices."""
    _roots: dict[tuple[int, float], tuple[Array, Array]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @property
    def cycle(self) -> Cycle:
        return self.teeth.cycle

    @property
    def duty(self) -> Duty:
        return self.teeth.duty

    @property
    def model(self) -> str:
        """Which one was used: "3d" or "slices"."""
        return self.teeth.tables.name

    @cached_property
    def load(self) -> Array:
        """Each cell's force over the width of its slice."""
        return self.springs.loads(self.approach)

    @property
    def local_load(self) -> Array:
        """Each cell's force over the length in contact."""
        return self.load / np.maximum(self.cycle.coverage, 1e-9)

    @cached_property
    def line_load(self) -> Array:
        """The same, but with solid teeth as a mean over their averaging length."""
        return self.teeth.tables.line_load(self.load)

    @property
    def face_load(self) -> Array:
        """Each slice's mean load over the cycle, over the mean of all slices."""
        mean = self.cycle.weights @ self.load.sum(axis=2)
        return mean / mean.mean()

    @cached_property
    def stiffness(self) -> Array:
        """At each phase, in N/mm per µm."""
        return 1e-3 * self.springs.mesh_stiffness(self.approach)

    @property
    def pressure(self) -> Array:
        return hertz.peak_pressure(self.line_load, self.teeth.radius, self.teeth.modulus)

    @property
    def largest_share(self) -> Array:
        """At each phase, the share of the force that the most loaded tooth pair carries."""
        pair = self.cycle.pair
        shares = np.zeros((len(pair), pair.max() + 1))
        np.add.at(shares, (np.arange(len(pair))[:, None, None], pair), self.load)
        return shares.max(axis=1) / shares.sum(axis=1)

    def root_stress(self, gear: int, *, compression: bool = False, friction: float = 0.0) -> Array:
        """Each cell's largest fillet tension, or the size of the other side's compression."""
        if (gear, friction) not in self._roots:
            # Friction drags the driver's flank from the pitch circle, the driven one towards it.
            drag = friction * np.sign(self.cycle.position) * (-1 if self.duty.driver else 1)
            dragged = drag if friction else None
            self._roots[gear, friction] = self.teeth.tables.root_stresses(gear, self.load, dragged)
        tension, pressed = self._roots[gear, friction]
        return held_rim_factor(self.duty.mesh.gears[gear]) * (pressed if compression else tension)

    def repressed(self, gap: Values = None, *, torque: float | None = None) -> "LoadedContact":
        """The solution for another total `Cycle.gap` or torque, from the same elastic tables."""
        cycle, duty = self.cycle, self.duty
        if gap is not None:
            cycle = replace(cycle, gap=np.broadcast_to(gap, cycle.gap.shape))
        if torque is not None:
            duty = replace(duty, torque=torque)
        return solve(replace(self.teeth, cycle=cycle, duty=duty), like=self.springs)


def solve(teeth: Teeth, gap: Values = 0.0, like: Elastic | None = None) -> LoadedContact:
    """Share the load among the cells, with a further gap."""
    if teeth.duty.shafts is not None:
        return _on_shafts(teeth, gap, like)
    line_load: Values = teeth.duty.line_load
    for _ in range(_HERTZ_PASSES):
        contact = press(teeth, teeth.springs(line_load, gap, like=like))
        line_load, like = contact.local_load, contact.springs
    return contact


def press(teeth: Teeth, elastic: Elastic, shaft_gap: Values = 0.0) -> LoadedContact:
    approach = elastic.approach(teeth.duty.line_load)
    return LoadedContact(teeth, elastic, np.where(approach < NEVER, approach, 0.0), shaft_gap)


def _on_shafts(teeth: Teeth, gap: Values, like: Elastic | None) -> LoadedContact:
    """Newton's method on the slices' forces, whose mean over the cycle bends the shafts.

    Only the shape of the shafts' gap counts: what the whole face shares is no part of the mesh.
    """
    duty, cycle, count = teeth.duty, teeth.cycle, len(teeth.cycle.z)
    assert duty.shafts is not None
    bending = np.array([duty.shafts.gap(cycle.z, unit) for unit in np.eye(count)]).T
    forces = np.full(count, duty.force / count)
    line_load: Values = duty.line_load
    share, last = 1.0, np.inf
    for turn in range(1, _MOST_PASSES):
        opened = (bending @ forces)[:, None]
        opened -= opened.min()
        contact = press(teeth, teeth.springs(line_load, gap + opened, like=like), opened)
        line_load, like = contact.local_load, contact.springs
        excess = contact.face_load * duty.force / count - forces
        error = float(np.abs(excess).max()) * count / duty.force
        if turn >= _HERTZ_PASSES and error < _SETTLED:
            return contact
        share, last = share / 2 if error > last else min(1.5 * share, 1.0), error
        # A slice sheds force as its gap opens, and the others take that up.
        rate = like.rate(contact.approach).sum(axis=2) * duty.mesh.face_width / count
        taken = cycle.weights[:, None] * rate / np.maximum(rate.sum(axis=1, keepdims=True), 1e-30)
        shedding = np.diag(cycle.weights @ rate) - taken.T @ rate
        forces = forces + share * np.linalg.solve(np.eye(count) + shedding @ bending, excess)
    across = 1e3 * float(np.ptp(bending.mean(axis=1))) * duty.force
    raise Unsettled(
        Finding(
            "{}: the shafts bend so easily that the load across the face does not settle; give them"
            " larger diameters, or leave out [gears.shaft] and state their bending in {[contact]},"
            " such as {misalignment_um=:g}",
            duty.name,
            min(np.ceil(across), _MOST_MISALIGNMENT),
        )
    )


def loaded_contact(duty: Duty, options: ContactOptions) -> LoadedContact:
    """Phases in which no pair can touch, with a contact ratio under 1, are left out."""
    return solve(elastic_teeth(duty, options))
