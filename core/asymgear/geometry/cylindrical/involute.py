"""The involute, written once for external gears, rings and racks.

Teeth are described in *rolled* coordinates: `arc` along the reference circle from the tooth's
centre line, and `height` above that circle towards the tip. The reference radius is signed:
positive for an external gear, negative for a ring, infinite for a rack.

The *tooth frame* is Cartesian, with points as complex numbers: its origin is the tooth's centre
on the reference circle, +y points to the tip and the drive flank lies towards +x.
"""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.results import Values


def involute(angle: Values) -> Values:
    """inv α = tan α − α."""
    return np.tan(angle) - angle


def transverse_angle(normal_angle: float, helix_angle: float) -> float:
    """The pressure angle in the transverse plane."""
    return math.atan(math.tan(normal_angle) / math.cos(helix_angle))


def unroll(radius: float, arc: Values, height: Values) -> Values:
    """A point of the tooth frame from rolled coordinates."""
    if math.isinf(radius):
        return arc + 1j * height
    return 1j * ((radius + height) * np.exp(-1j * arc / radius) - radius)


def roll_up(radius: float, point: Values) -> tuple[Values, Values]:
    """Arc and height of a point of the tooth frame."""
    if math.isinf(radius):
        return np.real(point), np.imag(point)
    relative = 1 - 1j * point / radius
    return -radius * np.angle(relative), radius * (np.abs(relative) - 1)


@dataclass(frozen=True)
class Involute:
    """One flank in the transverse plane; arcs count outwards from the tooth's centre line.

    A point on it is named by its `roll`: the distance along the line of action from the
    reference circle, positive towards the tip.
    """

    radius: float
    pressure_angle: float
    half_thickness: float

    @property
    def base_radius(self) -> float:
        """Signed like the reference radius."""
        return self.radius * math.cos(self.pressure_angle)

    def curvature_radius(self, roll: Values) -> Values:
        """ρ: positive where the flank is convex."""
        return self.radius * math.sin(self.pressure_angle) + roll

    def slope(self, roll: Values) -> Values:
        """The tangent of the pressure angle at that point."""
        return math.tan(self.pressure_angle) + roll / self.base_radius

    def height(self, roll: Values) -> Values:
        if math.isinf(self.radius):
            return roll * math.sin(self.pressure_angle)
        return self.base_radius * np.hypot(1, self.slope(roll)) - self.radius

    def roll(self, height: Values) -> Values:
        """The inverse of `height`; inside the base circle, the roll of the base circle."""
        if math.isinf(self.radius):
            return height / math.sin(self.pressure_angle)
        secant = (self.radius + height) / self.base_radius
        slope = np.sqrt(np.maximum(secant, 1) ** 2 - 1)
        return self.base_radius * (slope - math.tan(self.pressure_angle))

    def arc(self, roll: Values) -> Values:
        alpha = self.pressure_angle
        if math.isinf(self.radius):
            return self.half_thickness - self.height(roll) * math.tan(alpha)
        turned = np.arctan(self.slope(roll)) - alpha
        return self.half_thickness + self.radius * turned - roll / math.cos(alpha)

    def arc_at(self, height: Values) -> Values:
        return self.arc(self.roll(height))

    def point(self, roll: Values) -> Values:
        """In the tooth frame, as if the flank lay towards +x."""
        return unroll(self.radius, self.arc(roll), self.height(roll))

    def normal(self, roll: Values) -> Values:
        """The outward unit normal at `point`."""
        return np.exp(1j * (np.arctan(self.slope(roll)) - self.arc(roll) / self.radius))
