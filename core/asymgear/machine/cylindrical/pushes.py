"""Where the gears of a stage stand to one another, and which way each mesh pushes them."""

import cmath
import math
from itertools import accumulate

from asymgear.geometry import Flank, Mesh
from asymgear.machine.stage import Push, Stage


def line_of_centres(stage: Stage, mesh: Mesh) -> float:
    """The angle from a mesh's first centre to its second, or to the rack."""
    angles = stage.design.layout_angles or (0.0,)
    return math.radians(angles[min(mesh.index, len(angles) - 1)])


def centres(stage: Stage) -> list[complex]:
    """The axes of a pair or chain; for a rack, the nearest point of its reference line."""
    steps = (cmath.rect(m.center_distance, line_of_centres(stage, m)) for m in stage.meshes)
    return list(accumulate(steps, initial=0j))


def facing(stage: Stage, mesh: Mesh, gear: int, direction: Flank) -> int:
    """+1 if that gear's loaded flank faces counter-clockwise."""
    return stage.gears[gear].sense * mesh.loaded(direction).sign


def push(stage: Stage, mesh: Mesh, gear: int, direction: Flank) -> Push:
    pushed, path = stage.gears[gear], mesh.path_of_contact(direction)
    towards = cmath.rect(1, to_pitch_point(stage, mesh, gear))
    angle, way = path.working_pressure_angle, facing(stage, mesh, gear, direction)
    return Push(
        -towards * complex(pushed.plan.outward * math.sin(angle), way * math.cos(angle)),
        way * math.copysign(math.tan(path.base_helix_angle), pushed.plan.helix_angle),
        towards * pushed.radius_at(mesh.pitch_heights[mesh.indices.index(gear)]),
    )


def to_pitch_point(stage: Stage, mesh: Mesh, gear: int) -> float:
    """From the gear's axis. Of a planetary set, the planet on +X stands for all."""
    if stage.scheme.planet:
        return math.pi if gear == 1 and mesh.first == 0 else 0.0
    turned = mesh.gears[1].gear.internal or (gear != mesh.first and not mesh.internal)
    return line_of_centres(stage, mesh) + math.pi * turned
