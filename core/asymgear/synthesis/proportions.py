"""Tooth depths and shifts that mesh, for angles and tooth counts that standard ones do not suit."""

import dataclasses
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from asymgear.design import Design
from asymgear.design.gear import ONLY_FOR
from asymgear.errors import DesignError, about, refuse
from asymgear.findings import Place
from asymgear.geometry import Flank, Refusal, ToothPlan
from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.checks import LOW_CONTACT_RATIO
from asymgear.geometry.cylindrical.generation import THIN_TIP
from asymgear.geometry.cylindrical.mesh import pitch_heights
from asymgear.layout import lay_out
from asymgear.loads.stage_design import stage_design
from asymgear.machine import Machine, scheme_of
from asymgear.machine.cylindrical.layout import coast_angle
from asymgear.machine.cylindrical.shifts import settle
from asymgear.mending.changes import with_stage
from asymgear.mending.order import mend

LEAST_CLEARANCE = 0.06
USUAL_TOP_LAND = 0.25
"""In modules: the least that designs are given, which leaves room for backlash."""
_USUAL_CLEARANCE = 0.25
_SHIFTS = 0, 0.1, -0.1, 0.2, -0.2, 0.3, -0.3, 0.4, -0.4, 0.5, -0.5
_DIGITS = 3
_TOOTH_FORM = (
    "teeth", "internal", "rack", "profile_shift", "generating_shift", "addendum", "dedendum",
    "tip_diameter", "cutter_tip_radius", "coast_cutter_tip_radius", "root_fillet",
)  # fmt: skip


def forward_contact_ratio(train: Machine) -> float:
    """The lowest of all meshes."""
    return min(mesh.path_of_contact(Flank.DRIVE).contact_ratio for mesh in train.meshes)


def interferes(train: Machine) -> bool:
    return any(fault.interference for fault in train.faults)


def with_fitted_roots(design: Design, radii: Sequence[float | None] = ()) -> Design:
    """For the tips as they are: each root as round as it can be while it clears the mates.

    `radii` may limit the tip radius of each gear's cutter.
    """
    plans, distances = settle(design, coast_angle(design))
    reaches = [-math.inf] * len(plans)
    contacts = [-math.inf] * len(plans)
    for link, distance in zip(scheme_of(design).links, distances, strict=True):
        index, module = link.first, plans[link.first].module
        pair = plans[index], plans[index + 1]
        heights = pitch_heights(pair, distance)
        for side, mate in (0, 1), (1, 0):
            reach = pair[side].cutter_offset + pair[mate].tip_height - sum(heights)
            reaches[index + side] = max(reaches[index + side], reach / module)
            for flank in Flank:
                curves = pair[side].involute(flank), pair[mate].involute(flank)
                beyond = curves[1].roll(pair[mate].tip_height) - curves[1].roll(heights[mate])
                at_base = -abs(curves[0].curvature_radius(0))
                roll = max(curves[0].roll(heights[side]) - beyond, at_base)
                depth = pair[side].cutter_offset - roll * math.sin(curves[0].pressure_angle)
                contacts[index + side] = max(contacts[index + side], depth / module)
    for index, (plan, reach, contact) in enumerate(zip(plans, reaches, contacts, strict=True)):
        limit = radii[index] if radii else None
        radius: float | str | None = None
        if plan.gear.internal:
            dedendum = _ring_dedendum(plan, reach)
        else:
            dedendum = _dedendum(plan, reach, contact, limit)
            full = cutter.full_round_radius(dedendum, plan.normal_angles)
            radius = "full" if limit is None or full <= limit else limit
        shallower = max(math.floor(dedendum * 10**_DIGITS) / 10**_DIGITS, 0.05)
        tips = {"cutter_tip_radius": radius, "coast_cutter_tip_radius": None}
        design = design.with_gear(index, dedendum=shallower, root_fillet=(), **tips)
    return design


def _dedendum(plan: ToothPlan, reach: float, contact: float, radius: float | None) -> float:
    """Of the cutter, full-round up to `radius`, whose straight flanks just pass the mate's tip."""
    angles, straight = plan.normal_angles, max(reach, contact) + 10**-_DIGITS
    rise = 1 - math.sin(min(angles))
    deepest = cutter.deepest_cutter(angles)
    per_depth = cutter.full_round_radius(deepest - 1, angles)
    depth = (straight + rise * per_depth * deepest) / (1 + rise * per_depth)
    if radius is not None:
        depth = min(depth, straight + rise * radius + 10**-_DIGITS)
    return min(max(depth, reach + LEAST_CLEARANCE), deepest)


