"""Plastic gears: temperatures and strengths after VDI 2736-2, or estimated from a data sheet."""

import numpy as np

from asymgear.design import Design, Material
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336.strength import TEST_GEAR_NOTCH, Strength
from asymgear.results import Values

HOTTEST = 120.0
CYCLE_RANGE = 1e5, 1e8
"""Where VDI 2736's fits hold."""

_FITTED = ("POM", "PA66")
_CYCLES = np.concatenate([[1e3, 1e4], np.geomspace(1e5, 1e10, 101), np.geomspace(1e11, 1e16, 6)])
_FIT_CYCLES = np.maximum(_CYCLES, CYCLE_RANGE[0])
_LAST_FITTED = int(np.abs(_CYCLES - CYCLE_RANGE[1]).argmin())
_LONG_LIFE_SLOPE = 0.08
"""The fits level out beyond their range, which no test supports. We keep them falling."""
_LONG_LIFE = np.where(
    _CYCLES[_LAST_FITTED] < _CYCLES, (_CYCLES / CYCLE_RANGE[1]) ** -_LONG_LIFE_SLOPE, np.inf
)
_FADE = 40.0
"""The kelvins beyond `HOTTEST` over which the fits' strength is taken away."""
_LEAST_SHARE = 0.05

_ON_PLASTIC, _ON_METAL = (9000, 2148), (6300, 895)
"""kϑ of flank and root, by the mate."""
_ROOM = 23.0
_SHARE_AT_LIMIT = 0.5
_LOWEST_LIMIT, _MOULDED_LIMIT = 50.0, 90.0
_ROOT_SHARE, _FLANK_SHARE, _SLOPE = 0.8, 1.6, 1 / 8
_ROOT_ESTIMATE = _ROOT_SHARE * (_CYCLES / _CYCLES[0]) ** -_SLOPE
_FLANK_ESTIMATE = _FLANK_SHARE * (_CYCLES / _CYCLES[0]) ** (-_SLOPE / 2)

ESTIMATE = (
    "A plastic without fatigue data is an estimate, for solid teeth: the root may bear"
    f" {_ROOT_SHARE:.0%} of the tensile strength across the layers for 1000 cycles, falling to"
    f" {_ROOT_SHARE * 1e3**-_SLOPE:.0%} at a million, and the flank {_FLANK_SHARE:.0%}, falling to"
    f" {_FLANK_SHARE * 1e3 ** (-_SLOPE / 2):.0%}. Both halve towards the temperature limit."
    " Test such gears before you rely on them."
).replace("%", " %")


def temperatures(design: Design, duty: Duty, gear: int) -> tuple[float, float]:
    """Of flank and root in °C: the oil's, or the air's plus friction heat in an open housing.

    A gear in several meshes is heated by each of them as by this one.
    """
    materials, oil = duty.mesh.materials, design.lubricant
    ambient = oil.temperature_for(materials)
    if not oil.is_dry(materials):
        return ambient, ambient
    geometry = duty.mesh.gears[gear]
    loss = duty.power * oil.constant_friction(materials) * duty.path.loss_factor()
    size = duty.mesh.face_width, geometry.gear.teeth, duty.pitch_speed, geometry.plan.module
    heat = heating(duty.contacts[gear] * loss, *size)
    flank, root = _ON_PLASTIC if all(material.plastic for material in materials) else _ON_METAL
    return ambient + flank * heat, ambient + root * heat


def heating(loss: float, width: float, teeth: int, speed: float, module: float) -> float:
    """VDI 2736-2's rise of temperature over kϑ, from P μ HV in W, b, z, v in m/s and m."""
    return loss / (width * teeth * (speed * module) ** 0.75)


def temperature_limit(material: Material) -> float | None:
    """In °C. None for a metal, and for a plastic of the user's own that states none."""
    return material.properties.temperature_limit


def is_estimate(material: Material) -> bool:
    """Whether the root or the flank is rated on a share of the tensile strength."""
    fitted = material.kind in _FITTED or (material.contact_limit and material.bending_limit)
    return not fitted and material.properties.tensile_strength is not None


