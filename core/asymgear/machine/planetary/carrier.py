"""The sizes of one stage's carrier, seen along its axis. `stack` has its heights."""

import cmath
import math
from functools import partial
from typing import NamedTuple

import numpy as np

from asymgear.design import Carrier, Gear
from asymgear.design.library.bearings import Bearing
from asymgear.errors import DesignError, above, below, refuse
from asymgear.findings import Change, Finding, Key, Place
from asymgear.geometry import GearGeometry
from asymgear.geometry.bores import FLATS, Contour, across_flat, bore_contour
from asymgear.machine.planetary.spacing import planet_angles, spacings
from asymgear.machine.stage import Stage

RUNNING_FIT = 0.995
"""A pin over the plain bore that turns on it."""
_SHOULDER = 0.2
"""Of a bearing's radial section: a shoulder this high meets one race alone."""
_SCREWS = (1.0, 1.2, 1.6, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0)
_THINNEST_POST, _THICKEST_POST = 0.8, 1.5
"""Radii, in screw diameters."""
_offer = partial(Change, table="carrier")
_ONE_PLATE = _offer("plates", 1)


class Posts(NamedTuple):
    centres: list[complex]
    radius: float
    screw: float


def clearance(stage: Stage) -> float:
    return stage.design.carrier.clearance or stage.design.module / 2


def thinnest_wall(stage: Stage) -> float:
    return stage.design.module / 4


def planet_indices(stage: Stage) -> tuple[int, ...]:
    return stage.scheme.planet.gears if stage.scheme.planet else ()


def planet_gears(stage: Stage) -> list[GearGeometry]:
    return [stage.gears[i] for i in planet_indices(stage)]


def outer_radius(gear: GearGeometry) -> float:
    """Of an external gear with its hub."""
    return max(gear.tip_radius, gear.gear.hub_diameter / 2)


def inner_race(bearing: Bearing) -> float:
    """The radius of a shoulder that touches only the inner race."""
    return (bearing.bore + _SHOULDER * (bearing.outside - bearing.bore)) / 2


def outer_race(bearing: Bearing) -> float:
    """The radius inside a shoulder that touches only the outer race."""
    return (bearing.outside + bearing.bore) / 2 - inner_race(bearing)


def bore_of(stage: Stage) -> Contour | None:
    stated, allowance = stage.design.carrier, stage.design.fit_allowance
    if not stated.bore:
        return None
    return bore_contour(stated.bore_shape, stated.bore, stated.bore_flat, allowance, stated.keyway)


def pin_centres(stage: Stage) -> list[complex]:
    orbit = stage.meshes[0].center_distance
    return [cmath.rect(orbit, angle) for angle in planet_angles(stage.scheme)]


def pin_radius(stage: Stage) -> float:
    """Of a pin that passes through the whole planet; 0 if that has no bore."""
    bored = [gear for gear in planet_gears(stage) if gear.seat or gear.gear.bore]
    fits = [gear.seat.bore if gear.seat else RUNNING_FIT * _inscribed(gear.gear) for gear in bored]
    return (min(fits) - stage.design.fit_allowance) / 2 if fits else 0.0


def _inscribed(gear: Gear | Carrier) -> float:
    """The largest round pin that a bore takes."""
    if gear.bore_shape not in FLATS:
        return gear.bore
    lost = gear.bore - across_flat(gear.bore_shape, gear.bore, gear.bore_flat)
    return gear.bore - 2 * lost / FLATS[gear.bore_shape]


def stub_radius(stage: Stage) -> float:
    """Of a pin, or of the stub that stands under a planet without a bore."""
    return pin_radius(stage) or 0.4 * stage.gears[1].root_radius


def shoulder_radius(stage: Stage) -> float:
    """Of the shoulders on which the planets' bearings rest; 0 where a plain bore is in the way."""
    gears = planet_gears(stage)
    if any(gear.gear.bore for gear in gears):
        return 0.0
    return min((inner_race(gear.seat) for gear in gears if gear.seat), default=0.0)


def _foot(stage: Stage) -> float:
    return max(stub_radius(stage), shoulder_radius(stage))


def posts(stage: Stage) -> Posts | None:
    """Midway between the planets, at the distance from the axis where there is most room."""
    stated = stage.design.carrier
    if stated.plates == 1:
        return None
    angles, orbit = planet_angles(stage.scheme), stage.meshes[0].center_distance
    sun, planet = outer_radius(stage.gears[0]), max(map(outer_radius, planet_gears(stage)))
    ring = min(gear.tip_radius for gear in stage.gears if gear.gear.internal)
    radii = np.linspace(sun, ring, 401)
    to_planet = np.abs(radii * cmath.rect(1, min(spacings(angles)) / 2) - orbit) - planet
    rooms = np.minimum.reduce([radii - sun, ring - radii, to_planet]) - clearance(stage)
    room, distance = float(rooms.max()), float(radii[rooms.argmax()])
    fitting = [size for size in _SCREWS if _THINNEST_POST * size <= room]
    usual = max(3 * stage.design.module, _SCREWS[0])
    screw = stated.screw_diameter or max((s for s in fitting if s <= usual), default=math.inf)
    if _THINNEST_POST * screw > room:
        smaller = Finding("{} or ", _offer("screw_diameter", fitting[-1])) if fitting else ""
        raise _refuse("the posts have no room between the planets; use {}{}", smaller, _ONE_PLATE)
    gaps = zip(angles, spacings(angles), strict=True)
    centres = [cmath.rect(distance, angle + step / 2) for angle, step in gaps]
    return Posts(centres, min(room, _THICKEST_POST * screw), screw)


