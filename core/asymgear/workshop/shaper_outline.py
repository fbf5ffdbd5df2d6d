"""A shaper's transverse section, for its maker."""

from functools import partial

import numpy as np
from scipy.optimize import brentq

from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.outline import chords
from asymgear.geometry.cylindrical.shaper import Shaper
from asymgear.results import Values

_CLEARANCE = 0.25
"""In modules, between the ring's tips and the shaper's root."""


def shaper_outline(shaper: Shaper) -> Values:
    """A closed polygon about the origin: tooth 0 on +X, its drive flank counter-clockwise.

    The flanks are radial inside their base circles, and the root has sharp corners.
    """
    module, root = shaper.ring.module, _root_height(shaper)

    def side(flank: Flank, size: float) -> Values:
        """From the tip land to the root."""
        curve = shaper.involutes[flank]
        top, foot = curve.roll(shaper.rounding(flank, size, 1.0)[1]), curve.roll(root)

        def placed(arc: Values, height: Values) -> Values:
            return (shaper.radius + height) * np.exp(1j * flank.sign * arc / shaper.radius)

        def involute(t: Values) -> tuple[Values, Values]:
            roll = top + t * (foot - top)
            return curve.arc(roll), curve.height(roll)

        rounding = partial(shaper.rounding, flank, size)
        parts = [
            lambda t: placed(
                t * rounding(0.0)[0] + (1 - t) * flank.sign * middle, shaper.tip_height
            ),
            lambda t: placed(*rounding(t)),
            lambda t: placed(*involute(t)),
        ]
        ends = [placed(*involute(1.0)), placed(curve.arc(foot), root)]
        return np.concatenate([*(chords(part, 1e-4 * module) for part in parts), ends])

    sizes = {flank: radius * module for flank, radius in shaper.tip_radii().items()}
    middle = sum(flank.sign * shaper.centre(flank, size)[0] for flank, size in sizes.items()) / 2
    drive, coast = (side(flank, size) for flank, size in sizes.items())
    turns = np.exp(2j * np.pi * np.arange(shaper.teeth) / shaper.teeth)
    points = (turns[:, None] * np.concatenate([coast[::-1], drive])).ravel()
    return points[np.abs(points - np.roll(points, 1)) > 1e-7 * module]


def _root_height(shaper: Shaper) -> float:
    """Clear of the ring's tips, but no deeper than where the shaper's spaces close."""
    ring = shaper.ring
    reached = shaper.apart - ring.tip_height
    root = reached - _CLEARANCE * ring.module

    def space(height: float) -> float:
        return ring.pitch - sum(curve.arc_at(height) for curve in shaper.involutes.values())

    return root if space(root) > 0 else brentq(space, root, shaper.tip_height, xtol=1e-14)
