"""A part as solids that a kernel joins, and solids that it then cuts away."""

from dataclasses import dataclass, field

from asymgear.geometry import GearGeometry
from asymgear.solids import fittings
from asymgear.solids.bodies import gear_solid
from asymgear.solids.shapes import Face, Solid, level
from asymgear.solids.walls import Wall, round_wall, wall


@dataclass(frozen=True)
class Placed:
    """A solid that is laid down if `lying`, then turned about Z, then moved."""

    solid: Solid
    z: float = 0.0
    angle: float = 0.0
    """Counter-clockwise, in radians."""
    origin: complex = 0j
    lying: bool = False
    """Its Z axis is laid along its +X, by a quarter turn about Y."""


@dataclass(frozen=True)
class Recipe:
    add: list[Placed]
    cut: list[Placed] = field(default_factory=list)


def cylinder(radius: float, low: float, high: float) -> Solid:
    """About the Z axis."""
    return _prism(round_wall(0j, radius, (low, high), solid=True), low, high)


def gear_recipe(gear: GearGeometry) -> Recipe:
    """A gear in its own frame. Most are one solid, which no kernel has to join or cut."""
    stated, add, cut = gear.gear, [Placed(gear_solid(gear))], []
    if stated.hub_length and not fittings.hub_is_within_root(gear):
        add.append(Placed(fittings.hub_solid(gear)))
    if stated.set_screw:
        hole = cylinder((stated.set_screw + gear.fit_allowance) / 2, 0.0, stated.hub_diameter)
        cut.append(Placed(hole, z=sum(gear.hub_span) / 2, lying=True))
    if stated.rack and gear.gap:
        cut.append(Placed(_rack_groove(gear)))
    if stated.sector_teeth and gear.gap:
        cut.append(Placed(_sector_groove(gear), angle=gear.sector_span[0] - 0.1 / stated.teeth))
    return Recipe(add, cut)


def _sector_groove(gear: GearGeometry) -> Solid:
    """All round, with its seam on +X."""
    (_, low), (high, _) = gear.bands
    if gear.gear.internal:
        return cylinder(gear.groove_radius, low, high)
    outer = round_wall(0j, gear.tip_radius + gear.plan.module, (low, high), solid=True)
    inner = round_wall(0j, gear.groove_radius, (low, high), solid=False)
    bottom = fittings.flat_face(low, outer.bottom, [inner.bottom], up=False)
    top = fittings.flat_face(high, outer.top, [inner.top], up=True)
    return Solid([bottom, top, *outer.faces, *inner.faces], 1e-7)


def _rack_groove(gear: GearGeometry) -> Solid:
    (_, low), (high, _) = gear.bands
    pitch, floor = gear.plan.pitch, gear.groove_radius
    beyond = pitch + abs(gear.twist(gear.gear.face_width / 2))
    left, right, top = -beyond, gear.gear.teeth * pitch + beyond, gear.tip_radius + pitch
    corners = [complex(left, floor), complex(right, floor), complex(right, top), complex(left, top)]
    return _prism(wall(corners, (low, high), solid=True), low, high)


def _prism(side: Wall, low: float, high: float) -> Solid:
    ends = [Face(level(low), [side.bottom], False), Face(level(high), [side.top], True)]
    return Solid([*ends, *side.faces], 1e-7)
