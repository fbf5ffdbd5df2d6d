"""The shaper, a pinion-shaped cutter, and the fillet that it generates in a ring.

It has the ring's module and angles and meshes with it without play. Its tip reaches the ring's
root, and backlash widens its teeth. Its tip rounding is a ball that touches flank and tip and is
swept along the helix, which is a circle in the normal section.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.involute import Involute, roll_up, unroll
from asymgear.geometry.cylindrical.tooth import Side, ToothPlan
from asymgear.geometry.flank import Flank
from asymgear.results import Values

_LEAST_GROWTH = 1e-6
"""Keeps the cutting pitch circles off the base circles, where the mesh has no pressure angle."""


@dataclass(frozen=True)
class Shaper:
    """The shaper at full depth in its ring. Heights count from its own reference circle."""

    ring: ToothPlan
    teeth: int
    shift: float

    @classmethod
    def of(cls, ring: ToothPlan) -> "Shaper | None":
        """The shaper that cuts that gear's root, if one does."""
        gear = ring.gear
        if gear.shaper_teeth is None or gear.root_fillet:
            return None
        return cls(ring, gear.shaper_teeth, gear.shaper_shift)

    @property
    def radius(self) -> float:
        """In proportion to the ring's, so that a virtual spur ring gets a virtual shaper."""
        return -self.ring.radius * self.teeth / self.ring.gear.teeth

    @cached_property
    def involutes(self) -> dict[Flank, Involute]:
        ring = self.ring
        angles = {flank: ring.involute(flank).pressure_angle for flank in Flank}
        widening = self.shift * ring.module * sum(map(math.tan, angles.values())) + ring.thinning
        half = (ring.pitch / 2 + widening) / 2
        return {flank: Involute(self.radius, angle, half) for flank, angle in angles.items()}

    @cached_property
    def _ring_involutes(self) -> dict[Flank, Involute]:
        return {flank: self.ring.involute(flank) for flank in Flank}

    def joint_arc(self, flank: Flank, growth: float) -> float:
        """The arcs of both gears' flanks together, on pitch circles larger by that share."""
        curves = self.involutes[flank], self._ring_involutes[flank]
        return float(sum(curve.arc_at(curve.radius * growth) for curve in curves))

    @cached_property
    def growth(self) -> float:
        """The share by which the cutting pitch circles exceed the reference circles.

        It is NaN where the shaper is too thick for the ring's spaces at any centre distance.
        """

        def play(growth: float) -> float:
            return sum(self.joint_arc(flank, growth) for flank in Flank) - self.ring.pitch

        least = max(math.cos(c.pressure_angle) for c in self.involutes.values()) - 1 + _LEAST_GROWTH
        if not play(least) < 0 < play(1e3):
            return math.nan
        return brentq(play, least, 1e3, xtol=1e-15)

    @property
    def center_distance(self) -> float:
        return -(self.radius + self.ring.radius) * (1 + self.growth)

    @property
    def apart(self) -> float:
        """The heights of a point on the line of centres, on shaper and ring, add up to this."""
        return (self.radius + self.ring.radius) * self.growth

    @property
    def tip_height(self) -> float:
        return self.apart - self.ring.root_height

    def base_height(self, flank: Flank) -> float:
        return self.involutes[flank].base_radius - self.radius

    def centre(self, flank: Flank, size: float) -> tuple[float, float]:
        """Arc and height of the centre of a tip rounding of radius `size`."""
        height = self.tip_height - size
        slant = math.cos(self.ring.normal_angle(flank)) * math.cos(self.ring.helix_angle)
        return float(self.involutes[flank].arc_at(height)) - size / slant, height

    def room(self, *radii: float) -> float:
        """The tip land that two radii leave, all in modules; negative if they do not fit."""
        module = self.ring.module
        centres = {f: self.centre(f, r * module) for f, r in zip(Flank, radii, strict=True)}
        above_base = (height - self.base_height(f) for f, (_, height) in centres.items())
        return min(sum(arc for arc, _ in centres.values()), *above_base) / module

    @cached_property
    def full_round_radius(self) -> float:
        return brentq(lambda radius: self.room(radius, radius), 0, 20, xtol=1e-14)

    def tip_radii(self) -> dict[Flank, float]:
        """In modules; refused if they do not fit."""
        radii = cutter.tip_radii(self.ring.gear, self.full_round_radius, self.room)
        return dict(zip(Flank, radii, strict=True))

    def fillet(self, flank: Flank, size: float) -> "ShapedFillet":
        """What a tip rounding of radius `size` leaves of the ring."""
        arc, height = self.centre(flank, size)
        working = math.acos(math.cos(self.involutes[flank].pressure_angle) / (1 + self.growth))
        return ShapedFillet(
            radii=(self.radius, self.ring.radius),
            growth=self.growth,
            helix_angle=self.ring.helix_angle,
            centre_arc=self.joint_arc(flank, self.growth) - arc,
            centre_radius=self.radius + height,
            tip_radius=size,
            last_slope=math.asinh(1 / math.tan(working)),
        )

    def rounding(self, flank: Flank, size: float, t: Values) -> tuple[Values, Values]:
        """Arc and height on the tip rounding, from the tip land (t = 0) to the involute (t = 1)."""
        arc, height = self.centre(flank, size)
        radius = self.radius + height
        lean = t * math.asin(min(self.involutes[flank].base_radius / radius, 1))
        reach, screw = _ball(size, self.ring.helix_angle, np.sin(lean) * radius / self.radius)
        turn, height = roll_up(self.radius, 1j * (height + reach * np.exp(-1j * lean)))
        return arc + turn + screw, height

    def ring_sides(self, radii: dict[Flank, float]) -> list[Side]:
        """The ring's tooth, cut with those tip radii in modules."""
        sides = []
        for flank, radius in radii.items():
            curve, fillet = self.ring.involute(flank), self.fillet(flank, radius * self.ring.module)
            form_roll = float(curve.roll(fillet(1.0)[1]))
            side = Side(self.ring, curve, fillet, form_roll, cutter_tip_radius=radius, facing=flank)
            sides.append(side)
        return sides

    def carry(self, height: Values, lead: Values, *, to_ring: bool, out: Values = 0.0) -> Values:
        """Arc + i·height on the other gear of a point `lead` from the line of centres.

        The arc counts from that line too, and the shaper stands `out` short of full depth.
        """
        radius, other = (self.radius, self.ring.radius)[:: 1 if to_ring else -1]
        arc, height = roll_up(other, 1j * (self.apart + out) - unroll(radius, lead, height))
        return arc + 1j * height


