"""Refusals of a bore, keyway, seat, hub, set screw or bolt hole that does not fit its gear."""

import math
from collections.abc import Iterator
from dataclasses import replace

from asymgear.design.library.bearings import BEARINGS
from asymgear.errors import above, below
from asymgear.findings import Change, Finding, Remedy
from asymgear.geometry.bores import FLATS
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.faults import Fault, refusal, use

_FLAT_RANGE = {"D": (0.55, 0.995), "double D": (0.2, 0.99)}
"""The size across the flat, as a share of the diameter."""
_WIDEST_KEYWAY = 0.95
_WIDEST_SCREW = 0.8
"""As a share of the bore, and of the hub's length."""
_GOOD_RIM = 1.2
"""In tooth depths: a rim that costs no strength (ISO 6336-3, clause 9)."""

NO_KEYWAY = use(keyway_width=0.0, keyway_depth=0.0, standard_keyway=False)
NO_HUB = use(hub_diameter=0.0, hub_length=0.0, set_screw=0.0)
NO_BOLTS = use(bolt_holes=0, bolt_diameter=0.0)
NO_BORE = use(bore=0.0, bore_shape="round", bore_flat=None, bearing="", set_screw=0.0) + NO_KEYWAY


def check_bore(geometry: GearGeometry) -> None:
    """The bore or seat itself, then its keyway."""
    gear, room = geometry.gear, geometry.root_radius - geometry.thinnest_wall
    if gear.bore_flat and gear.bore_shape in FLATS:
        low, high = (share * gear.bore for share in _FLAT_RANGE[gear.bore_shape])
        if not low <= gear.bore_flat <= high:
            raise refusal(
                Finding(
                    "a {bore_flat} of {:g} does not fit the bore: it is measured across the shaft,"
                    " from {:g} to {:g}",
                    *(gear.bore_flat, above(low), below(high)),
                ),
                use(bore_flat=None),
            )
    if geometry.bore_radius > room:
        if geometry.seat:
            raise refusal("the bearing leaves no rim under the teeth", *_smaller_bearings(geometry))
        largest = 2 * room * geometry.back_radius / geometry.bore_radius - geometry.fit_allowance
        raise refusal("no rim is left under the teeth", use(bore=max(below(largest), 0.0)), NO_BORE)
    width, depth = gear.keyway
    if not width:
        return
    allowance = geometry.fit_allowance
    if width > _WIDEST_KEYWAY * gear.bore:
        cause = Finding("a {keyway_width} of {:g} is too wide for the bore", width)
        wider = use(bore=above(width / _WIDEST_KEYWAY))
        raise refusal(cause, wider, use(keyway_width=below(0.3 * gear.bore)), NO_KEYWAY)
    deepest = math.sqrt(room**2 - (width + allowance) ** 2 / 4) - geometry.back_radius
    if depth > deepest:
        remedies = [use(bore=below(gear.bore - 2 * (depth - deepest))), NO_KEYWAY]
        if deepest > geometry.thinnest_wall:
            shallower = use(keyway_width=width, keyway_depth=below(deepest), standard_keyway=False)
            remedies.insert(0, shallower)
        raise refusal("the keyway breaks through the root", *remedies)


def _smaller_bearings(geometry: GearGeometry) -> Iterator[Remedy]:
    """For the same pin if there is one, and with a sound rim if there is one; or a plain bore."""
    pin, room = geometry.pin_diameter, 2 * geometry.root_radius - geometry.fit_allowance
    sound = room - 2 * _GOOD_RIM * geometry.tooth.depth
    small = [(size, b) for size, b in BEARINGS.items() if b.outside < room - geometry.tooth.depth]
    fitting = [(b.outside <= sound, b.bore == pin, -abs(b.outside - sound), n) for n, b in small]
    if fitting:
        yield use(bearing=max(fitting)[-1])
    yield use(bearing="", bore=pin)
    yield NO_BORE


