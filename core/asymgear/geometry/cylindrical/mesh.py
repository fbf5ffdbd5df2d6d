"""Two gears in mesh, and the path along which a pair of their flanks touches."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from asymgear.design import Material
from asymgear.findings import Finding, Place
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.involute import roll_up, unroll
from asymgear.geometry.cylindrical.relief import Ramp
from asymgear.geometry.cylindrical.tooth import Side, ToothPlan
from asymgear.geometry.flank import Flank
from asymgear.results import Values

Plans = tuple[ToothPlan, ToothPlan]


def reference_distance(plans: Plans) -> float:
    """The centre distance of unshifted gears; for a rack, the pinion's radius."""
    return plans[0].radius if plans[1].gear.rack else abs(plans[0].radius + plans[1].radius)


def pitch_heights(plans: Plans, center_distance: float) -> tuple[float, float]:
    """Height of each gear's working pitch circle."""
    if plans[1].gear.rack:
        return 0.0, center_distance - plans[0].radius
    growth = center_distance / reference_distance(plans) - 1
    return plans[0].radius * growth, plans[1].radius * growth


def play(plans: Plans, center_distance: float) -> float:
    """Backlash on the working pitch circle. One equation holds both flanks."""
    heights = pitch_heights(plans, center_distance)
    taken = sum(plan.involute_thickness(h) for plan, h in zip(plans, heights, strict=True))
    return float((plans[0].pitch - taken) * (1 + heights[0] / plans[0].radius))


@dataclass(frozen=True)
class Path:
    """The path of contact of one flank pair, in the transverse plane.

    A `position` is a distance along the line of action from the pitch point, positive towards
    the first gear's tip. The path ends where either involute does, at a tip or at a fillet.
    """

    sides: tuple[Side, Side]
    pitch_heights: tuple[float, float]

    @cached_property
    def pitch_rolls(self) -> tuple[float, float]:
        first, second = self.sides
        heights = self.pitch_heights
        return float(first.involute.roll(heights[0])), float(second.involute.roll(heights[1]))

    def roll(self, gear: int, position: Values) -> Values:
        return self.pitch_rolls[gear] + (-position if gear else position)

    def position(self, gear: int, roll: Values) -> Values:
        return (roll - self.pitch_rolls[gear]) * (-1 if gear else 1)

    @cached_property
    def start(self) -> float:
        at_tip = self.position(1, self.sides[1].tip_roll)
        return max(self.position(0, self.sides[0].form_roll), at_tip)

    @cached_property
    def end(self) -> float:
        at_tip = self.position(0, self.sides[0].tip_roll)
        return min(at_tip, self.position(1, self.sides[1].form_roll))

    @property
    def length(self) -> float:
        return max(self.end - self.start, 0.0)

    @property
    def base_pitch(self) -> float:
        return self.sides[0].base_pitch

    @property
    def contact_ratio(self) -> float:
        """εα: mean number of tooth pairs in contact, in the transverse plane."""
        return self.length / self.base_pitch

    @property
    def works(self) -> bool:
        """Whether the involutes meet over enough of a pitch to be rated."""
        return self.contact_ratio > 0.05

    @property
    def working_pressure_angle(self) -> float:
        return math.atan(self.sides[0].involute.slope(self.pitch_rolls[0]))

    @property
    def base_helix_angle(self) -> float:
        return self.sides[0].base_helix_angle

    @property
    def base_radius(self) -> float:
        """Of the first gear: the arm of the mesh force."""
        return abs(self.sides[0].involute.base_radius)

    def ramps_at_tip(self, gear: int) -> list[tuple[Ramp, float]]:
        """The reliefs that deepen towards that gear's end of the path, each with its roll there."""
        end = self.start if gear else self.end
        ramps = [(index, ramp) for index, side in enumerate(self.sides) for ramp in side.ramps]
        return [(r, self.roll(i, end)) for i, r in ramps if (r.end > r.start) == (i == gear)]

    def zone_ends(self) -> list[float]:
        """A, B, …: the positions at which the number of pairs in contact changes."""
        steps = [k * self.base_pitch for k in range(math.ceil(self.contact_ratio))]
        return sorted([self.start + s for s in steps] + [self.end - s for s in steps])

    def speed_ratio(self, gear: int, position: Values) -> Values:
        """Speed of the contact over a gear's flank, per unit speed along the line of action."""
        return np.maximum(self.sides[gear].involute.slope(self.roll(gear, position)), 1e-4)

    def relative_radius(self, position: Values) -> Values:
        """Equivalent radius of curvature, in the section normal to the line of contact."""
        radii = [side.involute.base_radius for side in self.sides]
        curvature = sum(1 / (r * self.speed_ratio(gear, position)) for gear, r in enumerate(radii))
        return 1 / (curvature * math.cos(self.base_helix_angle))

    def specific_sliding(self, gear: int, position: Values) -> Values:
        """ζ: sliding speed over that gear's own surface speed."""
        return 1 - self.speed_ratio(1 - gear, position) / self.speed_ratio(gear, position)

    def loss_factor(self) -> float:
        """HV: sliding loss over friction coefficient and power, with equal load sharing."""
        steps = np.linspace(self.start, self.end, 2001)
        position = (steps[1:] + steps[:-1]) / 2
        behind = (position - self.start) // self.base_pitch
        pairs = 1 + behind + (self.end - position) // self.base_pitch
        sliding = np.abs(self.speed_ratio(0, position) - self.speed_ratio(1, position))
        mean = float(np.mean(sliding / pairs))
        return mean * self.contact_ratio / math.cos(self.base_helix_angle)

    def trace(self, gear: int, arc: float, height: float, lead: Values) -> tuple[Values, Values]:
        """Where a point of `gear` lies in its mate's rolled coordinates, with the flanks touching.

        `lead` is the point's arc from the line of centres, positive the way its flank faces.
        """
        curve, mate = self.sides[gear].involute, self.sides[1 - gear].involute
        seen = 1j * sum(self.pitch_heights) - unroll(curve.radius, lead, height)
        mate_arc, mate_height = roll_up(mate.radius, seen)
        together = curve.arc(self.pitch_rolls[gear]) + mate.arc(self.pitch_rolls[1 - gear])
        return together - arc + lead + mate_arc, mate_height

    def separation(self, position: Values) -> Values:
        """The gap of a rigid pair whose involutes would touch at `position`: 0 on the path."""
        gap = np.zeros_like(position)
        ends = (self.start, position < self.start, 1), (self.end, position > self.end, 0)
        for end, beyond, tip_of in ends:
            at_tip = math.isclose(self.roll(tip_of, end), self.sides[tip_of].tip_roll, abs_tol=1e-9)
            gear = tip_of if at_tip else 1 - tip_of
            curve, mate = self.sides[gear].involute, self.sides[1 - gear].involute
            corner = self.roll(gear, end)
            cosine = math.cos(curve.pressure_angle)
            turned = (self.roll(gear, position) - self.pitch_rolls[gear]) / cosine
            lead = turned + curve.arc(corner) - curve.arc(self.pitch_rolls[gear])
            arc, height = self.trace(gear, curve.arc(corner), curve.height(corner), lead)
            gap = np.where(beyond, np.abs(arc - mate.arc_at(height)) * cosine, gap)
        return gap


