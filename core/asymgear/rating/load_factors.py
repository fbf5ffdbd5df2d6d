"""ISO 6336-1: KV and KHα by method B, KHβ by method C."""

import math
from dataclasses import dataclass

import numpy as np

from asymgear.design import RatingOptions
from asymgear.geometry.duty import Duty
from asymgear.rating import mesh_data as data
from asymgear.rating.nominal import contact_ratio_factor
from asymgear.results import Result

LIGHTEST_LOAD = 100.0
"""In N/mm. The formulas hold from here up, and lighter loads are taken as this."""


@dataclass(frozen=True)
class LoadFactors(Result):
    application: float
    """KA."""
    dynamic: float
    """KV."""
    face_contact: float
    """KHβ."""
    face_root: float
    """KFβ."""
    transverse_contact: float
    """KHα."""
    transverse_root: float
    """KFα."""

    @property
    def contact(self) -> float:
        return self.application * self.dynamic * self.face_contact * self.transverse_contact

    @property
    def root(self) -> float:
        return self.application * self.dynamic * self.face_root * self.transverse_root


def load_factors(
    duty: Duty, application: float, options: RatingOptions, resonance: float
) -> LoadFactors:
    """Each factor as stated, or else computed. With a plastic gear, VDI 2736 takes 1 for each."""
    metal = not any(material.plastic for material in duty.mesh.materials)
    load = max(application * duty.tangential_force / duty.mesh.face_width, LIGHTEST_LOAD)
    dynamic = options.dynamic_factor or (
        _dynamic(duty, load, duty.speed / resonance) if metal else 1.0
    )
    face = options.face_load_factor or (_face(duty, load * dynamic, options) if metal else 1.0)
    slender = max(duty.mesh.helix_width / max(g.tooth.depth for g in duty.mesh.gears), 3)
    face_root = options.face_load_factor_root or face ** (slender**2 / (1 + slender + slender**2))
    transverse = (options.transverse_load_factor or 1.0,) * 2
    if metal and options.transverse_load_factor is None:
        transverse = _transverse(duty, load * dynamic * face)
    return LoadFactors(application, dynamic, face, face_root, *transverse)


def resonance_speed(duty: Duty, mobility: float) -> float:
    """nE1 in rpm, from the mesh stiffness and 1 / reduced mass."""
    stiffness = 1e6 * data.mesh_stiffness(duty) * duty.mesh.face_width
    return 30 / math.pi * math.sqrt(stiffness * mobility) / duty.mesh.gears[0].gear.teeth


def _total_ratio(duty: Duty) -> float:
    return duty.path.contact_ratio + duty.mesh.overlap_ratio


def _pitch_deviation(duty: Duty) -> float:
    return data.after_running_in(duty, max(map(data.pitch_tolerance, duty.mesh.gears)))


def _dynamic(duty: Duty, load: float, speed_ratio: float) -> float:
    gears, total = duty.mesh.gears, _total_ratio(duty)
    per_um = data.single_stiffness(duty) / load
    pitch = per_um * _pitch_deviation(duty)
    form = per_um * data.after_running_in(duty, max(map(data.form_tolerance, gears)))
    relief = 1.0
    if max(g.gear.accuracy_class for g in gears) <= 5:
        limits = [material.properties.contact_limit or 0 for material in duty.mesh.materials]
        run_in = sum((limit / 97 - 18.45) ** 2 / 18 + 1.5 for limit in limits) / 2
        relief = abs(1 - per_um * (min(g.gear.tip_relief_um for g in gears) or run_in))
    cv2, cv3, cv4, cv6 = 0.34, 0.23, 0.9, 0.47
    if total > 2:
        cv2, cv3, cv6 = 0.57 / (total - 0.3), 0.096 / (total - 1.56), 0.12 / (total - 1.74)
        cv4 = max(0.57 - 0.05 * total, 0) / (total - 1.44)
    cv7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(total, 1.5), 2.5) - 2))
    if speed_ratio <= 0.85:
        return 1 + speed_ratio * (0.32 * pitch + cv2 * form + cv3 * relief)
    resonant = 1 + 0.32 * pitch + cv2 * form + cv4 * relief
    beyond = 0.47 * pitch + cv6 * form + cv7
    return max(float(np.interp(speed_ratio, [1.15, 1.5], [resonant, beyond])), 1.0)


def _face(duty: Duty, load: float, options: RatingOptions) -> float:
    mesh, pinion = duty.mesh, data.pinion_first(duty)[0]
    diameter = 2 * pinion.plan.radius
    shaft = options.shaft_diameter or 2 * pinion.root_radius
    bending = 0.8 * options.bearing_span * options.pinion_offset * diameter**2 / shaft**4
    compliance = 0.046 * (1.5 + bending) if pinion.herringbone else 0.023 * (1 + bending)
    deflection = load * compliance * (mesh.helix_width / diameter) ** 2
    tolerances = [data.helix_tolerance(gear) for gear in mesh.gears]
    manufacture = math.hypot(*tolerances)
    crowned = sum(g.gear.crowning_um for g in mesh.gears) >= (deflection + manufacture) / 2
    initial = (1.33 * deflection + manufacture) / (2 if crowned else 1)
    initial = max(initial, 0.005 * load, 0.5 * max(tolerances))
    tilt = (
        data.after_running_in(duty, initial, helix=True) * 0.85 * data.mesh_stiffness(duty) / load
    )
    return 1 + tilt / 2 if tilt < 2 else math.sqrt(2 * tilt)


def _transverse(duty: Duty, load: float) -> tuple[float, float]:
    ratio, total = duty.path.contact_ratio, _total_ratio(duty)
    error = 0.4 * data.mesh_stiffness(duty) * _pitch_deviation(duty) / load
    factor = (
        total / 2 * (0.9 + error)
        if total <= 2
        else 0.9 + error * math.sqrt(2 * (total - 1) / total)
    )
    most_contact = total / (ratio * contact_ratio_factor(duty) ** 2)
    most_root = total / (0.25 * ratio + 0.75)
    return max(min(factor, most_contact), 1.0), max(min(factor, most_root), 1.0)
