"""The face as a chain of links, each a stretch of z that is condensed to its two ends.

A link's load is spread evenly over it, and its answer is its mean displacement. The chain's
matrix is block tridiagonal, so the work grows with the links' number, hardly with their length.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, lapack

from asymgear.fem.helicoid.screw import Stiffness
from asymgear.results import Array

# A quadratic line element of unit length, with its nodes in the order start, end, middle.
_VALUES = np.array([[4, -1, 2], [-1, 4, 2], [2, 2, 16]]) / 30
_MIXED = np.array([[-3, -1, 4], [1, 3, -4], [-4, 4, 0]]) / 6
_SLOPES = np.array([[7, 1, -8], [1, 7, -8], [-8, -8, 16]]) / 3
_SHARES = np.array([1, 1, 4]) / 6


@dataclass(frozen=True)
class Link:
    """Its energy, as blocks (3, 3, n, n) over the start, the end and the load."""

    blocks: Array

    @classmethod
    def of(cls, section: Stiffness, length: float, longest: float) -> "Link":
        """From one element no longer than `longest`, doubled until it has the length."""
        doublings = max(math.ceil(math.log2(length / longest)), 0)
        step, size = length / 2**doublings, len(section.k00)
        terms = np.stack([_VALUES * step, _MIXED, _MIXED.T, _SLOPES / step], axis=-1)
        parts = np.stack([section.k00, section.k01, section.k01.T, section.k11])
        nodes = [0, 1, 3]
        energy = np.zeros((4, 4, size, size))
        energy[np.ix_(nodes, nodes)] = np.tensordot(terms, parts, 1)
        energy[2, nodes] = energy[nodes, 2] = -_SHARES[:, None, None] * np.eye(size)
        blocks = _without_middle(energy)
        for _ in range(doublings):
            blocks[2] /= 2
            blocks[:, 2] /= 2
            energy[:] = 0
            for places in [0, 3, 2], [3, 1, 2]:
                energy[np.ix_(places, places)] += blocks
            blocks = _without_middle(energy)
        return cls(blocks)

    def mirrored(self, signs: Array) -> "Link":
        """Of the other hand: the ends change places, and the axial shapes their sign."""
        return Link(self.blocks[np.ix_([1, 0, 2], [1, 0, 2])] * np.outer(signs, signs))


def _inverse_root(matrix: Array) -> Array:
    """R such that the inverse of a positive definite matrix is Rᵀ R."""
    return lapack.dtrtri(cholesky(matrix, lower=True, check_finite=False), lower=True)[0]


def _without_middle(energy: Array) -> Array:
    links = _inverse_root(energy[3, 3]) @ energy[3, :3]
    return energy[:3, :3] - links.transpose(0, 2, 1)[:, None] @ links


class Chain:
    """Links one after another, with free ends. Node i is the start of link i."""

    def __init__(self, links: list[Link]) -> None:
        self._blocks = [link.blocks for link in links]
        self._back, before = self._sweep(self._blocks, 0, 1)
        self._on, after = (swept[::-1] for swept in self._sweep(self._blocks[::-1], 1, 0))
        roots = (_inverse_root(a + b) for a, b in zip(before, after, strict=True))
        self._flexibility = [root.T @ root for root in roots]

    @staticmethod
    def _sweep(links: list[Array], near: int, far: int) -> tuple[list[Array], list[Array]]:
        """How each near end follows the far one, and the stiffness of all that is behind a node."""
        follows, behind = [], [np.zeros_like(links[0][0, 0])]
        for blocks in links:
            root = _inverse_root(behind[-1] + blocks[near, near])
            half = root @ blocks[near, far]
            follows.append(-root.T @ half)
            behind.append(blocks[far, far] - half.T @ half)
        return follows, behind

    def solve(self, loads: Array) -> tuple[Array, Array]:
        """For loads (link, n, case): each link's mean displacement, and its end less its start."""
        count = len(loads)
        ahead, astern = np.zeros((2, count + 1, *loads.shape[1:]))
        loaded = list(zip(self._blocks, loads, strict=True))
        starts, ends = ([-blocks[end, 2] @ load for blocks, load in loaded] for end in (0, 1))
        for i, j in zip(range(count), reversed(range(count)), strict=True):
            ahead[i + 1] = ends[i] + self._back[i].T @ (starts[i] + ahead[i])
            astern[j] = starts[j] + self._on[j].T @ (ends[j] + astern[j + 1])
        nodes = [f @ load for f, load in zip(self._flexibility, ahead + astern, strict=True)]
        means = [self._mean(i, nodes[i], nodes[i + 1], loads[i]) for i in range(count)]
        return np.array(means), np.diff(nodes, axis=0)

    def _mean(self, link: int, start: Array, end: Array, load: Array) -> Array:
        row = self._blocks[link][2]
        return -(row[0] @ start + row[1] @ end + row[2] @ load)

    def influences(
        self, loads: dict[int, Array], readings: dict[int, Array], band: int
    ) -> Iterator[tuple[int, int, Array]]:
        """The link read, one loaded up to `band` away, and the readings (rows) for each load.

        Both arguments have an entry for each link of interest, with one row for each case.
        """
        leaving = {}
        for i, rows in loads.items():
            start, end = -self._blocks[i][:2, 2] @ rows.T
            to_start = self._flexibility[i] @ (start + self._on[i].T @ end)
            leaving[i] = (to_start, self._flexibility[i + 1] @ (end + self._back[i].T @ start))
            yield i, i, readings[i] @ self._mean(i, *leaving[i], rows.T)
        # An unloaded link's reading is carried along the chain to the loads on either side.
        for i, rows in readings.items():
            start, end = -rows @ self._blocks[i][2, :2]
            below, above = start + end @ self._on[i], end + start @ self._back[i]
            for j in range(i - 1, max(i - band, 0) - 1, -1):
                if j in leaving:
                    yield i, j, below @ leaving[j][1]
                below = below @ self._on[j]
            for j in range(i + 1, min(i + band + 1, len(self._blocks))):
                if j in leaving:
                    yield i, j, above @ leaving[j][0]
                above = above @ self._back[j]
