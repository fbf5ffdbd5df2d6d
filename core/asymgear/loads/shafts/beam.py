"""A stepped Timoshenko beam in two or more bearings, by the unit-load method. In mm and N.

Whatever lies across the axis is a complex number x + iy, so both planes are solved at once.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from asymgear.results import Array, Values

POISSON = 0.3
"""Of every shaft."""
_GAUSS = np.array([-1, 1]) / (2 * math.sqrt(3))


class Loads(NamedTuple):
    """Point loads, as arrays of one length."""

    place: Array
    force: Array
    couple: Array
    """Positive where it tilts the shaft's top end towards that direction."""


def point_loads(place: Values, force: Values, couple: Values = 0.0) -> Loads:
    return Loads(*np.broadcast_arrays(np.atleast_1d(place), force + 0j, couple + 0j))


def joined(*loads: Loads) -> Loads:
    return Loads(*map(np.concatenate, zip(point_loads(np.zeros(0), 0.0), *loads, strict=True)))


def second_moment(diameter: float, inner: float = 0.0) -> float:
    """I of a tube; the polar moment is twice as large."""
    return math.pi / 64 * (diameter**4 - inner**4)


def shear_area(diameter: float, inner: float = 0.0) -> float:
    """κ A of a tube, with Cowper's shear coefficient."""
    ratio = (inner / diameter) ** 2
    square = (1 + ratio) ** 2
    kappa = 6 * (1 + POISSON) * square / ((7 + 6 * POISSON) * square + (20 + 12 * POISSON) * ratio)
    return kappa * math.pi / 4 * (diameter**2 - inner**2)


@dataclass(frozen=True)
class Beam:
    ends: tuple[float, ...]
    """The top end of each step; the first one starts at 0."""
    bending: tuple[float, ...]
    """E I of each step."""
    shear: tuple[float, ...]
    """κ G A of each step."""
    bearings: tuple[float, ...]
    give: tuple[float, ...]
    """Of each bearing, in mm/N."""

    def bearing_loads(self, loads: Loads) -> Array:
        """What each load puts on each bearing, indexed by bearing and load."""
        return self._inner_loads(loads, *self._sections(loads))[-len(self.bearings) :]

    def work(self, probes: Loads, loads: Loads) -> Array:
        """How far each load moves each probe: the real part along it, the imaginary across."""
        at, gives = self._sections(joined(probes, loads))
        virtual, real = (self._inner_loads(load_set, at, gives) for load_set in (probes, loads))
        return (virtual.conj().T * gives) @ real

    def _sections(self, loads: Loads) -> tuple[Array, Array]:
        """Where the strain energy is summed, and the compliance of each of the `_inner_loads`.

        Moments are straight between stations, so two Gauss points there integrate exactly.
        """
        stations = np.unique([0.0, *self.ends, *self.bearings, *loads.place])
        lengths = np.diff(stations)[:, None]
        at = (stations[:-1, None] + lengths * (0.5 + _GAUSS)).ravel()
        weight = np.repeat(lengths / 2, 2)
        step = np.minimum(np.searchsorted(self.ends, at), len(self.ends) - 1)
        stiffnesses = np.take(self.bending, step), np.take(self.shear, step)
        return at, np.concatenate([*(weight / stiffness for stiffness in stiffnesses), self.give])

    def _inner_loads(self, loads: Loads, at: Array, gives: Array) -> Array:
        """The bending moments, shear forces and bearing loads in rows, with a column for each load.

        The outermost bearings balance the loads. Each other one then takes what leaves the least
        strain energy (Menabrea's theorem), which is what keeps the shaft on it.
        """
        places = np.array(self.bearings)
        first, last, count = places.argmin(), places.argmax(), len(places)
        arms = places - at[:, None]
        of_bearings = np.vstack([-np.maximum(arms, 0), -1.0 * (arms > 0), np.eye(count)])

        def balanced(applied: Loads) -> Array:
            arm = applied.place - at[:, None]
            moment = applied.force * (applied.place - places[first]) + applied.couple
            on_last = moment / np.ptp(places)
            free = (arm > 0) * (applied.force * arm + applied.couple), (arm > 0) * applied.force
            borne = of_bearings[:, [first, last]] @ np.array([applied.force - on_last, on_last])
            return np.vstack([*free, np.zeros((count, len(applied.place)))]) + borne

        inner_loads, inner = balanced(loads), np.delete(np.arange(count), [first, last])
        if len(inner):
            spare = balanced(point_loads(places[inner], 1.0)).real
            spare[inner - count, range(len(inner))] = -1  # each pushes against the outer two
            flexibility = spare.T * gives
            inner_loads -= spare @ np.linalg.solve(flexibility @ spare, flexibility @ inner_loads)
        return inner_loads

    def deflection(self, at: Values, loads: Loads) -> Array:
        """Of the axis under all the loads."""
        return self.work(point_loads(at, 1.0), loads).sum(axis=1)
