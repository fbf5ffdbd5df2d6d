"""The mesh cycle as cells: every phase, every slice of the face, every tooth pair."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.design import ContactOptions
from asymgear.geometry.cylindrical.mesh import Mesh, Path
from asymgear.geometry.cylindrical.relief import end_relief_length, slope
from asymgear.results import Array, Values

PHASES = 48
_PER_END_RELIEF = 3
"""Slices within the length of an end relief."""
_TIP_REACH = 0.3
"""In base pitches: how far beyond the path a deflected pair may touch."""


@dataclass(frozen=True)
class Cycle:
    """Arrays are indexed by phase, slice and pair. Pairs follow one another by a base pitch."""

    path: Path
    phases: Array
    """Travel along the line of action, from 0 to one base pitch."""
    weights: Array
    """Each phase's share of the cycle."""
    position: Array
    """Of each cell's contact, on the path."""
    coverage: Array
    """The share of the slice's width in which the pair can touch."""
    gap: Array
    """Between the unloaded flanks, in mm."""
    pair: Values
    """A number that the cells of one tooth pair share."""
    z: Array
    """Of each slice's middle, from the mesh's middle plane."""

    def mean(self, values: Array) -> float:
        """Over the cycle and the face, summed over the pairs."""
        return float(self.weights @ values.sum(axis=2).mean(axis=1))


def mesh_cycle(
    mesh: Mesh,
    path: Path,
    options: ContactOptions,
    phases: Array | None = None,
    slices: int | None = None,
) -> Cycle:
    """At given phases, or else at ones that catch each change in the number of pairs.

    `slices` is their count across the whole face; a herringbone's is rounded up to an even one.
    """
    pitch = path.base_pitch
    across, offsets, step = _slices(mesh, path, slices or slice_count(mesh, path, options))
    reach = _TIP_REACH * pitch * options.tip_contact
    low, high = path.start - reach - step / 2, path.end + reach + step / 2
    if phases is None:
        phases, weights = _phases(path, even=bool(step or reach))
    else:
        weights = np.full(len(phases), 1 / len(phases))
    passed, within = np.divmod(path.start - low + phases[:, None] + offsets, pitch)
    pairs = np.arange(math.ceil((high - low) / pitch))
    nominal = low + within[..., None] + pitch * pairs
    inside = np.minimum(nominal - low, high - nominal)
    coverage = (
        np.clip(inside / step, 0, min(1, (high - low) / step - 1)) if step else 1.0 * (inside >= 0)
    )
    position = np.clip(nominal, path.start, path.end)
    gap = _gap(mesh, path, options, position, across[:, None])
    if reach:
        gap += path.separation(np.clip(nominal, path.start - reach, path.end + reach))
    pair = (pairs - passed[..., None]).astype(int)
    return Cycle(path, phases, weights, position, coverage, gap, pair - pair.min(), across)


def slice_count(mesh: Mesh, path: Path, options: ContactOptions) -> int:
    """Enough to follow the helix and whatever varies across the face."""
    flank = path.sides[0].facing
    uneven = options.misalignment_um or any(gear.has_lead_relief(flank) for gear in mesh.gears)
    if mesh.overlap_ratio <= 1e-3 and not uneven:
        return 1
    count = max(12 * mesh.overlap_ratio, 16)
    for gear, side in zip(mesh.gears, path.sides, strict=True):
        if side.modification.end_relief_um:
            length = end_relief_length(side.modification, gear.helix_width)
            count = max(count, round(_PER_END_RELIEF * mesh.helix_width / length))
    return min(math.ceil(count), 64) * (2 if mesh.gears[0].herringbone else 1)


def _slices(mesh: Mesh, path: Path, count: int) -> tuple[Array, Array, float]:
    """Each slice's z from the middle plane and its lead along the path; the lead across one."""
    count += count % 2 if mesh.gears[0].herringbone and count > 1 else 0
    across = mesh.face_width * ((np.arange(count) + 0.5) / count - 0.5)
    across += np.sign(across) * mesh.gap / 2
    tangent = math.tan(path.base_helix_angle) * (mesh.overlap_ratio > 1e-3)
    lead = np.abs(across) if mesh.gears[0].herringbone else across
    return across, tangent * lead, tangent * mesh.face_width / count


def _phases(path: Path, *, even: bool) -> tuple[Array, Array]:
    pitch = path.base_pitch
    if even:
        return pitch * (np.arange(PHASES) + 0.5) / PHASES, np.full(PHASES, 1 / PHASES)
    change, margin = path.length % pitch, 1e-7 * pitch
    phases, weights = [], []
    for start, end in (0, change), (change, pitch):
        if end - start > 4 * margin:
            count = max(round(PHASES * (end - start) / pitch), 2) + 1
            phases.append(np.linspace(start + margin, end - margin, count))
            weights.append(np.convolve(np.diff(phases[-1]), [0.5, 0.5]))
    joined = np.concatenate(weights)
    return np.concatenate(phases), joined / joined.sum()


def _gap(mesh: Mesh, path: Path, options: ContactOptions, position: Array, z: Array) -> Array:
    along = (position - path.start) / path.length
    errors = slope(options.misalignment_um, z / mesh.span + 0.5)
    errors = errors + slope(options.profile_slope_error_um, along)
    errors = errors + slope(options.profile_form_error_um, (1 - np.sin(2 * np.pi * along)) / 2)
    return 1e-3 * errors + sum(
        side.relief(path.roll(index, position))
        + gear.lead_relief(side.facing, z + gear.gear.face_width / 2)
        for index, (gear, side) in enumerate(zip(mesh.gears, path.sides, strict=True))
    )
