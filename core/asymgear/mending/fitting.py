"""Shifts, depths and centre distances that meet given demands, for the teeth as they are."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from asymgear.design import Design, Gear
from asymgear.errors import DesignError
from asymgear.geometry import Flank, ToothPlan
from asymgear.geometry.cylindrical.mesh import play, reference_distance
from asymgear.geometry.cylindrical.thickness import middle_thinning
from asymgear.machine import Scheme, scheme_of
from asymgear.machine.cylindrical.shifts import (
    nearest_distance,
    nominal_plans,
    settle,
    unthinned_plans,
)
from asymgear.machine.planetary.spacing import closest_gap, planet_angles
from asymgear.mending import margins
from asymgear.mending.margins import Demands
from asymgear.mending.nearest import nearest
from asymgear.results import Array

_STATED_DISTANCE, _FREE_DISTANCE, _SOLVED_SHIFT = 8.0, 0.05, 0.6
"""The cost of a change by one module, against that of a depth. A stated distance is a housing."""
_LONE_SHIFT = 3.0
"""Of a single gear, whose mate would have to follow."""
_FLATTEST = 0.7
"""Of the smaller pressure angle: the least working angle with two rows of planets. Contact
would otherwise be left far from the pitch point, where it slides most."""
_SAME = 2e-4
"""In modules."""


@dataclass(frozen=True)
class Fitting:
    """The unknowns are each gear's shift, tip and dedendum, then each distance, in own modules.

    A tip is the addendum, or its height over the reference circle where a diameter is stated.
    """

    design: Design
    coast_angle: float
    alike: tuple[int, ...] = ()
    """Two gears that must keep the same teeth, so that a planet is one long gear."""

    def fitted(self, demands: Demands, spare: float) -> Design | None:
        """`spare` is what every margin must have left."""
        wanted, weights, bounds = self._wanted()
        for start in self._starts(wanted):
            search = (wanted, weights, bounds, start)
            point = nearest(lambda at: self._margins(at, demands, spare), *search)
            if point is not None:
                return self._written(point, wanted)
        return None

    @cached_property
    def _plans(self) -> list[ToothPlan]:
        return unthinned_plans(self.design, self.coast_angle)

    @cached_property
    def _scheme(self) -> Scheme:
        return scheme_of(self.design)

    @cached_property
    def _pairs(self) -> list[tuple[int, int]]:
        return [link.gears for link in self._scheme.links]

    @cached_property
    def _modules(self) -> Array:
        """Of each mesh."""
        return np.array([self._plans[i].module for i, _ in self._pairs])

    @cached_property
    def _references(self) -> list[float]:
        plans = self._plans
        return [reference_distance((plans[i], plans[j])) / plans[i].module for i, j in self._pairs]

    def _wanted(self) -> tuple[Array, Array, tuple[Array, Array]]:
        design = self.design
        try:
            plans, lengths = settle(design, self.coast_angle)
            distances = (lengths / self._modules).tolist()
        except DesignError:
            plans, distances = self._plans, list(self._references)
            if design.center_distance:
                distances[0] = design.center_distance / design.module
        rows = []
        for plan in plans:
            gear = plan.gear
            tip = gear.addendum if gear.tip_diameter is None else plan.tip_height / plan.module
            shift = _SOLVED_SHIFT if gear.profile_shift is None else 1.0
            rows.append((plan.shift, shift if self._pairs else _LONE_SHIFT, -3.0, 8.0))
            rows.append((tip, 1.0, -1.9, 3.9 if gear.tip_diameter is None else 12))
            rows.append((gear.dedendum, 1.0, 0.1, 3.9))
        for number, (i, j) in enumerate(self._pairs):
            weight = _STATED_DISTANCE if design.center_distance and not number else _FREE_DISTANCE
            least = 1.002 * nearest_distance((plans[i], plans[j])) / plans[i].module
            least = self._references[number] - 6 if plans[j].gear.rack else least
            rows.append((distances[number], weight, least, self._references[number] + 12))
        wanted, weights, low, high = np.array(rows).T
        return wanted, weights, (low, high)

    def _starts(self, wanted: Array) -> list[Array]:
        """The design itself; and short, well-shifted teeth, in case that is beyond all reason."""
        plain: list[float] = []
        for plan in self._plans:
            shift = 0.6 if plan.gear.internal else 0.0 if plan.gear.rack else 0.2
            tip = 0.7 + plan.outward * shift * (plan.gear.tip_diameter is not None)
            plain += [shift, tip, 0.95]
        distances = np.add(self._references, 0.3)
        starts = [wanted, np.array([*plain, *distances])]
        if len(self._scheme.rows) > 1:  # rings of unlike size, on the axis that the larger asks for
            distances = (np.multiply(self._references, self._modules)).max() / self._modules
            meshes = zip(self._pairs, distances, self._references, strict=True)
            for (i, j), distance, reference in meshes:
                mate = j if i else i
                plain[3 * mate] = distance - reference + (0.2 if i else -0.2)
            starts.append(np.array([*plain, *distances]))
        return starts

    def _plans_at(self, point: Array) -> list[ToothPlan]:
        values, thinning = point.tolist(), self.design.backlash / 2
        plans = enumerate((plan, thinning or middle_thinning(plan)) for plan in self._plans)
        return [_plan(*plan, *values[3 * i : 3 * i + 3]) for i, plan in plans]

    def _margins(self, point: Array, demands: Demands, spare: float) -> Array:
        design, plans = self.design, self._plans_at(point)
        distances = (self._modules * point[3 * len(plans) :]).tolist()
        kept: list[float] = []
        equal = []
        for plan in [] if design.coast_relief else plans:
            kept += margins.of_gear(plan, demands)
        for number, ((i, j), distance) in enumerate(zip(self._pairs, distances, strict=True)):
            pair, forward = (plans[i], plans[j]), self._scheme.forward(number)
            width = min(plan.gear.face_width for plan in pair) / (1 + design.herringbone)
            overlap = width * math.tan(abs(pair[0].helix_angle)) / pair[0].pitch
            of_mesh = margins.of_mesh(pair, distance, overlap, forward, demands)
            kept += of_mesh[:3] if design.coast_relief else of_mesh
            equal.append(_play(pair, distance) / pair[0].module)
        if planet := self._scheme.planet:
            equal += [(distances[0] - other) / design.module for other in distances[1:]]
            for plan in (plans[i] for i in planet.gears):
                tip = 2 * (plan.radius + plan.tip_height)
                gap = closest_gap(distances[0], tip, planet_angles(self._scheme))
                kept.append(min(gap / design.module, 100) - demands.neighbour_gap)
        if len(self._scheme.rows) > 1 and not (demands.allows_undercut or design.center_distance):
            meshes = zip(self._pairs, self._references, distances, strict=True)
            for (i, _), reference, distance in meshes:
                angle = min(plans[i].involute(flank).pressure_angle for flank in Flank)
                least = reference * math.cos(angle) / math.cos(_FLATTEST * angle)
                kept.append(distance / plans[i].module - least)
        if self.alike:
            equal += np.subtract(*(point[3 * i : 3 * i + 3] for i in self.alike)).tolist()
        values = np.concatenate([np.array(kept) - spare, equal, np.negative(equal)])
        return np.nan_to_num(values, nan=-10, posinf=10, neginf=-10)

    def _written(self, point: Array, wanted: Array) -> Design:
        """With only those keys stated that have to be."""
        design, moved = self.design, np.abs(point - wanted) > _SAME
        plans = self._plans_at(point)
        for i, plan in enumerate(plans):
            design = design.with_gear(i, **_depths(plan, moved[3 * i + 1], moved[3 * i + 2]))
        if design.center_distance and moved[3 * len(plans)]:
            distance = design.module * float(point[3 * len(plans)])
            digits = 4 - math.floor(math.log10(design.module))
            design = dataclasses.replace(design, center_distance=round(distance, digits))
        stated = [i for i, gear in enumerate(design.gears) if gear.profile_shift is not None]
        for i in [i for i in stated if moved[3 * i]]:
            design = _with_shift(design, i, plans[i])
        for i in sorted(set(range(len(plans))) - set(stated)):
            if not self._settles_on(design, plans, i):
                design = _with_shift(design, i, plans[i])
        for i, plan in enumerate(plans):  # stating one shift may have moved an earlier one
            recut = plan.gear.generating_shift is not None and moved[3 * i]
            if recut or not self._settles_on(design, plans, i):
                design = _with_shift(design, i, plan)
        return design

    def _settles_on(self, design: Design, plans: list[ToothPlan], index: int) -> bool:
        try:
            settled = settle(design, self.coast_angle)[0]
        except DesignError:
            return False
        return abs(settled[index].shift - plans[index].shift) <= _SAME


@lru_cache(maxsize=256)
def _plan(plan: ToothPlan, thinning: float, shift: float, tip: float, dedendum: float) -> ToothPlan:
    """A cutter keeps its distance from the profile shift, unless that thickens the tooth."""
    gear = plan.gear
    keys: dict[str, Any] = {"dedendum": min(dedendum, 4), "addendum": min(tip, 4)}
    if gear.tip_diameter is not None:
        keys["tip_diameter"] = max(2 * abs(plan.radius + tip * plan.module), 0.01)
        keys["addendum"] = gear.addendum
    if gear.generating_shift is not None:
        thinner = max(plan.outward * (plan.shift - gear.generating_shift), 0.0)
        thinner = min(thinner, 0.3) if gear.profile_shift is not None else 0.03
        keys["generating_shift"] = shift - plan.outward * thinner
    gear = dataclasses.replace(gear, **keys)
    return dataclasses.replace(plan, gear=gear, shift=shift, thinning=thinning)


@lru_cache(maxsize=256)
def _play(pair: tuple[ToothPlan, ToothPlan], distance: float) -> float:
    return play(nominal_plans(pair), distance)


def _depths(plan: ToothPlan, tip_moved: bool, root_moved: bool) -> dict[str, object]:
    gear: Gear = plan.gear
    keys: dict[str, object] = {"dedendum": round(gear.dedendum, 3)} if root_moved else {}
    if tip_moved and gear.tip_diameter is None:
        keys["addendum"] = round(gear.addendum, 3)
    elif tip_moved and gear.tip_diameter:
        keys["tip_diameter"] = round(gear.tip_diameter, 3 - math.floor(math.log10(plan.module)))
    largest = max(math.floor(1e3 * margins.largest_tip_radius(plan) - 2) / 1e3, 0.0)
    radii = {key: getattr(gear, key) for key in ("cutter_tip_radius", "coast_cutter_tip_radius")}
    stated = [radius for radius in radii.values() if isinstance(radius, float)]
    if stated and sum(stated) / len(stated) > largest + 0.002:
        keys |= {k: largest for k, r in radii.items() if isinstance(r, float) and r > largest}
    return keys


def _with_shift(design: Design, index: int, plan: ToothPlan) -> Design:
    cut = plan.gear.generating_shift
    shift = round(plan.shift, 4) + 0.0
    generating = None if cut is None else round(cut, 4) + 0.0
    return design.with_gear(index, profile_shift=shift, generating_shift=generating)
