"""The contact problem where a load on one cell moves all the others: an active-set solver.

While the same cells touch, every load and every gap is linear in the approach. So a phase is
factorised again only when a cell starts to pull or to overlap.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from asymgear.contact.springs import NEVER
from asymgear.results import Array

_ALL_AT_ONCE = 15
"""Rounds in which every wrong cell changes sides. One at a time is slower, but cannot circle."""
_OVERLAP = 1e-12
"""In mm: what rounding may leave."""


@dataclass(frozen=True)
class Cells:
    """Of each phase, the cells that can touch, as one row that is padded to a common length."""

    shape: tuple[int, ...]
    index: Array
    """Into a phase's slices and pairs, flattened."""
    able: Array
    """False for the padding."""

    @classmethod
    def where(cls, able: Array) -> "Cells":
        rows = able.reshape(len(able), -1)
        index = np.argsort(~rows, axis=1, kind="stable")[:, : max(rows.sum(axis=1).max(), 1)]
        return cls(able.shape, index, np.take_along_axis(rows, index, 1))

    def packed(self, values: Array) -> Array:
        rows = np.broadcast_to(values, self.shape).reshape(self.shape[0], -1)
        return np.take_along_axis(rows, self.index, 1)

    def unpacked(self, values: Array) -> Array:
        rows = np.zeros((self.shape[0], self.shape[1] * self.shape[2]))
        np.put_along_axis(rows, self.index, values * self.able, 1)
        return rows.reshape(self.shape)


class Coupled:
    """Answers what `Springs` does. It remembers which cells touched last, and starts from those.

    `body` is each phase's symmetric compliance between its cells; `own` adds to the diagonal.
    """

    def __init__(
        self,
        cells: Cells,
        body: Array,
        compliance: Array,
        gap: Array,
        touching: Array | None = None,
    ) -> None:
        self._cells, self._body = cells, body
        self._own, self._gap = cells.packed(compliance), cells.packed(gap)
        self.touching = cells.able.copy() if touching is None else touching.copy()
        # Each is `rate * approach - offset`, with rate and offset on the last axis.
        self._load = np.zeros((*cells.able.shape, 2))
        self._overlap = np.zeros_like(self._load)
        self._factorise(np.arange(len(body)))

    @property
    def first_touch(self) -> Array:
        return np.where(self._cells.able, self._gap, NEVER).min(axis=1)

    def approach(self, line_load: float) -> Array:
        def carrying() -> Array:
            rate, offset = self._load.sum(axis=1).T
            needed = line_load * self._cells.shape[1] + offset
            return np.minimum(needed / np.maximum(rate, 1e-30), NEVER)

        return self._settle(carrying)

    def loads(self, approach: Array) -> Array:
        self._settle(lambda: approach)
        return self._cells.unpacked(np.maximum(_at(self._load, approach), 0))

    def rate(self, approach: Array) -> Array:
        self._settle(lambda: approach)
        return self._cells.unpacked(self._load[..., 0])

    def mesh_stiffness(self, approach: Array) -> Array:
        return self.rate(approach).sum(axis=2).mean(axis=1)

    def mean_loads(self, approaches: Array) -> Array:
        falling = [self.loads(approach).sum(axis=2).mean(axis=1) for approach in approaches.T[::-1]]
        return np.array(falling[::-1]).T

    def _settle(self, find_approach: Callable[[], Array]) -> Array:
        able = self._cells.able
        for turn in range(_ALL_AT_ONCE + 10 * able.shape[1]):
            approach = find_approach()
            pulls = _at(self._load, approach) * self._own < -_OVERLAP
            wrong = np.where(self.touching, pulls, able & (_at(self._overlap, approach) > _OVERLAP))
            if not wrong.any():
                return approach
            if turn >= _ALL_AT_ONCE:
                wrong &= np.cumsum(wrong, axis=1) == 1
            self.touching ^= wrong
            self._factorise(np.flatnonzero(wrong.any(axis=1)))
        raise ArithmeticError("the contact across the face does not settle")

    def _factorise(self, phases: Array) -> None:
        touching, body, local = self.touching[phases], self._body[phases], self._own[phases]
        closure = np.stack([np.ones_like(local), self._gap[phases]], axis=-1)
        matrix = body * (touching[:, :, None] & touching[:, None, :])
        diagonal = np.arange(local.shape[1])
        matrix[:, diagonal, diagonal] += np.where(touching, local, 1.0)
        load = np.linalg.solve(matrix, closure * touching[..., None])
        self._load[phases] = load
        self._overlap[phases] = closure - body @ load


def _at(linear: Array, approach: Array) -> Array:
    rate, offset = np.moveaxis(linear, -1, 0)
    return rate * approach[:, None] - offset