def _ring_dedendum(plan: ToothPlan, reach: float) -> float:
    def space(depth: float) -> float:
        """Beyond what a small fillet needs."""
        taken = plan.involute_thickness(plan.cutter_offset - depth * plan.module)
        return (plan.pitch - taken) / plan.module - 0.15

    least, usual = reach + LEAST_CLEARANCE, reach + _USUAL_CLEARANCE
    return usual if space(usual) > 0 else least if space(least) < 0 else brentq(space, least, usual)


def with_ring_cured(design: Design, step: float = 0.05) -> Design:
    """Shorten a ring's teeth until nothing interferes. Other designs come back as they are."""
    rings = [index for index, gear in enumerate(design.gears) if gear.internal]
    for _ in range(round(len(rings) / step)):
        try:
            train = lay_out(design)
            if not interferes(train):
                return train.design
            told = [fault for fault in train.faults if fault.interference]
        except Refusal as refused:
            if not refused.fault.interference:
                raise
            told = [refused.fault]
        scheme = scheme_of(design)
        blamed = [link for link in scheme.links if any(link.place == f.subject for f in told)]
        rubbing = [i for i in rings if any(i in link.gears for link in blamed)]
        if not rubbing and len(scheme.rows) > 1:
            break
        for index in rubbing or rings:
            shorter = round(design.gears[index].addendum - step, _DIGITS)
            design = design.with_gear(index, addendum=shorter)
    return design


def fit_proportions(
    design: Design, contact_ratio: float = 1.2, *, stage: int | None = None
) -> Design:
    """Replace shifts and depths so that forward running has that contact ratio, or the nearest.

    The shifts of mating gears cancel, so the working pressure angles are those of the design.
    Raises a DesignError that names the limit if no proportions give continuous contact.
    Two rows of planets that are coaxial only with shifts start from those that `mend` finds.
    Of a gearbox, one `stage` is fitted.
    """
    alone = stage_design(design, stage)
    if design.stages:
        with about(Place("stage", stage or 1)):
            whole = with_stage(design, stage, fit_proportions(alone, contact_ratio))
        return lay_out(whole).design
    if design.kind == "gear":
        raise refuse('a single gear has no mesh to fit; use {kind="pair"} with two gears')
    if not 1 <= contact_ratio <= 4:
        raise refuse("{contact_ratio=} cannot be used; give 1 to 4", contact_ratio)
    best: tuple[float, float, float] | None = None
    refusal = "the teeth interfere"
    for top_land in THIN_TIP + 0.005, THIN_TIP / 2:
        for shift in _SHIFTS:
            try:
                train = lay_out(_proportioned(design, shift, top_land, 2.0))
            except DesignError as error:
                refusal = error.cause
                continue
            ratio = forward_contact_ratio(train)
            if not interferes(train) and (best is None or ratio > best[0] + 0.01):
                best = ratio, shift, top_land
            if best and best[0] >= contact_ratio:
                return _trimmed(design, *best[1:], contact_ratio)
        if best and best[0] >= LOW_CONTACT_RATIO:
            break
    if best is None:
        try:
            lay_out(design)
        except DesignError as error:
            if error.cause == refusal:
                raise
        raise refuse("no proportions mesh: {}", refusal)
    fitted = _proportioned(design, *best[1:], 2.0)
    if best[0] + lay_out(fitted).meshes[0].overlap_ratio < 1:
        raise DesignError(
            f"no proportions mesh: with top lands of {best[2]:g} modules the contact ratio reaches"
            f" only {best[0]:.3f}; use more teeth, or pressure angles nearer 25"
        )
    return fitted


def _trimmed(design: Design, shift: float, top_land: float, contact_ratio: float) -> Design:
    """The lowest teeth that still have the contact ratio."""
    low, high = 0.3, 2.0
    for _ in range(11):
        middle = (low + high) / 2
        try:
            train = lay_out(_proportioned(design, shift, top_land, middle))
            enough = forward_contact_ratio(train) >= contact_ratio and not interferes(train)
        except DesignError:
            enough = False
        low, high = (low, middle) if enough else (middle, high)
    return _proportioned(design, shift, top_land, high)


