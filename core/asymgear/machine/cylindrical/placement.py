"""Placing and phasing a stage, so that the flanks loaded in forward running touch."""

import cmath
import math
from dataclasses import replace

from asymgear.geometry import Flank, GearGeometry, Mesh
from asymgear.machine.cylindrical import stack
from asymgear.machine.cylindrical.pushes import centres, line_of_centres
from asymgear.machine.cylindrical.sectors import centred_angle, travels
from asymgear.machine.frames import Pose
from asymgear.machine.planetary.housing import housing_parts
from asymgear.machine.planetary.spacing import planet_angles
from asymgear.machine.stage import Stage


def stage_poses(stage: Stage, rotation: float) -> list[Pose]:
    """The input is gear 1, or the ring where the sun is held. `rotation` is in radians."""
    return (_with_sectors if travels(stage) else _meshed)(stage, rotation)


def clockings(stage: Stage) -> list[float]:
    """For each stepped planet, the angle from tooth 0 of its first gear to that of its second."""
    placed = _meshed(stage, 0.0)
    first = {pose.name: pose.angle for pose in placed}
    return [pose.angle - first[pose.part] for pose in placed if pose.name != pose.part]


def _meshed(stage: Stage, rotation: float) -> list[Pose]:
    scheme, heights = stage.scheme, stack.heights(stage)

    def pose(name: str, gear: int, origin: complex, angle: float, part: str = "") -> Pose:
        return Pose(name, gear, origin, angle, heights[gear], part or name, scheme.body_of(gear))

    placed = [pose(scheme.bodies[0].name, 0, 0j, rotation * scheme.speeds[0])]
    planet = scheme.planet
    if planet is None or planet.carrier is None:
        for mesh, centre in zip(stage.meshes, centres(stage)[1:], strict=True):
            mated = _mated(mesh, placed[-1].angle, centre, line_of_centres(stage, mesh))
            gear = mesh.indices[1]
            placed.append(pose(scheme.bodies[scheme.body_of(gear)].name, gear, *mated))
        return placed
    carrier, orbit = rotation * scheme.speeds[planet.carrier], stage.meshes[0].center_distance
    spin = rotation * scheme.speeds[scheme.body_of(planet.gears[0])]
    first, steps = _planets_at_rest(stage)
    planets = zip(planet_angles(scheme), steps, strict=True)
    for number, (direction, (angle, step)) in enumerate(planets, 1):
        origin, name = cmath.rect(orbit, carrier + direction), f"planet{number}"
        placed.append(pose(name, planet.gears[0], origin, angle + spin))
        for gear in planet.gears[1:]:
            placed.append(pose(f"second-{name}", gear, origin, angle + step + spin, name))
    for mesh in stage.meshes[1:]:
        body = scheme.body_of(mesh.indices[1])
        angle = _mated(mesh, first, 0j, math.pi)[1] + rotation * scheme.speeds[body]
        placed.append(pose(scheme.bodies[body].name, mesh.indices[1], 0j, angle))
    plates = [("carrier", carrier, planet.carrier)]
    if stage.design.carrier.plates == 2:
        plates.append(("second-plate", carrier, planet.carrier))
    ring = next(pose for pose in placed if pose.name == "ring")
    plates += [(name, ring.angle, ring.body) for name in housing_parts(stage.design)]
    return placed + [Pose(name, None, 0j, angle, 0.0, name, body) for name, angle, body in plates]


def _with_sectors(stage: Stage, rotation: float) -> list[Pose]:
    """At rest, the sector with the shortest travel is in the middle of it.

    Turning a sector on by whole pitches leaves its teeth in phase with its mate's.
    """
    pitches, speeds = travels(stage), stage.scheme.speeds

    def lacking(index: int, rest: float) -> tuple[float, float]:
        """The turn to its middle: the whole pitches, and the remainder."""
        turn = centred_angle(stage, index) - _meshed(stage, rest)[index].angle
        remainder = math.remainder(turn, math.tau / stage.gears[index].gear.teeth)
        return turn - remainder, remainder

    shortest = min(pitches, key=lambda index: pitches[index])
    rest = lacking(shortest, 0.0)[1] / speeds[stage.scheme.body_of(shortest)]
    return [
        replace(pose, angle=pose.angle + lacking(index, rest)[0]) if index in pitches else pose
        for index, pose in enumerate(_meshed(stage, rest + rotation))
    ]


def _planets_at_rest(stage: Stage) -> tuple[float, list[tuple[float, float]]]:
    """The first planet's angle; and each planet's, with the step from there to its second gear.

    A stepped planet may go in at any tooth, and takes the one that leaves the smallest step.
    """
    inner, outer = stage.meshes[0], stage.meshes[-1]
    directions = planet_angles(stage.scheme)
    angles = [_mated(inner, 0.0, 0j, direction)[1] for direction in directions]
    if outer.first in inner.indices:
        return angles[0], [(angle, 0.0) for angle in angles]
    first, (second, ring) = inner.gears[1].gear.teeth, (g.gear.teeth for g in outer.gears)
    clocked = []
    for direction, angle in zip(directions, angles, strict=True):
        wanted = angles[0] + direction * (1 - ring / second)  # rolled round in the standing ring
        trials = [angle + math.tau * tooth / first for tooth in range(first)]
        pitch = math.tau / second
        steps = [round(((wanted - trial) + 1e-9) % pitch - 1e-9, 11) for trial in trials]
        clocked.append((trials[steps.index(min(steps))], min(steps) + 0.0))
    return angles[0], clocked


def _mated(mesh: Mesh, angle: float, centre: complex, direction: float) -> tuple[complex, float]:
    """Origin and angle of a mesh's second gear, from the angle of its first."""
    first, second = mesh.gears
    # Both gears see the pitch point in the same direction when one lies inside the other.
    to_pitch_point = direction + (math.pi if second.gear.internal else 0)
    lead = (angle - to_pitch_point) * abs(first.plan.radius) + _flank_arc(mesh, 0, first)
    behind = (lead if mesh.internal else -lead) - _flank_arc(mesh, 1, second)
    if second.gear.rack:
        turn = direction + math.pi / 2
        middle = second.gear.teeth // 2 * second.plan.pitch
        return centre - cmath.rect(behind + middle, turn), turn
    facing = to_pitch_point if mesh.internal else direction + math.pi
    return centre, facing + behind / abs(second.plan.radius)


def _flank_arc(mesh: Mesh, index: int, gear: GearGeometry) -> float:
    """Counter-clockwise arc of tooth 0's loaded flank, on the working circle and middle plane."""
    flank = mesh.loaded(Flank.DRIVE)
    arc = flank.sign * gear.tooth.side(flank).involute.arc_at(mesh.pitch_heights[index])
    return float(gear.around(arc, gear.gear.face_width / 2))
