"""Friction laws, their ranges, and the choice among them."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.contact import film
from asymgear.contact.film import Conditions
from asymgear.design import Lubricant, contact_modulus
from asymgear.findings import Finding, Quantity, Term, listed
from asymgear.loads.duty import Duty
from asymgear.rating.surface.oil import Oil, oil_at
from asymgear.results import Values

_XU = -8.916465, 1.03303, 1.036077, -0.354068, 2.812084, -0.100601, 0.752755, -0.390958, 0.620305
_FULL_FILM = 3.0
_MOST_IN_OIL = 0.2
"""The fits grow without bound at low speed; boundary friction does not."""

METHODS = {
    "schlenk": Finding(
        "Schlenk's mean coefficient, for oiled steel from {: N/mm} and up to {: m/s}", 150, 50
    ),
    "xu": Finding(
        "Xu's fit to one gear oil in full film, from {: GPa} and {: m/s}", (0.5, 2.5), (1, 20)
    ),
    "power-law": "a power law in viscosity, speeds and radius, for which we know no primary source",
    "constant": "a constant coefficient",
}


def xu(
    pressure: Values,
    slide_roll: Values,
    speed: Values,
    viscosity: float,
    radius: Values,
    roughness: float,
) -> Values:
    """In GPa, m/s, mPa·s, m and µm."""
    b1, b2, b3, b4, b5, b6, b7, b8, b9 = _XU
    shear = slide_roll * pressure * max(math.log10(viscosity), 0)
    exponent = b1 + b4 * shear + b5 * np.exp(-shear) + b9 * math.exp(min(roughness, 3))
    return np.exp(exponent) * pressure**b2 * slide_roll**b3 * speed**b6 * viscosity**b7 * radius**b8


def schlenk(
    line_load: float, sum_speed: float, radius: float, viscosity: float, roughness: float
) -> float:
    """At the pitch point, in N/mm, m/s, mm, mPa·s and µm Ra; for XL = 1."""
    severity = max(line_load, 150) / (min(sum_speed, 50) * radius)
    return 0.048 * severity**0.2 * viscosity**-0.05 * roughness**0.25


def power_law(at: Conditions, kinematic_viscosity: float) -> Values:
    """The dynamics paper's law, with the sum speed, so that it is finite at the pitch point."""
    spread = (at.slide_roll / 2 / kinematic_viscosity) ** 0.15
    return 18.1 * spread / np.sqrt(2e3 * at.entrainment * at.radius)


@dataclass(frozen=True)
class Friction:
    """The law in force for one mesh; `oil` is None where it runs dry."""

    law: str
    lubricant: Lubricant
    oil: Oil | None
    warnings: list[str]

    def coefficient(self, duty: Duty, at: Conditions) -> Values:
        oil = self.oil
        if oil is None or self.law == "constant":
            constant = self.lubricant.constant_friction(duty.mesh.materials)
            return np.full(np.shape(at.radius), constant)
        if self.law == "xu":
            rough = film.roughness(duty)
            radius, pressure = 1e-3 * at.radius, 1e-3 * at.pressure
            friction = xu(pressure, at.slide_roll, at.entrainment, oil.viscosity, radius, rough)
        elif self.law == "power-law":
            friction = power_law(at, oil.kinematic_viscosity)
        else:
            pitch = _at_pitch_point(duty)
            average = sum(gear.gear.flank_ra for gear in duty.mesh.gears) / 2
            speed = 2 * pitch.entrainment
            mean = schlenk(duty.line_load, speed, pitch.radius, oil.viscosity, average)
            friction = np.full(np.shape(at.radius), mean * self.lubricant.friction_factor)
        return np.minimum(friction, _MOST_IN_OIL)


def friction_for(duty: Duty, lubricant: Lubricant) -> Friction:
    """The stated law, or the one that suits the regime, with warnings outside its range."""
    materials, law = duty.mesh.materials, lubricant.friction_law
    if lubricant.is_dry(materials):
        needs_oil = law not in ("automatic", "constant")
        warnings = [f"{law} needs oil; dry friction is constant"] if needs_oil else []
        if lubricant.friction is None and not any(material.plastic for material in materials):
            unknown = "there are no data for dry metal on metal; give {friction} in {[lubricant]}"
            warnings.append(Finding(unknown))
        return Friction("constant", lubricant, None, warnings)
    oil = oil_at(lubricant, lubricant.temperature_for(materials))
    outside = _outside_ranges(duty, oil)
    if law == "automatic":
        constant = lubricant.friction is not None or any(material.plastic for material in materials)
        law = "constant" if constant else "schlenk" if outside["xu"] else "xu"
    breaches = outside.get(law, [])
    beyond = Finding("friction law {} is outside its range: {}", law, listed(breaches))
    return Friction(law, lubricant, oil, [beyond] if breaches else [])


def _at_pitch_point(duty: Duty) -> Conditions:
    modulus = contact_modulus(*duty.mesh.materials)
    radius = duty.path.relative_radius(0.0)
    return Conditions(duty.line_load, radius, modulus, film.surface_speeds(duty, 0.0))


def _outside_ranges(duty: Duty, oil: Oil) -> dict[str, list[str]]:
    at, rough = _at_pitch_point(duty), film.roughness(duty)
    limits = {
        "xu": [
            ("pressure", "GPa", 1e-3 * at.pressure, 0.5, 2.5),
            ("entrainment", "m/s", at.entrainment, 1, 20),
            ("radius", "mm", at.radius, 5, 80),
            ("viscosity", "mPa·s", oil.viscosity, 5, 100),
            ("RMS roughness", "µm", rough, 0, 0.4),
            ("film ratio", "", film.minimum_film(at, oil) / rough, _FULL_FILM, math.inf),
        ],
        "schlenk": [
            ("line load", "N/mm", duty.line_load, 150, math.inf),
            ("sum speed", "m/s", 2 * at.entrainment, 0.5, 50),
        ],
    }
    broken = {law: [r for r in rows if not r[3] <= r[2] <= r[4]] for law, rows in limits.items()}
    breaches = {law: [_breach(*row) for row in rows] for law, rows in broken.items()}
    return breaches | {"power-law": ["its range is unknown, as it has no primary source"]}


def _breach(name: str, unit: str, value: float, low: float, high: float) -> str:
    side, limit = ("under", low) if value < low else ("over", high)
    figures = (Quantity(figure, unit, bare=True) for figure in (value, limit))
    template = "{}{} {:.3g} is " + side + " {:g}"
    return Finding(template, name, Term(f" in {unit}", "") if unit else "", *figures)
