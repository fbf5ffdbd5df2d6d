"""The masses and inertias of gears and carriers, and what of them vibrates against a mesh."""

import math
from functools import partial

import numpy as np

from asymgear.geometry import GearGeometry, Mesh, Path
from asymgear.machine.cylindrical import stack
from asymgear.machine.planetary import carrier
from asymgear.machine.stage import Stage


def inertia(gear: GearGeometry) -> float:
    """Polar moment in kg·m², stated or from the teeth and rim. For a rack, its mass in kg."""
    if gear.gear.rack:
        return mass(gear)
    return gear.gear.inertia or 1e-6 * _density(gear) * _moment(gear, 2)


def mass(gear: GearGeometry) -> float:
    """In kg, stated or from the teeth and rim."""
    return gear.gear.mass or _density(gear) * _moment(gear, 0)


def carrier_inertia(stage: Stage) -> float:
    """Of one stage's carrier without its planets, in kg·m²."""
    return stage.design.carrier.inertia or 1e-6 * _carrier_moment(stage, 2)


def carrier_mass(stage: Stage) -> float:
    """Of one stage's carrier without its planets, in kg."""
    return stage.design.carrier.mass or _carrier_moment(stage, 0)


def _density(gear: GearGeometry) -> float:
    """In kg/mm³."""
    return 1e-9 * gear.gear.material.properties.density


def _moment(gear: GearGeometry, power: int) -> float:
    """∫ r^power dV, for a power of 0 or 2."""
    tooth, stated = gear.tooth, gear.gear
    heights = tooth.root_height + tooth.depth * (np.arange(100) + 0.5) / 100
    filled = (tooth.drive.arc_at(heights) + tooth.coast.arc_at(heights)) / gear.plan.pitch
    if stated.rack:
        teeth = tooth.depth * float(filled.mean()) * gear.toothed_width
        return (gear.rim_thickness * stated.face_width + teeth) * stated.teeth * gear.plan.pitch
    teeth = math.tau * tooth.depth * float(np.mean(filled * gear.radius_at(heights) ** (power + 1)))
    teeth *= gear.toothed_width * gear.tooth_count / stated.teeth
    groove = abs(_disc(gear.root_radius, power) - _disc(gear.groove_radius, power)) * gear.gap
    return _body(gear, power) - groove * _share(gear) + teeth


def _share(gear: GearGeometry) -> float:
    """Of a full turn, that the rim covers."""
    return float(np.ptp(gear.sector_span)) / math.tau if gear.gear.sector_teeth else 1.0


def _disc(radius: float, power: int, centre: complex = 0j) -> float:
    """∫ r^power dA over a disc, for a power of 0 or 2."""
    area = math.pi * radius**2
    return area * (radius**2 / 2 + abs(centre) ** 2) if power else area


def _body(gear: GearGeometry, power: int) -> float:
    """Without the teeth. A bore counts as round, since a shaft or bearing fills it."""
    stated, back, disc = gear.gear, gear.back_radius, partial(_disc, power=power)
    hub = (disc(stated.hub_diameter / 2) - disc(back)) * stated.hub_length
    if stated.rim_thickness:
        back = gear.radius_at(gear.tooth.root_height - stated.rim_thickness)
    bolts = sum(disc(gear.bolt_radius, centre=at) for at in gear.bolt_centres)
    rim = _share(gear) * abs(disc(gear.root_radius) - disc(back))
    if stated.sector_teeth and not stated.internal:
        rim += (1 - _share(gear)) * max(disc(gear.sector_radius) - disc(back), 0.0)
    return hub + (rim - bolts) * stated.face_width


def _carrier_moment(stage: Stage, power: int) -> float:
    """∫ r^power dm of plates, hub, pins and posts, all of the planets' material."""
    stated, disc = stage.design.carrier, partial(_disc, power=power)
    (bottom, top), plate = stack.carrier_plate(stage), disc(carrier.plate_radius(stage))
    total = (plate - disc(stated.bore / 2)) * (top - bottom)
    total += (disc(stated.hub_diameter / 2) - disc(stated.bore / 2)) * stated.hub_length
    reach = max(stack.spans(stage)[i][1] for i in carrier.planet_indices(stage))
    if posts := carrier.posts(stage):
        reach = stack.second_plate(stage)[0]
        total += (plate - disc(carrier.opening_radius(stage))) * (top - bottom)
        total += sum(disc(posts.radius, centre=at) for at in posts.centres) * (reach - top)
    pins = sum(disc(carrier.pin_radius(stage), centre=at) for at in carrier.pin_centres(stage))
    return _density(stage.gears[1]) * (total + pins * (reach - top))


def mobilities(stage: Stage, mesh: Mesh, path: Path) -> tuple[float, float]:
    """1 / mass of each gear on the line of action, in 1/kg.

    In a planetary set a sun or ring serves all planets at once, and a held one does not move.
    """
    scheme, result = stage.scheme, []
    for index, (gear, side) in enumerate(zip(mesh.gears, path.sides, strict=True), mesh.first):
        body = scheme.bodies[scheme.body_of(index)]
        arm = math.cos(side.involute.pressure_angle)
        arm *= 1 if gear.gear.rack else 1e-3 * gear.plan.radius
        served = 0 if body.held else scheme.links[mesh.index].count / body.count
        result.append(served * arm**2 / sum(inertia(stage.gears[i]) for i in body.gears))
    return result[0], result[1]
