"""Scuffing by the flash temperature: ISO/TS 6336-20."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.design import contact_modulus
from asymgear.rating.iso6336 import mesh_data
from asymgear.rating.surface.sharing import load_sharing, working_relief
from asymgear.rating.surface.sliding import FASTEST, HIGHEST_FRICTION, Sliding

_BLOK = 2.52 / 50 * math.sqrt(1e3 / (2 * math.pi))
"""The standard's 2.52 / 50, for surface speeds in m/s in place of n1 and ρ."""
_USUAL_COSINE = math.cos(math.radians(20))
_RUN_IN_ROUGHNESS = 0.6
"""Ra after running-in, over that of the new flank."""
_BULK_WEIGHT = 0.47


@dataclass(frozen=True)
class Flash:
    friction: float
    mean: float
    peak: float
    position: float
    """Of the peak."""
    bulk: float


def _oil_factor(sliding: Sliding) -> float:
    """This method's XL, which includes the viscosity."""
    return sliding.lubricant.friction_factor * sliding.viscosity**-0.05


def permissible(sliding: Sliding, stage: int, welding: float) -> float:
    """θS: the contact temperature at which the oil scuffs."""
    return 80 + (0.85 + 1.4 * welding) * _oil_factor(sliding) * stage**2


def flash(sliding: Sliding, load: float, application: float) -> Flash:
    """`load` is wBt, with every load factor."""
    duty, path = sliding.duty, sliding.duty.path
    rolling = 2 * min(sliding.speed, FASTEST) * math.sin(math.atan(sliding.slope))
    smoothing = 1 if sliding.lubricant.running_in == "new" else _RUN_IN_ROUGHNESS
    friction = 0.06 * (load / (rolling * sliding.pitch_radius)) ** 0.2 * _oil_factor(sliding)
    friction = min(friction * (smoothing * sliding.roughness) ** 0.25, HIGHEST_FRICTION)

    points = load_sharing(duty, load / sliding.transverse_cosine)
    first, second, radius = sliding.at(points.position)
    # XJ: the driven gear's tip meets its mate early, by the deflection that no relief makes up.
    needed = application * duty.line_load / mesh_data.mesh_stiffness(duty)
    lacking = max(needed - working_relief(path, 1 - duty.driver), 0)
    before = points.position * ((1 if duty.driver else -1) / path.length)
    approach = 1 + lacking / 50 * np.minimum(np.maximum(before, 0), 1) ** 3
    # Our extension: the standard takes the tangential load, but a steeper flank presses harder.
    normal_angle = duty.mesh.plans[0].normal_angle(duty.mesh.loaded(duty.direction))
    pressing = load * max(_USUAL_COSINE / math.cos(normal_angle), 1)

    elastic = 1e3**1.5 * (2 * contact_modulus(*duty.mesh.materials)) ** 0.25
    heat = approach * (points.share * pressing) ** 0.75 * np.abs(first - second) / radius**0.25
    rise = _BLOK * friction * elastic * heat / sliding.conduction(first, second)
    mean, hottest = float(rise @ points.weight) / path.contact_ratio, rise.argmax()
    bulk = sliding.temperature + _BULK_WEIGHT * sliding.heating_factor * mean
    return Flash(friction, mean, float(rise[hottest]), float(points.position[hottest]), bulk)
