"""The force that a mesh puts on one of its gears, along the axes of that gear's axle."""

from dataclasses import dataclass

import numpy as np

from asymgear.geometry import Flank, Mesh
from asymgear.loads.shafts.beam import Loads, point_loads
from asymgear.loads.sharing import load_factor, rated_sharing
from asymgear.machine import Machine
from asymgear.machine.planetary.spacing import unbalance
from asymgear.results import Array

EVEN = (np.arange(16) + 0.5) / 16 - 0.5
"""The middles of equal slices of a width of 1."""


@dataclass(frozen=True)
class ToothForce:
    """Directions and sizes are for 1 N along the line of action, in the transverse plane."""

    size: float
    """That force Fbt, in N for each N·m of the stated torque; of the most loaded planet."""
    across: complex
    axial: float
    """Along +Z. On a herringbone, that of the lower helix; the upper one pushes back."""
    point: complex
    """The pitch point, from the axis."""
    herringbone: bool
    span: float
    groove: float
    mates: float
    """On a sun or ring, the load of all planets over that of the most loaded one; else 1."""
    central: bool
    """Whether the mates are planets, whose places go round."""
    unbalance: float
    """What is left of their forces across the axis, over that of one: 0 if evenly spaced."""

    @property
    def torque(self) -> float:
        """Counter-clockwise, in N·mm, from all mates."""
        return self.mates * (self.point.conjugate() * self.across).imag

    @property
    def thrust(self) -> float:
        """From all mates."""
        return 0.0 if self.herringbone else self.mates * self.axial

    @property
    def even(self) -> Array:
        """The middles of equal slices of the face, from its middle plane."""
        return (self.span - self.groove) * EVEN + np.sign(EVEN) * self.groove / 2

    def at(self, middle: float, z: Array, size: float = 1.0) -> Loads:
        """That force at each z from the face's middle, with the tilting moment of its thrust."""
        axial = self.axial * (-np.sign(z) if self.herringbone else 1.0)
        return point_loads(middle + z, size * self.across, -size * axial * self.point)

    def spread(self, middle: float) -> Loads:
        """What bends the shaft for 1 N·m of the stated torque, if even across the face."""
        return self.at(middle, self.even, self.unbalance * self.size / len(EVEN))

    def from_afar(self) -> "ToothForce":
        """As another stage feels it: even over the whole face, and without what goes round."""
        across, point = (0j, 0j) if self.central else (self.across, self.point)
        axial = 0.0 if self.herringbone else self.axial
        return ToothForce(
            self.size, across, axial, point, False, self.span, 0.0, self.mates, False, 1.0
        )


def tooth_force(
    machine: Machine, mesh: Mesh, gear: int, direction: Flank, torque: float | None = None
) -> ToothForce:
    """Of the machine's mesh and gear. Kγ is that at this stated torque, or at the nominal one."""
    (stage, in_stage), scale = machine.in_stage(mesh), machine.torque_factors[mesh.stage]
    scheme, index = stage.scheme, machine.gear_homes[gear][1]
    count = scheme.links[in_stage.index].count // scheme.bodies[scheme.body_of(index)].count
    central = scheme.planet is not None and index not in scheme.planet.gears
    # A Kγ from pin errors falls towards 1 as the torque grows, and that twists a sun the most.
    falls = central and rated_sharing(stage, direction)
    factor = 1.0 if falls else load_factor(stage, in_stage, direction, torque and scale * torque)
    on_first = scale * factor * scheme.equal_torque(in_stage.index)
    return ToothForce(
        1e3 * on_first / mesh.path_of_contact(direction).base_radius,
        *stage.push(in_stage, index, direction),
        machine.gears[gear].herringbone,
        mesh.span,
        mesh.gap,
        count / factor if count > 1 else 1.0,
        central,
        unbalance(scheme) if central else 1.0,
    )
