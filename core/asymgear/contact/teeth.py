"""The elastic teeth of a mesh, and the choice between their two models."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from asymgear.contact.coupled import Coupled
from asymgear.contact.sliced import SlicedTeeth
from asymgear.contact.springs import Springs
from asymgear.design import ContactOptions, contact_modulus
from asymgear.errors import DesignError, at_least
from asymgear.fem.influence import POSITIONS, Influence, influences
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.cycle import Cycle, mesh_cycle, slice_count
from asymgear.loads.duty import Duty
from asymgear.rating import hertz
from asymgear.results import Array, Values

if TYPE_CHECKING:
    from asymgear.contact.solid import SolidTeeth

Elastic = Springs | Coupled
"""A contact problem, ready to be asked for its approach and loads."""

_MOST_DEFLECTION = 5.0
"""In modules. Far less draws a warning; this much is absurd."""
_SLICES_ON_SHAFTS = 16


@dataclass(frozen=True)
class Teeth:
    """The teeth at every cell of a cycle, with their load and gaps."""

    duty: Duty
    cycle: Cycle
    tables: "SlicedTeeth | SolidTeeth"
    compliance: float
    """Of a plane pair in the middle of its flanks, in mm per N/mm."""

    def __post_init__(self) -> None:
        duty = self.duty
        modules = duty.line_load * self.compliance / duty.mesh.plans[0].module
        if modules > _MOST_DEFLECTION:
            name = "coast_torque" if duty.stated and duty.direction is Flank.COAST else "torque"
            raise DesignError(
                f"{duty.name}: the teeth would bend by {modules:.3g} modules, which no elastic"
                f" model covers; divide {name} by {at_least(modules / _MOST_DEFLECTION, 1)} or more"
            )

    @cached_property
    def radius(self) -> Array:
        return self.cycle.path.relative_radius(self.cycle.position)

    @property
    def modulus(self) -> float:
        return contact_modulus(*self.duty.mesh.materials)

    def springs(
        self,
        line_load: Values,
        gap: Values = 0.0,
        softening: Values = 0.0,
        like: Elastic | None = None,
    ) -> Elastic:
        """With Hertz compliance at that line load, a further gap and further compliance.

        A similar problem that is solved already, `like`, makes this one quicker.
        """
        pressing = np.maximum(line_load, 0.02 * self.duty.line_load)
        width = hertz.half_width(pressing, self.radius, self.modulus)
        return self.tables.springs(width, self.cycle.gap + gap, softening, like)


def model_for(duty: Duty, options: ContactOptions) -> str:
    """The stated model, or else "3d" wherever the load varies across the face."""
    if options.model != "automatic":
        return options.model
    varies = duty.shafts is not None or slice_count(duty.mesh, duty.path, options) > 1

    return "3d" if varies else "slices"


def elastic_teeth(
    duty: Duty, options: ContactOptions, phases: Array | None = None, slices: int | None = None
) -> Teeth:
    """At given phases, or else at those in which a pair can touch."""
    mesh, path = duty.mesh, duty.path
    gears = tuple(influences(gear, options)[mesh.loaded(duty.direction)] for gear in mesh.gears)
    if model_for(duty, options) == "3d":
        from asymgear.contact.solid import solid_cycle, solid_teeth  # spur pairs do without it

        cycle = solid_cycle(mesh, path, options, phases, slices)
        cycle = _touching(cycle) if phases is None else cycle
        return Teeth(duty, cycle, solid_teeth(mesh, cycle, options), _compliance(gears))
    if slices is None and duty.shafts is not None:
        slices = max(slice_count(mesh, path, options), _SLICES_ON_SHAFTS)
    cycle = mesh_cycle(mesh, path, options, phases, slices)
    cycle = _touching(cycle) if phases is None else cycle
    return Teeth(duty, cycle, SlicedTeeth(cycle, gears), _compliance(gears))


def _compliance(gears: tuple[Influence, ...]) -> float:
    return float(sum(gear.compliance[POSITIONS // 2] for gear in gears))


def _touching(cycle: Cycle) -> Cycle:
    """With a contact ratio under 1, there are phases in which no pair can touch."""
    kept = cycle.coverage.sum(axis=(1, 2)) > 1e-3
    if kept.all():
        return cycle
    arrays = ("phases", "position", "coverage", "gap", "pair")
    weights = cycle.weights[kept] / cycle.weights[kept].sum()
    return replace(cycle, weights=weights, **{name: getattr(cycle, name)[kept] for name in arrays})
