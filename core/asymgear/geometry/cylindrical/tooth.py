"""One tooth in the transverse plane."""

import dataclasses
import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from asymgear.design import Gear, Modification
from asymgear.geometry.cylindrical.fillet import Fillet
from asymgear.geometry.cylindrical.involute import Involute, transverse_angle, unroll
from asymgear.geometry.cylindrical.relief import Ramp, depth_at_tip, modification, profile_ramps
from asymgear.geometry.flank import Flank
from asymgear.results import Array, Values

UNMODIFIED = {
    "tip_relief_um": 0.0,
    "tip_relief_length": None,
    "tip_relief_shape": "parabolic",
    "crowning_um": 0.0,
    "chamfer": 0.0,
    "drive_flank": None,
    "coast_flank": None,
    "shaft": None,
}
"""A gear's keys that are too small, or too far away, to change how its teeth bend."""


@dataclass(frozen=True)
class ToothPlan:
    """What a tooth is generated from, once shifts and backlash are settled. Angles in radians."""

    gear: Gear
    module: float
    radius: float
    """Signed reference radius: negative for a ring, infinite for a rack."""
    normal_angles: tuple[float, float]
    helix_angle: float
    shift: float
    """As the user states it: positive enlarges a ring."""
    thinning: float = 0.0
    """Taken off the tooth for backlash, as an arc of the reference circle."""

    @property
    def outward(self) -> int:
        """+1 where teeth point away from the axis, −1 on a ring."""
        return -1 if self.gear.internal else 1

    @property
    def pitch(self) -> float:
        """Transverse pitch on the reference circle."""
        return math.pi * self.module / math.cos(self.helix_angle)

    @property
    def cutter_offset(self) -> float:
        """Height of the cutter's reference line."""
        stated = self.gear.generating_shift
        return self.outward * self.module * (self.shift if stated is None else stated)

    @property
    def tip_height(self) -> float:
        if self.gear.tip_diameter is not None:
            return self.outward * self.gear.tip_diameter / 2 - self.radius
        return self.module * (self.gear.addendum + self.outward * self.shift)

    @property
    def root_height(self) -> float:
        return self.cutter_offset - self.module * self.gear.dedendum

    def normal_angle(self, flank: Flank) -> float:
        return self.normal_angles[flank is Flank.COAST]

    def involute(self, flank: Flank) -> Involute:
        angles = [transverse_angle(angle, self.helix_angle) for angle in self.normal_angles]
        thickness = self.pitch / 2 + self.cutter_offset * sum(map(math.tan, angles))
        return Involute(self.radius, angles[flank is Flank.COAST], (thickness - self.thinning) / 2)

    def involute_thickness(self, height: Values) -> Values:
        """Between the two involutes, as an arc of the reference circle."""
        return sum(self.involute(flank).arc_at(height) for flank in Flank)

    def addendum_for(self, tip_height: float) -> float:
        """The addendum that puts the tip at that height."""
        return tip_height / self.module - self.outward * self.shift


@dataclass(frozen=True)
class Side:
    """Half of a tooth: the fillet, then the involute from `form_roll` to `tip_roll`."""

    plan: ToothPlan
    involute: Involute
    fillet: Fillet
    form_roll: float
    undercut: bool = False
    cutter_tip_radius: float | None = None
    """In modules; None where no cutter's rounding shapes the root."""
    facing: Flank = field(kw_only=True)

    @cached_property
    def tip_roll(self) -> float:
        return float(self.involute.roll(self.plan.tip_height))

    @cached_property
    def form_height(self) -> float:
        return float(self.involute.height(self.form_roll))

    @property
    def base_pitch(self) -> float:
        return self.plan.pitch * math.cos(self.involute.pressure_angle)

    @property
    def base_helix_angle(self) -> float:
        tangent = math.tan(abs(self.plan.helix_angle)) * math.cos(self.involute.pressure_angle)
        return math.atan(tangent)

    @property
    def modification(self) -> Modification:
        return modification(self.plan.gear, self.facing)

    @cached_property
    def ramps(self) -> list[Ramp]:
        """Tip relief, root relief and profile crowning, over the roll."""
        ends = self.form_roll, self.tip_roll
        return profile_ramps(self.plan.gear, self.modification, *ends, self.base_pitch)

    def relief(self, roll: Values) -> Values:
        """Depth of all profile modifications along the line of action."""
        return sum((ramp(roll) for ramp in self.ramps), np.zeros_like(roll, dtype=float)[()])

    @property
    def tip_relief(self) -> float:
        """That depth at the tip."""
        return 1e-3 * depth_at_tip(self.plan.gear, self.facing)

    def flank(self, roll: Values, removed: Values = 0.0) -> tuple[Values, Values]:
        """Arc and height of the real flank: the involute less the relief and `removed`."""
        inset = (self.relief(roll) + removed) / math.cos(self.involute.pressure_angle)
        return self.involute.arc(roll) - inset, self.involute.height(roll)

    @cached_property
    def fillet_samples(self) -> tuple[Array, Array]:
        """Arcs and heights at 257 even steps of the fillet's parameter."""
        return self.fillet(np.linspace(0, 1, 257))

    @cached_property
    def fillet_points(self) -> Values:
        """The same samples in the tooth frame, as if the side lay towards +x."""
        return unroll(self.plan.radius, *self.fillet_samples)

    @property
    def has_fillet(self) -> bool:
        """False where a sharp corner joins the flank to the root."""
        return abs(self.fillet_points[-1] - self.fillet_points[0]) > 1e-3 * self.plan.module

    def arc_at(self, height: Values) -> Values:
        """The side's arc at any height between root and tip, without relief."""
        arcs, heights = self.fillet_samples
        in_fillet = np.interp(height, heights, arcs)
        return np.where(height < self.form_height, in_fillet, self.involute.arc_at(height))


@dataclass(frozen=True)
class Tooth:
    """Two sides, joined by a tip land, and by a root land unless the fillets meet."""

    drive: Side
    coast: Side

    def side(self, flank: Flank) -> Side:
        return self.drive if flank is Flank.DRIVE else self.coast

    def with_gear(self, **changes: Any) -> "Tooth":
        """A copy with other gear parameters, of those that play no part in generating it."""
        plan = dataclasses.replace(self.plan, gear=dataclasses.replace(self.plan.gear, **changes))
        return Tooth(*(dataclasses.replace(side, plan=plan) for side in (self.drive, self.coast)))

    def unmodified(self) -> "Tooth":
        """Without modifications, chamfer and shaft: what finite elements are built and kept for."""
        return self.with_gear(**UNMODIFIED)

    @property
    def plan(self) -> ToothPlan:
        return self.drive.plan

    @property
    def root_height(self) -> float:
        return float(self.drive.fillet_samples[1][0])

    @property
    def depth(self) -> float:
        return self.plan.tip_height - self.root_height

    @property
    def root_land(self) -> float:
        """As an arc of the reference circle."""
        arcs = self.drive.fillet_samples[0][0] + self.coast.fillet_samples[0][0]
        return self.plan.pitch - float(arcs)

    def top_land(self, removed: float = 0.0) -> float:
        """Normal thickness of the tip, with `removed` taken off each flank."""
        arcs = sum(side.flank(side.tip_roll, removed)[0] for side in (self.drive, self.coast))
        scale = 1 + self.plan.tip_height / self.plan.radius
        return float(arcs) * scale / math.hypot(1, scale * math.tan(self.plan.helix_angle))
