"""Damage that adds up over many loads: Palmgren and Miner's rule, as in ISO 6336-6."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from asymgear.rating.iso6336.strength import Strength

_BISECTIONS = 30
_EXPONENTS = {"nitrided": (5.7091, 2e6), "grey-iron": (5.7091, 2e6)}
_USUAL_EXPONENT = 6.6112, 5e7
"""Against pitting: the slope of the life line in torque, and the cycles at its knee."""


class Bin(NamedTuple):
    """So many cycles at one stress, against the strength that the gear has then."""

    stress: float
    cycles: float
    strength: Strength


def damage(bins: Sequence[Bin], safety: float = 1.0) -> float:
    """U = Σ n / N, with every stress raised by the safety. The gear fails at 1."""
    total = 0.0
    for stress, cycles, strength in bins:
        allowed = strength.cycles_at(safety * stress)
        total += cycles / allowed if allowed else math.inf
    return total


def safety(bins: Sequence[Bin]) -> float:
    """The factor on all stresses at which the damage reaches 1."""
    high = min(strength.at(cycles) / stress for stress, cycles, strength in bins)
    if len(bins) == 1:
        return high
    together = sum(cycles for _, cycles, _ in bins)
    low = min(strength.at(together) / stress for stress, _, strength in bins)
    for _ in range(_BISECTIONS):  # a level branch makes the damage jump
        middle = (low + high) / 2
        low, high = (middle, high) if damage(bins, middle) <= 1 else (low, middle)
    return low


def equivalent_torque(steps: Sequence[tuple[float, float]], family: str) -> float:
    """The constant torque that pits like (torque, cycles) steps, highest first: annex A.

    It is the torque at which the steps down to it, turned into cycles of its own, reach the knee
    of the life line. If they never do, it does their damage in their total of cycles.
    """
    exponent, knee = _EXPONENTS.get(family, _USUAL_EXPONENT)
    above, done = steps[0][0], 0.0
    for torque, cycles in steps:
        reached = done * (above / torque) ** exponent + cycles
        if reached >= knee:
            share = math.log(knee / done) / math.log(reached / done) if done else 0.0
            return above * (torque / above) ** share
        above, done = torque, reached
    return above * (done / sum(cycles for _, cycles in steps)) ** (1 / exponent)
