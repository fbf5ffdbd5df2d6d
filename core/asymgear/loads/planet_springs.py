"""Planets as springs that only push: the force in each mesh, for given gaps between the flanks.

Forces are in N along the lines of action, and gaps in µm. Arrays run through the meshes of the
first planet, then those of the second. The forces that balance all bodies with the least
complementary energy are the true ones, also where a planet has lost contact.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import nnls

from asymgear.results import Array

_TORQUE_WEIGHT, _FLOAT_WEIGHT = 1e8, 1e5
"""Balances are met as heavy rows of a least-squares problem. That of the torque comes first, since
two planets that are not opposite cannot balance a floating sun."""
_RIGID = 1e5
"""Gaps so many times the deflection leave the shares of rigid planets, however large they are."""


@dataclass(frozen=True, eq=False)
class PlanetSprings:
    """Directions are complex numbers in a planet's frame: 1 is outward, 1j counter-clockwise."""

    angles: Array
    """Of the planets round the sun."""
    stiffnesses: Array
    """Of each mesh; the sun's is the first. All stiffnesses are in N/µm."""
    pushes: Array
    """The direction of each mesh's force on the planet."""
    arms: Array
    """Its signed arm about the planet's axis."""
    equal_forces: Array
    """In each mesh for 1 N·m on the sun, if all planets carry alike."""
    pin_stiffness: float
    supports: tuple[float, ...]
    """Radial, of each mesh's sun or ring and last of the carrier: 0 floats, infinite is rigid."""

    @cached_property
    def on_pins(self) -> Array:
        """From the mesh forces to each pin's outward and counter-clockwise force."""
        return np.kron(np.eye(len(self.angles)), [self.pushes.real, self.pushes.imag])

    @cached_property
    def on_supports(self) -> list[Array]:
        """From the mesh forces to the force along X and Y on each member of `supports`."""
        on_planet = [*np.diag(-self.pushes), self.pushes]
        turned = (np.kron(np.exp(1j * self.angles), pushes) for pushes in on_planet)
        return [np.array([pushes.real, pushes.imag]) for pushes in turned]

    @cached_property
    def _pairs(self) -> Array:
        """Each column is two forces that balance one planet. Any balance is a sum of such."""
        forces = np.diag(1 / np.abs(self.arms))
        turning, resisting = forces[self.arms > 0], forces[self.arms < 0]
        blends = np.array([a + b for a in turning for b in resisting]).T
        return np.kron(np.eye(len(self.angles)), blends / blends.max(axis=0))

    @cached_property
    def _flexibility(self) -> Array:
        """The upper factor R of the compliance of those pairs, RᵀR."""
        of_meshes = np.diag(np.tile(1 / self.stiffnesses, len(self.angles)))
        compliance = of_meshes + self.on_pins.T @ self.on_pins / self.pin_stiffness
        for rows, stiffness in zip(self.on_supports, self.supports, strict=True):
            if stiffness:
                compliance += rows.T @ rows / stiffness
        return np.linalg.cholesky(self._pairs.T @ compliance @ self._pairs).T

    @cached_property
    def _balances(self) -> tuple[Array, Array]:
        """Weighted rows, and what they must give for 1 N·m."""
        count = len(self.angles)
        rows = [_TORQUE_WEIGHT * np.tile(np.eye(len(self.arms))[:-1], count)]
        totals = [_TORQUE_WEIGHT * count * self.equal_forces[:-1]]
        for pushes, stiffness in zip(self.on_supports, self.supports, strict=True):
            if not stiffness:
                rows.append(_FLOAT_WEIGHT * pushes)
                totals.append(np.zeros(2))
        size = np.abs(self._flexibility).max()
        return size * np.vstack(rows) @ self._pairs, size * np.concatenate(totals)

    @cached_property
    def _closing(self) -> Array:
        return -np.linalg.solve(self._flexibility.T, self._pairs.T)

    def forces(self, torque: float, gaps: Array) -> Array:
        """For that torque on the sun, in N·m."""
        rows, totals = self._balances
        table, closing = np.vstack([rows, self._flexibility]), self._closing @ gaps
        deflection = np.abs(self._flexibility).max() * self.equal_forces.max()
        closing /= max(torque, np.abs(closing).max() / (_RIGID * deflection))
        amounts = nnls(table, np.r_[totals, closing], maxiter=100 * len(gaps))[0]
        # Asking once more for what the balances still lack makes them exact.
        wanted = np.r_[2 * totals - rows @ amounts, closing]
        amounts = nnls(table, wanted, maxiter=100 * len(gaps))[0]
        return torque * self._pairs @ amounts

    @cached_property
    def influence(self) -> Array:
        """How each force changes with each gap, while all planets are in contact."""
        free = null_space(self._balances[0], 1e-12)
        spread = self._pairs @ free
        stiffness = np.linalg.inv((self._flexibility @ free).T @ (self._flexibility @ free))
        return -spread @ stiffness @ spread.T
