"""Speeds, torques and load cycles of a train's members and meshes. Losses are left out."""

import math
from dataclasses import dataclass, field, replace

from asymgear.geometry.cylindrical.mesh import Mesh, Path
from asymgear.geometry.flank import Flank
from asymgear.loads.cases import Case, nominal_case
from asymgear.loads.shafts.gap import MeshShafts, mesh_shafts
from asymgear.loads.sharing import LoadSharing, load_factor, rated_sharing
from asymgear.machine.cylindrical.pushes import equal_torque
from asymgear.machine.cylindrical.sectors import stroke
from asymgear.machine.model import Train


@dataclass(frozen=True)
class Duty:
    """What one mesh carries in one direction. In a planetary set: the most loaded planet's."""

    mesh: Mesh
    direction: Flank
    torque: float
    """On the mesh's first gear, in N·m."""
    speed: float
    """Of that gear in rpm, seen from the carrier."""
    hours: float
    cycles: tuple[float, float]
    """Load cycles of one tooth of each gear."""
    driver: int
    """Which of the two gears drives."""
    stated: bool
    """False for a coast direction that the design does not load. A sector loads both."""
    reversed_bending: tuple[bool, bool]
    """Whether each gear is bent both ways all the time: an idler, or any in a sector's train."""
    contacts: tuple[int, int]
    """How many meshes each gear has at once: a sun's are its planets."""
    shafts: MeshShafts | None = None
    """How the two gears' shafts give way; None if neither has one."""
    sharing: LoadSharing | None = field(default=None, compare=False)
    """Where the planets' shares change with the load."""
    sun_torque: float = field(default=0.0, compare=False)
    """The load that they share, in N·m."""

    def scaled(self, scale: float) -> "Duty":
        """With the stage's torque so many times as high."""
        torque, before, after = scale * self.torque, self.sun_torque, scale * self.sun_torque
        if self.sharing:
            index = self.mesh.index
            torque *= self.sharing.factor(after, index) / self.sharing.factor(before, index)
        return replace(self, torque=torque, sun_torque=after)

    @property
    def path(self) -> Path:
        return self.mesh.path_of_contact(self.direction)

    @property
    def name(self) -> str:
        return f"{self.mesh.name}, {self.direction.value}"

    @property
    def force(self) -> float:
        """Fbt: along the line of action in the transverse plane, in N."""
        return 1e3 * self.torque / self.path.base_radius

    @property
    def line_load(self) -> float:
        """Fbt / b, in N/mm."""
        return self.force / self.mesh.face_width

    @property
    def tangential_force(self) -> float:
        """Ft: on the reference circle, in N."""
        return 1e3 * self.torque / abs(self.mesh.plans[0].radius)

    @property
    def angular_speed(self) -> float:
        return self.speed * math.pi / 30

    @property
    def pitch_speed(self) -> float:
        """On the reference circle, in m/s."""
        return 1e-3 * self.angular_speed * abs(self.mesh.plans[0].radius)

    @property
    def power(self) -> float:
        """Rolling power in W."""
        return self.torque * self.angular_speed


def duty(train: Train, mesh: Mesh, direction: Flank) -> Duty:
    """A mesh's nominal duty. The coast direction is reverse running."""
    return duty_under(train, mesh, direction, *nominal_case(train.design.load, direction))


def duty_under(train: Train, mesh: Mesh, direction: Flank, case: Case, stated: bool = True) -> Duty:
    """A mesh's duty while one stage runs at one torque and speed."""
    scheme, (torque, speed, hours) = train.scheme, case
    link = scheme.links[mesh.index]
    teeth = [abs(scheme.teeth[i]) for i in link.gears]
    rolling = speed * abs(scheme.rolling_speed(mesh.index, link.first))
    mates = [link.count // scheme.bodies[scheme.body_of(i)].count for i in link.gears]
    cycles = [60 * hours * rolling * teeth[0] * n / z for n, z in zip(mates, teeth, strict=True)]
    if pitches := stroke(train):  # every stroke, there or back, loads the same few teeth
        cycles = [
            n * z * math.ceil(pitches / z) / pitches for n, z in zip(cycles, teeth, strict=True)
        ]
    rocks = pitches is not None
    sides = [[own.forward for own in train.meshes_of(i)] for i in link.gears]
    return Duty(
        mesh,
        direction,
        torque * load_factor(train, mesh, direction, torque) * equal_torque(train, mesh),
        rolling,
        hours,
        (cycles[0], cycles[1]),
        driver=int(scheme.rolling_power(mesh.index) < 0),
        stated=stated or rocks,
        reversed_bending=(rocks or len(set(sides[0])) > 1, rocks or len(set(sides[1])) > 1),
        contacts=(mates[0] * len(sides[0]), mates[1] * len(sides[1])),
        shafts=mesh_shafts(train, mesh, direction),
        sharing=rated_sharing(train, direction),
        sun_torque=torque,
    )


def duties(train: Train, mesh: Mesh) -> list[Duty]:
    """The duty of each direction in which the mesh's flanks meet."""
    return [duty(train, mesh, way) for way in Flank if mesh.path_of_contact(way).works]
