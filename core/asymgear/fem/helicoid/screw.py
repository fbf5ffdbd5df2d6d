"""Elasticity of a section that is screwed along z, in a frame that turns with it.

There the strain is B0 U + B1 ∂U/∂z, and neither matrix depends on z. A node has three freedoms,
x, y and z, one after another.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix

from asymgear.design import Material
from asymgear.fem.elasticity import EDGE_GAUSS, edge_shapes, gradients, triangle_shapes
from asymgear.fem.triangles import TriangleMesh
from asymgear.results import Array, Values

_GAUSS = [
    (place, weight / 2)
    for a, weight in (
        (0.445948490915965, 0.223381589678011),
        (0.091576213509771, 0.109951743655322),
    )
    for place in ((a, a), (1 - 2 * a, a), (a, 1 - 2 * a))
]
"""Six points that integrate a quartic over a triangle."""


class Stiffness(NamedTuple):
    """Kij = ∫ Biᵀ H Bj over the section, with Hooke's law H."""

    k00: Values
    k01: Values
    k11: Values


@dataclass(frozen=True)
class Screw:
    """How the tooth frame moves along z."""

    lead: float
    """Arc of the reference circle towards the drive side, per mm of z."""
    radius: float

    @property
    def spin(self) -> float:
        """Counter-clockwise, in radians per mm."""
        return -self.lead / self.radius

    def drift(self, points: Values) -> Values:
        """How far points of the section move in its plane, per mm of z."""
        return self.lead + 1j * self.spin * points

    def normal(self, points: Values, normals: Values) -> Array:
        """The surface's true unit normals, as x, y and z, from those of the section."""
        axial = -(normals.conj() * self.drift(points)).real
        return np.column_stack([normals.real, normals.imag, axial]) / np.hypot(1, axial)[:, None]


def stiffness(
    mesh: TriangleMesh, screw: Screw, material: Material, chosen: Values = slice(None)
) -> Stiffness:
    """Sparse, of all the elements or the chosen ones."""
    elements = mesh.elements[chosen]
    strains = np.zeros((len(elements), len(_GAUSS), 6, 2, 6, 3))
    for point, (place, weight) in enumerate(_GAUSS):
        gradient, determinant = (values[chosen] for values in gradients(mesh, *place))
        shapes = triangle_shapes(*place)[0]
        drift = screw.drift(mesh.nodes[elements] @ shapes)
        carried = -(gradient.conj() * drift[:, None]).real
        # Rows: the strains xx, yy, zz, xy, xz and yz.
        b0, b1 = strains[:, point, :, 0], strains[:, point, :, 1]
        b0[:, 0, :, 0] = b0[:, 3, :, 1] = b0[:, 4, :, 2] = gradient.real
        b0[:, 1, :, 1] = b0[:, 3, :, 0] = b0[:, 5, :, 2] = gradient.imag
        b0[:, 2, :, 2] = b0[:, 4, :, 0] = b0[:, 5, :, 1] = carried
        b0[:, 4, :, 1], b0[:, 5, :, 0] = -screw.spin * shapes, screw.spin * shapes
        b1[:, 2, :, 2] = b1[:, 4, :, 0] = b1[:, 5, :, 1] = shapes
        strains[:, point] *= np.sqrt(weight * determinant)[:, None, None, None, None]
    rooted = np.linalg.cholesky(_hooke(material)).T @ strains.reshape(-1, 6, 36)
    rooted = rooted.reshape(len(elements), 6 * len(_GAUSS), 36)
    blocks = rooted.transpose(0, 2, 1) @ rooted
    freedoms = (3 * elements[:, :, None] + np.arange(3)).reshape(-1, 18).astype(np.int32)
    places = np.repeat(freedoms, 18, axis=1).ravel(), np.tile(freedoms, 18).ravel()
    parts = blocks[:, :18, :18], blocks[:, :18, 18:], blocks[:, 18:, 18:]
    shape = (3 * len(mesh.nodes),) * 2
    return Stiffness(*(coo_matrix((part.ravel(), places), shape).tocsr() for part in parts))


def _hooke(material: Material) -> Array:
    modulus, nu = material.properties.youngs_modulus, material.properties.poisson_ratio
    shear = modulus / (2 + 2 * nu)
    law = shear * np.diag([2.0, 2, 2, 1, 1, 1])
    law[:3, :3] += 2 * shear * nu / (1 - 2 * nu)
    return law


def surface_stress(
    mesh: TriangleMesh, screw: Screw, material: Material, edges: Values, shapes: Array
) -> tuple[Values, Array]:
    """The Gauss points of free edges, and Mohr's circle of the stress in the surface there.

    `shapes` is (node, 3, n). The circle is (2 n, 3, point): for a unit of each shape and then of
    its slope along z, the centre and the two parts of the radius.
    """
    values = edge_shapes(EDGE_GAUSS)
    slopes = np.column_stack([EDGE_GAUSS - 0.5, -2 * EDGE_GAUSS, EDGE_GAUSS + 0.5])
    points, tangent = ((mesh.nodes[edges] @ weights.T).ravel() for weights in (values, slopes))
    on_edges = (np.einsum("ga,eacn->cneg", weights, shapes[edges]) for weights in (values, slopes))
    moved, stretched = (field.reshape(3, -1, len(points)) for field in on_edges)
    stretched, tangent = stretched / np.abs(tangent), tangent / np.abs(tangent)
    plane, drift = moved[0] + 1j * moved[1], screw.drift(points)
    # The displacement's derivatives along the profile and along the helix: in the plane, and in z.
    by_profile = np.concatenate([stretched[0] + 1j * stretched[1], 0 * plane])
    z_by_profile = np.concatenate([stretched[2], 0 * moved[2]])
    by_helix = np.concatenate([1j * screw.spin * plane, plane])
    z_by_helix = np.concatenate([0 * moved[2], moved[2]])
    profile = (tangent.conj() * by_profile).real
    helix = (drift.conj() * by_helix).real + z_by_helix
    mixed = ((tangent.conj() * by_helix + drift.conj() * by_profile).real + z_by_profile) / 2
    # Those two directions are not at right angles.
    skew = (tangent.conj() * drift).real
    square = 1 + np.abs(drift) ** 2 - skew**2
    across = (helix - 2 * skew * mixed + skew**2 * profile) / square
    shear = (mixed - skew * profile) / np.sqrt(square)
    modulus, nu = material.properties.youngs_modulus, material.properties.poisson_ratio
    circle = (profile + across) / (2 - 2 * nu), (profile - across) / (2 + 2 * nu), shear / (1 + nu)
    return points, modulus * np.stack(circle, axis=1)
