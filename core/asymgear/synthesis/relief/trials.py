"""The torques and the errors of manufacture under which a flank's shape is tried."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from asymgear.contact.loaded import LoadedContact, elastic_teeth, solve
from asymgear.design import Design, Load
from asymgear.geometry import Flank, GearGeometry, Mesh
from asymgear.geometry.cylindrical.accuracy import flank_tolerances
from asymgear.layout import lay_out
from asymgear.loads.cases import running_cases
from asymgear.loads.state import duty
from asymgear.rating.iso6336.mesh_data import helix_tolerance
from asymgear.results import Array, Values
from asymgear.synthesis.relief.shape import Shape, shaped

_CLASSES = 3
_SPUR_PHASES, _HELICAL_PHASES = 24, 12
"""For the search. What is reported is solved at all the phases of an analysis."""


def profile_slope_tolerance(gear: GearGeometry) -> float:
    """fHαT in µm."""
    return flank_tolerances(gear).profile_slope_um


class Level(NamedTuple):
    share: float
    """Of the direction's nominal torque."""
    weight: float
    """Its share of the running time."""


def levels(load: Load, direction: Flank, shares: tuple[float, ...]) -> list[Level]:
    """The highest first: the ends and the middle of a range, or else the spectrum in classes.

    A class is a third of the highest torque wide, and runs at its mean over time.
    """
    if shares:
        steps = sorted(set(np.linspace(shares[0], shares[1], _CLASSES).tolist()), reverse=True)
        return [Level(share, 1 / len(steps)) for share in steps]
    cases = running_cases(load, direction)
    if len(cases) < 2:
        return [Level(1.0, 1.0)]
    share = np.array([case.torque for case in cases]) / cases[0].torque
    time = np.array([case.hours for case in cases])
    time /= time.sum()
    classes = np.where(share == 1, -1, np.floor(_CLASSES * (1 - share)))
    members = [classes == number for number in np.unique(classes)]
    means = [(np.average(share[rows], weights=time[rows]), time[rows].sum()) for rows in members]
    return [Level(float(mean), float(weight)) for mean, weight in means]


@dataclass(frozen=True)
class Trials:
    """One mesh in one direction. All trials share one set of elastic tables."""

    design: Design
    """Without modifications on these flanks."""
    number: int
    direction: Flank
    levels: list[Level]

    @cached_property
    def contact(self) -> LoadedContact:
        """A trace of crowning has the face cut into slices, as the answer's will be."""
        mesh = lay_out(self.design).mesh(self.number)
        train = lay_out(shaped(self.design, mesh, self.direction, Shape(crowning_um=1e-3)))
        loaded = duty(train, train.mesh(self.number), self.direction)
        count = _HELICAL_PHASES if mesh.overlap_ratio > 0.5 else _SPUR_PHASES
        phases = loaded.path.base_pitch * (np.arange(count) + 0.5) / count
        return solve(elastic_teeth(loaded, self.design.contact, phases))

    def on(self, design: Design) -> "Trials":
        """With another shape of tip relief, which changes no table."""
        other = replace(self, design=design)
        vars(other)["contact"] = self.contact
        return other

    @cached_property
    def tolerances_um(self) -> tuple[float, float]:
        """Of helix slope and profile slope: the root of the sum of both gears' squares."""
        gears: tuple[GearGeometry, ...] = self.contact.duty.mesh.gears
        helix = self.design.rating.manufacturing_misalignment_um
        profile = math.hypot(*map(profile_slope_tolerance, gears))
        return (math.hypot(*map(helix_tolerance, gears)) if helix is None else helix, profile)

    def errors(self, contact: LoadedContact) -> list[Array]:
        """The further gaps with both slopes at their limits, in all four pairings."""
        cycle, (helix, profile) = contact.cycle, self.tolerances_um
        across = 1e-3 * helix * cycle.z[:, None] / contact.duty.mesh.span
        along = 1e-3 * profile * (cycle.position - cycle.path.start) / cycle.path.length
        errors = [a * across + b * along for a in (1, -1) for b in (1, -1)]
        return [error - error.min() for error in errors]

    @cached_property
    def _other_gaps(self) -> Array:
        return self.contact.cycle.gap - self._removed(self.contact.duty.mesh)

    def _removed(self, mesh: Mesh) -> Values:
        cycle, sides = self.contact.cycle, mesh.path_of_contact(self.direction).sides
        return sum(
            side.relief(cycle.path.roll(index, cycle.position))
            + gear.lead_relief(side.facing, cycle.z[:, None] + gear.gear.face_width / 2)
            for index, (gear, side) in enumerate(zip(mesh.gears, sides, strict=True))
        )

    def gap(self, design: Design) -> Array:
        """Of the same gears with other modifications."""
        return self._other_gaps + self._removed(lay_out(design).mesh(self.number))

    def pressed(self, gap: Array, level: int = 0) -> LoadedContact:
        torque = self.levels[level].share * self.contact.duty.torque
        return self.contact.repressed(gap, torque=torque)

    @property
    def critical(self) -> list[int]:
        """The levels that may press hardest. A slope that suits bent shafts spoils a light load."""
        lowest = len(self.levels) - 1
        return [0, lowest] if lowest and self.contact.duty.shafts is not None else [0]

    def worst_pressure(self, design: Design, exact: Sequence[LoadedContact]) -> float:
        """Of that design within the tolerances, from its exact gears at each level."""
        tried = list(exact)
        for level in self.critical:
            contact = exact[level]
            contact = contact if len(contact.cycle.z) > 1 else self.pressed(self.gap(design), level)
            errors = self.errors(contact)
            tried += [contact.repressed(contact.cycle.gap + error) for error in errors]
        return max(float(contact.pressure.max()) for contact in tried)