def plate_radius(stage: Stage) -> float:
    radius = stage.meshes[0].center_distance + _foot(stage) + stage.design.module
    if spacers := posts(stage):
        return max(radius, abs(spacers.centres[0]) + spacers.radius + thinnest_wall(stage))
    return radius


def _free_radius(stage: Stage) -> float:
    """The largest hole in the middle of a plate."""
    radius = stage.meshes[0].center_distance - _foot(stage)
    if spacers := posts(stage):
        radius = min(radius, abs(spacers.centres[0]) - spacers.radius)
    return radius - thinnest_wall(stage)


def opening_radius(stage: Stage) -> float:
    """In the second plate. Where there is room, the whole sun passes through."""
    return min(outer_radius(stage.gears[0]) + clearance(stage), _free_radius(stage))


def check_carrier(stage: Stage) -> None:
    stated, wall, sun = stage.design.carrier, thinnest_wall(stage), stage.gears[0]
    if any(g.seat or g.gear.bore for g in planet_gears(stage)) and pin_radius(stage) < wall / 25:
        raise refuse("{fit_allowance} leaves nothing of the planets' pins; use 0")
    _check_bearings(stage)
    passing = max(sun.root_radius, sun.gear.hub_diameter / 2 * (sun.gear.hub_side == "top"))
    if stated.plates == 2 and opening_radius(stage) <= passing:
        raise _refuse("the second plate has no room for the sun; use {}", _ONE_PLATE)
    if stated.hub_diameter > 2 * (plate_radius(stage) - wall):
        largest = _offer("hub_diameter", below(2 * (plate_radius(stage) - wall)))
        raise _refuse("the hub is wider than the plate; use {}", largest)
    if stated.bore:
        _check_bore(stage)


def _check_bearings(stage: Stage) -> None:
    """Both of a stepped planet's bearings sit on one pin."""
    planets = zip(planet_indices(stage), planet_gears(stage), strict=True)
    seats = [(i, gear, gear.seat) for i, gear in planets if gear.seat]
    for index, gear, seat in seats:
        place = Place("gear", index + 1)
        if seat.width > gear.extent[1] - gear.extent[0] + 1e-9:
            width = Change("face_width", seat.width, index + 1)
            raise refuse("{}: the bearing is wider than the planet; use {}", place, width)
        if seat.bore != seats[0][2].bore:
            alike = Change("bearing", seats[0][1].gear.bearing, index + 1)
            raise refuse("{}: both bearings of a planet sit on one pin; use {}", place, alike)


def _check_bore(stage: Stage) -> None:
    stated, allowance = stage.design.carrier, stage.design.fit_allowance
    wall, free = thinnest_wall(stage), _free_radius(stage)
    if stated.bore_shape in FLATS and not 0.01 < _inscribed(stated) / stated.bore < 0.999:
        usual = across_flat(stated.bore_shape, stated.bore, None)
        raise _refuse("the flat misses the bore; use {}", _offer("bore_flat", float(f"{usual:g}")))
    if stated.keyway[0] > 0.95 * stated.bore:
        width = _offer("keyway_width", below(0.3 * stated.bore))
        raise _refuse("the keyway is too wide; use {}", width)
    if stated.set_screw > 0.95 * stated.bore:
        screw = _offer("set_screw", below(0.5 * stated.bore))
        raise _refuse("the set screw is too large; use {}", screw)
    reach = (bore_of(stage) or Contour((0j,))).reach
    if reach > free:
        square = min(2 * free / math.sqrt(2), stated.bore)
        size = 2 * free if stated.bore_shape == "round" else square
        keyed = stated.keyway[0] or stated.bore_flat
        plain = " without keyway or {carrier.bore_flat}" * bool(keyed)
        bore = _offer("bore", below(size - allowance))
        raise _refuse("the bore cuts into pins or posts; use {}" + plain, bore)
    if stated.hub_diameter and stated.hub_diameter / 2 < reach + wall + allowance / 2:
        least = _offer("hub_diameter", above(2 * (reach + wall) + allowance))
        raise _refuse("the bore breaks through the hub; use {}", least)


def _refuse(template: str, *quantities: object) -> DesignError:
    return refuse(template, *quantities).concerning(Key("", "carrier"))
