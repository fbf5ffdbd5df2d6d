"""For the workshop: the cutter, and measurements over pins and over teeth."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.errors import DesignError, about, at_least, at_most
from asymgear.geometry import cutter
from asymgear.geometry.flank import Flank
from asymgear.geometry.gear import GearGeometry
from asymgear.geometry.outline import chords
from asymgear.geometry.tooth import Side
from asymgear.geometry.train import lay_out
from asymgear.results import Result, Values


@dataclass(frozen=True)
class Cutter(Result):
    """The generating rack in its normal section, in mm and degrees. Pairs are drive, coast."""

    module: float
    pressure_angles: tuple[float, float]
    addendum: float
    thickness: float
    """On its reference line; wider than half the pitch by the gear's share of the backlash."""
    tip_radii: tuple[float, float]
    tip_land: float
    offset: float
    """From the gear's reference circle to the cutter's reference line."""


@dataclass(frozen=True)
class Measurement(Result):
    """Checking one gear's tooth thickness, in mm. Helical gears are measured over balls."""

    pin_diameter: float
    over_pins: float
    """Over two pins; on a ring between them; on a rack from its back over one."""
    pin_center_radius: float
    """From the axis, or from a rack's reference line."""
    contact_radii: tuple[float, float]
    span: float | None
    """Base tangent length. Only symmetric external teeth have one."""
    span_teeth: int | None
    cutter: Cutter | None
    """None for a ring, a free-form root or a coast relief, which no rack generates."""
    warnings: list[str]


