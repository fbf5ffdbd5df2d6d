"""Refusals of a body that does not fit its teeth."""

import math

from asymgear.errors import above, below
from asymgear.findings import Change, Finding, Key
from asymgear.geometry.body import fittings
from asymgear.geometry.cylindrical.gear import SHORTEST_RELIEF, GearGeometry
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.cylindrical.relief_checks import check_modifications
from asymgear.geometry.cylindrical.sector import check_disc, check_sector
from asymgear.geometry.faults import refusal, use

_MOST_TURNS = 8
_WIDEST_GAP = 0.9
"""As a share of the face width."""

_LEFT_OUT = {
    "bore": fittings.NO_BORE,
    "keyway_width": fittings.NO_KEYWAY,
    "keyway_depth": fittings.NO_KEYWAY,
    "chamfer": use(chamfer=0.0),
    "hub_diameter": fittings.NO_HUB,
    "hub_length": fittings.NO_HUB,
    "set_screw": use(set_screw=0.0),
    "bolt_diameter": fittings.NO_BOLTS,
    "herringbone_gap": use(herringbone_gap=0.0),
}
"""Sizes that can be too small to model, and how to do without each."""


def check_body(geometry: GearGeometry) -> None:
    """Refuse a bore, hub, rim, chamfer, width or relief that does not fit the teeth."""
    gear, plan = geometry.gear, geometry.plan
    _check_rim(geometry)
    check_sector(geometry)
    check_disc(geometry)
    fittings.check_hub(geometry)
    fittings.check_bolts(geometry)
    _check_gap(geometry.gap, gear.face_width, 1)
    form = max(geometry.tooth.drive.form_height, geometry.tooth.coast.form_height)
    largest = min(0.95 * (plan.tip_height - form), 0.45 * geometry.toothed_width)
    if gear.chamfer > largest:
        cures = (use(chamfer=max(below(largest), 0.0)), use(chamfer=0.0))
        raise refusal("the chamfer is larger than the flank or the face", *cures)
    turns = abs(gear.face_width * math.tan(plan.helix_angle) / plan.radius) / math.tau
    if turns > _MOST_TURNS:
        narrower = use(face_width=below(gear.face_width * _MOST_TURNS / turns))
        raise refusal(f"the teeth would wind {turns:.3g} times round the gear", narrower)
    shortest = SHORTEST_RELIEF * plan.module
    if gear.tip_relief_um and (gear.tip_relief_length or math.inf) < shortest:
        raise refusal("the relief is too short to model", use(tip_relief_length=above(shortest)))
    check_modifications(geometry)
    smallest = geometry.thinnest_wall / 10
    for name, none in _LEFT_OUT.items():
        if 0 < getattr(gear, name) < smallest:
            cause = Finding("{} is too small to model", Key(name))
            raise refusal(cause, none, use(**{name: above(smallest)}))


def check_gaps(mesh: Mesh) -> None:
    """A wide gear's gap must leave teeth for a narrower mate too."""
    for number, geometry in enumerate(mesh.gears, 1):
        _check_gap(geometry.gap, mesh.span, number)


def _check_gap(gap: float, width: float, number: int) -> None:
    if gap > _WIDEST_GAP * width:
        cause = Finding("a {herringbone_gap} of {:g} leaves no teeth to carry the load", gap)
        raise refusal(cause, (Change("herringbone_gap", below(width / 5), number),))


def _check_rim(geometry: GearGeometry) -> None:
    gear, root, wall = geometry.gear, geometry.root_radius, geometry.thinnest_wall
    body = geometry.plan.outward * (root - geometry.back_radius)
    if gear.form == "external":
        fittings.check_bore(geometry)
    elif body < wall:
        rack, ring = above(wall - root), above(2 * (root + wall))
        remedy = use(rack_height=rack) if gear.rack else use(outer_diameter=ring)
        raise refusal("no rim is left under the teeth", remedy)
    if gear.rim_thickness and not 10 * wall <= gear.rim_thickness <= max(body, 10 * wall):
        nearest = above(10 * wall) if gear.rim_thickness < 10 * wall else below(body)
        cause = Finding("a {rim_thickness} of {:g} does not fit the body", gear.rim_thickness)
        raise refusal(cause, use(rim_thickness=nearest), use(rim_thickness=None))
