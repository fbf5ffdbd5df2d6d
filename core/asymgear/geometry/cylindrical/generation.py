"""Generating a tooth from its plan, or refusing it with the depths that work."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq

from asymgear.errors import DesignError, above, below
from asymgear.findings import Change, Finding, Remedy
from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.fillet import arc_fillet, arc_fillet_start, generated_fillet
from asymgear.geometry.cylindrical.free_fillet import free_form_sides
from asymgear.geometry.cylindrical.shaper import Shaper
from asymgear.geometry.cylindrical.shaper_fit import check_shaper
from asymgear.geometry.cylindrical.tooth import Side, Tooth, ToothPlan
from asymgear.geometry.faults import RING_TIP, Fault, Refusal, joined, refusal, use
from asymgear.geometry.flank import Flank

THINNEST = 1e-3
"""In modules: a land, neck or flank smaller than this is none."""
THIN_TIP = 0.2
"""In modules: a top land under this is warned of."""


def generate(plan: ToothPlan) -> Tooth:
    """The tooth of an external gear, a ring or a rack."""
    faults = [fault for fault in (_tip_fault(plan), _root_fault(plan)) if fault]
    if faults:
        raise Refusal(joined(faults, ". Also, "))
    if plan.gear.root_fillet:
        tooth = Tooth(*free_form_sides(plan))
    elif shaper := Shaper.of(plan):
        check_shaper(shaper)
        tooth = Tooth(*shaper.ring_sides(shaper.tip_radii()))
    elif plan.gear.internal:
        tooth = Tooth(*_ring_sides(plan))
    else:
        tooth = Tooth(*_cut_sides(plan))
    check_tooth(tooth)
    return tooth


def virtual_spur(tooth: Tooth, flank: Flank) -> Tooth:
    """ISO's virtual spur gear, whose tooth stands for a helical tooth's normal section."""
    plan = tooth.plan
    if not plan.helix_angle:
        return tooth
    addendum = plan.addendum_for(plan.tip_height)
    gear = dataclasses.replace(plan.gear, tip_diameter=None, addendum=addendum)
    radius = plan.radius / math.cos(tooth.side(flank).base_helix_angle) ** 2
    thinning = plan.thinning * math.cos(plan.helix_angle)
    virtual = dataclasses.replace(
        plan, gear=gear, radius=radius, helix_angle=0.0, thinning=thinning
    )
    if shaper := Shaper.of(virtual):
        return _shaped_spur(tooth, shaper)
    # A tooth that only just exists in the transverse plane can fail in this approximation of
    # its normal section. Its own transverse section then stands in.
    try:
        return generate(_with_fitting_fillet(virtual))
    except DesignError:
        return tooth


def tip_at(plan: ToothPlan, height: float, *, lower: bool = True) -> Remedy:
    """The addendum, or the tip diameter where that is stated, for a tip at `height`."""
    if plan.gear.tip_diameter is None:
        return use(addendum=(below if lower else above)(plan.addendum_for(height)))
    rounded = below if lower != plan.gear.internal else above
    return use(tip_diameter=rounded(2 * abs(plan.radius + height)))


def check_tooth(tooth: Tooth) -> None:
    """Refuse a tooth that has no flank, no neck, or no tip left under its modifications."""
    plan, gear = tooth.plan, tooth.plan.gear
    thinnest = THINNEST * plan.module
    for flank in Flank:
        side = tooth.side(flank)
        if side.form_height > plan.tip_height - thinnest:
            cause = "undercut" if side.undercut else "root fillet"
            other = without_undercut(side) if side.undercut else use(cutter_tip_radius=0.1)
            raise refusal(
                f"the {cause} leaves no involute on the {flank.value} flank",
                use(root_fillet=()) if gear.root_fillet else other,
                tip_at(plan, side.form_height + plan.module, lower=False),
                tip_at(plan, side.form_height + 100 * thinnest, lower=False),
            )
    heights = np.linspace(tooth.root_height, plan.tip_height, 129)[:-1]
    if np.min(tooth.drive.arc_at(heights) + tooth.coast.arc_at(heights)) < thinnest / 2:
        worst = min(tooth.drive, tooth.coast, key=lambda side: side.involute.pressure_angle)
        remedy = use(root_fillet=()) if gear.root_fillet else without_undercut(worst)
        raise refusal("the undercut cuts through the tooth", remedy, use(teeth=2 * gear.teeth))
    tabled = gear.drive_flank or gear.coast_flank  # which `relief_checks` answers for
    shared = tooth.with_gear(drive_flank=None, coast_flank=None) if tabled else tooth
    left = shared.top_land(1e-3 * gear.crowning_um)
    if left < thinnest / 10:
        plain = tooth.unmodified().top_land()
        share = (plain - thinnest / 5) / (plain - left) if plain > left else 0.0
        amounts = {key: getattr(gear, key) for key in ("tip_relief_um", "crowning_um")}
        raise refusal(
            Finding("{tip_relief_um} and {crowning_um} leave a pointed tip"),
            use(**{key: max(below(um * share, 1), 0.0) for key, um in amounts.items() if um}),
            tip_at(plan, plan.tip_height - 0.1 * plan.module),
        )


def shift_without_undercut(side: Side) -> float:
    """The smallest shift at which the cutter does not undercut that side."""
    plan, alpha = side.plan, side.involute.pressure_angle
    normal = math.atan(math.tan(alpha) * math.cos(plan.helix_angle))
    straight = plan.gear.dedendum - (side.cutter_tip_radius or 0) * (1 - math.sin(normal))
    return straight - plan.radius * math.sin(alpha) ** 2 / plan.module


def without_undercut(side: Side) -> Remedy:
    """The shift that avoids that side's undercut; a stated generating shift is what counts."""
    shift, cut = above(shift_without_undercut(side)), side.plan.gear.generating_shift
    if cut is None:
        return use(profile_shift=shift)
    return use(profile_shift=above(shift + side.plan.shift - cut), generating_shift=shift)


