"""The rating of a whole train. Two-element lists are in the order of the mesh's gears."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import numpy as np

from asymgear.design.materials import contact_modulus
from asymgear.geometry import summary
from asymgear.geometry.duty import Duty, duties
from asymgear.geometry.flank import Flank
from asymgear.geometry.mesh import Mesh
from asymgear.geometry.summary import FlankGeometry, GearData, PlanetaryData
from asymgear.geometry.train import Train
from asymgear.rating import hertz, mesh_data, nominal, plastics, ranges
from asymgear.rating.load_factors import LoadFactors
from asymgear.rating.root_form import critical_section
from asymgear.rating.safety import Basis, Check, basis, checks
from asymgear.rating.verdict import Verdict, verdict
from asymgear.results import Result

Pair = tuple[float, ...]
MaybePair = tuple[float | None, ...]
RootStresses = Callable[[Duty], Pair]


@dataclass(frozen=True)
class Forces(Result):
    """On the bearings, in N, without K factors. Tangential is on the working pitch circle."""

    tangential: float
    radial: float
    axial: float
    normal: float


@dataclass(frozen=True, kw_only=True)
class FlankRating(FlankGeometry):
    """Stresses in MPa. Without a torque, or where the flanks do not meet, figures are None."""

    form_factor_tip: Pair
    notch_factor_tip: Pair
    loaded: bool = False
    """Whether the design states a torque this way. If not, figures are at the forward torque."""
    torque: float | None = None
    load_cycles: Pair | None = None
    forces: Forces | None = None
    contact_stress_pitch: float | None = None
    contact_half_width_um: float | None = None
    contact_stress_path: list[float] | None = None
    """At each of `path_points`, with the load shared equally among the fewest pairs there."""
    contact_stress_nominal: float | None = None
    root_stress_tip: Pair | None = None
    """By modified ISO C, without K factors."""
    form_factor: Pair | None = None
    notch_factor: Pair | None = None
    root_stress_nominal: Pair | None = None
    single_stiffness: float | None = None
    mesh_stiffness: float | None = None
    load_factors: LoadFactors | None = None
    contact_stress: Pair | None = None
    root_stress: Pair | None = None
    safety_contact: MaybePair | None = None
    safety_root: MaybePair | None = None
    life_contact: MaybePair | None = None
    life_root: MaybePair | None = None
    flank_temperature: MaybePair | None = None
    """Of plastic gears, in °C."""


Flanks = TypeVar("Flanks", bound=FlankRating)


@dataclass(frozen=True)
class MeshResult(Result, Generic[Flanks]):
    gears: tuple[int, int]
    center_distance: float
    backlash: float | None
    clearance: Pair
    drive: Flanks
    coast: Flanks


@dataclass(frozen=True, kw_only=True)
class Rating(Result, Generic[Flanks]):
    """What `rate` returns."""

    verdict: Verdict | None
    name: str
    kind: str
    module: float
    drive_pressure_angle: float
    coast_pressure_angle: float
    asymmetry_factor: float
    ratio: float | None
    gears: list[GearData]
    meshes: list[MeshResult[Flanks]]
    planetary: PlanetaryData | None
    methods: list[str] = field(default_factory=list)
    warnings: list[str]

    def lowest(self, key: str) -> float | None:
        """The lowest of a two-element figure, such as `safety_root`, over all loaded flanks."""
        flanks = [
            flank for mesh in self.meshes for flank in (mesh.drive, mesh.coast) if flank.loaded
        ]
        return min(
            (v for flank in flanks for v in getattr(flank, key) if v is not None), default=None
        )


def rate_train(train: Train, root_stresses: RootStresses | None = None) -> Rating[FlankRating]:
    """`root_stresses`, if given, replaces the formula's nominal root stress in the safety."""
    design = train.design
    warnings = list(train.warnings)
    loaded, meshes = [], []
    for mesh in train.meshes:
        figures: dict[Flank, dict[str, Any]] = {}
        for duty in duties(train, mesh) if design.load.torque else []:
            base = basis(train, duty, root_stresses(duty) if root_stresses else None)
            factors, found = checks(design, duty, base)
            loaded.append((duty, base))
            figures[duty.direction] = _stresses(duty, base) | _safeties(train, duty, factors, found)
            warnings += ranges.range_warnings(design, duty, base, found)
        if design.load.coast_torque and not mesh.path_of_contact(Flank.COAST).works:
            warnings.append(f"{mesh.name}: no flanks meet that could carry the coast_torque")
        meshes.append(
            MeshResult(
                (mesh.index + 1, mesh.index + 2),
                mesh.center_distance,
                None if design.coast_relief else round(mesh.backlash, 9) + 0.0,
                (mesh.clearance(0), mesh.clearance(1)),
                *(_flank(mesh, direction, figures.get(direction, {})) for direction in Flank),
            )
        )
    return Rating(
        verdict=verdict(train, loaded),
        name=design.name,
        kind=design.kind,
        module=design.module,
        drive_pressure_angle=design.drive_pressure_angle,
        coast_pressure_angle=train.coast_pressure_angle,
        asymmetry_factor=summary.asymmetry_factor(train),
        ratio=summary.ratio(train),
        gears=summary.gear_data(train),
        meshes=meshes,
        planetary=summary.planetary_data(train),
        methods=ranges.methods(design) if meshes else [],
        warnings=list(dict.fromkeys(warnings)),
    )


