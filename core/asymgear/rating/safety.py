"""Stress against strength, for both gears of one flank pair at one torque and speed."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

from asymgear.design import Design
from asymgear.loads.duty import Duty
from asymgear.machine import Stage
from asymgear.machine.cylindrical.inertia import mobilities
from asymgear.rating import plastics
from asymgear.rating.agma import factors as agma_factors, stresses as agma
from asymgear.rating.agma.stresses import AgmaBasis, AgmaRating
from asymgear.rating.iso6336 import load_factors, nominal, relief_credit, strength
from asymgear.rating.iso6336.load_factors import Elastic, LoadFactors, MeshData
from asymgear.rating.iso6336.root_form import (
    CriticalSection,
    RootFactors,
    critical_section,
    method_b_factors,
)
from asymgear.rating.iso6336.strength import Strength
from asymgear.rating.surface.edge_pressure import Edges, edges

_IDLER_FACTOR = 0.7
"""ISO 6336-5's flat reduction for reversed bending, which annex B of part 3 may lower."""
_IDLER_STRESS_RATIO = -1.2
_FEW_REVERSALS = 100


class RootUse(Enum):
    """How the root stress of finite elements enters a rating."""

    IN_PLACE_OF_FORMULAS = auto()
    LOWER_BOUND_WITH_ALL_FACTORS = auto()
    """Where the formulas are outside their range."""
    LOWER_BOUND_WITH_KA = auto()
    """Where the formulas hold, and an analysis has the finite elements anyway."""


@dataclass(frozen=True)
class Elements:
    """What finite elements know of a flank pair, in MPa, at a torque on its first gear."""

    root_stresses: Callable[[float], tuple[float, ...]]
    pressure: Callable[[float], float] | None
    use: RootUse
    pitch_pressure: Callable[[float], float] | None = None
    """The highest on the pitch line, where the pitting limits apply."""
    flash: Callable[[Duty], tuple[float, float]] | None = None
    """The highest flash temperature in K, and its position on the path."""
    wear: Callable[[float], tuple[float, ...]] | None = None
    """Each gear's simulated depth at the end of the life, in mm."""


@dataclass(frozen=True)
class Basis:
    """What a flank pair's rating rests on and the torque does not change."""

    sections: tuple[CriticalSection, ...]
    tip_factors: tuple[RootFactors, ...]
    factors: tuple[RootFactors, ...]
    mesh: MeshData
    edges: Edges
    mean_stress_factors: tuple[float, ...]
    """YM."""
    elements: Elements | None
    agma: AgmaBasis | None = None
    """Where AGMA 2101 rates this flank pair."""


@dataclass(frozen=True)
class Stressed:
    """One gear's flank or root. The strength is None where the material has no data."""

    stress: float
    strength: Strength | None


@dataclass(frozen=True)
class Stresses:
    """A flank pair at one torque and speed. Pairs follow the mesh's gears."""

    duty: Duty
    teeth: Elastic
    factors: LoadFactors
    modification_factor: float
    """fZCa."""
    nominal_root: tuple[float, ...]
    contact: tuple[Stressed, ...]
    root: tuple[Stressed, ...]
    agma: AgmaRating | None = None
    """With it, `contact` and `root` are AGMA's, while `factors` stay ISO's for the other modes."""
    agma_factors: LoadFactors | None = None


def basis(stage: Stage, duty: Duty, elements: Elements | None) -> Basis:
    mesh, flank = duty.mesh, duty.mesh.loaded(duty.direction)
    sections = tuple(critical_section(gear.tooth, flank) for gear in mesh.gears)
    factors = tuple(method_b_factors(mesh, duty.direction, gear) for gear in (0, 1))
    after_agma = None
    if agma.is_chosen(stage.design) and not agma.lack(duty):
        after_agma = agma.basis(duty, tuple(_reversal(stage.design, duty, i) for i in (0, 1)))
    return Basis(
        sections,
        tuple(section.tip_factors() for section in sections),
        factors,
        load_factors.mesh_data(stage.design, duty, sum(mobilities(stage, mesh, duty.path))),
        edges(duty),
        tuple(_mean_stress_factor(stage.design, duty, i, f.notch) for i, f in enumerate(factors)),
        elements,
        after_agma,
    )


def _reversal(design: Design, duty: Duty, gear: int) -> float:
    """The load that bends a root the other way, as a share of this one."""
    if duty.reversed_bending[gear]:
        return 1.0
    load = design.load
    ways = (duty.direction, duty.direction.other)
    forward, other = (load.highest_torque(way.sign) for way in ways)
    if not forward or not other or (load.reversals or math.inf) <= _FEW_REVERSALS:
        return 0.0
    return min(other / forward, 1.0)


def _mean_stress_factor(design: Design, duty: Duty, gear: int, notch_factor: float) -> float:
    """YM, ISO 6336-3 annex B: a root that is bent both ways bears less."""
    material = duty.mesh.materials[gear]
    if duty.reversed_bending[gear]:
        ratio = -1.0 if material.plastic else _IDLER_STRESS_RATIO
        return min(strength.mean_stress_factor(material, notch_factor, ratio), _IDLER_FACTOR)
    return strength.mean_stress_factor(material, notch_factor, -_reversal(design, duty, gear))


