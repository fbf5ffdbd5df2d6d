"""The rating of one flank pair. Two-element lists are in the order of the mesh's gears."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from asymgear.design import Design, contact_modulus
from asymgear.geometry import Flank, Mesh
from asymgear.loads.duty import Duty
from asymgear.rating import checks, hertz, modes
from asymgear.rating.agma.stresses import AgmaRating
from asymgear.rating.iso6336 import miner, nominal
from asymgear.rating.iso6336.load_factors import LoadFactors, has_plastic
from asymgear.rating.iso6336.root_form import critical_section
from asymgear.rating.loading import Loaded
from asymgear.rating.outcome import Rated
from asymgear.rating.summary import FlankGeometry, flank_geometry
from asymgear.rating.surface.micropitting import Micropitting
from asymgear.rating.surface.scuffing import Scuffing
from asymgear.results import Celsius, Hours, MPa, Newtons, Nm, Result, Stiffness, Um

Pair = tuple[float, ...]
MaybePair = tuple[float | None, ...]

_OF_ISO_ROOT = "form_factor", "notch_factor", "root_stress_nominal", "mean_stress_factor"
_OF_ISO = (
    *_OF_ISO_ROOT,
    "root_stress_tip",
    "contact_stress_nominal",
    "flank_modification_factor",
    "equivalent_torque",
)


@dataclass(frozen=True)
class Forces(Result):
    """On the bearings, in N, without K factors. Tangential is on the working pitch circle."""

    tangential: Newtons[float]
    radial: Newtons[float]
    axial: Newtons[float]
    normal: Newtons[float]


@dataclass(frozen=True, kw_only=True)
class FlankRating(FlankGeometry):
    """Stresses in MPa. Without a torque, or where the flanks do not meet, figures are None.

    Under a spectrum the stresses are those of its highest running torque, and the safeties those
    of all its rows.
    """

    form_factor_tip: Pair
    notch_factor_tip: Pair
    loaded: bool = False
    """Whether the design states a torque this way. If not, figures are at the forward torque."""
    torque: Nm[float | None] = None
    load_cycles: Pair | None = None
    forces: Forces | None = None
    contact_stress_pitch: MPa[float | None] = None
    contact_half_width_um: Um[float | None] = None
    contact_stress_path: MPa[list[float] | None] = None
    """At each of `path_points`, with the load shared equally among the fewest pairs there."""
    contact_stress_nominal: MPa[float | None] = None
    root_stress_tip: MPa[Pair | None] = None
    """By modified ISO C, without K factors."""
    form_factor: MaybePair | None = None
    notch_factor: MaybePair | None = None
    root_stress_nominal: MPa[MaybePair | None] = None
    single_stiffness: Stiffness[float | None] = None
    mesh_stiffness: Stiffness[float | None] = None
    load_factors: LoadFactors | None = None
    contact_stress: MPa[Pair | None] = None
    root_stress: MPa[Pair | None] = None
    safety_contact: MaybePair | None = None
    safety_root: MaybePair | None = None
    life_contact: Hours[MaybePair | None] = None
    life_root: Hours[MaybePair | None] = None
    flank_temperature: Celsius[MaybePair | None] = None
    """Of plastic gears, in °C."""
    flank_modification_factor: float | None = None
    """fZCa, of helical gears."""
    mean_stress_factor: MaybePair | None = None
    """YM."""
    equivalent_torque: Nm[float | None] = None
    """Of a spectrum: the constant torque that pits the mesh's first gear alike."""
    safety_scuffing: float | None = None
    """By the integral temperature."""
    safety_scuffing_flash: float | None = None
    safety_micropitting: float | None = None
    safety_static_contact: MaybePair | None = None
    safety_static_root: MaybePair | None = None
    safety_wear: MaybePair | None = None
    scuffing: Scuffing | None = None
    micropitting: Micropitting | None = None
    agma: AgmaRating | None = None
    """Where AGMA 2101 rates the flanks. The stresses, safeties and load factors are then its."""


def unloaded(mesh: Mesh, direction: Flank) -> FlankRating:
    tips = [critical_section(g.tooth, mesh.loaded(direction)).tip_factors() for g in mesh.gears]
    form, notch = tuple(tip.form for tip in tips), tuple(tip.notch for tip in tips)
    shape = vars(flank_geometry(mesh, direction))
    return FlankRating(**shape, form_factor_tip=form, notch_factor_tip=notch)


