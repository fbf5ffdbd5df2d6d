"""AGMA 2101's stresses and strengths of one flank pair. Pairs follow the mesh's gears."""

import math
from dataclasses import dataclass
from typing import Annotated

from asymgear.design import Design, contact_modulus
from asymgear.loads.duty import Duty
from asymgear.rating.agma import allowables, factors
from asymgear.rating.agma.bending_factor import Bending, bending_factor
from asymgear.rating.agma.pitting_factor import load_sharing, pitting_factor, working_diameter
from asymgear.rating.iso6336.load_factors import LoadFactors
from asymgear.rating.iso6336.nominal import rim_factor
from asymgear.rating.life_curve import Strength
from asymgear.results import Mm, MPa, Newtons, Result

Pair = tuple[float, ...]
MaybePair = tuple[float | None, ...]

STEEPEST = 25.0
"""The largest pressure angle in AGMA 908's tables, in degrees."""
_STEEL_ON_STEEL = 190.0
"""ZE in √MPa."""


@dataclass(frozen=True)
class AgmaBasis:
    """What the torque does not change. A ring has no J, so its `bending` is None."""

    pitting_factor: float
    bending: tuple[Bending | None, ...]
    reversed_bending: Pair


@dataclass(frozen=True, kw_only=True)
class AgmaRating(Result):
    """A flank's `agma` block, in N, mm, m/s and MPa. What is about a ring's root is None.

    Under a spectrum it is that of the highest running torque, but for the safeties.
    """

    working_diameter: Mm[float]
    tangential_force: Newtons[float]
    pitch_speed: Annotated[float, "m/s"]
    overload_factor: float
    dynamic_factor: float
    size_factor: float
    load_distribution_factor: float
    load_distribution_factor_root: float
    """Each includes what stated profile errors or a stated transverse factor add."""
    elastic_coefficient: Annotated[float, "√MPa"]
    load_sharing_ratio: float
    pitting_geometry_factor: float
    contact_excess: Pair
    """By how much 3D teeth raise the stress over the formula's."""
    contact_stress: MPa[Pair]
    critical_thickness: Mm[MaybePair]
    bending_arm: Mm[MaybePair]
    fillet_radius: Mm[MaybePair]
    stress_correction_factor: MaybePair
    bending_geometry_factor: MaybePair
    rim_factor: MaybePair
    bending_excess: MaybePair
    """By how much finite elements, or ISO outside AGMA's range, raise the stress."""
    bending_stress: MPa[MaybePair]
    grade: tuple[int, ...]
    allowable_contact_stress: MPa[Pair]
    allowable_bending_stress: MPa[MaybePair]
    contact_life_factor: Pair
    bending_life_factor: MaybePair
    reversed_bending_factor: MaybePair
    temperature_factor: float
    reliability_factor: float
    ring_load_factor: float | None = None
    ring_root_stress: MPa[float | None] = None
    """These two are ISO 6336's."""
    safety_contact: MaybePair = (None, None)
    safety_bending: MaybePair = (None, None)


def is_chosen(design: Design) -> bool:
    return design.rating.standard == "agma"


def lack(duty: Duty) -> str | None:
    """Why a mesh cannot be rated after AGMA, if it cannot."""
    materials = sorted(duty.mesh.materials, key=lambda material: not material.plastic)
    return next(filter(None, map(allowables.lack, materials)), None)


def is_too_steep(duty: Duty) -> bool:
    """Beyond AGMA 908's tables, J grows much faster than the fillet's true stress falls."""
    angle = duty.mesh.plans[0].normal_angle(duty.mesh.loaded(duty.direction))
    return math.degrees(angle) > STEEPEST + 1e-9


def basis(duty: Duty, reversals: Pair) -> AgmaBasis:
    """`reversals` is each gear's opposite load as a share of this one."""
    mesh = duty.mesh
    external = [not geometry.gear.internal for geometry in mesh.gears]
    bending = (bending_factor(mesh, duty.direction, i) if external[i] else None for i in (0, 1))
    reversed_bending = tuple(map(allowables.reversed_bending_factor, reversals))
    return AgmaBasis(pitting_factor(mesh, duty.path), tuple(bending), reversed_bending)


