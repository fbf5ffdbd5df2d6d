"""The plates of a planetary set, in the frame of its stage: the carrier's, and the housing's."""

import math

from asymgear.design.carrier import MOTORS
from asymgear.geometry.bores import Contour, bore_contour
from asymgear.machine import Stage
from asymgear.machine.compounds import hub_radius
from asymgear.machine.cylindrical import stack
from asymgear.machine.planetary import carrier, housing
from asymgear.solids.recipe import Placed, Recipe, cylinder
from asymgear.solids.shapes import Face, Solid, backwards, level
from asymgear.solids.walls import contour_wall, round_wall

_THREAD_CORE = 0.83
"""The hole in which a metric screw cuts its thread, over its nominal size."""
_SCREW_PLAY = 1.1
"""The hole that a screw passes through, over its nominal size."""
_ROUND_SHAFT = 1.05
"""The hole that clears the sun's shaft, over the sun's bore."""


def prism(contour: Contour, low: float, high: float) -> Solid:
    side = contour_wall(contour, (low, high), solid=True)
    ends = [Face(level(low), [side.bottom], False), Face(level(high), [side.top], True)]
    return Solid([*ends, *side.faces], 1e-7)


def rod(radius: float, low: float, high: float, origin: complex = 0j) -> Placed:
    return Placed(cylinder(radius, low, high), origin=origin)


def carrier_recipe(stage: Stage, *, joined: bool = False) -> Recipe:
    """The plate below the gears, with pins, posts and hub. If `joined`, a sun hangs from it."""
    stated, allowance = stage.design.carrier, stage.design.fit_allowance
    low, high = stack.carrier_plate(stage)
    bore = carrier.bore_of(stage)
    if not (bore or stated.hub_length or joined) and stage.gears[0].gear.bore:
        bore = bore_contour("round", 2 * _ROUND_SHAFT * stage.gears[0].bore_radius)
    add, cut = [Placed(_plate_with_pins(stage, None if stated.hub_length else bore))], []
    if shoulder := carrier.shoulder_radius(stage):
        rest = _bearings(stage)[0]
        add += [rod(shoulder, high, rest, centre) for centre in carrier.pin_centres(stage)]
    if posts := carrier.posts(stage):
        top, core = stack.second_plate(stage)[0], (_THREAD_CORE * posts.screw + allowance) / 2
        add += [rod(posts.radius, high, top, centre) for centre in posts.centres]
        cut += [rod(min(core, 0.9 * posts.radius), high, top, at) for at in posts.centres]
    if stated.hub_length:
        end, free = stack.free_hub(stage)
        add.append(rod(hub_radius(stage), end, low))
        if seat := housing.output_bearing(stage.design):
            shoulder = min(carrier.inner_race(seat), carrier.plate_radius(stage))
            add.append(rod(shoulder, stack.cover(stage)[1], low))
        if bore:
            cut.append(Placed(prism(bore, end, high)))
        if stated.set_screw:
            screw = cylinder((stated.set_screw + allowance) / 2, 0.0, stated.hub_diameter)
            cut.append(Placed(screw, (end + free) / 2, lying=True))
    return Recipe(add, cut)


def _plate_with_pins(stage: Stage, bore: Contour | None) -> Solid:
    """Under planets without a bore, the pins stop at their faces."""
    heights = stack.carrier_plate(stage)
    spans = [stack.spans(stage)[i] for i in carrier.planet_indices(stage)]
    top, pin_top = heights[1], spans[-1][0]
    if carrier.pin_radius(stage):
        pin_top = spans[0][1] if stage.design.carrier.plates == 1 else stack.second_plate(stage)[1]
    plate = round_wall(0j, carrier.plate_radius(stage), heights, solid=True)
    holes = [contour_wall(bore, heights)] if bore else []
    stub, span = carrier.stub_radius(stage), (top, pin_top)
    pins = [round_wall(centre, stub, span, solid=True) for centre in carrier.pin_centres(stage)]
    openings = [backwards(hole.top) for hole in holes] + [backwards(p.bottom) for p in pins]
    return Solid(
        [
            Face(level(heights[0]), [plate.bottom, *(backwards(h.bottom) for h in holes)], False),
            Face(level(top), [plate.top, *openings], True),
            *(face for part in (*holes, plate, *pins) for face in part.faces),
            *(Face(level(pin_top), [p.top], True) for p in pins),
        ],
        1e-7,
    )


def _bearings(stage: Stage) -> stack.Span:
    """From the underside of a planet's lowest bearing to the top of its highest.

    A seat opens to the top, but that of a second planet to the bottom.
    """
    faces = []
    for second, index in enumerate(carrier.planet_indices(stage)):
        low, high = stack.spans(stage)[index]
        if seat := stage.gears[index].seat:
            faces += [low, low + seat.width] if second else [high - seat.width, high]
    return min(faces), max(faces)


def second_plate_recipe(stage: Stage) -> Recipe:
    """It slides onto the pins and is screwed to the posts."""
    low, high = stack.second_plate(stage)
    allowance, centres = stage.design.fit_allowance, carrier.pin_centres(stage)
    add = [rod(carrier.plate_radius(stage), low, high)]
    cut, bottom = [rod(carrier.opening_radius(stage), low, high)], low
    if shoulder := carrier.shoulder_radius(stage):
        bottom = _bearings(stage)[1]
        add += [rod(shoulder, bottom, low, centre) for centre in centres]
    if pin := carrier.pin_radius(stage):
        hole = min(pin + allowance, (pin + shoulder) / 2 if shoulder else math.inf)
        cut += [rod(hole, bottom, high, centre) for centre in centres]
    if posts := carrier.posts(stage):
        hole = (_SCREW_PLAY * posts.screw + allowance) / 2
        cut += [rod(hole, low, high, centre) for centre in posts.centres]
    return Recipe(add, cut)


def motor_plate_recipe(stage: Stage) -> Recipe:
    """The motor's boss centres it, and the heads of its screws are sunk on the inside."""
    motor, allowance = MOTORS[stage.design.motor], stage.design.fit_allowance
    low, high = stack.motor_plate(stage)
    ring = stack.spans(stage)[housing.held_ring(stage)][1]
    cut = [rod((motor.boss + allowance) / 2, low, high)]
    for corner in 1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j:
        centre = corner * motor.square / 2
        cut.append(rod((_SCREW_PLAY * motor.screw + allowance) / 2, low, high, centre))
        head = (housing.HEAD * motor.screw + allowance) / 2
        cut.append(rod(head, low, low + motor.screw, centre))
    return _cup(stage, (ring, high), (ring, low), cut)


def cover_recipe(stage: Stage) -> Recipe:
    """The bearing goes in from the inside, against a lip."""
    allowance, cut = stage.design.fit_allowance, []
    low, high = stack.cover(stage)
    ring = stack.spans(stage)[housing.held_ring(stage)][0]
    if seat := housing.output_bearing(stage.design):
        cut.append(rod((seat.outside + allowance) / 2, high - seat.width, high))
        cut.append(rod(carrier.outer_race(seat) + allowance / 2, low, high))
    return _cup(stage, (low, ring), (high, ring), cut)


def _cup(stage: Stage, whole: stack.Span, hollow: stack.Span, holes: list[Placed]) -> Recipe:
    ring = stage.gears[housing.held_ring(stage)]
    bolts = [rod(ring.bolt_radius, *whole, centre) for centre in ring.bolt_centres]
    inside = rod(housing.inside_radius(stage), *hollow)
    return Recipe([rod(ring.back_radius, *whole)], [inside, *bolts, *holes])