def _unshifted(plan: ToothPlan) -> list[Remedy]:
    """Ways back from a shift that leaves no tooth."""
    cut = use(generating_shift=None) if plan.gear.generating_shift is not None else ()
    return [use(profile_shift=shift) + cut for shift in (round(plan.shift / 2, 2), 0.0)]


def _tip_fault(plan: ToothPlan) -> Fault | None:
    thinnest, tip = THINNEST * plan.module, plan.tip_height
    lowest, highest = plan.root_height, tip
    if not plan.gear.rack:
        base = max(abs(plan.involute(flank).base_radius) for flank in Flank)
        base_height = plan.outward * base - plan.radius
        if plan.gear.internal:
            highest = min(tip, base_height - thinnest)
        else:
            lowest = max(lowest, base_height)
    if tip < lowest + thinnest:
        longer = [tip_at(plan, lowest + share * plan.module, lower=False) for share in (2, 1, 0.5)]
        usual = tip_at(plan, plan.module * (0.9999 + plan.outward * plan.shift), lower=False)
        cause = "the tip lies below the root or the base circle"
        return Fault(cause, lambda: [usual, *_unshifted(plan), *longer])

    def spare(height: float) -> float:
        return plan.involute_thickness(height) - thinnest

    if highest < lowest or spare(lowest) <= 0:
        play = [(Change("backlash", round(0.05 * plan.module, 4)),)] * (plan.thinning > 0)
        return Fault("nothing is left of the tooth", lambda: [*play, *_unshifted(plan)])

    def ample(height: float) -> float:
        return spare(height) * (1 + height / plan.radius) - THIN_TIP * plan.module

    def shortened() -> Iterator[Remedy]:
        for land in ample, spare:
            if land(lowest) > 0 > land(highest):
                yield tip_at(plan, brentq(land, lowest, highest))

    if spare(highest) < 0:
        return Fault("the tooth is pointed", shortened, RING_TIP if plan.gear.internal else "")
    if highest < tip:
        return Fault(
            "the ring's tip lies inside its base circle, where there is no involute and every"
            " pinion meets interference",
            lambda: [tip_at(plan, highest)],
            RING_TIP,
            interference=True,
        )
    return None


