"""Wear without finite elements: the coefficients, the limit, and a bound on Archard's depth.

The most worn point of a mesh never carries more than it did when new, since every other point has
given way less. So the rate of the new flanks, kept up for the whole life, bounds the depth.
"""

from collections.abc import Sequence

import numpy as np

from asymgear.design import Design
from asymgear.geometry.cylindrical.cycle import Cycle, mesh_cycle
from asymgear.loads.duty import Duty
from asymgear.results import Array

METHOD = (
    "Wear: Archard's law at the deepest point and the nominal load, at the rate of new flanks for"
    " the whole life, which errs on the safe side. The coefficient is the stated one or, for POM"
    " running dry on steel, that of VDI 2736-2; any other flank is given no depth."
)

_POM_ON_STEEL = 3.4e-15
"""m²/N, dry: VDI 2736-2, at second hand; see docs/running.md."""
_USUAL_LIMIT = 0.1
"""In modules: the lower end of VDI 2736-2, equation 21."""
_AT_ROOT, _BENDING = 4.5, 0.85
"""A tooth's compliance times its plane modulus is about the first, plus the second times the cube
of the load's height above the root in modules. A fit to our finite elements."""
_STIFFNESS_RANGE = 0.6, 1.4
"""Real teeth against that fit. It matters only where there are gaps to close."""
_RESERVE = 1.2
"""For what the fit leaves out: the shape of the tooth, its rim and the pull of its neighbours."""
_HELICAL_PHASES = 12
_MOST_PASSES = 30


def coefficient(design: Design, duty: Duty, gear: int) -> float | None:
    """Archard's kw of the mesh's gear 0 or 1, in m²/N; None if neither stated nor published."""
    materials = duty.mesh.materials
    material, mate = materials[gear], materials[1 - gear]
    if material.wear_coefficient is not None:
        return material.wear_coefficient
    on_steel = mate.kind.endswith("steel") and design.lubricant.is_dry(materials)
    return _POM_ON_STEEL if material.kind == "POM" and on_steel else None


def wear_limit(design: Design, duty: Duty) -> float:
    """The depth at which a flank is worn out, in mm."""
    stated = design.wear.limit_um
    return 1e-3 * stated if stated else _USUAL_LIMIT * duty.mesh.plans[0].module


def wear_per_load(
    design: Design, duty: Duty, position: Array, kw: Sequence[float | None] = ()
) -> Array:
    """Each gear's depth in mm per N/mm and cycle of the first gear: kw |v1 − v2| / v.

    That is the integral of Archard's law over one passage. Left out, kw is the known one, or 0.
    """
    speeds = np.array([duty.path.speed_ratio(gear, position) for gear in (0, 1)])
    sliding = np.abs(speeds[0] - speeds[1])
    passes = 1.0, duty.cycles[1] / (duty.cycles[0] or 1)
    kw = kw or [coefficient(design, duty, gear) for gear in (0, 1)]
    return np.array([1e6 * (kw[i] or 0) * passes[i] * sliding / speeds[i] for i in (0, 1)])


def wear_depths(design: Design, duty: Duty) -> tuple[float | None, float | None]:
    """The deepest wear of each gear after the duty's cycles, in mm; None without a coefficient.

    It is in proportion to the cycles, and to the torque unless there are gaps for it to close.
    """
    known = [coefficient(design, duty, gear) is not None for gear in (0, 1)]
    if not any(known):
        return None, None
    phases = None
    if duty.mesh.overlap_ratio >= 1:
        phases = duty.path.base_pitch * (np.arange(_HELICAL_PHASES) + 0.5) / _HELICAL_PHASES
    cycle = mesh_cycle(duty.mesh, duty.path, design.contact, phases)
    rates = wear_per_load(design, duty, cycle.position) * (cycle.coverage > 0)
    both = rates.sum(axis=0)
    # Wear moves load only among the cells that touch at the same time, and none takes over all.
    fastest = (both * _new_loads(duty, cycle)).max(axis=(1, 2), keepdims=True)
    most_load = duty.line_load * both.shape[1] / np.maximum(cycle.coverage, 1e-9)
    load = np.minimum(_RESERVE * fastest / np.maximum(both, 1e-300), most_load)
    first, second = (duty.cycles[0] * float((rate * load).max()) for rate in rates)
    return first if known[0] else None, second if known[1] else None


def _new_loads(duty: Duty, cycle: Cycle) -> Array:
    """Each cell's line load on unworn teeth, taken as independent springs, in N/mm."""
    # A ring is stiffer at its root than the fit, which draws load to the mate's tips.
    roots = (1.0, _STIFFNESS_RANGE[0]) if duty.mesh.internal else (1.0,)
    compliances = [_compliance(duty, cycle, share) for share in roots]
    factors = _STIFFNESS_RANGE if cycle.gap.any() else (1.0,)
    shared = [_shared(duty, cycle, f / compliance) for f in factors for compliance in compliances]
    return np.max(shared, axis=0)


def _compliance(duty: Duty, cycle: Cycle, at_ring_root: float) -> Array:
    compliance = np.zeros_like(cycle.position)
    for index, gear in enumerate(duty.mesh.gears):
        height = duty.path.sides[index].involute.height(duty.path.roll(index, cycle.position))
        arm = (height - gear.tooth.root_height) / gear.plan.module
        modulus = gear.gear.material.properties.plane_modulus
        root = _AT_ROOT * (at_ring_root if gear.gear.internal else 1.0)
        compliance += (root + _BENDING * arm * arm * arm) / modulus
    return compliance


def _shared(duty: Duty, cycle: Cycle, stiffness: Array) -> Array:
    """Drop the springs that would pull, until all that are left push."""
    acting = stiffness * cycle.coverage
    force = duty.line_load * acting.shape[1]
    for _ in range(_MOST_PASSES):
        total = np.maximum(acting.sum(axis=(1, 2), keepdims=True), 1e-30)
        pressed = (force + (acting * cycle.gap).sum(axis=(1, 2), keepdims=True)) / total - cycle.gap
        pulling = (pressed < 0) & (acting > 0)
        if not pulling.any():
            break
        acting[pulling] = 0
    return stiffness * np.maximum(pressed, 0) * (acting > 0)
