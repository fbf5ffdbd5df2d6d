"""The contact problem: no pair pulls, and none overlaps.

As two gears approach, the pairs of a slice touch one after another. Eliminating each pair from
the compliance matrix as it touches turns the coupled teeth into independent springs with gaps.
"""

from dataclasses import dataclass

import numpy as np

from asymgear.results import Array

NEVER = 1e6
"""In mm: the onset of a pair that cannot touch."""


@dataclass(frozen=True)
class Springs:
    """Indexed by phase, slice and spring."""

    onset: Array
    """The approach at which the spring starts to act."""
    rates: Array
    """The line load that it adds to each pair (last axis), per mm of further approach."""

    @property
    def stiffness(self) -> Array:
        return self.rates.sum(axis=-1)

    def loads(self, approach: Array) -> Array:
        """Each cell's load per width of its slice, for an approach at each phase."""
        pressed = np.maximum(approach[:, None, None] - self.onset, 0)
        return np.maximum((pressed[..., None] * self.rates).sum(axis=2), 0)

    def approach(self, line_load: float) -> Array:
        """At each phase, the approach at which the mean over the slices is that line load."""
        phases, slices, _ = self.onset.shape
        order = np.argsort(self.onset.reshape(phases, -1), axis=1)
        flat = (values.reshape(phases, -1) for values in (self.onset, self.stiffness))
        onset, stiffness = (np.take_along_axis(values, order, 1) for values in flat)
        # The force is convex in the approach, so it is the largest of its straight pieces.
        total = np.maximum(np.cumsum(stiffness, axis=1), 1e-30)
        pieces = (line_load * slices + np.cumsum(stiffness * onset, axis=1)) / total
        return np.minimum(pieces.min(axis=1), NEVER)

    def mesh_stiffness(self, approach: Array) -> Array:
        """Of the springs that act, in N/mm per mm of face width."""
        return (self.stiffness * (self.onset < approach[:, None, None])).sum(axis=2).mean(axis=1)

    @property
    def first_touch(self) -> Array:
        """At each phase, the approach at which the load starts."""
        return self.onset.min(axis=(1, 2))

    def rate(self, approach: Array) -> Array:
        """The load that each cell gains per mm of further approach."""
        return (self.rates * (self.onset < approach[:, None, None])[..., None]).sum(axis=2)

    def mean_loads(self, approaches: Array) -> Array:
        """The mean line load of the face, for several approaches (columns) at each phase."""
        stiffness = self.stiffness
        pressed = (np.maximum(approach[:, None, None] - self.onset, 0) for approach in approaches.T)
        return np.mean([(stiffness * load).sum(axis=2) for load in pressed], axis=2).T


def springs(compliance: Array, gap: Array, able: Array) -> Springs:
    """From symmetric compliance matrices and gaps; `able` says which pairs can touch at all."""
    shape, count = gap.shape, gap.shape[-1]
    cases = np.arange(gap.size // count)
    # One row of equations for each pair. The cases lie on the last axis, where numpy is fastest.
    yielding, loads = slice(count), slice(count, 2 * count)
    opening, closing = 2 * count, 2 * count + 1
    table = np.empty((count, closing + 1, len(cases)))
    table[:, yielding] = compliance.reshape(-1, count, count).T
    table[:, loads] = np.eye(count)[..., None]
    table[:, opening] = gap.reshape(-1, count).T
    table[:, closing] = 1  # the rate at which the approach closes that opening
    waiting, onsets, rates = able.reshape(-1, count).T > 0, [], []
    for _ in range(count):
        ready = waiting & (table[:, closing] > 1e-9)
        when = np.where(ready, table[:, opening] / np.where(ready, table[:, closing], 1), NEVER)
        pair = np.argmin(when, axis=0)
        acts, row = ready[pair, cases], table[pair, :, cases].T.copy()
        inverse = acts / np.where(acts, row[yielding][pair, cases], 1)
        onsets.append(when[pair, cases])
        rates.append((row[loads] * (row[closing] * inverse)).T)
        table -= (row[yielding] * inverse)[:, None] * row
        waiting[pair, cases] = False
    return Springs(np.stack(onsets, 1).reshape(shape), np.stack(rates, 1).reshape(*shape, count))