def derating(design: Design, duty: Duty) -> float:
    """1 / (Yθ YZ)."""
    return 1 / (allowables.temperature_factor(design, duty) * allowables.reliability_factor(design))


def strengths(design: Design, duty: Duty, base: AgmaBasis, gear: int) -> tuple[Strength, Strength]:
    """σHP ZN ZW / (Yθ YZ) with ZW = 1, and σFP YN / (Yθ YZ) less what reversed bending costs."""
    material, share = duty.mesh.materials[gear], derating(design, duty)
    contact, bending = allowables.allowables(design, material)
    of_root = share * bending * base.reversed_bending[gear]
    bending_life = allowables.bending_life(material).scaled(of_root)
    return allowables.contact_life().scaled(share * contact), bending_life


def _elastic_coefficient(duty: Duty) -> float:
    if any(material.youngs_modulus or material.poisson_ratio for material in duty.mesh.materials):
        return math.sqrt(contact_modulus(*duty.mesh.materials) / math.pi)
    return _STEEL_ON_STEEL


def rating(
    design: Design,
    duty: Duty,
    base: AgmaBasis,
    load: LoadFactors,
    least_contact: float,
    least_bending: Pair,
) -> AgmaRating:
    """The stresses are the formulas', or the least ones given where those are higher."""
    mesh, size = duty.mesh, design.rating.agma_size_factor
    force = duty.force * math.cos(duty.path.working_pressure_angle)
    diameter, elastic = working_diameter(mesh), _elastic_coefficient(duty)
    line_load, module = size * force / mesh.face_width, mesh.plans[0].module
    contact = elastic * math.sqrt(line_load * load.contact / (diameter * base.pitting_factor))
    unit = line_load * load.root * math.cos(mesh.plans[0].helix_angle) / module
    rims = [max(rim_factor(gear), 1.0) for gear in mesh.gears]
    roots = [unit * rims[i] / j.factor if j else math.inf for i, j in enumerate(base.bending)]
    limits = [allowables.allowables(design, material) for material in mesh.materials]

    def of_roots(values: list[float] | Pair) -> MaybePair:
        return tuple(values[gear] if bending else None for gear, bending in enumerate(base.bending))

    def of_sections(name: str, scale: float = 1.0) -> MaybePair:
        return tuple(scale * getattr(root, name) if root else None for root in base.bending)

    return AgmaRating(
        working_diameter=diameter,
        tangential_force=force,
        pitch_speed=factors.pitch_speed(duty),
        overload_factor=load.application,
        dynamic_factor=load.dynamic,
        size_factor=size,
        load_distribution_factor=load.face_contact * load.transverse_contact,
        load_distribution_factor_root=load.face_root * load.transverse_root,
        elastic_coefficient=elastic,
        load_sharing_ratio=load_sharing(duty.path, mesh.overlap_ratio),
        pitting_geometry_factor=base.pitting_factor,
        contact_excess=(max(least_contact / contact, 1.0),) * 2,
        contact_stress=(max(contact, least_contact),) * 2,
        critical_thickness=of_sections("chord", module),
        bending_arm=of_sections("arm", module),
        fillet_radius=of_sections("fillet_radius", module),
        stress_correction_factor=of_sections("notch"),
        bending_geometry_factor=of_sections("factor"),
        rim_factor=of_roots(rims),
        bending_excess=of_roots([max(least_bending[i] / roots[i], 1.0) for i in (0, 1)]),
        bending_stress=of_roots([max(least_bending[i], roots[i]) for i in (0, 1)]),
        grade=tuple(allowables.grade(design, material) for material in mesh.materials),
        allowable_contact_stress=tuple(limit[0] for limit in limits),
        allowable_bending_stress=of_roots([limit[1] for limit in limits]),
        contact_life_factor=tuple(map(allowables.contact_life().at, duty.cycles)),
        bending_life_factor=of_roots(
            [allowables.bending_life(mesh.materials[i]).at(duty.cycles[i]) for i in (0, 1)]
        ),
        reversed_bending_factor=of_roots(base.reversed_bending),
        temperature_factor=allowables.temperature_factor(design, duty),
        reliability_factor=allowables.reliability_factor(design),
    )
