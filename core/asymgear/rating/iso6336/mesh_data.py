"""What ISO 6336-1's load factors start from: stiffness, tolerances and running-in. In µm."""

import math

from asymgear.geometry import GearGeometry
from asymgear.geometry.cylindrical.accuracy import flank_tolerances
from asymgear.loads.duty import Duty
from asymgear.machine.cylindrical import tooth_stiffness

HARD_CASED = "case-hardened", "induction-hardened", "nitrided"
FULL_STIFFNESS_LOAD = 100.0
"""In N/mm. Under it, teeth touch only in places and are softer."""


def single_stiffness(duty: Duty) -> float:
    """c′ in N/(mm·µm)."""
    return tooth_stiffness.single_stiffness(duty.mesh, duty.path)


def mesh_stiffness(duty: Duty) -> float:
    """cγα."""
    return tooth_stiffness.mesh_stiffness(duty.mesh, duty.path)


def light_load_softening(load: float) -> float:
    """Factor on c′ and cγ at a load KA Kγ Ft / b in N/mm: ISO 6336-1, equation 92."""
    return min(load / FULL_STIFFNESS_LOAD, 1.0) ** 0.25


def pitch_tolerance(gear: GearGeometry) -> float:
    """fpT."""
    return flank_tolerances(gear).single_pitch_um


def form_tolerance(gear: GearGeometry) -> float:
    """ffαT."""
    return flank_tolerances(gear).profile_form_um


def helix_tolerance(gear: GearGeometry, accuracy_class: int | None = None) -> float:
    """fHβT, over one helix."""
    return flank_tolerances(gear, accuracy_class).helix_slope_um


def after_running_in(duty: Duty, deviation: float, *, helix: bool = False) -> float:
    """A deviation less its allowance yα, or yβ, which is twice as large."""
    speed, twice = duty.pitch_speed, 2 if helix else 1
    most = math.inf if speed <= 5 else 80 if speed <= 10 else 40
    allowances = []
    for material in duty.mesh.materials:
        if material.family in HARD_CASED:
            allowances.append(twice * min(0.075 * deviation, 3))
        else:
            soft = 160 / (material.properties.contact_limit or math.inf)
            rate = 0.275 if material.family == "grey-iron" else soft
            allowances.append(twice * rate * min(deviation, most))
    return max(deviation - sum(allowances) / 2, 0.0)


def worn_relief(contact_limit: float) -> float:
    """Cay: the tip relief that unmodified teeth of that σHlim wear for themselves."""
    return (contact_limit / 97 - 18.45) ** 2 / 18 + 1.5


def relief_from_running_in(duty: Duty) -> float:
    return sum(worn_relief(m.properties.contact_limit or 0) for m in duty.mesh.materials) / 2
