"""Archard wear of both flanks, fed back into the load sharing."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.contact.loaded import LoadedContact, press
from asymgear.results import Array

_TOLERANCE = 0.005
"""Error of one step, as a share of the depth reached."""
_MOST_STEPS = 2000
_LAST_CYCLE = 1e13


@dataclass(frozen=True)
class WornFlanks:
    """Cycles are those of the mesh's first gear."""

    cycles: float
    """Those asked for, or fewer if the limit comes first."""
    depth: Array
    """In mm, for each gear and cell."""
    cycles_to_limit: float


def wear(contact: LoadedContact, rate: Array, cycles: float, limit: float) -> WornFlanks:
    """Wear for that many cycles, and on until a flank has lost `limit` mm.

    `rate` is the depth per cycle and N/mm, for each gear and cell.

    A step's own wear grows with the load just as a deflection does, so it enters the contact
    problem as compliance. That makes the step implicit: accuracy alone bounds its length.
    The shafts stay as the new flanks bend them.
    """
    teeth, elastic = contact.teeth, contact.springs
    depth, load = np.zeros_like(rate), contact.local_load
    both = rate.sum(axis=0)
    step = 0.02 * contact.approach.min() / max(float((both * load).max()), 1e-300)
    done, reached = 0.0, None
    for _ in range(_MOST_STEPS):
        length = min(step, cycles - done) if reached is None else step
        gap = contact.shaft_gap + depth.sum(axis=0)
        elastic = teeth.springs(load, gap, length * both, elastic)
        after = press(teeth, elastic).local_load
        worn = depth + length * rate * after
        allowed = 2 * _TOLERANCE * worn.max() + 1e-300
        error = float((length * both * np.abs(after - load)).max() / allowed)
        step = length * min(max(0.9 / math.sqrt(error + 1e-12), 0.2), 4)
        if error > 1.5:
            continue
        if worn.max() >= limit:
            share = float(np.min((limit - depth)[worn >= limit] / (worn - depth)[worn >= limit]))
            end = done + share * length
            if reached is None:
                return WornFlanks(end, depth + share * (worn - depth), end)
            return WornFlanks(cycles, reached, end)
        depth, load, done = worn, after, done + length
        if reached is None and done >= cycles * (1 - 1e-12):
            reached = depth
        if reached is not None and done > _LAST_CYCLE:
            return WornFlanks(cycles, reached, math.inf)
    # Out of steps: the profile has long settled, so the depth grows in proportion.
    end = done * limit / depth.max()
    asked = min(cycles, end)
    return WornFlanks(asked, depth * asked / done if reached is None else reached, end)
