"""A train as bodies that carry gears, and links: meshes that each have a carrier.

One equation for each link, z1 (ω1 − ωc) + z2 (ω2 − ωc) = 0 with a ring's teeth counted negative,
gives all speeds. Its transpose gives the torques, and with the meshes' efficiencies the losses.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from asymgear.findings import Place
from asymgear.geometry import Flank
from asymgear.results import Array

_LEAST_EFFICIENCY = 1e-6


@dataclass(frozen=True)
class Body:
    """What turns as one. Gears and bodies are counted from 0."""

    name: str
    gears: tuple[int, ...]
    """A carrier has none."""
    carrier: int | None = None
    """The body that bears its axle; None for the housing."""
    count: int = 1
    """How many there are: the number of planets."""
    held: bool = False


@dataclass(frozen=True)
class Link:
    """A mesh as the speed equations see it."""

    gears: tuple[int, int]
    carrier: int | None = None
    """The body in which both axes stand still; None for the housing."""
    count: int = 1

    @property
    def first(self) -> int:
        return self.gears[0]

    @property
    def place(self) -> Place:
        return Place("mesh", self.gears[0] + 1, self.gears[1] + 1)

    def row(self, teeth: Sequence[int]) -> tuple[float, float]:
        """The factors of its two gears' speeds in its equation, each about the gear's own axis."""
        return teeth[self.gears[0]], teeth[self.gears[1]]


@dataclass(frozen=True)
class Scheme:
    teeth: tuple[int, ...]
    """Negative on a ring. A rack counts as the wheel that it would roll up into."""
    roles: tuple[str, ...]
    """What each gear is called."""
    bodies: tuple[Body, ...]
    links: tuple[Link, ...]
    input: int
    output: int

    def body_of(self, gear: int) -> int:
        return next(i for i, body in enumerate(self.bodies) if gear in body.gears)

    def links_of(self, gear: int) -> list[int]:
        return [i for i, link in enumerate(self.links) if gear in link.gears]

    @cached_property
    def planet(self) -> Body | None:
        """The first body that orbits, if any does."""
        return next((body for body in self.bodies if body.carrier is not None), None)

    @cached_property
    def rows(self) -> list[range]:
        """The runs of gears that mesh with one another, and so share a plane and a module."""
        joined = {link.gears[1] for link in self.links}
        starts = [gear for gear in range(len(self.teeth)) if gear not in joined]
        return [range(*ends) for ends in zip(starts, [*starts[1:], len(self.teeth)], strict=True)]

    def row_of(self, gear: int) -> int:
        return next(i for i, row in enumerate(self.rows) if gear in row)

    def _equations(self, weights: Array | None = None) -> Array:
        """One row for each link and one column for each body. `weights` scale the two gears."""
        table = np.zeros((len(self.links), len(self.bodies)))
        for row, link in enumerate(self.links):
            for side, gear in enumerate(link.gears):
                weight = 1.0 if weights is None else weights[row, side]
                teeth = link.row(self.teeth)[side] * weight
                table[row, self.body_of(gear)] += teeth
                if link.carrier is not None:
                    table[row, link.carrier] -= teeth
        return table

    @cached_property
    def _driven(self) -> list[int]:
        return [i for i, body in enumerate(self.bodies) if not body.held and i != self.input]

    @cached_property
    def speeds(self) -> tuple[float, ...]:
        """Of each body, over that of the input."""
        table, speeds = self._equations(), np.zeros(len(self.bodies))
        speeds[self.input] = 1.0
        if self.links:
            speeds[self._driven] = np.linalg.solve(table[:, self._driven], -table[:, self.input])
        return tuple(speeds.tolist())

    def rolling_speed(self, link: int, gear: int) -> float:
        """Of a gear over the input's speed, as the link's carrier sees it."""
        carrier = self.links[link].carrier
        return self.speeds[self.body_of(gear)] - (0.0 if carrier is None else self.speeds[carrier])

    def _forces(self, table: Array, output_torque: float) -> Array:
        """Each link's torque per tooth, from the balance of every body that is free."""
        outside = np.zeros(len(self.bodies))
        outside[self.output] = output_torque
        return np.linalg.solve(table[:, self._driven].T, outside[self._driven])

    @cached_property
    def forces(self) -> tuple[float, ...]:
        """Each link's torque per tooth, of all its planets, for a unit torque at the input."""
        if not self.links:
            return ()
        return tuple(self._forces(self._equations(), -1 / self.speeds[self.output]).tolist())

    @cached_property
    def torques(self) -> tuple[float, ...]:
        """What acts on each body from outside, for a unit torque at the input and no losses."""
        torques = np.array(self.forces) @ self._equations()
        return tuple(np.where(np.abs(torques) < 1e-9, 0.0, torques).tolist())

    @property
    def sense(self) -> int:
        """+1 if forward running turns the input counter-clockwise, unless it is mirrored."""
        return int(np.sign(self.forces[0] if self.links else self.teeth[0]))

    def _against_first(self, link: int) -> bool:
        return self.forces[link] * self.forces[0] < 0

    def turned_over(self, gear: int) -> bool:
        """Whether a gear's row is mirrored, so that its first mesh loads its drive flanks."""
        links = self.links_of(self.rows[self.row_of(gear)][0])
        return bool(links) and self._against_first(links[0])

    def forward(self, link: int) -> Flank:
        """The sides of the teeth that forward running loads."""
        other = self._against_first(link) != self.turned_over(self.links[link].first)
        return Flank.COAST if other else Flank.DRIVE

    def equal_torque(self, link: int) -> float:
        """On a link's first gear from one mate, over the torque on gear 1."""
        per_tooth = abs(self.forces[link] / self.torques[self.body_of(0)])
        return per_tooth * abs(self.teeth[self.links[link].first]) / self.links[link].count

    def rolling_power(self, link: int) -> float:
        """What the link's first gear gives to its second, over the input's power."""
        first = self.links[link].first
        return self.forces[link] * self.teeth[first] * self.rolling_speed(link, first)

    def efficiency(self, of_links: Sequence[float], *, backward: bool = False) -> float:
        """From each mesh's efficiency. Backward, the output drives; at 0 the train locks."""
        power = 1.0 if backward else -1.0
        kept = np.maximum(of_links, _LEAST_EFFICIENCY)
        firsts = enumerate(link.first for link in self.links)
        rates = [self.teeth[gear] * self.rolling_speed(i, gear) for i, gear in firsts]
        table = self._equations()
        # Losses can turn a mesh's flow round, so the flows are found again until they stay.
        for _ in range(len(self.links) + 1):
            first_drives = self._forces(table, power / self.speeds[self.output]) * rates > 0
            weights = np.where(first_drives, kept, 1 / kept)
            table = self._equations(np.column_stack([np.ones(len(kept)), weights]))
        given = float(self._forces(table, power / self.speeds[self.output]) @ table[:, self.input])
        return max(-given if backward else 1 / given, 0.0)
