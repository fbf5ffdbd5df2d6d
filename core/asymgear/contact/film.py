"""The oil film and the heat in a line contact."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.contact.loaded import LoadedContact
from asymgear.loads.duty import Duty
from asymgear.rating import hertz
from asymgear.rating.surface.oil import Oil
from asymgear.results import Values

_ELLIPTICITY = 12
_CENTRAL_PER_MINIMUM = 4 / 3
"""The constriction at the outlet of a line contact takes about a quarter off the film."""
_OIL_CONDUCTIVITY = 0.13
"""W/(m·K)."""
_RMS_PER_RA = 1.25


@dataclass(frozen=True)
class Conditions:
    """One line contact, or an array of them. Loads in N/mm, lengths in mm, speeds in m/s."""

    line_load: Values
    radius: Values
    modulus: float
    speeds: tuple[Values, Values]

    @property
    def sliding(self) -> Values:
        return np.abs(self.speeds[0] - self.speeds[1])

    @property
    def entrainment(self) -> Values:
        return (self.speeds[0] + self.speeds[1]) / 2

    @property
    def slide_roll(self) -> Values:
        return self.sliding / self.entrainment

    @property
    def pressure(self) -> Values:
        return hertz.peak_pressure(self.line_load, self.radius, self.modulus)

    @property
    def half_width(self) -> Values:
        return hertz.half_width(self.line_load, self.radius, self.modulus)


def surface_speeds(duty: Duty, position: Values) -> tuple[Values, Values]:
    along = 1e-3 * duty.angular_speed * duty.path.base_radius
    return along * duty.path.speed_ratio(0, position), along * duty.path.speed_ratio(1, position)


def conditions(contact: LoadedContact) -> Conditions:
    """Of every cell. One without load is given a trace of it, since films have no bound there."""
    line_load = np.maximum(contact.line_load, 1e-3 * contact.duty.line_load)
    speeds = surface_speeds(contact.duty, contact.cycle.position)
    return Conditions(line_load, contact.teeth.radius, contact.teeth.modulus, speeds)


def roughness(duty: Duty) -> float:
    """Combined RMS roughness of the two flanks, in µm."""
    return _RMS_PER_RA * math.hypot(*(g.gear.flank_ra for g in duty.mesh.gears))


def _groups(at: Conditions, oil: Oil) -> tuple[Values, float, Values]:
    """The speed, material and line-load numbers U, G and W, with E′ = 2 E*."""
    reduced = 2 * at.modulus
    speed = 1e-6 * oil.viscosity * at.entrainment / (reduced * at.radius)
    return speed, 1e-3 * oil.pressure_viscosity * reduced, at.line_load / (reduced * at.radius)


def minimum_film(at: Conditions, oil: Oil) -> Values:
    """Dowson and Higginson, in µm."""
    speed, material, load = _groups(at, oil)
    return 2650 * at.radius * speed**0.7 * material**0.54 * load**-0.13


def central_film(at: Conditions, oil: Oil) -> Values:
    """Of a line contact, in µm. Separate fits for it cross the minimum outside their ranges."""
    return _CENTRAL_PER_MINIMUM * minimum_film(at, oil)


def ellipse_film(at: Conditions, oil: Oil, face_width: float) -> Values:
    """Hamrock and Dowson's central film of a long ellipse, in µm, as the rolling loss takes it."""
    speed, material, load = _groups(at, oil)
    shape = 1 - 0.61 * np.exp(-0.73 * _ELLIPTICITY)
    point_load = load * face_width / at.radius
    return 2690 * at.radius * speed**0.67 * material**0.53 * point_load**-0.067 * shape


def thermal_factor(at: Conditions, oil: Oil) -> Values:
    """φt: thinning of the film by shear heating in its inlet, after Gupta and Cheng."""
    heat = 1e-3 * oil.viscosity * oil.temperature_viscosity * at.entrainment**2 / _OIL_CONDUCTIVITY
    squeezed = np.maximum(1 - 13.2 * at.pressure / (2 * at.modulus) * heat**0.42, 0.05)
    return squeezed / (1 + 0.213 * (1 + 2.23 * at.slide_roll**0.83) * heat**0.64)


def flash_temperature(at: Conditions, friction: Values, effusivities: tuple[float, ...]) -> Values:
    """Blok's rise of the surface above the tooth's bulk, in K."""
    heat = friction * 1e3 * at.line_load * at.sliding
    carried = sum(e * np.sqrt(speed) for e, speed in zip(effusivities, at.speeds, strict=True))
    return 1.11 * heat / (carried * np.sqrt(2e-3 * at.half_width))