def measure(
    design: Design, gear: int = 1, pin: float | None = None, span_teeth: int | None = None
) -> Measurement:
    """Workshop data of one gear, counted from 1. The default pin touches near mid-flank."""
    geometry = lay_out(design).gear(gear)
    with about(f"gear {gear}"):
        diameter = _pin_diameter(geometry, pin)
        span, spanned = _span(geometry, span_teeth)
    plan, sides = geometry.plan, _sides(geometry)
    height = _pin_height(geometry, diameter)
    radius, count = geometry.radius_at(height), geometry.gear.teeth
    if geometry.gear.rack:
        over = radius + diameter / 2 - geometry.back_radius
    else:
        over = 2 * radius * math.sin(math.pi * (count // 2) / count) + plan.outward * diameter
    rolls = [_contact_roll(side, height, diameter) for side in sides]
    touching = [
        float(geometry.radius_at(s.involute.height(r))) for s, r in zip(sides, rolls, strict=True)
    ]
    warnings = []
    if height + diameter / 2 < plan.tip_height:
        warnings.append(
            "the pin does not stand clear of the tips; a larger pin is easier to measure"
        )
    if any(side.relief(roll) > 0 for side, roll in zip(sides, rolls, strict=True)):
        warnings.append("the pin touches the tip relief, which the figure leaves out")
    return Measurement(
        diameter,
        over,
        radius,
        (touching[0], touching[1]),
        span,
        spanned,
        rack_cutter(geometry),
        warnings,
    )


def cutter_profile(design: Design, gear: int = 1) -> Values:
    """Three teeth of a gear's cutter as a closed polygon, tips down, reference line on y = 0."""
    geometry = lay_out(design).gear(gear)
    tool = rack_cutter(geometry)
    if tool is None:
        raise DesignError(
            f"gear {gear} has no rack cutter; choose an external gear without root_fillet"
            " or coast_relief"
        )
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


def _sides(gear: GearGeometry) -> list[Side]:
    return [gear.tooth.side(flank) for flank in Flank]


def rack_cutter(gear: GearGeometry) -> Cutter | None:
    plan, module = gear.plan, gear.plan.module
    drive, coast = (side.cutter_tip_radius for side in _sides(gear))
    if gear.gear.internal or drive is None or coast is None:
        return None
    widening = plan.thinning * math.cos(plan.helix_angle)
    land = cutter.tip_land(gear.gear.dedendum, plan.normal_angles, (drive, coast))
    return Cutter(
        module,
        (math.degrees(plan.normal_angles[0]), math.degrees(plan.normal_angles[1])),
        gear.gear.dedendum * module,
        math.pi * module / 2 + widening,
        (drive * module, coast * module),
        max(land, 0) * module + widening,
        plan.cutter_offset,
    )


def _pin_for(gear: GearGeometry, height: float) -> float:
    """The pin whose centre lies at that height.

    A surface parallel to an involute helicoid is the same helicoid, turned. The centre lies
    where the two parallel flanks of a tooth space cross.
    """
    space = gear.plan.pitch - sum(side.involute.arc_at(height) for side in _sides(gear))
    return float(
        2
        * space
        / sum(
            1 / (math.cos(side.involute.pressure_angle) * math.cos(side.base_helix_angle))
            for side in _sides(gear)
        )
    )


def _contact_roll(side: Side, height: float, diameter: float) -> float:
    return float(side.involute.roll(height)) - diameter / 2 * math.cos(side.base_helix_angle)


def _height_range(gear: GearGeometry) -> tuple[float, float]:
    """The heights of the centres of the pins that touch both involutes and clear the root."""
    heights = gear.tooth.root_height + gear.plan.module * np.linspace(0, 8, 1601)
    fitting = []
    for height in heights.tolist():
        pin = _pin_for(gear, height)
        if (
            pin > 0
            and height - pin / 2 > gear.tooth.root_height
            and all(
                side.form_roll < _contact_roll(side, height, pin) < side.tip_roll
                and side.involute.slope(side.involute.roll(height)) > 1e-9
                for side in _sides(gear)
            )
        ):
            fitting.append(height)
    if not fitting:
        raise DesignError("no pin touches both involutes; use teeth with two working flanks")
    return fitting[0], fitting[-1]


def _pin_height(gear: GearGeometry, diameter: float) -> float:
    low, high = _height_range(gear)
    return (
        low
        if low == high
        else brentq(
            lambda height: _pin_for(gear, height) - diameter, low - 1e-9, high + 1e-9, xtol=1e-13
        )
    )


def _pin_diameter(gear: GearGeometry, stated: float | None) -> float:
    low, high = _height_range(gear)
    smallest, largest = _pin_for(gear, low), _pin_for(gear, high)
    if stated is None:
        middle = _pin_for(gear, (low + high) / 2)
        return next(
            d for n in range(1, 17) if smallest <= (d := float(f"{middle:.{n + 1}g}")) <= largest
        )
    if not smallest <= stated <= largest:
        raise DesignError(
            f"pin = {stated:g} does not rest on both involutes;"
            f" use {at_least(smallest)} to {at_most(largest)}"
        )
    return stated


def _span(gear: GearGeometry, count: int | None) -> tuple[float | None, int | None]:
    plan, side = gear.plan, gear.tooth.drive
    curve, slant = side.involute, math.cos(side.base_helix_angle)
    if gear.gear.form != "external" or curve != gear.tooth.coast.involute:
        if count is not None:
            raise DesignError("only symmetric external teeth have a span; leave span_teeth out")
        return None, None
    cosine = math.cos(curve.pressure_angle)
    base_thickness = 2 * curve.arc_at(curve.base_radius - plan.radius) * cosine
    spans = {
        k: float(base_thickness + (k - 1) * side.base_pitch) * slant
        for k in range(1, gear.gear.teeth)
    }
    rolls = {k: span * slant / 2 - curve.curvature_radius(0.0) for k, span in spans.items()}
    width = gear.gear.face_width / (2 if gear.herringbone else 1)
    usable = [
        k
        for k, roll in rolls.items()
        if side.form_roll < roll < side.tip_roll
        and spans[k] * math.sin(side.base_helix_angle) < width
    ]
    if count is None:
        count = min(
            usable, key=lambda k: abs(rolls[k] - curve.roll(plan.cutter_offset)), default=None
        )
    elif count not in usable:
        advice = f"use {usable[0]} to {usable[-1]}" if usable else "leave it out"
        raise DesignError(f"span_teeth = {count} does not rest on the flanks; {advice}")
    return (None, None) if count is None else (spans[count], count)
