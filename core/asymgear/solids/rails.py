"""Rails: the edges that run across the face width, between two faces of a tooth."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from asymgear.geometry import GearGeometry
from asymgear.geometry.cylindrical.outline import Segment
from asymgear.results import Array, Values
from asymgear.solids.shapes import Edge, Use, Vertex, line, xyz
from asymgear.solids.spline import Kinks, fit

_LARGEST_TWIST = math.pi / 2
"""Of one face of a land. Importers mistreat faces that wrap round their cylinder."""


def fit_tolerance(gear: GearGeometry) -> float:
    return max(2e-7 * gear.plan.module, 2e-8)


Band = tuple[float, float]
"""A range of z that has teeth."""


def halves(gear: GearGeometry, band: Band) -> list[float]:
    """The heights between which the helix keeps its hand."""
    (low, high), middle = band, gear.gear.face_width / 2
    return [low, middle, high] if gear.herringbone and low < middle < high else [low, high]


def land_levels(gear: GearGeometry, band: Band, chamfer: float) -> list[float]:
    """The heights at which a tip or root land passes from one face to the next."""
    chamfers = (z for z in (chamfer, gear.gear.face_width - chamfer) if band[0] < z < band[1])
    levels = sorted({*halves(gear, band), *chamfers})
    split = [band[0]]
    for low, high in itertools.pairwise(levels):
        twist = abs((gear.twist(high) - gear.twist(low)) / gear.plan.radius)
        count = max(math.ceil(twist / _LARGEST_TWIST), 1)
        split += [low + (high - low) * i / count for i in range(1, count)] + [high]
    return split


def profile_kinks(segment: Segment, parameter: Callable[[float], Values]) -> Kinks:
    """Where the profile's reliefs start, on a curve whose `parameter` follows from the roll."""
    side = segment.side
    if segment.is_fillet:
        return ()
    rolls = [(ramp.start, ramp.power - 1) for ramp in side.ramps]
    if side.relief(side.form_roll):  # without a fillet, the flank runs on at that depth
        rolls.append((side.form_roll, 0))
    return tuple((float(parameter(roll)), smoothness) for roll, smoothness in rolls)


def lead_kinks(gear: GearGeometry, segment: Segment, low: float, high: float) -> Kinks:
    """Where the end reliefs start, on a curve from one height to another.

    A rack's teeth run on through its gap, at the depth that each helix ends with.
    """
    stated = segment.side.modification
    places = [(z, 1) for z in gear.end_relief_starts(segment.flank)]
    if stated.crowning_um or stated.end_relief_um:
        places += [(z, 0) for band in gear.bands for z in band]
    return tuple(((z - low) / (high - low), smoothness) for z, smoothness in places)


@dataclass(frozen=True, eq=False)
class Rail:
    """The end `t` of a segment at every height, moved along the root by `offset`."""

    gear: GearGeometry
    segment: Segment
    t: float
    levels: list[float]
    offset: float = 0.0

    @property
    def at_tip(self) -> bool:
        return not self.segment.is_fillet and self.t == self.segment.rising

    def parameter(self, z: Values) -> Values:
        """The segment's t on the rail; a chamfer moves it down the flank."""
        if self.at_tip and self.gear.gear.chamfer:
            return self.segment.parameter(self.segment.side.involute.roll(self.gear.tip_height(z)))
        return self.t + 0 * z

    def rolled(self, z: Values) -> tuple[Values, Values]:
        removed = 0.0 if self.offset else self.gear.lead_relief(self.segment.flank, z)
        arc, height = self.segment(self.parameter(z), removed)
        return arc + self.offset, height

    def points(self, z: Values) -> Array:
        return xyz(self.gear.point(*self.rolled(z), z), z)

    def kinks(self, low: float, high: float) -> Kinks:
        involute, gear = self.segment.side.involute, self.gear
        heights = lead_kinks(gear, self.segment, low, high)
        first, last = gear.tip_height(low), gear.tip_height(high)
        if not self.at_tip or abs(last - first) < fit_tolerance(gear):
            return heights
        return heights + profile_kinks(
            self.segment, lambda roll: (involute.height(roll) - first) / (last - first)
        )

    @cached_property
    def vertices(self) -> dict[float, Vertex]:
        points = self.points(np.array(self.levels)).tolist()
        return {z: Vertex(complex(x, y), z) for x, y, z in points}

    @cached_property
    def edges(self) -> dict[tuple[float, float], Edge]:
        return {span: self._edge(*span) for span in itertools.pairwise(self.levels)}

    def _edge(self, low: float, high: float) -> Edge:
        limits = (fit_tolerance(self.gear), self.kinks(low, high))
        curve = fit(lambda s: self.points(low + s * (high - low)), *limits)
        ends = self.vertices[low], self.vertices[high]
        if curve.basis.degree == 1:
            return Edge(*line(*curve.poles), *ends)
        return Edge(curve, (0.0, 1.0), *ends)

    def uses(
        self,
        low: float,
        high: float,
        parameters: Callable[[Array], tuple[Values, Values]] | None,
        size: float = 1.0,
    ) -> list[Use]:
        """The edges from `low` up to `high`, on a surface where `parameters` maps z to the rail.

        `size` is the length on that surface of a unit step of the first parameter.
        """

        def use(start: float, end: float) -> Use:
            if parameters is None:
                return Use(self.edges[start, end])
            limits = (fit_tolerance(self.gear) / size, self.kinks(start, end))
            curve = fit(lambda s: np.stack(parameters(start + s * (end - start)), axis=1), *limits)
            return Use(self.edges[start, end], on_surface=curve)

        return [use(*span) for span in self.edges if low <= span[0] and span[1] <= high]
