"""The line load, averaged over a set length of each line of contact.

Where a line ends on an unrelieved edge, the load of an elastic solid has no limit. Its mean over
a length that belongs to the tooth has one.
"""

import numpy as np

from asymgear.geometry.cylindrical.cycle import Cycle
from asymgear.results import Array

AVERAGING = 0.5
"""In modules: the length of a line of contact over which its load is averaged."""


def averaged(cycle: Cycle, load: Array, window: float, halves: int = 1) -> Array:
    """Each cell's mean over `window` slices of its line, from its force per width of a slice.

    The window stays within the line. A line that is shorter spreads its force over all of it.
    """
    phases, slices, _ = load.shape
    phase, across, _ = np.indices(load.shape)
    line = ((cycle.pair * phases + phase) * halves + across * halves // slices).ravel()
    order = np.argsort(line, kind="stable")
    order = order[cycle.coverage.ravel()[order] > 0]
    line, length = line[order], cycle.coverage.ravel()[order]
    # All lines are laid end to end, so that one interpolation serves them.
    along, force = (np.append(0, np.cumsum(values)) for values in (length, load.ravel()[order]))
    start, end = (along[np.searchsorted(line, line, side)] for side in ("left", "right"))
    low = np.maximum(np.minimum(along[1:] - (length + window) / 2, end - window), start)
    high = np.minimum(low + window, end)
    means = np.zeros(load.size)
    means[order] = (np.interp(high, along, force) - np.interp(low, along, force)) / window
    return np.maximum(means.reshape(load.shape), 0) * (load > 0)


def across_face(slices: int, window: float, halves: int = 1) -> Array:
    """The matrix whose columns take the mean over `window` slices, within each helix."""
    count = slices // halves
    starts = np.arange(count)
    low = np.clip(starts + (1 - window) / 2, 0, max(count - window, 0))
    shared = np.minimum(starts[:, None] + 1, low + window) - np.maximum(starts[:, None], low)
    return np.kron(np.eye(halves), np.maximum(shared, 0) / window)