def contact_strength(design: Design, duty: Duty, gear: int) -> Strength | None:
    """σHlimN. None where there is nothing to go by; POM fails by wear, not by pitting."""
    material = duty.mesh.materials[gear]
    if material.contact_limit:
        return Strength(_CYCLES, np.full_like(_CYCLES, material.contact_limit))
    if material.kind == "POM":
        return None
    t = temperatures(design, duty, gear)[0]
    if material.kind == "PA66":
        return Strength(_CYCLES, _fitted_flank(t))
    if (tensile := _warm_strength(material, t)) is None:
        return None
    moulded = _fitted_flank(min(t, _MOULDED_LIMIT))
    return Strength(_CYCLES, np.minimum(tensile * _FLANK_ESTIMATE, moulded))


def bending_strength(design: Design, duty: Duty, gear: int) -> Strength | None:
    """σFG = YST σFlimN, for a load in one direction."""
    material = duty.mesh.materials[gear]
    if material.bending_limit:
        return Strength(_CYCLES, np.full_like(_CYCLES, TEST_GEAR_NOTCH * material.bending_limit))
    stresses = _root(material, temperatures(design, duty, gear)[1])
    return None if stresses is None else Strength(_CYCLES, stresses)


def static_strength(design: Design, duty: Duty, gear: int) -> float | None:
    """Of the root: the top of its curve, and no less than a stated fatigue strength."""
    material = duty.mesh.materials[gear]
    stresses = _root(material, temperatures(design, duty, gear)[1])
    top = 0.0 if stresses is None else float(stresses[0])
    return max(top, TEST_GEAR_NOTCH * (material.bending_limit or 0.0)) or None


def _root(material: Material, t: float) -> Values | None:
    tensile = _warm_strength(material, t)
    if material.kind in _FITTED:
        fit = _fitted_root(material.kind, t)
        return fit if tensile is None else np.minimum(fit, TEST_GEAR_NOTCH * tensile)
    if tensile is None:
        return None
    moulded = np.minimum(*(_fitted_root(kind, min(t, _MOULDED_LIMIT)) for kind in _FITTED))
    return np.minimum(tensile * _ROOT_ESTIMATE, moulded)


def _warm_strength(material: Material, t: float) -> float | None:
    """The tensile strength, which we take to halve between room temperature and the limit."""
    if (strength := material.properties.tensile_strength) is None:
        return None
    warmth = max(t - _ROOM, 0.0) / ((temperature_limit(material) or _LOWEST_LIMIT) - _ROOM)
    return strength * max(1 - (1 - _SHARE_AT_LIMIT) * warmth, _LEAST_SHARE)


def _fitted_root(kind: str, temperature: float) -> Values:
    """YST σFlimN of VDI 2736-2."""
    t = _within_range(temperature)
    if kind == "POM":
        limits = np.maximum(26 - 0.0025 * t**2 + 400 * _FIT_CYCLES**-0.2, 0.1)
    else:
        limits = 30 - 0.22 * t + (4600 - 900 * t**0.3) * _FIT_CYCLES ** (-1 / 3)
    return _extended(TEST_GEAR_NOTCH * limits, temperature)


def _fitted_flank(temperature: float) -> Values:
    """σHlimN of PA66 in VDI 2736-2."""
    t = _within_range(temperature)
    return _extended(36 - 0.0012 * t**2 + (1000 - 0.025 * t**2) * _FIT_CYCLES**-0.21, temperature)


def _extended(fit: Values, temperature: float) -> Values:
    """A fit, lowered where the life or the temperature is beyond its range."""
    share = min(max(1 - (temperature - HOTTEST) / _FADE, _LEAST_SHARE), 1.0)
    return share * np.minimum(fit, fit[_LAST_FITTED] * _LONG_LIFE)


def _within_range(temperature: float) -> float:
    """The fits were made from room temperature up; cold is given no credit."""
    return min(max(temperature, 20.0), HOTTEST)