def stresses(design: Design, duty: Duty, base: Basis, application: float) -> Stresses:
    """By the design's standard. What ISO rates in AGMA's place keeps AGMA's reliability."""
    iso = _after_iso(design, duty, base, application)
    if not agma.is_chosen(design):
        return iso
    share = agma.derating(design, duty)

    def derated(parts: tuple[Stressed, ...]) -> tuple[Stressed, ...]:
        return tuple(
            part if material.plastic else Stressed(part.stress, _weakened(part.strength, share))
            for part, material in zip(parts, duty.mesh.materials, strict=True)
        )

    iso = replace(iso, contact=derated(iso.contact), root=derated(iso.root))
    return _after_agma(design, iso, base.agma, base.elements) if base.agma else iso


def _after_agma(
    design: Design, iso: Stresses, base: AgmaBasis, elements: Elements | None
) -> Stresses:
    """A ring's root stays ISO's.

    AGMA's allowable bending stress belongs to its J, and cannot be held against a true notch
    stress. So that counts by the share of ISO's strength that it uses up.
    """
    duty, shocks = iso.duty, iso.factors.application
    curves = [agma.strengths(design, duty, base, gear) for gear in (0, 1)]
    pressure, notch_stresses = 0.0, [0.0, 0.0]
    if elements and elements.pitch_pressure:
        pressure = shocks**0.5 * elements.pitch_pressure(duty.torque)
    if agma.is_too_steep(duty) or (elements and elements.use is not RootUse.LOWER_BOUND_WITH_KA):
        notch_stresses = [part.stress for part in iso.root]
    elif elements:
        notch_stresses = [shocks * stress for stress in elements.root_stresses(duty.torque)]
    each = zip(notch_stresses, (curve for _, curve in curves), iso.root, duty.cycles, strict=True)
    least = tuple(s * c.at(n) / p.strength.at(n) if p.strength else 0.0 for s, c, p, n in each)
    factors = agma_factors.load_factors(design, duty, iso.teeth, iso.factors)
    rated = agma.rating(design, duty, base, factors, pressure, least)
    contact = tuple(Stressed(rated.contact_stress[i], curves[i][0]) for i in (0, 1))
    bending = enumerate(rated.bending_stress)
    root = tuple(iso.root[i] if s is None else Stressed(s, curves[i][1]) for i, s in bending)
    return replace(iso, contact=contact, root=root, agma=rated, agma_factors=factors)


def _after_iso(design: Design, duty: Duty, base: Basis, application: float) -> Stresses:
    """ISO 6336-2 and -3 for a metal gear, VDI 2736-2 for a plastic one."""
    teeth = load_factors.under_load(base.mesh, duty, application)
    factors = load_factors.load_factors(design, duty, teeth)
    relieved = relief_credit.modified(duty, teeth.deflection)
    modification = design.rating.flank_modification_factor
    modification = modification or relief_credit.modification_factor(relieved)
    pitch_stress = nominal.contact_stress(duty) * math.sqrt(factors.contact)
    by_method_b = tuple(nominal.root_stress(duty, i, base.factors[i], relieved) for i in (0, 1))
    contact, roots, fillets = [], [], []
    for gear, material in enumerate(duty.mesh.materials):
        if material.plastic:
            contact.append(Stressed(pitch_stress, plastics.contact_strength(design, duty, gear)))
            roots.append(factors.root * nominal.root_stress_tip(duty, gear, base.tip_factors[gear]))
            fillet = plastics.bending_strength(design, duty, gear)
        else:
            stress = pitch_stress * nominal.single_contact_factor(duty, gear, modification)
            if base.elements and base.elements.pitch_pressure:
                stress = max(stress, application**0.5 * base.elements.pitch_pressure(duty.torque))
            contact.append(Stressed(stress, strength.contact_strength(design, duty, gear)))
            roots.append(factors.root * by_method_b[gear])
            notch = base.sections[gear].notch_parameter, base.factors[gear].notch
            fillet = strength.bending_strength(design, duty, gear, *notch)
        fillets.append(_weakened(fillet, base.mean_stress_factors[gear]))
    if base.elements:
        by_elements = base.elements.root_stresses(duty.torque)
        rest = load_factors.beyond_finite_elements(design, duty, teeth, factors)
        if base.elements.use is RootUse.IN_PLACE_OF_FORMULAS:
            factors, roots = rest, [rest.root * stress for stress in by_elements]
        else:
            raised = application if base.elements.use is RootUse.LOWER_BOUND_WITH_KA else rest.root
            both = zip(roots, by_elements, strict=True)
            roots = [max(root, raised * stress) for root, stress in both]
    root = tuple(map(Stressed, roots, fillets))
    return Stresses(duty, teeth, factors, modification, by_method_b, tuple(contact), root)


def _weakened(curve: Strength | None, factor: float) -> Strength | None:
    return curve.scaled(factor) if curve else None