def check_hub(geometry: GearGeometry) -> None:
    gear, wall = geometry.gear, geometry.thinnest_wall
    if not gear.hub_length:
        return
    if gear.hub_diameter / 2 < geometry.hole_radius + wall:
        usual = above(2 * geometry.hole_radius + max(geometry.back_radius, 4 * wall), 1)
        raise refusal("the hub has no wall round the bore", use(hub_diameter=usual), NO_HUB)
    hole = gear.set_screw + geometry.fit_allowance
    if gear.set_screw and gear.set_screw > _WIDEST_SCREW * gear.bore:
        cause = Finding("a {set_screw} of {:g} is too wide for the bore", gear.set_screw)
        raise refusal(cause, use(set_screw=below(gear.bore / 2, 1)), use(set_screw=0.0))
    if gear.set_screw and hole > _WIDEST_SCREW * gear.hub_length:
        cures = (use(hub_length=above(2 * hole, 1)), use(set_screw=0.0))
        raise refusal("the hub is too short for the set screw", *cures)
    covered = gear.hub_side == "top" and gear.hub_diameter / 2 > geometry.root_radius - 20 * wall
    if gear.direction_mark and covered:
        moved_hub = (use(hub_side="bottom"), use(direction_mark=False))
        raise refusal("the hub covers the direction mark", *moved_hub)


def check_hub_room(mesh: Mesh) -> list[Fault]:
    """A hub must clear the mate's teeth and the mate's hub. The remedies count the gears 1, 2."""
    faults = []
    for number, (geometry, other) in enumerate((mesh.gears, mesh.gears[::-1]), 1):
        gear, mate = geometry.gear, other.gear
        if not gear.hub_length:
            continue
        to_tips = geometry.root_radius + mesh.clearance(2 - number)
        narrower = (Change("hub_diameter", below(2 * geometry.root_radius, 1), number),)
        no_hub = tuple(replace(offer, gear=number) for offer in NO_HUB)
        if gear.hub_diameter / 2 > to_tips and gear.face_width <= mate.face_width:
            wider = (Change("face_width", above(mate.face_width + 1, 1), number),)
            if gear.face_width < mate.face_width:
                raise refusal("a hub runs into the other gear's teeth", wider, narrower, no_hub)
            cause = "a hub slides on the side of the other gear's teeth"
            faults.append(Fault(cause, [wider, narrower].copy, "hub"))
        beside = mate.hub_length and mate.hub_side == gear.hub_side
        level = abs(gear.face_width - mate.face_width) / 2 < max(gear.hub_length, mate.hub_length)
        if beside and level and gear.hub_diameter + mate.hub_diameter >= 2 * mesh.center_distance:
            side = (Change("hub_side", "top" if gear.hub_side == "bottom" else "bottom", number),)
            raise refusal("the two hubs collide", side, narrower, no_hub)
    return faults


def check_planet_hub(geometry: GearGeometry) -> None:
    """Planets are spaced by their tips."""
    if geometry.gear.hub_diameter / 2 > geometry.tip_radius:
        narrower = use(hub_diameter=below(2 * geometry.root_radius, 1))
        raise refusal("a planet's hub cannot be wider than its tips", narrower, NO_HUB)


def check_bolts(geometry: GearGeometry) -> None:
    gear, wall = geometry.gear, geometry.thinnest_wall
    if not gear.bolt_holes:
        return
    radius, circle = geometry.bolt_radius, geometry.bolt_circle_radius
    if circle - radius < geometry.root_radius + wall:
        nearest = above(2 * (geometry.root_radius + radius + 2 * geometry.plan.module), 1)
        moved = use(bolt_circle=nearest) if gear.bolt_circle else use(outer_diameter=None)
        cures = (moved, use(bolt_circle=nearest), NO_BOLTS)
        raise refusal("the bolt holes break into the teeth", *cures)
    if circle + radius > geometry.back_radius - wall:
        larger = use(outer_diameter=above(2 * (circle + 2 * radius + wall), 1))
        no_circle = (use(bolt_circle=None), NO_BOLTS)
        raise refusal("the bolt holes break out of the ring", larger, *no_circle)
    most = max(math.floor(math.pi / math.asin(min((radius + wall) / circle, 1))), 1)
    if gear.bolt_holes > most:
        raise refusal("the bolt holes run into each other", use(bolt_holes=most), NO_BOLTS)
