"""Tooth thickness and its allowances: in mm, in the normal section, on the reference circle."""

import math
from dataclasses import replace

from asymgear.design.library.allowances import din_3967
from asymgear.findings import Finding, Key
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.tooth import Tooth, ToothPlan


def table_diameter(plan: ToothPlan) -> float:
    """The reference diameter. A rack counts as a gear with as many teeth."""
    return plan.gear.teeth * plan.pitch / math.pi


def allowances(plan: ToothPlan) -> tuple[float, float] | None:
    """The upper and the lower one, where the gear states them."""
    gear = plan.gear
    stated = gear.thickness_allowances_um
    if gear.thickness_tolerance:
        stated = din_3967(gear.thickness_tolerance, table_diameter(plan))
    return (max(stated) / 1000, min(stated) / 1000) if stated else None


def thickness_per_shift(plan: ToothPlan) -> float:
    """What a shift of one module adds. A positive shift thins a ring's teeth."""
    return plan.outward * plan.module * sum(map(math.tan, plan.normal_angles))


def nominal_thickness(plan: ToothPlan) -> float:
    """What the profile shift gives without backlash. Allowances count from this."""
    return math.pi * plan.module / 2 + plan.shift * thickness_per_shift(plan)


def modelled_allowance(plan: ToothPlan) -> float:
    """The allowance that the solid has."""
    cut = plan.gear.generating_shift
    by_cutter = 0.0 if cut is None else (cut - plan.shift) * thickness_per_shift(plan)
    return by_cutter - plan.thinning * math.cos(plan.helix_angle)


def middle_thinning(plan: ToothPlan) -> float:
    """The `thinning` that puts a tooth in the middle of its allowances, unless a cutter sets it."""
    stated = allowances(plan)
    if stated is None or plan.gear.generating_shift is not None:
        return 0.0
    return abs(sum(stated)) / 2 / math.cos(plan.helix_angle)


def with_allowance(gear: GearGeometry, allowance: float) -> GearGeometry:
    """For measuring only: the involutes at another thickness, with the fillets left as they are."""
    more = (modelled_allowance(gear.plan) - allowance) / math.cos(gear.plan.helix_angle)
    plan = replace(gear.plan, thinning=gear.plan.thinning + more)
    both = [(side, side.involute) for side in (gear.tooth.drive, gear.tooth.coast)]
    thinner = ((s, replace(c, half_thickness=c.half_thickness - more / 2)) for s, c in both)
    sides = (replace(side, plan=plan, involute=curve) for side, curve in thinner)
    return replace(gear, tooth=Tooth(*sides))


def outside_allowances(plan: ToothPlan) -> str | None:
    """A remark where `backlash` or `generating_shift` gives a solid that fails its own drawing."""
    stated, modelled = allowances(plan), modelled_allowance(plan)
    slack = 1e-4 * plan.module  # a generating shift has four decimals
    if stated is None or stated[1] - slack <= modelled <= stated[0] + slack:
        return None
    key = "backlash" if plan.gear.generating_shift is None else "generating_shift"
    return Finding(
        "{} gives the solid a thickness allowance of {:.3f mm}, outside the stated {:.3f mm} to"
        " {:.3f mm}; leave {} out to model the middle of those",
        *(Key(key), modelled + 0.0, stated[0], stated[1], Key(key)),
    )
