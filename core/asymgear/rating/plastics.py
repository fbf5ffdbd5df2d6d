"""Plastic gears after VDI 2736-2: tooth temperatures and strengths."""

import numpy as np

from asymgear.design import Design
from asymgear.geometry.duty import Duty
from asymgear.rating.strength import LAST_CYCLE, REVERSED_BENDING, TEST_GEAR_NOTCH, Strength

HOTTEST = 120.0
CYCLE_RANGE = 1e5, 1e8
_CYCLES = np.geomspace(CYCLE_RANGE[0], LAST_CYCLE, 101)


def temperatures(design: Design, duty: Duty, gear: int) -> tuple[float, float]:
    """Of flank and root in °C: the oil's, or the air's plus friction heat in an open housing."""
    materials, oil = duty.mesh.materials, design.lubricant
    ambient = oil.temperature_for(materials)
    if not oil.is_dry(materials):
        return ambient, ambient
    geometry = duty.mesh.gears[gear]
    heat = duty.power * oil.constant_friction(materials) * duty.path.loss_factor()
    cooling = (
        duty.mesh.face_width * geometry.gear.teeth * (duty.pitch_speed * design.module) ** 0.75
    )
    flank, root = (9000, 2148) if all(material.plastic for material in materials) else (6300, 895)
    return ambient + flank * heat / cooling, ambient + root * heat / cooling


def contact_strength(design: Design, duty: Duty, gear: int) -> Strength | None:
    """σHlimN. None where nothing is published: POM fails by wear, not by pitting."""
    material = duty.mesh.materials[gear]
    if material.contact_limit:
        return Strength(_CYCLES, np.full_like(_CYCLES, material.contact_limit))
    if material.kind != "PA66":
        return None
    t = _within_range(temperatures(design, duty, gear)[0])
    return Strength(_CYCLES, 36 - 0.0012 * t**2 + (1000 - 0.025 * t**2) * _CYCLES**-0.21)


def bending_strength(design: Design, duty: Duty, gear: int) -> Strength | None:
    """σFG = YST σFlimN, reduced on an idler or planet."""
    material = duty.mesh.materials[gear]
    t = _within_range(temperatures(design, duty, gear)[1])
    if material.bending_limit:
        limits = np.full_like(_CYCLES, material.bending_limit)
    elif material.kind == "POM":
        limits = np.maximum(26 - 0.0025 * t**2 + 400 * _CYCLES**-0.2, 0.1)
    elif material.kind == "PA66":
        limits = 30 - 0.22 * t + (4600 - 900 * t**0.3) * _CYCLES ** (-1 / 3)
    else:
        return None
    reversal = REVERSED_BENDING if duty.reversed_bending[gear] else 1
    return Strength(_CYCLES, TEST_GEAR_NOTCH * reversal * limits)


def _within_range(temperature: float) -> float:
    """The fits were made from room temperature up; cold is given no credit."""
    return min(max(temperature, 20.0), HOTTEST)
