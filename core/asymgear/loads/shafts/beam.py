"""A stepped Timoshenko beam in two bearings, by the unit-load method. In mm and N.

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
    give: tuple[float, ...] = (0.0, 0.0)
    """Of each bearing, in mm/N."""

    def bearing_loads(self, loads: Loads) -> Array:
        """What each load puts on each bearing, indexed by bearing and load."""
        first, second = self.bearings
        on_second = (loads.force * (loads.place - first) + loads.couple) / (second - first)
        return np.array([loads.force - on_second, on_second])

    def inner_loads(self, loads: Loads, at: Array) -> tuple[Array, Array]:
        """The bending moment and the shear force, indexed by section and load."""
        arm, to_bearings = loads.place - at[:, None], np.array(self.bearings) - at[:, None]
        borne = self.bearing_loads(loads)
        moment = (arm > 0) * (loads.force * arm + loads.couple) - np.maximum(to_bearings, 0) @ borne
        return moment, (arm > 0) * loads.force - (to_bearings > 0) @ borne

    def work(self, probes: Loads, loads: Loads) -> Array:
        """How far each load moves each probe: along it in the real part, across in the imaginary.

        Moments are straight between stations, so two Gauss points there integrate exactly.
        """
        stations = np.unique([0.0, *self.ends, *self.bearings, *probes.place, *loads.place])
        lengths = np.diff(stations)[:, None]
        at = (stations[:-1, None] + lengths * (0.5 + _GAUSS)).ravel()
        weight = np.repeat(lengths / 2, 2)
        step = np.minimum(np.searchsorted(self.ends, at), len(self.ends) - 1)
        gives = weight / np.take(self.bending, step), weight / np.take(self.shear, step), self.give
        virtual = *self.inner_loads(probes, at), self.bearing_loads(probes)
        real = *self.inner_loads(loads, at), self.bearing_loads(loads)
        terms = zip(virtual, gives, real, strict=True)
        return np.sum([(one.conj().T * give) @ other for one, give, other in terms], axis=0)

    def deflection(self, at: Values, loads: Loads) -> Array:
        """Of the axis under all the loads."""
        return self.work(point_loads(at, 1.0), loads).sum(axis=1)
