"""When each mesh of a stage takes up a new tooth, and which harmonics cancel between planets."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from asymgear.geometry import Flank, Mesh
from asymgear.machine.cylindrical.pushes import facing, to_pitch_point
from asymgear.machine.planetary.spacing import planet_angles
from asymgear.machine.scheme import Scheme
from asymgear.machine.stage import Stage
from asymgear.results import Result

_KINDS = "rotational", "translational", "planet"
_HARMONICS = 4
_NIL = 1e-9


@dataclass(frozen=True)
class Harmonic(Result):
    """What one multiple of a mesh's frequency leaves on the sun or ring, summed over the planets.

    `net_torque` and `net_force` run from 0, where the planets cancel, to 1, where all add up.
    """

    mesh: int
    """Counted from 1, within its stage."""
    harmonic: int
    net_torque: float
    net_force: float
    excites: tuple[str, ...]
    """The kinds of mode: rotational, translational or planet."""
    cancels: tuple[str, ...]
    """The other kinds that the set has."""


def mesh_phases(stage: Stage) -> list[list[float]]:
    """For each mesh of one stage and each planet, the lag in that mesh's cycles, from 0 to 1.

    In forward running a mesh of frequency f is at the phase f t − lag. At a phase of 0, a pair of
    teeth is at the start of the path in the middle plane. The first mesh of the first planet is
    there at t = 0.
    """
    scheme, placed = stage.scheme, stage.poses(0.0)
    places, at_rest = planet_angles(scheme) if scheme.planet else [0.0], []
    for mesh in stage.meshes:
        angles = itertools.cycle(pose.angle for pose in placed if pose.gear == mesh.first)
        at_rest.append([_phase(stage, mesh, next(angles), place) for place in places])
    firsts = [(mesh.index, mesh.first) for mesh in stage.meshes]
    rates = [abs(scheme.teeth[gear] * scheme.rolling_speed(mesh, gear)) for mesh, gear in firsts]
    leads = zip((at_rest[0][0] % 1 * rate / rates[0] for rate in rates), at_rest, strict=True)
    return [[round((lead - phase) % 1, 9) % 1 for phase in phases] for lead, phases in leads]


def _phase(stage: Stage, mesh: Mesh, angle: float, place: float) -> float:
    """In cycles and in the order of time, from the first gear's angle and the planet's place."""
    gear, flank, path = mesh.gears[0], mesh.forward, mesh.path_of_contact(Flank.DRIVE)
    towards = place + to_pitch_point(stage, mesh, mesh.first)
    # The contact model lets a herringbone's apex trail. Half way along a helix, either way agrees.
    z = (mesh.gap + mesh.helix_width) / 2 * gear.herringbone
    arc = flank.sign * path.sides[0].involute.arc_at(mesh.pitch_heights[0])
    lead = (angle - towards) * abs(gear.plan.radius)
    lead += float(gear.around(arc, gear.gear.face_width / 2 + z))
    along = facing(stage, mesh, mesh.first, Flank.DRIVE) * lead / gear.plan.pitch
    along -= (path.start + z * math.tan(path.base_helix_angle)) / path.base_pitch
    return along if stage.scheme.rolling_power(mesh.index) >= 0 else -along


def first_harmonic(scheme: Scheme) -> tuple[str, ...]:
    """The kinds of mode that the mesh frequencies themselves excite, in any mesh."""
    excited = {kind for row in planet_phasing(scheme, 1) for kind in row.excites}
    return tuple(kind for kind in _KINDS if kind in excited)


def cancelled(scheme: Scheme, kind: str) -> tuple[int, ...]:
    """The harmonics that excite that kind of mode in no mesh."""
    exciting = {row.harmonic for row in planet_phasing(scheme) if kind in row.excites}
    return tuple(order for order in range(1, _HARMONICS + 1) if order not in exciting)


def planet_phasing(scheme: Scheme, harmonics: int = _HARMONICS) -> list[Harmonic]:
    """The first harmonics of each mesh of one stage; none without planets.

    A planet at the angle ψ meets the z teeth of a sun or ring z ψ / 2π cycles off the first one.
    """
    if scheme.planet is None:
        return []
    angles, rows = np.array(planet_angles(scheme)), []
    # The patterns of the planets' forces that turn the central gear, and that push it aside.
    patterns = np.exp(1j * np.outer(angles, [0, 1, -1]))
    kinds = _KINDS[: 2 + (len(angles) > 3)]
    for number, link in enumerate(scheme.links, 1):
        teeth = next(scheme.teeth[i] for i in link.gears if i not in scheme.planet.gears)
        for order in range(1, harmonics + 1):
            forces = np.exp(1j * order * teeth * angles)
            torque, *whirls = np.abs(forces @ patterns) / len(angles)
            balanced = forces - patterns @ np.linalg.lstsq(patterns, forces, rcond=_NIL)[0]
            sizes = [round(float(x), 9) for x in (torque, max(whirls), np.abs(balanced).max())]
            excited = tuple(kind for kind, size in zip(kinds, sizes, strict=False) if size > _NIL)
            rest = tuple(kind for kind in kinds if kind not in excited)
            rows.append(Harmonic(number, order, sizes[0], sizes[1], excited, rest))
    return rows