def _root_fault(plan: ToothPlan) -> Fault | None:
    gear, module = plan.gear, plan.module
    if gear.internal:

        def space(height: float) -> float:
            return plan.pitch - plan.involute_thickness(height)

        if space(plan.root_height) >= 0:
            return None
        if space(plan.tip_height) <= 0:
            return Fault("the ring has no tooth space", lambda: _unshifted(plan))
        closes = brentq(space, plan.root_height, plan.tip_height)
        cause, deepest = "the tooth space closes above the root", plan.cutter_offset - closes
    else:
        to_axis = plan.radius + plan.cutter_offset - 0.1 * module
        deepest = min(module * cutter.deepest_cutter(plan.normal_angles), to_axis)
        if gear.dedendum * module <= deepest:
            return None
        cause = "no cutter exists: its tip is pointed before it reaches the root"
        if deepest == to_axis:
            cause = "the root reaches the axis"
    if deepest < 0.05 * module:
        return Fault(cause, lambda: _unshifted(plan))
    return Fault(cause, lambda: [use(dedendum=below(deepest / module))])


def _cut_sides(plan: ToothPlan) -> list[Side]:
    depth, angles = plan.gear.dedendum, plan.normal_angles
    full = cutter.full_round_radius(depth, angles)
    radii = cutter.tip_radii(
        plan.gear, full, lambda drive, coast: cutter.tip_land(depth, angles, (drive, coast))
    )
    sides = []
    for flank, radius in zip(Flank, radii, strict=True):
        curve = plan.involute(flank)
        root = generated_fillet(curve, plan.helix_angle, plan.root_height, radius * plan.module)
        sides.append(Side(plan, curve, *root, cutter_tip_radius=radius, facing=flank))
    return sides


def _ring_room(plan: ToothPlan) -> tuple[float, cutter.Room]:
    """A ring's full-round fillet radius, and the root land that other radii leave."""
    curves = [plan.involute(flank) for flank in Flank]

    def room(*radii: float) -> float:
        sides = zip(curves, radii, strict=True)
        starts = (arc_fillet_start(curve, plan.root_height, r * plan.module) for curve, r in sides)
        return (plan.pitch - sum(starts)) / plan.module

    return brentq(lambda radius: room(radius, radius), 0, 20, xtol=1e-14), room


def _ring_sides(plan: ToothPlan) -> list[Side]:
    sides = []
    for flank, radius in zip(Flank, cutter.tip_radii(plan.gear, *_ring_room(plan)), strict=True):
        curve = plan.involute(flank)
        root = arc_fillet(curve, plan.root_height, radius * plan.module)
        sides.append(Side(plan, curve, *root, cutter_tip_radius=radius, facing=flank))
    return sides


def _shaped_spur(tooth: Tooth, shaper: Shaper) -> Tooth:
    """The virtual ring that the virtual shaper cuts, with the real one's tip radii if they fit."""
    virtual = shaper.ring
    if _tip_fault(virtual) or math.isnan(shaper.growth) or shaper.room(0, 0) <= 0:
        return tooth
    radii = [side.cutter_tip_radius or 0.0 for side in (tooth.drive, tooth.coast)]
    if shaper.room(*radii) < 0:
        share = brentq(lambda s: shaper.room(*(s * r for r in radii)), 0, 1, xtol=1e-14)
        radii = [share * radius for radius in radii]
    spur = Tooth(*shaper.ring_sides(dict(zip(Flank, radii, strict=True))))
    form_height = max(spur.drive.form_height, spur.coast.form_height)
    return spur if form_height < virtual.tip_height else tooth


def _with_fitting_fillet(virtual: ToothPlan) -> ToothPlan:
    """A virtual ring's root is narrower than the transverse one, so its fillet may have to be."""
    gear = virtual.gear
    if not gear.internal or not isinstance(gear.cutter_tip_radius, float) or _root_fault(virtual):
        return virtual
    radius = min(gear.cutter_tip_radius, _ring_room(virtual)[0])
    return dataclasses.replace(virtual, gear=dataclasses.replace(gear, cutter_tip_radius=radius))