def _proportioned(design: Design, shift: float, top_land: float, addendum: float) -> Design:
    """With that shift on gear 1, and on every other gear the one that cancels its mate's."""
    gears, planet, start = [], scheme_of(design).planet, _coaxial_shifts(design)
    for index, gear in enumerate(design.gears):
        coaxial = planet is not None and gear.internal
        place = min(index, 1) if planet else index
        outward = start[index] + shift * (-1) ** place * (-1 if gear.internal else 1) + 0.0
        gear = dataclasses.replace(gear, generating_shift=None, tip_diameter=None)
        gears.append(dataclasses.replace(gear, profile_shift=None if coaxial else outward))
    design = dataclasses.replace(design, gears=tuple(gears), center_distance=None)
    design = with_fitted_roots(with_ring_cured(with_tallest_teeth(design, top_land, addendum)))
    # A small second planet's new root can again be in the way of its ring's tips.
    return with_ring_cured(design) if len(scheme_of(design).rows) > 1 else design


@lru_cache(maxsize=8)
def _coaxial_shifts(design: Design) -> tuple[float, ...]:
    """None at all, unless the rings of two rows ask for different centre distances."""
    scheme, none = scheme_of(design), (0.0,) * len(design.gears)
    second = design.second_module or design.module
    sums = [(link.first, abs(sum(scheme.teeth[i] for i in link.gears))) for link in scheme.links]
    apart = [teeth * (second if first > 1 else design.module) for first, teeth in sums]
    if len(scheme.rows) == 1 or np.ptp(apart) < 0.5 * design.module:
        return none
    return tuple(round(gear.plan.shift, 4) for gear in lay_out(mend(design).design).gears)


def with_tallest_teeth(
    design: Design,
    top_land: float,
    addendum: float | Sequence[float],
    radii: Sequence[float | None] = (),
) -> Design:
    """Tips as high as `addendum`, the top land and the mates' cutters allow, and roots to suit."""
    limits = np.broadcast_to(addendum, len(design.gears))
    for index, plan in enumerate(settle(design, coast_angle(design))[0]):
        cuttable = cutter.deepest_cutter(plan.normal_angles) - 2 * LEAST_CLEARANCE
        tallest = min(limits[index], cuttable)
        heights = plan.cutter_offset + plan.module * np.linspace(0, tallest, 2001)
        scale = 1 + heights / plan.radius
        slant = np.hypot(1, scale * math.tan(plan.helix_angle))
        lands = plan.involute_thickness(heights) * scale / slant
        wide = lands >= top_land * plan.module
        if plan.gear.internal:
            wide &= scale > 1.0001 * max(math.cos(plan.involute(f).pressure_angle) for f in Flank)
        highest = float(heights[wide].max(initial=plan.cutter_offset))
        design = design.with_gear(index, addendum=round(plan.addendum_for(highest), _DIGITS))
    return with_fitted_roots(design, radii)


def one_way_pair(design: Design, contact_ratio: float) -> Design:
    """A pair with `coast_relief` and equal addenda that give the contact ratio."""
    plans = settle(design, coast_angle(design))[0]
    curves = [plan.involute(Flank.DRIVE) for plan in plans]
    path = contact_ratio * plans[0].pitch * math.cos(curves[0].pressure_angle)
    height = brentq(lambda h: sum(curve.roll(h) for curve in curves) - path, 0, 10 * design.module)
    addendum = math.ceil(height / design.module * 10**_DIGITS) / 10**_DIGITS
    for index in 0, 1:
        depth = round(addendum + 0.05, _DIGITS)
        design = design.with_gear(index, addendum=addendum, dedendum=depth)
    return dataclasses.replace(design, coast_relief=True)


def adopt_teeth(design: Design, source: Design) -> Design:
    """The design with another's angles and tooth forms; size, bodies and duty stay its own."""
    keys = ("drive_pressure_angle", "coast_pressure_angle", "coast_relief")
    angles = {name: getattr(source, name) for name in keys}
    gears = []
    for gear, other in zip(design.gears, source.gears, strict=True):
        taken = _TOOTH_FORM + (tuple(ONLY_FOR) if gear.form != other.form else ())
        gears.append(dataclasses.replace(gear, **{name: getattr(other, name) for name in taken}))
    return dataclasses.replace(design, gears=tuple(gears), center_distance=None, **angles)
