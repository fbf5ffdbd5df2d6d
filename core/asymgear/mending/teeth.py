"""What no shift can change: tooth counts and the second module, and others near them."""

import dataclasses
import itertools
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.machine import scheme_of
from asymgear.machine.kinds import Teeth, scheme_for
from asymgear.machine.planetary.spacing import assembles, closest_gap, planet_angles

_MOST_APART = 8
"""In teeth: how far from coaxial a ring may be for shifts to be tried."""
_MOST_TRIED = 8


def may_assemble(design: Design, counts: Teeth = ()) -> bool:
    """Whether shifts and depths are worth trying, with those teeth or the design's own."""
    counts = counts or tuple(gear.teeth for gear in design.gears)
    signed = tuple(-z if g.internal else z for g, z in zip(design.gears, counts, strict=True))
    scheme = scheme_for(design.kind, signed, design.planets, design.held)
    pairs = [[signed[i] for i in link.gears] for link in scheme.links]
    if any(min(pair) < 0 <= sum(pair) for pair in pairs):
        return False
    if scheme.planet is None:
        return True
    if abs(scheme.speeds[scheme.output]) < 1e-12:
        return False
    second = (design.second_module or design.module) / design.module
    sizes = [second if scheme.row_of(link.first) else 1.0 for link in scheme.links]
    apart = [size * abs(sum(pair)) for size, pair in zip(sizes, pairs, strict=True)]
    planet = max(counts[i] * (second if scheme.row_of(i) else 1) for i in scheme.planet.gears)
    return closest_gap(sum(apart) / len(apart) / 2 + 1, planet, planet_angles(scheme)) > 0 and all(
        abs(distance - apart[0]) <= _MOST_APART * size
        for distance, size in zip(apart, sizes, strict=True)
    )


def with_coaxial_rows(design: Design) -> Design:
    """With the second module at which the second row needs no shifts. That keeps the ratio."""
    teeth = [gear.teeth for gear in design.gears]
    if len(scheme_of(design).rows) == 1 or teeth[-1] <= teeth[-2]:
        return design
    module = float(f"{design.module * (teeth[0] + teeth[1]) / (teeth[-1] - teeth[-2]):.5g}")
    if module != (design.second_module or design.module):
        with suppress(DesignError):
            design = dataclasses.replace(design, second_module=module)
            return design.with_gear(-1, tip_diameter=None).with_gear(-2, tip_diameter=None)
    return design


def with_other_teeth(design: Design) -> Iterator[Design]:
    """The nearest first. A tip diameter that was stated for other teeth goes with them."""
    stated = tuple(gear.teeth for gear in design.gears)
    candidates = _of_planets(design) if scheme_of(design).planet else _of_fixed_axes(design)
    near = sorted(candidates, key=lambda z: (np.abs(np.subtract(z, stated)).sum(), z))
    usable = (c for c in near if c != stated and min(c) >= 4 and may_assemble(design, c))
    for counts in itertools.islice(usable, _MOST_TRIED):
        with suppress(DesignError):
            other = design
            for index in np.flatnonzero(np.subtract(counts, stated)).tolist():
                other = other.with_gear(index, teeth=counts[index], tip_diameter=None)
            yield other


def _of_fixed_axes(design: Design) -> set[Teeth]:
    stated = np.array([gear.teeth for gear in design.gears])
    rings = np.array([gear.internal for gear in design.gears])
    candidates, inside = set(), int(stated[~rings].sum())
    for step in 1, 2, 4, 7, 12, 20:
        larger_ring = np.maximum(stated, inside) + step
        larger_pinion = np.maximum(stated, stated.min() + step)
        candidates.add(tuple(np.where(rings, larger_ring, stated).tolist()))
        candidates.add(tuple(np.where(rings, larger_ring + step, larger_pinion).tolist()))
    return candidates


def _of_planets(design: Design) -> set[Teeth]:
    """Teeth that have to change anyway are chosen for equal spacing."""
    teeth, scheme = [gear.teeth for gear in design.gears], scheme_of(design)
    sun, planet, ring = teeth[:3]
    steps, near = range(-2, 3), range(-design.planets - 2, design.planets + 3)
    rows: set[Teeth] = {(sun + s, planet + p) for s in steps for p in steps}
    if len(scheme.rows[0]) == 3:
        both = list(itertools.product(steps, near))
        rows = {(sun + s, planet, sun + s + 2 * planet + r) for s, r in both} | {
            (sun + s, (ring + r - sun - s) // 2 + p, ring + r) for s, r in both for p in (-1, 0)
        }
        rows = {row for row in rows if assembles(row[0], row[2], design.planets)}
    if len(scheme.rows) == 1:
        return rows
    rows.add(tuple(teeth[:-2]))
    size = design.module / (design.second_module or design.module)
    seconds = itertools.product(rows, (teeth[-2], teeth[-2] + 2, teeth[-2] + 5), (-1, 0, 1))
    return {(*row, z, z + round(size * (row[0] + row[1])) + more) for row, z, more in seconds}