@dataclass(frozen=True)
class Mesh:
    """Two cylindrical gears in mesh. Gears and meshes are counted from 0."""

    index: int
    gears: tuple[GearGeometry, GearGeometry]
    center_distance: float
    indices: tuple[int, int]
    """Of its gears. A stage counts its own gears and meshes, and a machine all of them."""
    forward: Flank
    """The sides of the teeth that forward running loads."""
    stage: int = 0

    @property
    def first(self) -> int:
        return self.indices[0]

    @property
    def numbers(self) -> tuple[int, int]:
        """Of its gears, counted from 1."""
        return self.indices[0] + 1, self.indices[1] + 1

    @property
    def place(self) -> Place:
        return Place("mesh", *self.numbers)

    @property
    def name(self) -> str:
        return Finding("{}", self.place)

    @property
    def pinion(self) -> int:
        """Which of its two gears is the smaller."""
        return int(abs(self.plans[1].radius) < abs(self.plans[0].radius))

    @property
    def plans(self) -> Plans:
        return self.gears[0].plan, self.gears[1].plan

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.gears[0].gear.material, self.gears[1].gear.material

    @property
    def internal(self) -> bool:
        return any(geometry.gear.internal for geometry in self.gears)

    @property
    def span(self) -> float:
        """From one end of the contact to the other. Gears are centred on one another."""
        return min(geometry.gear.face_width for geometry in self.gears)

    @property
    def gap(self) -> float:
        """The middle of a herringbone mesh, in which either gear has no teeth."""
        return max(geometry.gap for geometry in self.gears)

    @property
    def face_width(self) -> float:
        """The width that carries load."""
        return self.span - self.gap

    @property
    def helix_width(self) -> float:
        """The width of one helix: half the face of a herringbone."""
        return self.face_width / (2 if self.gears[0].herringbone else 1)

    @property
    def overlap_ratio(self) -> float:
        """εβ, of one helix."""
        plan = self.plans[0]
        return self.helix_width * math.tan(abs(plan.helix_angle)) / plan.pitch

    @property
    def backlash(self) -> float:
        return play(self.plans, self.center_distance)

    @cached_property
    def pitch_heights(self) -> tuple[float, float]:
        return pitch_heights(self.plans, self.center_distance)

    @property
    def pitch_radius(self) -> float:
        """Working pitch radius of the first gear."""
        return self.gears[0].radius_at(self.pitch_heights[0])

    def clearance(self, gear: int) -> float:
        """Between that gear's tip and its mate's root."""
        mate_root = self.gears[1 - gear].tooth.root_height
        return sum(self.pitch_heights) - self.plans[gear].tip_height - mate_root

    def loaded(self, direction: Flank) -> Flank:
        """The sides of the teeth that touch when the train is loaded that way."""
        return self.forward if direction is Flank.DRIVE else self.forward.other

    def path_of_contact(self, direction: Flank) -> Path:
        return self._paths[self.loaded(direction)]

    @cached_property
    def _paths(self) -> dict[Flank, Path]:
        first, second = (geometry.tooth for geometry in self.gears)
        return {f: Path((first.side(f), second.side(f)), self.pitch_heights) for f in Flank}
