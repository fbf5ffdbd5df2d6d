"""Places in space, in mm and radians. Whatever turns does so about the Z axis of its frame."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from asymgear.results import Array, Values

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Frame:
    """An origin, and the directions of its own X and Z axes."""

    origin: Vector = (0.0, 0.0, 0.0)
    x: Vector = (1.0, 0.0, 0.0)
    z: Vector = (0.0, 0.0, 1.0)

    @classmethod
    def upright(cls, origin: complex, z: float, angle: float = 0.0) -> "Frame":
        """Turned about Z, then moved."""
        return cls((origin.real, origin.imag, z), (math.cos(angle), math.sin(angle), 0.0))

    def vector(self, local: Values) -> Array:
        """A direction or a force that is given along this frame's axes."""
        return np.asarray(local) @ np.array([self.x, np.cross(self.z, self.x), self.z])

    def point(self, local: Values) -> Array:
        return self.origin + self.vector(local)

    def placing(self, inner: "Frame") -> "Frame":
        """A frame that is given within this one."""
        if self == UPRIGHT:
            return inner
        parts = self.point(inner.origin), self.vector(inner.x), self.vector(inner.z)
        return Frame(*(tuple(part.tolist()) for part in parts))


UPRIGHT = Frame()


@dataclass(frozen=True)
class Pose:
    """Turn a gear or carrier about its own Z axis by `angle`, then move it to `origin` and `z`."""

    name: str
    gear: int | None
    """Index into the gears; None for a plate of the carrier or of the housing."""
    origin: complex
    angle: float
    z: float
    part: str
    """The name of the first pose of its solid: its own, unless it is one piece of a compound."""
    body: int
    """Index into the bodies of its own stage's scheme."""
    stage: int = 0
    base: Frame = UPRIGHT
    """What `origin`, `angle` and `z` are measured in. Parallel axes share it."""

    @property
    def frame(self) -> Frame:
        return self.base.placing(Frame.upright(self.origin, self.z, self.angle))

    def apply(self, point: Values) -> Values:
        return self.origin + point * cmath.rect(1, self.angle)
