"""Root fillets. Each is a curve from the root circle (t = 0) up to the involute (t = 1)."""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from asymgear.geometry.cylindrical.involute import Involute, roll_up, unroll
from asymgear.results import Values

Fillet = Callable[[Values], tuple[Values, Values]]
"""Arc and height for a parameter from 0 to 1."""


@dataclass(frozen=True)
class Trochoid:
    """The envelope of a rack cutter's rounded tip, a circle in the normal section."""

    radius: float
    helix_angle: float
    centre_arc: float
    """Of the rounding, in the normal section."""
    centre_height: float
    tip_radius: float
    last_slope: float
    """arsinh of the tangent of the angle between the cutting normal and the radial, at t = 1."""

    def __call__(self, t: Values) -> tuple[Values, Values]:
        # Through sinh, equal steps of t are similar steps along the curve at any pressure angle.
        tangent = np.sinh(t * self.last_slope)
        reach = self.tip_radius / np.hypot(1, tangent)
        stretch = math.cos(self.helix_angle)
        height = self.centre_height - reach
        lead = height * tangent * stretch  # the cutting normal passes through the pitch point
        arc, height = roll_up(self.radius, lead + 1j * height)
        return (self.centre_arc - reach * tangent) / stretch - lead + arc, height


def generated_fillet(
    flank: Involute, helix_angle: float, root_height: float, tip_radius: float
) -> tuple[Trochoid, float, bool]:
    """The fillet that a rack cutter leaves, the roll at which it ends, and whether it undercuts."""
    stretch = math.cos(helix_angle)
    alpha = math.atan(math.tan(flank.pressure_angle) * stretch)
    centre_height = root_height + tip_radius
    on_flank = flank.half_thickness * stretch - centre_height * math.tan(alpha)
    centre_arc = on_flank + tip_radius / math.cos(alpha)
    last_slope = math.asinh(1 / math.tan(alpha))
    curve = Trochoid(flank.radius, helix_angle, centre_arc, centre_height, tip_radius, last_slope)
    form_roll = (centre_height - tip_radius * math.sin(alpha)) / math.sin(flank.pressure_angle)
    if flank.curvature_radius(form_roll) >= 0:
        return curve, form_roll, False

    def outside_involute(t: float) -> float:
        arc, height = curve(t)
        return arc - flank.arc_at(height)

    end = _crossing(lambda t: curve(t)[1] + flank.radius - flank.base_radius, 0.0)
    end = _crossing(outside_involute, end)
    form_roll = float(flank.roll(curve(end)[1]))
    return dataclasses.replace(curve, last_slope=end * last_slope), form_roll, True


def _crossing(function: Callable[[float], float], start: float) -> float:
    """Where a rising function passes zero; `start` if rounding hides a very slight undercut."""
    return brentq(function, start, 1, xtol=1e-14) if function(start) < 0 < function(1) else start


@dataclass(frozen=True)
class ArcFillet:
    """A circle that touches the root circle and the involute."""

    radius: float
    centre: complex
    start: complex
    """From the centre to the point on the root circle."""
    sweep: float

    def __call__(self, t: Values) -> tuple[Values, Values]:
        return roll_up(self.radius, self.centre + self.start * np.exp(1j * t * self.sweep))


def arc_fillet(flank: Involute, root_height: float, size: float) -> tuple[ArcFillet, float]:
    """A circular fillet of radius `size`, and the roll at which it meets the involute."""
    arc = arc_fillet_start(flank, root_height, size)
    centre = unroll(flank.radius, arc, root_height + size)
    form_roll = float(flank.roll(root_height + size)) - size
    down = -1j * np.exp(-1j * arc / flank.radius)
    sweep = float(np.angle(-flank.normal(form_roll) / down))
    return ArcFillet(flank.radius, centre, size * down, sweep), form_roll


def arc_fillet_start(flank: Involute, root_height: float, size: float) -> float:
    """The arc at which a circular fillet of radius `size` touches the root circle."""
    return float(flank.arc_at(root_height + size)) + size / math.cos(flank.pressure_angle)
