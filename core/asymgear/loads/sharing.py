"""How the planets share the load when their pins are out of place, and the Kγ that follows."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from asymgear.errors import refuse
from asymgear.findings import Place
from asymgear.geometry import Flank, Mesh
from asymgear.geometry.cylindrical.accuracy import flank_tolerances
from asymgear.loads.cases import nominal_case
from asymgear.loads.planet_springs import PlanetSprings
from asymgear.machine import Stage
from asymgear.machine.cylindrical.tooth_stiffness import mesh_stiffness
from asymgear.machine.planetary.spacing import mesh_load_factor, planet_angles
from asymgear.results import Array

_SOFTEST = 1e-6
"""In N/µm. A support that is softer still floats."""


@dataclass(frozen=True, eq=False)
class LoadSharing:
    """One planetary stage in one direction. Torques are the sun's, in N·m; meshes count from 0."""

    springs: PlanetSprings
    pin_gaps: Array
    """What the stated errors open in each mesh of each planet, in µm."""
    tolerance_gaps: Array
    """Likewise, with one column for each tolerance of the gears at its limit."""

    def shares(self, torque: float, mesh: int = 0) -> Array:
        """Of each planet, with exact gears."""
        forces = self.springs.forces(torque, self.pin_gaps)[mesh :: len(self.springs.arms)]
        return forces / forces.sum()

    def sun_force(self, torque: float) -> float:
        """On its support, in N, with exact gears."""
        forces = self.springs.forces(torque, self.pin_gaps)
        return round(math.hypot(*self.springs.on_supports[0] @ forces), 4)

    def factor(self, torque: float, mesh: int) -> float:
        """Kγ: the worst of all planets, each with the gears' errors set against it.

        Pins in their true places count too, so that no error gets credit for evening out others.
        """
        return _factor(self, torque, mesh)

    @cached_property
    def worst_gaps(self) -> Array:
        """For each force, the gaps that raise it most, if tolerances add as a root sum square."""
        effects = self.springs.influence @ self.tolerance_gaps
        sizes = np.linalg.norm(effects, axis=1, keepdims=True)
        return effects / sizes.clip(1e-9) @ self.tolerance_gaps.T


@lru_cache(maxsize=1024)
def _factor(sharing: LoadSharing, torque: float, mesh: int) -> float:
    springs = sharing.springs
    planets = range(mesh, len(sharing.pin_gaps), len(springs.arms))
    gaps = [(i, pins + sharing.worst_gaps[i]) for i in planets for pins in (sharing.pin_gaps, 0.0)]
    highest = max(springs.forces(torque, gap)[index] for index, gap in gaps)
    return max(round(float(highest / (torque * springs.equal_forces[mesh])), 9), 1.0)


def load_sharing(stage: Stage, direction: Flank) -> LoadSharing | None:
    """Of one stage; None unless it has planets with stated errors, and those flanks meet."""
    design = stage.design
    errors = design.carrier.pin_errors_um if stage.scheme.planet else ()
    if errors and len(errors) != design.planets:
        fitting = [*errors, *[0.0] * design.planets][: design.planets]
        raise refuse(
            "{[carrier]}: {carrier.pin_errors_um} needs one value for each of the {} planets; give"
            " a list such as {carrier.pin_errors_um} = {}",
            *(design.planets, fitting),
        )
    if len(errors) < 2 or not all(mesh.path_of_contact(direction).works for mesh in stage.meshes):
        return None
    return _load_sharing(stage, direction)


def rated_sharing(stage: Stage, direction: Flank) -> LoadSharing | None:
    """The sharing that gives Kγ. A stated factor comes first."""
    sharing = load_sharing(stage, direction)
    return None if stage.design.mesh_load_factor else sharing


def load_factor(stage: Stage, mesh: Mesh, direction: Flank, torque: float | None = None) -> float:
    """Kγ of a mesh at a torque on gear 1, or else at the nominal one."""
    load, sharing = stage.design.load, rated_sharing(stage, direction)
    if sharing and (torque or load.reference_torque):
        return sharing.factor(torque or nominal_case(load, direction)[0].torque, mesh.index)
    return mesh_load_factor(stage.design, stage.scheme)


def pin_stiffness(stage: Stage) -> float:
    """Of one planet's bearings and pin, in N/µm."""
    gears = stage.scheme.planet.gears if stage.scheme.planet else ()
    of_gears = (stage.design.gears[i].bearing_stiffness for i in gears)
    stated = [stiffness for stiffness in of_gears if stiffness is not None]
    if stated and sum(stated) < _SOFTEST:
        raise refuse(
            "a planet cannot float; give a {bearing_stiffness} such as 100, or leave it out"
        ).concerning(Place("gear", 2))
    return sum(stated) if stated else math.inf


def supports(stage: Stage) -> dict[str, float]:
    """The radial stiffness of each mesh's sun or ring and of the carrier, by name, in N/µm."""
    central = (_gears(stage, mesh)[1] for mesh in stage.meshes)
    stated = {stage.scheme.roles[i]: stage.design.gears[i].bearing_stiffness for i in central}
    stated["carrier"] = stage.design.carrier.bearing_stiffness
    return {name: math.inf if k is None else k * (k >= _SOFTEST) for name, k in stated.items()}


def _gears(stage: Stage, mesh: Mesh) -> tuple[int, int]:
    """The planet's gear, and its mate."""
    return mesh.indices if mesh.internal else mesh.indices[::-1]


@lru_cache(maxsize=16)
def _load_sharing(stage: Stage, direction: Flank) -> LoadSharing:
    meshes = [(mesh, mesh.path_of_contact(direction)) for mesh in stage.meshes]
    on_planet = [stage.push(mesh, _gears(stage, mesh)[0], direction) for mesh in stage.meshes]
    pushes, _, points = np.array(on_planet).T
    torques = [stage.scheme.equal_torque(mesh.index) for mesh in stage.meshes]
    springs = PlanetSprings(
        np.array(planet_angles(stage.scheme)),
        np.array([mesh_stiffness(mesh, path) * mesh.face_width for mesh, path in meshes]),
        pushes,
        (points.conjugate() * pushes).imag,
        np.array([1e3 * torques[mesh.index] / path.base_radius for mesh, path in meshes]),
        pin_stiffness(stage),
        tuple(supports(stage).values()),
    )
    # A planet that stands off in the direction of a mesh's force has opened that mesh.
    pin_gaps = np.kron(stage.design.carrier.pin_errors_um, pushes.imag)
    return LoadSharing(springs, pin_gaps, _tolerance_gaps(stage, springs))


def _tolerance_gaps(stage: Stage, springs: PlanetSprings) -> Array:
    """Each gear may be eccentric by half its runout FrT, and each tooth off its place by fpT."""
    count, columns, pitches = len(springs.angles), [], []
    of_gears = [flank_tolerances(gear) for gear in stage.gears]
    for mesh, on_central in zip(stage.meshes, springs.on_supports, strict=False):
        planet, central = (of_gears[i] for i in _gears(stage, mesh))
        columns.append(on_central.T * central.runout_um / 2)
        pitches.append(math.hypot(planet.single_pitch_um, central.single_pitch_um))
    for gear in stage.scheme.planet.gears if stage.scheme.planet else ():
        on_gear = springs.pushes * [gear in _gears(stage, mesh) for mesh in stage.meshes]
        eccentric = np.column_stack([on_gear.real, on_gear.imag]) * of_gears[gear].runout_um / 2
        columns.append(np.kron(np.eye(count), eccentric))
    return np.hstack([*columns, np.diag(np.tile(pitches * np.abs(springs.pushes.imag), count))])
