"""The tool that generates a gear, as its maker needs it: a rack, or a ring's shaper."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.geometry import Flank, GearGeometry
from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.outline import chords
from asymgear.geometry.cylindrical.shaper import Shaper
from asymgear.results import Degrees, Mm, Module, Result, Values


@dataclass(frozen=True)
class Cutter(Result):
    """The generating rack in its normal section, in mm and degrees. Pairs are drive, coast."""

    module: Module[float]
    pressure_angles: Degrees[tuple[float, float]]
    addendum: Mm[float]
    thickness: Mm[float]
    """On its reference line; wider than half the pitch by the gear's share of the backlash."""
    tip_radii: Mm[tuple[float, float]]
    tip_land: Mm[float]
    offset: Mm[float]
    """From the gear's reference circle to the cutter's reference line."""


@dataclass(frozen=True)
class ShaperCutter(Cutter):
    """A ring's shaper. Its reference circle takes the place of the rack's reference line."""

    teeth: int
    profile_shift: float
    tip_diameter: Mm[float]
    center_distance: Mm[float]
    """From the ring's axis, at full depth."""


def rack_cutter(gear: GearGeometry) -> Cutter | None:
    plan, module = gear.plan, gear.plan.module
    drive, coast = (gear.tooth.side(flank).cutter_tip_radius for flank in Flank)
    if gear.gear.internal or drive is None or coast is None:
        return None
    widening = plan.thinning * math.cos(plan.helix_angle)
    land = cutter.tip_land(gear.gear.dedendum, plan.normal_angles, (drive, coast))
    angles = (math.degrees(plan.normal_angles[0]), math.degrees(plan.normal_angles[1]))
    sizes = (gear.gear.dedendum * module, math.pi * module / 2 + widening)
    radii = (drive * module, coast * module)
    tip_land = max(land, 0) * module + widening
    return Cutter(module, angles, *sizes, radii, tip_land, plan.cutter_offset)


def shaper_cutter(gear: GearGeometry) -> ShaperCutter | None:
    plan, shaper = gear.plan, Shaper.of(gear.plan)
    if shaper is None:
        return None
    drive, coast = (radius * plan.module for radius in shaper.tip_radii().values())
    land = shaper.centre(Flank.DRIVE, drive)[0] + shaper.centre(Flank.COAST, coast)[0]
    scale = 1 + shaper.tip_height / shaper.radius
    return ShaperCutter(
        module=plan.module,
        pressure_angles=(math.degrees(plan.normal_angles[0]), math.degrees(plan.normal_angles[1])),
        addendum=shaper.tip_height,
        thickness=2 * shaper.involutes[Flank.DRIVE].half_thickness * math.cos(plan.helix_angle),
        tip_radii=(drive, coast),
        tip_land=max(land, 0) * scale / math.hypot(1, scale * math.tan(plan.helix_angle)),
        offset=shaper.apart,
        teeth=shaper.teeth,
        profile_shift=shaper.shift,
        tip_diameter=2 * shaper.radius * scale,
        center_distance=shaper.center_distance,
    )


def rack_profile(geometry: GearGeometry, tool: Cutter) -> Values:
    """Three teeth as a closed polygon, tips down, reference line on y = 0."""
    pitch, angles = math.pi * tool.module, np.radians(tool.pressure_angles)
    closes = (pitch - tool.thickness) / np.tan(angles).sum()
    top = min(geometry.plan.tip_height - tool.offset + 0.25 * tool.module, 0.999 * closes)

    def side(angle: float, radius: float) -> Values:
        """From the tip land to the cutter's root, towards +x."""
        y = radius - tool.addendum
        centre = complex(tool.thickness / 2 + y * math.tan(angle) - radius / math.cos(angle), y)

        def rounding(t: Values) -> Values:
            return centre - 1j * radius * np.exp(1j * t * (math.pi / 2 - angle))

        root = complex(tool.thickness / 2 + top * math.tan(angle), top)
        return np.array([*chords(rounding, 1e-4 * tool.module), rounding(1.0), root])

    drive, coast = (side(*pair) for pair in zip(angles, tool.tip_radii, strict=True))
    tooth = np.concatenate([-coast[::-1].conj(), drive])
    teeth = np.concatenate([tooth + k * pitch for k in (-1, 0, 1)])
    points = np.concatenate([teeth, teeth[[-1, 0]] + 1j * tool.module])
    points = points[np.abs(points - np.roll(points, 1)) > 1e-7 * tool.module]
    return -points.conj() if geometry.mirrored else points
