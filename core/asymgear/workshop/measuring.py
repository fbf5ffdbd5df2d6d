"""For the workshop: the cutter, and measurements over pins and over teeth."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.errors import DesignError, about, at_least, at_most, refuse
from asymgear.findings import Place
from asymgear.geometry import Flank, GearGeometry, Side
from asymgear.geometry.cylindrical.relief import modification
from asymgear.geometry.cylindrical.shaper import Shaper
from asymgear.geometry.cylindrical.thickness import (
    allowances,
    modelled_allowance,
    nominal_thickness,
    thickness_per_shift,
    with_allowance,
)
from asymgear.layout import lay_out
from asymgear.results import Mm, Result, Um, Values
from asymgear.workshop.shaper_outline import shaper_outline
from asymgear.workshop.tolerances import FlankTolerances, flank_tolerances, tolerance_warnings
from asymgear.workshop.tool import Cutter, rack_cutter, rack_profile, shaper_cutter

_PIN_PASSES = 4


@dataclass(frozen=True)
class Measurement(Result):
    """Checking one gear's tooth thickness, in mm. Helical gears are measured over balls."""

    pin_diameter: Mm[float]
    over_pins: Mm[float]
    """Over two pins; on a ring between them; on a rack from its back over one."""
    pin_center_radius: Mm[float]
    """From the axis, or from a rack's reference line."""
    contact_radii: Mm[tuple[float, float]]
    span: Mm[float | None]
    """Base tangent length. Only symmetric external teeth have one."""
    span_teeth: int | None
    cutter: Cutter | None
    """None for a ring without a shaper, a free-form root or a coast relief."""
    warnings: list[str]
    tolerances: FlankTolerances
    thickness: Mm[float]
    """Of the solid: normal, on the reference circle. `over_pins` and `span` are the solid's too."""
    thickness_allowances_um: Um[tuple[float, float] | None]
    """Upper and lower. These and all limits are None where the gear states no allowances."""
    thickness_limits: Mm[tuple[float, float] | None]
    """The smaller figure comes first, in all limits."""
    over_pins_limits: Mm[tuple[float, float] | None]
    span_limits: Mm[tuple[float, float] | None]
    generating_shift_limits: tuple[float, float] | None
    """xE: the shifts at which a cutter of standard thickness gives the limits."""


def measure(
    design: Design, gear: int = 1, pin: float | None = None, span_teeth: int | None = None
) -> Measurement:
    """Workshop data of one gear, counted from 1. The default pin touches near mid-flank."""
    geometry = lay_out(design).gear(gear)
    with about(Place("gear", gear)):
        stated = allowances(geometry.plan) or ()
        extremes = [with_allowance(geometry, allowance) for allowance in stated]
        diameter = _pin_diameter([geometry, *extremes], pin)
        span, spanned = _span(geometry, span_teeth)
    plan, sides = geometry.plan, _sides(geometry)
    height = _pin_height(geometry, diameter)
    rolls = [_contact_roll(side, height, diameter) for side in sides]
    contacts = zip(sides, rolls, strict=True)
    touching = [float(geometry.radius_at(s.involute.height(r))) for s, r in contacts]
    warnings = []
    lowest = min([height, *(_pin_height(extreme, diameter) for extreme in extremes)])
    if lowest + diameter / 2 < plan.tip_height:
        advice = "the pin does not stand clear of the tips; a larger pin is easier to measure"
        warnings.append(advice)
    if geometry.gear.sector_teeth:
        warnings.append(
            "a sector may have no two opposite gaps; measure from the axis over one pin, which"
            " the drawing gives"
        )
    warnings += _about_modifications(geometry, rolls) + tolerance_warnings(geometry)
    nominal, modelled = nominal_thickness(plan), modelled_allowance(plan)
    slant = math.cos(plan.normal_angles[0])
    return Measurement(
        diameter,
        _over_pins(geometry, diameter),
        geometry.radius_at(height),
        (touching[0], touching[1]),
        span,
        spanned,
        rack_cutter(geometry) or shaper_cutter(geometry),
        warnings,
        tolerances=flank_tolerances(geometry),
        thickness=nominal + modelled,
        thickness_allowances_um=(
            (round(1e3 * stated[0], 6), round(1e3 * stated[1], 6)) if stated else None
        ),
        thickness_limits=_limits(nominal + allowance for allowance in stated),
        over_pins_limits=_limits(_over_pins(extreme, diameter) for extreme in extremes),
        span_limits=_limits(span + (allowance - modelled) * slant for allowance in stated)
        if span
        else None,
        generating_shift_limits=_limits(
            plan.shift + allowance / thickness_per_shift(plan) for allowance in stated
        ),
    )


def _limits(values: Iterable[float]) -> tuple[float, float] | None:
    ordered = sorted(map(float, values))
    return (ordered[0], ordered[-1]) if ordered else None


