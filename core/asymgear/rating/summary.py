"""A train's geometry as results, in mm and degrees. Pairs on a gear are drive, coast."""

import math
from dataclasses import dataclass, field

from asymgear.geometry import Flank, Mesh
from asymgear.loads.cases import nominal_case, nominal_speed
from asymgear.loads.sharing import load_factor, load_sharing
from asymgear.machine import Stage
from asymgear.machine.cylindrical.phasing import Harmonic, mesh_phases, planet_phasing
from asymgear.machine.cylindrical.placement import clockings
from asymgear.machine.planetary.spacing import (
    closest_gap,
    planet_angles,
    planet_diameter,
    unbalanced_force,
)
from asymgear.machine.stage import Gears
from asymgear.results import Degrees, Mm, Newtons, Nm, Result, Rpm


@dataclass(frozen=True)
class GearData(Result):
    """One gear. A rack has a length in place of diameters."""

    name: str
    form: str
    teeth: int
    profile_shift: float
    face_width: Mm[float]
    helix_angle: Degrees[float]
    transverse_pitch: Mm[float]
    thickness: Mm[float]
    """Normal, on the reference circle."""
    top_land: Mm[float]
    reference_diameter: Mm[float | None]
    tip_diameter: Mm[float | None]
    root_diameter: Mm[float | None]
    base_diameters: Mm[tuple[float | None, ...]]
    form_diameters: Mm[tuple[float | None, ...]]
    length: Mm[float | None]
    undercut: tuple[bool, ...]
    material: str
    speed: Rpm[float]
    """In rpm; positive in the input's sense."""


@dataclass(frozen=True, kw_only=True)
class FlankGeometry(Result):
    """The flank pair of a mesh that one direction loads."""

    pressure_angle: Degrees[float]
    working_pressure_angle: Degrees[float]
    contact_ratio: float
    overlap_ratio: float
    path_points: Mm[list[float]]
    """A, B, …, where the number of pairs in contact changes; in mm from the pitch point."""
    specific_sliding: tuple[float, float] | None
    """At each gear's lowest point of contact."""


@dataclass(frozen=True)
class PlanetaryData(Result):
    """Speeds in rpm and torques in N·m, for sun, rings and carrier."""

    planets: int
    held: str
    mesh_load_factor: float
    """Kγ. Where it comes from pin errors: the highest of the meshes, in forward running."""
    neighbour_gap: Mm[float]
    speeds: Rpm[dict[str, float]]
    torques: Nm[dict[str, float] | None]
    planet_angles: Degrees[list[float]]
    """Where each planet stands, in degrees round the sun."""
    unbalanced_force: Newtons[float | None]
    """On the sun, in N, from unequal spacing and from pin errors."""
    clockings: Degrees[list[float]]
    """Of stepped planets: degrees from tooth 0 of the first gear to that of the second."""
    circulating_power: float
    """The most power that rolls through a mesh of all planets, over the input's."""
    mesh_phases: list[list[float]] = field(default_factory=list)
    """For each mesh and each planet, the lag in mesh cycles."""
    phasing: list[Harmonic] = field(default_factory=list)
    load_shares: list[float] | None = None
    """Each planet's part of the sun's nominal forward torque, with pin errors and exact gears."""


def gear_data(stage: Stage) -> list[GearData]:
    return [_gear_data(stage, index) for index in range(len(stage.gears))]


def gear_name(stage: Stage, index: int) -> str:
    """The user's name for a gear, or else its role."""
    return stage.gears[index].gear.name or stage.scheme.roles[index]