def under_load(design: Design, loaded: Loaded, checked: list[Rated]) -> FlankRating:
    """`found` may hold the checks of other flank pairs too."""
    duty = loaded.loading.nominal
    flank = _with_stresses(unloaded(duty.mesh, duty.direction), loaded)
    place = duty.mesh.index + 1, duty.direction.value
    of_flanks = [rated for rated in checked if (rated.check.mesh, rated.check.flank) == place]
    here = {(r.check.mode, duty.mesh.numbers.index(r.check.gear)): r for r in of_flanks}

    def safeties(mode: str) -> MaybePair:
        return tuple(here[mode, i].check.safety if (mode, i) in here else None for i in (0, 1))

    def lives(mode: str) -> MaybePair:
        return tuple(here[mode, i].life if (mode, i) in here else None for i in (0, 1))

    def lowest(mode: str) -> float | None:
        return min((safety for safety in safeties(mode) if safety is not None), default=None)

    def if_made(mode: str) -> MaybePair | None:
        return None if lowest(mode) is None else safeties(mode)

    plastic = [material.plastic for material in duty.mesh.materials]
    heat = (checks.flank_temperature(design, loaded, i) if plastic[i] else None for i in (0, 1))
    temperatures = tuple(heat)
    steps = [(at.duty.torque, at.duty.cycles[0]) for at in loaded.running]
    flank = replace(
        flank,
        safety_contact=safeties(modes.PITTING),
        safety_root=safeties(modes.BREAKAGE),
        life_contact=lives(modes.PITTING),
        life_root=lives(modes.BREAKAGE),
        flank_temperature=temperatures if has_plastic(duty) else None,
        equivalent_torque=miner.equivalent_torque(steps, duty.mesh.materials[0].family)
        if design.load.spectrum and duty.stated and not has_plastic(duty)
        else None,
        safety_scuffing=lowest(modes.SCUFFING),
        safety_scuffing_flash=lowest(modes.FLASH),
        safety_micropitting=lowest(modes.MICROPITTING),
        safety_static_contact=if_made(modes.STATIC_CONTACT),
        safety_static_root=if_made(modes.STATIC_ROOT),
        safety_wear=if_made(modes.WEAR),
        scuffing=min(checks.scuffings(design, loaded), key=lambda s: s.safety_flash, default=None),
        micropitting=checks.worst_micropitting(design, loaded),
    )
    return _after_agma(flank, loaded)


def _after_agma(flank: FlankRating, loaded: Loaded) -> FlankRating:
    """With AGMA's block, and without ISO's figures that it replaces. A ring's root keeps them."""
    at = loaded.running[0]
    if at.agma is None:
        return flank
    roots = zip(flank.safety_root or (), at.agma.bending_stress, strict=True)
    bending = tuple(None if stress is None else safety for safety, stress in roots)
    block = replace(at.agma, safety_contact=flank.safety_contact or (), safety_bending=bending)
    unused: dict[str, Any] = dict.fromkeys(_OF_ISO)
    if at.duty.mesh.internal:
        rings = [geometry.gear.internal for geometry in at.duty.mesh.gears]
        ring = at.root[rings.index(True)]
        block = replace(block, ring_load_factor=at.factors.root, ring_root_stress=ring.stress)
        for key in _OF_ISO_ROOT:
            values = zip(getattr(flank, key), rings, strict=True)
            unused[key] = tuple(value if is_ring else None for value, is_ring in values)
    return replace(flank, agma=block, load_factors=at.agma_factors, **unused)


def _with_stresses(flank: FlankRating, loaded: Loaded) -> FlankRating:
    at, base = loaded.running[0], loaded.loading.basis
    duty, path = at.duty, at.duty.path
    modulus = contact_modulus(*duty.mesh.materials)
    points = np.array(path.zone_ends())
    inside = (np.abs([points - path.start, path.end - points]) / path.base_pitch - 1e-9) // 1
    pairs = 1 + np.maximum(inside, 0).sum(axis=0)
    half_width = hertz.half_width(duty.line_load, path.relative_radius(0.0), modulus)
    return replace(
        flank,
        loaded=duty.stated,
        torque=duty.torque,
        load_cycles=tuple(sum(at.duty.cycles[i] for at in loaded.running) for i in (0, 1)),
        forces=_forces(duty),
        contact_stress_pitch=float(hertz.single_pair_stress(duty, 0.0)),
        contact_half_width_um=1e3 * float(half_width),
        contact_stress_path=(hertz.single_pair_stress(duty, points) / np.sqrt(pairs)).tolist(),
        contact_stress_nominal=nominal.contact_stress(duty),
        root_stress_tip=tuple(
            nominal.root_stress_tip(duty, i, f) for i, f in enumerate(base.tip_factors)
        ),
        form_factor=tuple(factors.form for factors in base.factors),
        notch_factor=tuple(factors.notch for factors in base.factors),
        root_stress_nominal=at.nominal_root,
        single_stiffness=at.teeth.single_stiffness,
        mesh_stiffness=at.teeth.mesh_stiffness,
        load_factors=at.factors,
        contact_stress=tuple(part.stress for part in at.contact),
        root_stress=tuple(part.stress for part in at.root),
        flank_modification_factor=at.modification_factor if duty.mesh.overlap_ratio else None,
        mean_stress_factor=base.mean_stress_factors,
    )


def _forces(duty: Duty) -> Forces:
    angle, slant = duty.path.working_pressure_angle, duty.path.base_helix_angle
    axial = 0.0 if duty.mesh.gears[0].herringbone else duty.force * math.tan(slant)
    across = (duty.force * math.cos(angle), duty.force * math.sin(angle))
    return Forces(*across, axial, duty.force / math.cos(slant))
