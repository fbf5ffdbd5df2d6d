"""A gear's transverse section, reduced for loads on one flank. It knows nothing of the width."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from asymgear.design import ContactOptions
from asymgear.fem.helicoid.flanks import Flanks, Patches
from asymgear.fem.helicoid.screw import Screw, Stiffness, stiffness, surface_stress
from asymgear.fem.helicoid.shapes import Effort, strongest_shapes
from asymgear.fem.sector import sector
from asymgear.geometry import Flank, GearGeometry
from asymgear.geometry.cylindrical.involute import roll_up
from asymgear.results import Array, Values

_VOID = 1e-7
"""The share of their stiffness that teeth keep in a groove, so that every shape has some."""


@dataclass(frozen=True, eq=False)
class Section:
    """Matrices in the amplitudes of the shapes, for the hand that the gear has at z = 0."""

    flanks: Flanks
    shapes: Array
    mirror: Array
    """−1 for the axial shapes and 1 for the others: the factors that give the other hand."""
    stiffness: Stiffness
    loads: Array
    """One row for each position of the middle tooth, then for those of each neighbour."""
    sliding: Array
    """The same for forces along the profile."""
    readings: Array
    spaces: tuple[tuple[Values, Array], ...]
    """`surface_stress` of the tooth space beside the loaded flank, and of the other."""

    def groove(self, height: float) -> Stiffness:
        """Of the body alone, without the material above that height, and without twist."""
        plan, mesh = self.flanks.side.plan, self.flanks.model.structure.mesh
        below = roll_up(plan.radius, mesh.nodes[mesh.elements].mean(axis=1))[1] < height
        body = stiffness(mesh, Screw(0.0, plan.radius), plan.gear.material, below)
        pairs = zip(_reduced(body, self.shapes), self.stiffness, strict=True)
        return Stiffness(*(part + _VOID * whole for part, whole in pairs))


@lru_cache(maxsize=8)
def section(gear: GearGeometry, flank: Flank, refinement: float, effort: Effort) -> Section:
    """Mesh the transverse section, find its shapes and project everything on them."""
    plan, material = gear.plan, gear.gear.material
    model = sector(gear, ContactOptions(refinement=refinement), transverse=True)
    mesh = model.structure.mesh
    screw = Screw(gear.sense * np.tan(plan.helix_angle), plan.radius)
    flanks, whole = Flanks(model, flank, screw), stiffness(mesh, screw, material)
    free = np.flatnonzero(~np.isin(np.arange(3 * len(mesh.nodes)) // 3, model.structure.fixed))
    normal, sliding = flanks.patches(), flanks.patches(sliding=True)
    samples = np.concatenate([patches.forces for patches in [*normal, sliding[0]]]).T
    at_end = _at_end([len(patches.forces) for patches in normal], samples.shape[1])
    shapes, axial = strongest_shapes(whole, free, samples, at_end, plan.module, effort)
    by_node = shapes.reshape(len(mesh.nodes), 3, -1)
    return Section(
        flanks,
        shapes,
        np.where(axial, -1.0, 1.0),
        _reduced(whole, shapes),
        _at_positions(normal, shapes),
        _at_positions(sliding, shapes),
        flanks.readings() @ shapes,
        tuple(
            surface_stress(mesh, screw, material, model.root_edges(side), by_node)
            for side in (flank, flank.other)
        ),
    )


def _at_end(counts: list[int], samples: int) -> Array:
    """Four patches of the middle tooth, and at half weight the tips of the teeth next to it."""
    along = np.linspace(0, counts[0] - 1, 4).round().astype(int)
    tips = np.cumsum(counts)[len(counts) // 2 :][:2] - 1
    return np.eye(samples)[:, [*along, *tips]] * [1, 1, 1, 1, 0.5, 0.5]


def _at_positions(teeth: list[Patches], shapes: Array) -> Array:
    return np.concatenate([patches.mixes @ (patches.forces @ shapes) for patches in teeth])


def _reduced(whole: Stiffness, shapes: Array) -> Stiffness:
    return Stiffness(*(shapes.T @ (part @ shapes) for part in whole))
