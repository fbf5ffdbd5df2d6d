"""Plane linear elasticity on six-node triangles, for unit thickness.

Forces and displacements are complex, like the nodes: x + iy.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

from asymgear.design import Material
from asymgear.fem.triangles import TriangleMesh
from asymgear.results import Array, Values

_GAUSS = (1 / 6, 1 / 6), (2 / 3, 1 / 6), (1 / 6, 2 / 3)
_BATCH = 6
"""Loads solved at once. More fall out of the cache, and wake BLAS threads for tiny blocks."""
EDGE_GAUSS = np.array([-1, 1]) / np.sqrt(3)


@dataclass(frozen=True)
class Elastic:
    """Constants of the plane-stress problem that equals the one to be solved."""

    modulus: float
    ratio: float

    @classmethod
    def of(cls, material: Material, plane: str) -> "Elastic":
        properties = material.properties
        if plane == "stress":
            return cls(properties.youngs_modulus, properties.poisson_ratio)
        poisson = properties.poisson_ratio
        return cls(properties.plane_modulus, poisson / (1 - poisson))

    def flattening(self, depth: Array, half_width: Array) -> Array:
        """Hertz compliance between the surface and that depth, after Weber."""
        reach = np.log(2 * depth / half_width) - self.ratio / 2
        return 2 / (np.pi * self.modulus) * np.maximum(reach, 0.1)


def gradients(mesh: TriangleMesh, r: float, s: float) -> tuple[Values, Array]:
    """Of the six shape functions at one place in every element, and the Jacobian's determinant."""
    t = 1 - r - s
    by_r = np.array([1 - 4 * t, 4 * r - 1, 0, 4 * (t - r), 4 * s, -4 * s])
    by_s = np.array([1 - 4 * t, 0, 4 * s - 1, -4 * r, 4 * r, 4 * (t - s)])
    nodes = mesh.nodes[mesh.elements]
    along_r, along_s = (nodes * by_r).sum(axis=1), (nodes * by_s).sum(axis=1)
    determinant = (along_r.conj() * along_s).imag
    gradient = 1j * (along_r[:, None] * by_s - along_s[:, None] * by_r)
    return gradient / determinant[:, None], determinant


def factorised(matrix: Values) -> Values:
    """A sparse matrix that is positive definite, ready to `solve`."""
    return splu(
        matrix.tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        relax=1,  # Padded supernodes cost more time than they save on these small meshes.
        options={"SymmetricMode": True},
    )


class Structure:
    """A mesh held at some nodes, factorised once for any number of loads."""

    def __init__(self, mesh: TriangleMesh, elastic: Elastic, fixed: Values) -> None:
        self.mesh, self.elastic, self.fixed = mesh, elastic, fixed
        self._free = np.ones(2 * len(mesh.nodes), bool)
        self._free[2 * fixed] = self._free[2 * fixed + 1] = False
        self._factors = factorised(self._stiffness())

    def _stiffness(self) -> Values:
        mesh, nu = self.mesh, self.elastic.ratio
        strains = np.zeros((len(mesh.elements), 3, 3, 12))
        for point, place in enumerate(_GAUSS):
            gradient, determinant = gradients(mesh, *place)
            gradient *= np.sqrt(determinant / 6)[:, None]
            strains[:, point, 0, ::2] = strains[:, point, 2, 1::2] = gradient.real
            strains[:, point, 1, 1::2] = strains[:, point, 2, ::2] = gradient.imag
        law = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        stresses = (self.elastic.modulus / (1 - nu**2) * law @ strains).reshape(-1, 9, 12)
        blocks = strains.reshape(-1, 9, 12).transpose(0, 2, 1) @ stresses
        number = np.where(self._free, np.cumsum(self._free) - 1, -1).astype(np.int32)
        freedoms = number[(2 * mesh.elements[:, :, None] + [0, 1]).reshape(-1, 12)]
        rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
        kept = (rows >= 0) & (columns >= 0)
        return coo_matrix((blocks[kept], (rows[kept], columns[kept]))).tocsc()

    def displacements(self, forces: Values) -> Values:
        """One row of nodal displacements for each row of nodal forces."""
        result = np.zeros_like(forces)
        for start in range(0, len(forces), _BATCH):
            rows = slice(start, start + _BATCH)
            loads = forces[rows].view(float)[:, self._free]
            result[rows].view(float)[:, self._free] = self._factors.solve(loads.T).T
        return result

    def surface_stress(self, edges: Values, displacements: Values) -> tuple[Values, Array]:
        """The Gauss points of free edges, and the stress along the surface there for each load."""
        slopes = np.array([EDGE_GAUSS - 0.5, -2 * EDGE_GAUSS, EDGE_GAUSS + 0.5])
        nodes = self.mesh.nodes[edges]
        strain = (displacements[:, edges] @ slopes / (nodes @ slopes)).real
        points = nodes @ edge_shapes(EDGE_GAUSS).T
        return points.ravel(), self.elastic.modulus * strain.reshape(len(displacements), -1)

    def interpolation(self, points: Values) -> tuple[Values, Array]:
        """For points inside the mesh, the nodes of their elements and each node's weight."""
        a, b, c = self.mesh.nodes[self.mesh.elements[:, :3]].T
        area = ((b - a).conj() * (c - a)).imag
        relative = (points[:, None] - a).conj()
        r, s = (relative * (c - a)).imag / area, -(relative * (b - a)).imag / area
        element = np.argmax(np.minimum(np.minimum(r, s), 1 - r - s), axis=1)
        r, s = (v[np.arange(len(points)), element] for v in (r, s))
        return self.mesh.elements[element], triangle_shapes(r, s)

    def principal_stress(self, displacement: Values) -> Array:
        """At the corner nodes, the principal stress of the larger size, averaged over elements."""
        mesh, elastic = self.mesh, self.elastic
        count = mesh.elements[:, :3].max() + 1
        mean, deviator = np.zeros(count), np.zeros(count, complex)
        for corner, place in enumerate([(0, 0), (1, 0), (0, 1)]):
            gradient, moved = gradients(mesh, *place)[0], displacement[mesh.elements]
            np.add.at(mean, mesh.elements[:, corner], (gradient.conj() * moved).sum(axis=1).real)
            np.add.at(deviator, mesh.elements[:, corner], (gradient * moved).sum(axis=1))
        size = mean / (1 - elastic.ratio) + np.sign(mean) * np.abs(deviator) / (1 + elastic.ratio)
        return elastic.modulus / 2 * size / np.bincount(mesh.elements[:, :3].ravel())


def triangle_shapes(r: Values, s: Values) -> Array:
    """Weights of an element's six nodes, one row for each place."""
    t = 1 - r - s
    corners = [t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1)]
    return np.column_stack([*corners, 4 * t * r, 4 * r * s, 4 * s * t])


def edge_shapes(place: Array) -> Array:
    """Weights of an edge's start, middle and end node, for places from −1 to 1."""
    return np.column_stack([place * (place - 1) / 2, 1 - place**2, place * (place + 1) / 2])