@dataclass(frozen=True)
class ShapedFillet:
    """The envelope of a shaper's tip rounding (ISO 6336-3:2019, 6.2.5)."""

    radii: tuple[float, float]
    """Signed reference radii of shaper and ring."""
    growth: float
    helix_angle: float
    centre_arc: float
    """On the ring, where the rounding touches the root circle."""
    centre_radius: float
    """From the shaper's axis to the centre of the rounding."""
    tip_radius: float
    last_slope: float
    """arsinh of the tangent of the angle between the cutting normal and the radial, at t = 1."""

    def __call__(self, t: Values) -> tuple[Values, Values]:
        shaper, ring = self.radii
        pitch = shaper * (1 + self.growth)
        # The cutting normal passes through the pitch point and the centre of the rounding.
        lean = np.arctan(np.sinh(t * self.last_slope))
        normal, arm = 1j * np.exp(-1j * lean), pitch * np.sin(lean)
        along = np.sqrt(np.maximum(self.centre_radius**2 - arm**2, 0)) - pitch * np.cos(lean)
        lead, _ = roll_up(shaper, 1j * shaper * self.growth + along * normal)
        reach, screw = _ball(self.tip_radius, self.helix_angle, arm / shaper)
        arc, height = roll_up(ring, 1j * ring * self.growth - (along + reach) * normal)
        return self.centre_arc + lead + arc - screw, height


def _ball(size: float, helix_angle: float, arm: Values) -> tuple[Values, Values]:
    """Where a ball that is swept along the helix touches its envelope.

    `arm` is the distance from the axis to the transverse normal, in reference radii. The point
    lies a reach from the centre along that normal, and an arc further once screwed into its plane.
    """
    tangent = math.tan(helix_angle)
    reach = size / np.hypot(1, arm * tangent)
    return reach, reach * arm * tangent**2
