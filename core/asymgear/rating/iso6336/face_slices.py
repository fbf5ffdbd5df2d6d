"""KHβ from slices of the face on bending shafts: ISO 6336-1, annex E. In mm and N."""

from functools import lru_cache

import numpy as np

from asymgear.geometry import Flank, GearGeometry
from asymgear.geometry.cylindrical.relief import modification
from asymgear.loads.duty import Duty
from asymgear.results import Array

SLICES = 40
"""Of the face, or half as many of each helix. Their edges carry the springs, so the ends count."""
_BLOCK_STEPS = 20

METHOD = (
    "Face load: ISO 6336-1, annex E, with independent slices, on Timoshenko shafts in linear"
    " bearings that hold no moment. Shear, the thrust's moment and the bearings' give are our"
    " extension. Housing, carrier, rings and gear bodies are rigid."
)


def has_flank_lead(duty: Duty) -> bool:
    flank = duty.mesh.loaded(duty.direction)
    return any(modification(gear.gear, flank).across_face for gear in duty.mesh.gears)


def applies(duty: Duty) -> bool:
    """Whether the design knows more about the face than method C can use."""
    return duty.shafts is not None or has_flank_lead(duty)


@lru_cache(maxsize=32)
def _stations(span: float, groove: float, herringbone: bool) -> tuple[Array, Array, Array]:
    """Each spring's z and width, and the ways in which an error of 1 may tilt the flanks."""
    count = SLICES // 2 if herringbone else SLICES
    ramp = np.linspace(-0.5, 0.5, count + 1)
    widths = np.r_[0.5, np.ones(count - 1), 0.5] * (span - groove) / SLICES
    if not herringbone:
        return span * ramp, widths, np.array([ramp, -ramp])
    upper = np.linspace(groove / 2, span / 2, count + 1) + 1e-9 * span
    tilts = [np.r_[low * ramp, high * ramp] for low in (1, -1) for high in (1, -1)]
    return np.r_[-upper[::-1], upper], np.tile(widths, 2), np.array(tilts)


def slice_forces(compliance: Array, gap: Array, total: float) -> Array:
    """The forces, none of them pulling, that close the gap wherever they act and add up to `total`.

    This is where annex E's iteration ends. Solving for it directly also works with a slender
    shaft, on which that iteration swings.
    """
    touching = np.ones(len(gap), dtype=bool)
    for step in range(len(gap) ** 2):
        sides = np.column_stack([np.ones(len(gap)), gap])[touching]
        per_approach, from_gap = np.linalg.solve(compliance[touching][:, touching], sides).T
        approach = (total + from_gap.sum()) / per_approach.sum()
        forces = np.zeros(len(gap))
        forces[touching] = approach * per_approach - from_gap
        left = gap + compliance @ forces - approach
        wrong = np.flatnonzero(np.where(touching, forces < 0, left < -1e-9 * abs(approach)))
        if not len(wrong):
            break
        touching[wrong if step < _BLOCK_STEPS else wrong[:1]] ^= True  # one at a time cannot cycle
    return forces


def _relief(gear: GearGeometry, flank: Flank, z: Array) -> Array:
    return np.asarray(gear.lead_relief(flank, z + gear.gear.face_width / 2))


def line_loads(
    duty: Duty, force: float, stiffness: float, misalignment_um: float, allowance_um: float
) -> tuple[Array, Array]:
    """Each z, and the line load there over its mean, with the allowance lying the worst way.

    `force` is Fbt, and `stiffness` is cγβ in N/(mm·µm).
    """
    mesh, flank = duty.mesh, duty.mesh.loaded(duty.direction)
    z, widths, tilts = _stations(mesh.span, mesh.gap, mesh.gears[0].herringbone)
    gap = 1e-3 * misalignment_um * z / mesh.span + sum(_relief(g, flank, z) for g in mesh.gears)
    compliance, gaps = np.diag(1e-3 / (stiffness * widths)), [gap]
    if duty.shafts:
        of_shafts, others, wobble = duty.shafts.parts(z)
        compliance = compliance + of_shafts
        gaps = [gap + force * (others + way * wobble) for way in (1, -1)[: 1 + bool(wobble.any())]]
    if allowance_um:
        gaps = [gap + 1e-3 * allowance_um * tilt for gap in gaps for tilt in tilts]
    loads = (slice_forces(compliance, (gap - gap.min()) / force, 1.0) / widths for gap in gaps)
    return z, mesh.face_width * max(loads, key=np.max)
