"""Where and how hard a mesh pushes its gears, in the stage's frame, if planets share equally."""

import cmath
import math

from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.flank import Flank
from asymgear.machine.model import Train


def equal_torque(train: Train, mesh: Mesh) -> float:
    """On a mesh's first gear from one mate, over the torque on gear 1."""
    scheme = train.scheme
    per_tooth = abs(scheme.forces[mesh.index] / scheme.torques[scheme.body_of(0)])
    return per_tooth * abs(scheme.teeth[mesh.first]) / scheme.links[mesh.index].count


def facing(train: Train, mesh: Mesh, gear: int, direction: Flank) -> int:
    """+1 if that gear's loaded flank faces counter-clockwise."""
    return train.gears[gear].sense * mesh.loaded(direction).sign


def push(train: Train, mesh: Mesh, gear: int, direction: Flank) -> tuple[complex, complex]:
    """The direction of the force on a gear, and the pitch point as seen from its axis."""
    own, angle = train.gears[gear], mesh.path_of_contact(direction).working_pressure_angle
    towards = cmath.rect(1, to_pitch_point(train, mesh, gear))
    around = facing(train, mesh, gear, direction) * math.cos(angle)
    return (
        -towards * complex(own.plan.outward * math.sin(angle), around),
        towards * own.radius_at(mesh.pitch_heights[gear - mesh.first]),
    )


def to_pitch_point(train: Train, mesh: Mesh, gear: int) -> float:
    """From the gear's axis. Of a planetary set, the planet on +X stands for all."""
    if train.scheme.planet:
        return math.pi if gear == 1 and mesh.first == 0 else 0.0
    turned = mesh.gears[1].gear.internal or (gear != mesh.first and not mesh.internal)
    return train.direction(mesh) + math.pi * turned
