"""What one mesh carries in one load case. Losses are left out."""

import math
from dataclasses import dataclass, field, replace

from asymgear.findings import Finding
from asymgear.geometry import Flank, Mesh, Path
from asymgear.loads.shafts.gap import MeshShafts
from asymgear.loads.sharing import LoadSharing


@dataclass(frozen=True)
class Duty:
    """What one mesh carries in one direction. In a planetary set: the most loaded planet's."""

    mesh: Mesh
    """As its own stage counts it."""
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
    def name(self) -> Finding:
        return Finding("{}, {}", self.mesh.place, self.direction.value)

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
