"""Refusals of flank modifications that the teeth have no room for."""

from dataclasses import replace

import numpy as np

from asymgear.errors import above, below
from asymgear.findings import Finding, Key, Remedy, listed
from asymgear.geometry.cylindrical.gear import SHORTEST_RELIEF, GearGeometry
from asymgear.geometry.cylindrical.generation import THINNEST
from asymgear.geometry.cylindrical.outline import Segment
from asymgear.geometry.cylindrical.relief import modification
from asymgear.geometry.faults import refusal, use
from asymgear.geometry.flank import Flank
from asymgear.results import Array

_DEEPEST = 0.25
"""In modules: a flank that loses more is no modified involute, but another shape."""
_ALONG = np.linspace(0, 1, 65)


def check_modifications(geometry: GearGeometry) -> None:
    """Of the flanks' own tables. The gear's own relief and crowning are known to fit."""
    gear, module = geometry.gear, geometry.plan.module
    flanks = [flank for flank in Flank if modification(gear, flank).depths]
    if not flanks:
        return
    for flank in flanks:
        _check_lengths(geometry, flank)
        deepest = _deepest(geometry, flank)
        if deepest > _DEEPEST * module:
            raise refusal(
                Finding(
                    "{} takes {:.4g µm} off the teeth, which is over {} modules",
                    *(Key(f"{flank.value}_flank"), 1e3 * deepest, _DEEPEST),
                ),
                _scaled(geometry, [flank], 0.2 * _DEEPEST * module / deepest),
            )
    thickness = _thickness(geometry)
    if thickness.min() < THINNEST * module / 10:
        plain, names = _thickness(_plain(geometry)), [f"{flank.value}_flank" for flank in flanks]
        share = float((plain / np.maximum(plain - thickness, 1e-12)).min())
        effect = "a pointed tip" if thickness[:-1].min() > thickness[-1] else "no neck"
        cause = Finding("the depths in {} leave {}", listed(map(Key, names), " and "), effect)
        raise refusal(cause, _scaled(geometry, flanks, share / 2), use(**dict.fromkeys(names)))


def _check_lengths(geometry: GearGeometry, flank: Flank) -> None:
    stated, shortest = modification(geometry.gear, flank), SHORTEST_RELIEF * geometry.plan.module
    for part in "tip", "root", "end":
        key = f"{part}_relief_length"
        length = getattr(stated, key) or (part == "tip" and geometry.gear.tip_relief_length)
        if f"{part}_relief_um" in stated.depths and length and length < shortest:
            longer = replace(stated, **{key: above(shortest)})
            cause = Finding("the {} of {}_flank is too short to model", Key(key), flank.value)
            raise refusal(cause, use(**{f"{flank.value}_flank": longer}))


def _plain(geometry: GearGeometry) -> GearGeometry:
    return replace(geometry, tooth=geometry.tooth.with_gear(drive_flank=None, coast_flank=None))


def _ends(geometry: GearGeometry) -> Array:
    """The z of each helix's ends. Every lead modification is convex, so one of them is deepest."""
    width, helix = geometry.gear.face_width, geometry.helix_width
    return np.array([0.0, helix, width - helix, width])


def _deepest(geometry: GearGeometry, flank: Flank) -> float:
    """What that flank's table takes off at most, in mm."""

    def depth(gear: GearGeometry) -> Array:
        side = gear.tooth.side(flank)
        profile = side.relief(np.array([[side.form_roll], [side.tip_roll]]))
        return profile + gear.lead_relief(flank, _ends(gear))

    return float((depth(geometry) - depth(_plain(geometry))).max())


def _thickness(geometry: GearGeometry) -> Array:
    """The least across the face, as an arc of the reference circle, from the root to the tip."""
    tooth = geometry.tooth
    heights = tooth.root_height + _ALONG * tooth.depth
    total = np.zeros((4, len(heights)))
    for flank in Flank:
        side = tooth.side(flank)
        fillet = Segment(side, flank, is_fillet=True, rising=True)
        for row, removed in enumerate(geometry.lead_relief(flank, _ends(geometry))):
            arcs, up = fillet(_ALONG, removed)
            below_flank = np.interp(heights, up, flank.sign * arcs)
            on_flank = side.flank(side.involute.roll(heights), removed)[0]
            total[row] += np.where(heights < side.form_height, below_flank, on_flank)
    return total.min(axis=0)


def _scaled(geometry: GearGeometry, flanks: list[Flank], share: float) -> Remedy:
    tables = {}
    for flank in flanks:
        stated = modification(geometry.gear, flank)
        depths = {k: np.sign(um) * below(abs(um) * share, 2) for k, um in stated.depths.items()}
        tables[f"{flank.value}_flank"] = replace(stated, **depths)
    return use(**tables)
