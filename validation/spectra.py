"""Miner's rule against the examples of ISO 6336-6 and of AGMA 2101."""

import math

import numpy as np

from asymgear.rating.iso6336 import miner
from asymgear.rating.iso6336.strength import Strength
from validation.figures import percent

BINS = (
    (700, 3052, 1000),
    (800, 2670, 2000),
    (900, 2374, 4000),
    (1000, 2136, 1500),
    (1200, 1780, 1000),
    (1500, 1424, 500),
)
"""N·m, rpm and hours."""


def _agma_contact_stress(torque, speed):
    """Of the annex's pair, by AGMA's own formula with its printed KH and I."""
    diameter = 2 * 182.88 * 15 / 78
    dynamic = (1 + math.sqrt(196.85 * math.pi * diameter * speed / 60e3) / 92) ** 0.25
    return 190 * math.sqrt(2e3 * torque * dynamic * 1.17938 / (diameter**2 * 76.2 * 0.231))


def miner_examples():
    """Load spectra

    The equivalent torque is that of ISO 6336-6, annex A. The life is that of AGMA 2101, annex D.2:
    its stresses and its life curve are AGMA's, and the sum is ours.
    """
    steps = [(1150, 41_420_910), (1025, 675_435_476 - 41_420_910 * (1150 / 1025) ** 6.6112)]
    cycles = np.array([1e4, 1e7, 1e20])
    curve = Strength(cycles, 1550 * np.array([2.466 * 1e4**-0.056, *1.4488 * cycles[1:] ** -0.023]))
    bins = [miner.Bin(_agma_contact_stress(t, n), 60 * n * h, curve) for t, n, h in BINS]
    return [
        percent(
            "equivalent torque over 950 N·m",
            1.201,
            miner.equivalent_torque(steps, "case-hardened") / 950,
            0.05,
        ),
        percent("the pinion's life against pitting, h", 2.0499e7, 1e4 / miner.damage(bins), 1),
    ]