def _gear_data(stage: Stage, index: int) -> GearData:
    geometry = stage.gears[index]
    gear, plan, tooth = geometry.gear, geometry.plan, geometry.tooth
    sides = tooth.drive, tooth.coast
    speed = stage.scheme.speeds[stage.scheme.body_of(index)]

    def diameter(radius: float) -> float | None:
        return None if gear.rack else 2 * abs(float(radius))

    return GearData(
        name=gear_name(stage, index),
        form=gear.form,
        teeth=gear.teeth,
        profile_shift=plan.shift,
        face_width=gear.face_width,
        helix_angle=math.degrees(plan.helix_angle),
        transverse_pitch=plan.pitch,
        thickness=2 * tooth.drive.involute.half_thickness * math.cos(plan.helix_angle),
        top_land=tooth.top_land(),
        reference_diameter=diameter(plan.radius),
        tip_diameter=diameter(geometry.tip_radius),
        root_diameter=diameter(geometry.root_radius),
        base_diameters=tuple(diameter(side.involute.base_radius) for side in sides),
        form_diameters=tuple(diameter(geometry.radius_at(side.form_height)) for side in sides),
        length=gear.teeth * plan.pitch if gear.rack else None,
        undercut=tuple(side.undercut for side in sides),
        material=gear.material.name or gear.material.kind,
        speed=0.0 if gear.rack else nominal_speed(stage.design.load) * speed + 0.0,
    )


def flank_geometry(mesh: Mesh, direction: Flank) -> FlankGeometry:
    path = mesh.path_of_contact(direction)
    sliding = float(path.specific_sliding(0, path.start)), float(path.specific_sliding(1, path.end))
    return FlankGeometry(
        pressure_angle=math.degrees(mesh.plans[0].normal_angle(mesh.loaded(direction))),
        working_pressure_angle=math.degrees(path.working_pressure_angle),
        contact_ratio=path.contact_ratio,
        overlap_ratio=mesh.overlap_ratio,
        path_points=path.zone_ends(),
        specific_sliding=sliding if path.works else None,
    )


def working_pitch_diameters(mesh: Mesh) -> tuple[float | None, ...]:
    gears = zip(mesh.gears, mesh.pitch_heights, strict=True)
    return tuple(None if g.gear.rack else 2 * float(g.radius_at(height)) for g, height in gears)


def asymmetry_factor(stage: Stage) -> float:
    """K: the coast base diameter over the drive one."""
    drive, coast = (stage.gears[0].plan.involute(flank).pressure_angle for flank in Flank)
    return math.cos(coast) / math.cos(drive)


def ratio(stage: Gears) -> float | None:
    """Input speed over output speed; negative where the output turns the other way."""
    if not stage.meshes or stage.gears[-1].gear.rack:
        return None
    return float(f"{1 / stage.scheme.speeds[stage.scheme.output]:.14g}")


def planetary_data(stage: Stage) -> PlanetaryData | None:
    design, scheme = stage.design, stage.scheme
    if scheme.planet is None:
        return None
    bodies = enumerate(scheme.bodies)
    central = {b.name.replace("-", "_"): i for i, b in bodies if b.carrier is None}
    torque, speed = design.load.reference_torque, nominal_speed(design.load)
    angles, first = planet_angles(scheme), stage.meshes[0]
    shares, force = None, unbalanced_force(design, scheme, first)
    if (sharing := load_sharing(stage, Flank.DRIVE)) and torque:
        nominal = nominal_case(design.load, Flank.DRIVE)[0].torque
        shares, force = sharing.shares(nominal).round(12).tolist(), sharing.sun_force(nominal)
    return PlanetaryData(
        design.planets,
        design.held,
        max(load_factor(stage, mesh, Flank.DRIVE) for mesh in stage.meshes),
        closest_gap(first.center_distance, planet_diameter(scheme, stage.gears), angles),
        {name: speed * scheme.speeds[i] + 0.0 for name, i in central.items()},
        {name: torque * scheme.torques[i] / scheme.torques[0] + 0.0 for name, i in central.items()}
        if torque
        else None,
        [math.degrees(angle) for angle in angles],
        force,
        [math.degrees(angle) for angle in clockings(stage)],
        max(abs(scheme.rolling_power(link)) for link in range(len(scheme.links))),
        mesh_phases(stage),
        planet_phasing(scheme),
        shares,
    )
