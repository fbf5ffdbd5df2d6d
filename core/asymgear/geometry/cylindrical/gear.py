"""A whole gear in its own frame: teeth, twist and body.

The axis is Z and the body runs from z = 0 to the face width. At z = 0, tooth 0 (a ring's tooth
space 0) is centred on +X. A rack lies along +X from the origin, with its reference line on the
X axis and its teeth towards +Y.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from asymgear.design import Gear
from asymgear.design.library.bearings import Bearing
from asymgear.geometry.bores import Contour, bore_contour
from asymgear.geometry.cylindrical.relief import Ramp, end_relief_length, modification, slope
from asymgear.geometry.cylindrical.tooth import Tooth, ToothPlan
from asymgear.geometry.flank import Flank
from asymgear.results import Values

_USUAL_RIM = 3.5
_THINNEST_WALL = 0.01
SHORTEST_RELIEF = 0.05
"""In modules."""
_SHOULDER = 0.2
"""Of a bearing's radial section: a shoulder this high meets the outer ring alone."""
_THINNEST_SHOULDER = 0.2
"""In mm."""
_BEYOND_SECTOR = 0.25
"""In pitches: the root runs on this far beyond a sector's first and last tooth."""


@dataclass(frozen=True)
class GearGeometry:
    """Points of the own frame are complex numbers x + iy."""

    tooth: Tooth
    herringbone: bool
    mirrored: bool
    fit_allowance: float = 0.0
    """By how much every bore, seat and hole is larger across than stated."""

    @cached_property
    def plan(self) -> ToothPlan:
        return self.tooth.plan

    @cached_property
    def gear(self) -> Gear:
        return self.plan.gear

    def radius_at(self, height: Values) -> Values:
        """Distance from the axis; on a rack, the y coordinate."""
        return height if self.gear.rack else self.plan.outward * (self.plan.radius + height)

    @property
    def tip_radius(self) -> float:
        return self.radius_at(self.plan.tip_height)

    @property
    def root_radius(self) -> float:
        return self.radius_at(self.tooth.root_height)

    @property
    def back_radius(self) -> float:
        """`radius_at` of the side away from the teeth: bore, ring's outside or rack's back."""
        gear, rim = self.gear, _USUAL_RIM * self.plan.module
        if gear.rack:
            return -gear.rack_height if gear.rack_height else self.root_radius - rim
        if not gear.internal:
            size = self.seat.outside if self.seat else gear.bore
            return (size + self.fit_allowance) / 2 if size else 0.0
        if gear.outer_diameter:
            return gear.outer_diameter / 2
        if gear.bolt_holes and gear.bolt_circle:
            hole = gear.bolt_diameter + self.fit_allowance
            return max(self.root_radius + rim, gear.bolt_circle / 2 + hole)
        return self.root_radius + (2 * rim + 2 * self.bolt_radius if gear.bolt_holes else rim)

    @property
    def bore(self) -> Contour | None:
        """The section of the bore with its keyway, or of the bearing's seat."""
        gear, size = self.gear, self.seat.outside if self.seat else self.gear.bore
        if not size:
            return None
        return bore_contour(gear.bore_shape, size, gear.bore_flat, self.fit_allowance, gear.keyway)

    @property
    def bore_radius(self) -> float:
        """Of the circle round the bore or seat, with its corners but without a keyway."""
        shaped = self.bore if self.gear.bore_shape != "round" else None
        return shaped.reach if shaped else self.back_radius

    @property
    def hole_radius(self) -> float:
        """`radius_at` of the point where a bore, keyway, bolt hole or the back nears the root."""
        if self.gear.bolt_holes:
            return self.bolt_circle_radius - self.bolt_radius
        return self.bore.reach if self.bore else self.back_radius

    @property
    def bolt_radius(self) -> float:
        return (self.gear.bolt_diameter + self.fit_allowance) / 2

    @property
    def bolt_circle_radius(self) -> float:
        return (self.gear.bolt_circle or self.root_radius + self.back_radius) / 2

    @property
    def bolt_centres(self) -> list[complex]:
        """A sector has only the holes that lie wholly on it."""
        count, radius = self.gear.bolt_holes, self.bolt_circle_radius
        angles = [math.radians(self.gear.bolt_angle) + math.tau * i / count for i in range(count)]
        if count and self.gear.sector_teeth:
            start, end = self.sector_span
            edge = math.asin(min((self.bolt_radius + self.thinnest_wall) / radius, 1))
            angles = [a for a in angles if edge <= (a - start) % math.tau <= end - start - edge]
        return [cmath.rect(radius, angle) for angle in angles]

    @property
    def tooth_count(self) -> int:
        """The teeth that are there: on a sector, fewer than the wheel's."""
        return self.gear.sector_teeth or self.gear.teeth

    @property
    def sector_span(self) -> tuple[float, float]:
        """The angles from +X of a sector's two flat ends, which clear the teeth at every z."""
        feet = [flank.sign * self.tooth.side(flank).fillet_samples[0][0] for flank in Flank]
        arcs = [self.around(foot, 0.0) + twist for foot in feet for twist in (0, self.whole_twist)]
        start = min(arcs) - _BEYOND_SECTOR * self.plan.pitch
        end = max(arcs) + (self.tooth_count - 1 + _BEYOND_SECTOR) * self.plan.pitch
        return float(start / abs(self.plan.radius)), float(end / abs(self.plan.radius))

    @property
    def sector_radius(self) -> float:
        """Where a sector's ends stop: at the disc round the bore and hub, or a ring's outside."""
        if self.gear.internal:
            return self.back_radius
        module, hole = self.plan.module, self.hole_radius
        wanted = max(1.6 * hole, hole + 2 * module, (self.gear.hub_diameter + module) / 2)
        return min(max(wanted, self.root_radius / 4), self.root_radius - module / 2)

    @property
    def hub_span(self) -> tuple[float, float]:
        """The hub's lowest and highest z."""
        low, high = self.extent
        return (low, 0.0) if self.gear.hub_side == "bottom" else (self.gear.face_width, high)

    @property
    def extent(self) -> tuple[float, float]:
        """The lowest and highest z, hub included."""
        gear = self.gear
        if gear.hub_side == "bottom":
            return 0.0 - gear.hub_length, gear.face_width
        return 0.0, gear.face_width + gear.hub_length

    @property
    def seat(self) -> Bearing | None:
        """The bearing that the gear holds, without the fit allowance."""
        return self.gear.seat

    @property
    def pin_diameter(self) -> float:
        """What a pin must fit, without the fit allowance: a bearing or a round bore; else 0."""
        if self.seat:
            return self.seat.bore
        return self.gear.bore if self.gear.bore_shape == "round" else 0.0

    @property
    def seat_floor(self) -> float | None:
        """The z of the shoulder under the bearing; None where there is no room for one."""
        low, high = self.extent
        if self.seat and high - self.seat.width - low >= _THINNEST_SHOULDER - 1e-9:
            return high - self.seat.width
        return None

    @property
    def shoulder_radius(self) -> float:
        """Of the opening in that shoulder."""
        section = (self.seat.outside - self.seat.bore) / 2 if self.seat else 0.0
        return self.back_radius - _SHOULDER * section

    @property
    def rim_thickness(self) -> float:
        """Material under the root, where there is least."""
        least = self.plan.outward * (self.root_radius - self.hole_radius)
        return min(self.gear.rim_thickness or least, least)

    @property
    def thinnest_wall(self) -> float:
        """That can be modelled."""
        return _THINNEST_WALL * self.plan.module

    @property
    def gap(self) -> float:
        """The width of the groove between a herringbone's helices."""
        return self.gear.herringbone_gap if self.herringbone else 0.0

    @property
    def toothed_width(self) -> float:
        return self.gear.face_width - self.gap

    @property
    def groove_radius(self) -> float:
        """`radius_at` of the gap's floor, a little below the root."""
        depth = min(self.plan.module / 4, abs(self.root_radius - self.hole_radius) / 5)
        return self.radius_at(self.tooth.root_height - depth)

    @property
    def bands(self) -> list[tuple[float, float]]:
        """The ranges of z that have teeth."""
        width, helix = self.gear.face_width, self.toothed_width / 2
        return [(0.0, helix), (width - helix, width)] if self.gap else [(0.0, width)]

    @property
    def sense(self) -> int:
        """+1 if the drive flank lies counter-clockwise of the tooth's centre (a rack: at −X)."""
        return self.plan.outward * (-1 if self.mirrored else 1)

    @property
    def first_tooth(self) -> float:
        """Counter-clockwise arc from +X (a rack: from the origin) to tooth 0's centre at z = 0."""
        half = self.plan.pitch / 2
        return -half if self.gear.rack else half if self.gear.internal else 0.0

    def twist(self, z: Values) -> Values:
        """Counter-clockwise arc by which the section at z is turned."""
        middle = self.gear.face_width / 2
        along = middle - np.abs(z - middle) if self.herringbone else z
        return along * math.tan(self.plan.helix_angle)

    @property
    def whole_twist(self) -> float:
        """The `twist` that is furthest from 0."""
        return float(self.twist(self.gear.face_width / (2 if self.herringbone else 1)))

    @property
    def helix_width(self) -> float:
        """The width of one helix: half the teeth of a herringbone."""
        return self.toothed_width / (2 if self.herringbone else 1)

    def has_lead_relief(self, flank: Flank) -> bool:
        return bool(self.gear.crowning_um) or modification(self.gear, flank).across_face

    def lead_relief(self, flank: Flank, z: Values) -> Values:
        """Depth of all modifications across the face, along the line of action.

        The gear's own crowning and a helix slope span the whole face. A flank's crowning and end
        relief belong to each helix.
        """
        stated = modification(self.gear, flank)
        width, helix = self.gear.face_width, self.helix_width
        depth = 1e-3 * self.gear.crowning_um * (2 * z / width - 1) ** 2
        if not stated.across_face:
            return depth
        from_face = np.minimum(z, width - z)
        from_end = np.maximum(np.minimum(from_face, helix - from_face), 0)
        ends = Ramp(stated.end_relief_um, end_relief_length(stated, helix), 0.0, 2)
        crowning = Ramp(stated.crowning_um, helix / 2, 0.0, 2)
        tilt = slope(stated.helix_slope_um, np.clip(z / width, 0, 1))
        return depth + 1e-3 * (tilt + crowning(from_end) + ends(from_end))

    def end_relief_starts(self, flank: Flank) -> list[float]:
        """The z at which that flank's end reliefs begin."""
        stated, helix = modification(self.gear, flank), self.helix_width
        if not stated.end_relief_um:
            return []
        length = end_relief_length(stated, helix)
        lows = [0.0, self.gear.face_width - helix][: 1 + self.herringbone]
        return [low + along for low in lows for along in (length, helix - length)]

    def without_lead_relief(self) -> "GearGeometry":
        """With the same section at every z, but for its twist: no chamfer either."""
        drive, coast = (modification(self.gear, flank).along_profile() for flank in Flank)
        tooth = self.tooth.with_gear(
            chamfer=0.0, crowning_um=0.0, drive_flank=drive, coast_flank=coast
        )
        return replace(self, tooth=tooth)

    def tip_height(self, z: Values) -> Values:
        """Height of the tip, which the chamfer lowers near the end faces."""
        from_end = np.minimum(z, self.gear.face_width - z)
        return self.plan.tip_height - np.maximum(self.gear.chamfer - from_end, 0)

    def around(self, arc: Values, z: Values) -> Values:
        """Counter-clockwise arc from +X of a point of tooth 0."""
        return self.first_tooth + self.sense * arc + self.twist(z)

    def point(self, arc: Values, height: Values, z: Values = 0.0) -> Values:
        """A point of tooth 0 from rolled coordinates, with arcs positive on the drive side."""
        around = self.around(arc, z)
        if self.gear.rack:
            return -around + 1j * height
        return self.radius_at(height) * np.exp(1j * around / abs(self.plan.radius))

    def rolled(self, point: Values, z: Values = 0.0) -> tuple[Values, Values]:
        """The inverse of `point`. Other teeth lie whole pitches away in arc."""
        if self.gear.rack:
            around, height = -np.real(point), np.imag(point)
        else:
            around = np.angle(point) * abs(self.plan.radius)
            height = self.plan.outward * np.abs(point) - self.plan.radius
        return self.sense * (around - self.first_tooth - self.twist(z)), height

    def step(self, count: Values) -> tuple[Values, Values]:
        """Factor and offset that carry a point `count` teeth on: anticlockwise, or along +X."""
        if self.gear.rack:
            return 1 + 0j * count, self.plan.pitch * count + 0j
        return np.exp(2j * np.pi * count / self.gear.teeth), 0j * count