def _flank(mesh: Mesh, direction: Flank, figures: dict[str, Any]) -> FlankRating:
    tips = [critical_section(g.tooth, mesh.loaded(direction)).tip_factors() for g in mesh.gears]
    return FlankRating(
        **vars(summary.flank_geometry(mesh, direction)),
        form_factor_tip=tuple(factors.form for factors in tips),
        notch_factor_tip=tuple(factors.notch for factors in tips),
        **figures,
    )


def _stresses(duty: Duty, base: Basis) -> dict[str, Any]:
    path, modulus = duty.path, contact_modulus(*duty.mesh.materials)
    angle, slant = path.working_pressure_angle, path.base_helix_angle
    points = np.array(path.zone_ends())
    inside = (np.abs([points - path.start, path.end - points]) / path.base_pitch - 1e-9) // 1
    pairs = 1 + np.maximum(inside, 0).sum(axis=0)
    return {
        "loaded": duty.stated,
        "torque": duty.torque,
        "load_cycles": duty.cycles,
        "forces": Forces(
            duty.force * math.cos(angle),
            duty.force * math.sin(angle),
            0.0 if duty.mesh.gears[0].herringbone else duty.force * math.tan(slant),
            duty.force / math.cos(slant),
        ),
        "contact_stress_pitch": float(hertz.single_pair_stress(duty, 0.0)),
        "contact_half_width_um": 1e3
        * float(hertz.half_width(duty.line_load, path.relative_radius(0.0), modulus)),
        "contact_stress_path": (hertz.single_pair_stress(duty, points) / np.sqrt(pairs)).tolist(),
        "contact_stress_nominal": nominal.contact_stress(duty),
        "root_stress_tip": tuple(
            nominal.root_stress_tip(duty, i, f) for i, f in enumerate(base.tip_factors)
        ),
        "form_factor": tuple(factors.form for factors in base.factors),
        "notch_factor": tuple(factors.notch for factors in base.factors),
        "root_stress_nominal": tuple(
            nominal.root_stress(duty, i, f) for i, f in enumerate(base.factors)
        ),
        "single_stiffness": mesh_data.single_stiffness(duty),
        "mesh_stiffness": mesh_data.mesh_stiffness(duty),
    }


def _safeties(train: Train, duty: Duty, factors: LoadFactors, found: list[Check]) -> dict[str, Any]:
    figures: dict[str, Any] = {"load_factors": factors}
    for mode, pair in ("contact", found[:2]), ("root", found[2:]):
        figures[f"{mode}_stress"] = tuple(check.stress for check in pair)
        figures[f"safety_{mode}"] = tuple(check.safety for check in pair)
        figures[f"life_{mode}"] = tuple(check.life for check in pair)
    if any(material.plastic for material in duty.mesh.materials):
        figures["flank_temperature"] = tuple(
            plastics.temperatures(train.design, duty, gear)[0] if material.plastic else None
            for gear, material in enumerate(duty.mesh.materials)
        )
    return figures