def _over_pins(gear: GearGeometry, diameter: float) -> float:
    radius, count = gear.radius_at(_pin_height(gear, diameter)), gear.gear.teeth
    if gear.gear.rack:
        return radius + diameter / 2 - gear.back_radius
    return 2 * radius * math.sin(math.pi * (count // 2) / count) + gear.plan.outward * diameter


def cutter_profile(design: Design, gear: int = 1) -> Values:
    """A gear's cutter as a closed polygon: three teeth of a rack, or a ring's whole shaper."""
    geometry = lay_out(design).gear(gear)
    if shaper := Shaper.of(geometry.plan):
        points = shaper_outline(shaper)
        return points.conj() if geometry.mirrored else points
    if tool := rack_cutter(geometry):
        return rack_profile(geometry, tool)
    raise refuse(
        "{} has no rack cutter or shaper; choose an external gear, or a ring with {shaper_teeth},"
        " without {root_fillet} or {coast_relief}",
        Place("gear", gear),
    )


def _sides(gear: GearGeometry) -> list[Side]:
    return [gear.tooth.side(flank) for flank in Flank]


def _about_modifications(gear: GearGeometry, rolls: list[float]) -> list[str]:
    warnings = []
    if any(side.relief(roll) > 0 for side, roll in zip(_sides(gear), rolls, strict=True)):
        warnings.append(
            "the pin touches the tip relief or another profile modification, which the figure"
            " counts at its full depth"
        )
    if any(modification(gear.gear, flank).across_face for flank in Flank):
        place = "bottom helix" if gear.herringbone else "face"
        warnings.append(f"the flanks are modified across the face; measure in the {place}'s middle")
    return warnings


def _removed(gear: GearGeometry, side: Side, roll: Values, reach: Values) -> Values:
    """The modifications' depth at a contact, `reach` along the flank's normal from mid-helix."""
    hand = math.copysign(1, gear.plan.helix_angle) * gear.sense * side.facing.sign
    z = gear.helix_width / 2 - hand * reach * math.sin(side.base_helix_angle)
    return side.relief(roll) + gear.lead_relief(side.facing, np.clip(z, 0, gear.helix_width))


def _pin_for(gear: GearGeometry, height: Values) -> Values:
    """The pin whose centre lies at that height.

    A surface parallel to an involute helicoid is the same helicoid, turned. The centre lies
    where the two parallel flanks of a tooth space cross. Modifications widen the space by their
    depth where the pin touches, which in turn depends a little on the pin.
    """
    sides = [(side, math.cos(side.involute.pressure_angle)) for side in _sides(gear)]
    space = gear.plan.pitch - sum(side.involute.arc_at(height) for side, _ in sides)
    taken = sum(1 / (cosine * math.cos(side.base_helix_angle)) for side, cosine in sides) / 2
    pin = space / taken
    for _ in range(_PIN_PASSES):
        touched = ((side, _contact_roll(side, height, pin), cosine) for side, cosine in sides)
        wider = sum(_removed(gear, side, roll, -pin / 2) / cosine for side, roll, cosine in touched)
        pin = (space + wider) / taken
    return pin


def _contact_roll(side: Side, height: Values, diameter: Values) -> Values:
    return side.involute.roll(height) - diameter / 2 * math.cos(side.base_helix_angle)


def _height_range(gear: GearGeometry) -> tuple[float, float]:
    """The heights of the centres of the pins that touch both involutes and clear the root."""
    heights = gear.tooth.root_height + gear.plan.module * np.linspace(0, 8, 1601)
    pins = _pin_for(gear, heights)
    fits = (pins > 0) & (heights - pins / 2 > gear.tooth.root_height)
    for side in _sides(gear):
        rolls = _contact_roll(side, heights, pins)
        fits &= (side.form_roll < rolls) & (rolls < side.tip_roll)
        fits &= side.involute.slope(side.involute.roll(heights)) > 1e-9
    if not fits.any():
        raise DesignError("no pin touches both involutes; use teeth with two working flanks")
    return float(heights[fits][0]), float(heights[fits][-1])


def _pin_height(gear: GearGeometry, diameter: float) -> float:
    low, high = _height_range(gear)
    bounds = low - 1e-9, high + 1e-9
    return (
        low if low == high else brentq(lambda h: _pin_for(gear, h) - diameter, *bounds, xtol=1e-13)
    )


def _pin_diameter(gears: list[GearGeometry], stated: float | None) -> float:
    """One pin for the solid, which comes first, and for the teeth at their limits."""
    ranges = [_height_range(gear) for gear in gears]
    smallest = max(_pin_for(gear, span[0]) for gear, span in zip(gears, ranges, strict=True))
    largest = min(_pin_for(gear, span[1]) for gear, span in zip(gears, ranges, strict=True))
    if smallest > largest:
        raise refuse(
            "no one pin rests on the flanks at both limits of thickness; give a narrower"
            ' {thickness_tolerance}, such as "f22"'
        )
    if stated is None:
        middle = _pin_for(gears[0], sum(ranges[0]) / 2)
        if not smallest <= middle <= largest:
            middle = (smallest + largest) / 2
        rounded = (float(f"{middle:.{digits}g}") for digits in range(2, 18))
        return next(diameter for diameter in rounded if smallest <= diameter <= largest)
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
    counts = range(1, gear.gear.teeth)
    spans = {k: float(base_thickness + (k - 1) * side.base_pitch) * slant for k in counts}
    rolls = {k: span * slant / 2 - curve.curvature_radius(0.0) for k, span in spans.items()}
    on_flank = [k for k, roll in rolls.items() if side.form_roll < roll < side.tip_roll]
    usable = [k for k in on_flank if spans[k] * math.sin(side.base_helix_angle) < gear.helix_width]
    if count is None:
        reference = curve.roll(plan.cutter_offset)
        count = min(usable, key=lambda k: abs(rolls[k] - reference), default=None)
    elif count not in usable:
        advice = f"use {usable[0]} to {usable[-1]}" if usable else "leave it out"
        raise DesignError(f"span_teeth = {count} does not rest on the flanks; {advice}")
    if count is None:
        return None, None
    removed = sum(_removed(gear, side, rolls[count], spans[count] / 2) for side in _sides(gear))
    return spans[count] - float(removed) * slant, count
