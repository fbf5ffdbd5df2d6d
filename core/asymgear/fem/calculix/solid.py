"""The 3D CalculiX deck: a sector of teeth, loaded along one line of contact."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from asymgear.fem.calculix.bricks import bricks, planes_of
from asymgear.fem.calculix.section import lowest_roll, section
from asymgear.findings import Finding
from asymgear.geometry import Flank, GearGeometry
from asymgear.geometry.cylindrical.involute import roll_up
from asymgear.results import Array, Values

_LOAD_POINTS = 2000
"""On each helix: the line load is integrated over these."""
_GAUGES = 20


@dataclass(frozen=True)
class Line:
    """A line of contact on tooth 0, named by its roll in the middle of each helix."""

    gear: GearGeometry
    flank: Flank
    middle_roll: float

    def roll(self, z: Values) -> Values:
        """The line lies in the plane of action, so it climbs as the flank advances."""
        gear, angle = self.gear, self.gear.tooth.side(self.flank).involute.pressure_angle
        middle = gear.toothed_width / 4 if gear.herringbone else gear.gear.face_width / 2
        advance = gear.sense * self.flank.sign * (gear.twist(z) - gear.twist(middle))
        return self.middle_roll + advance * math.cos(angle)

    def pieces(self, count: int) -> tuple[Array, Array]:
        """The middle z and the width of equal pieces of each stretch that lies on the flank."""
        gear, side = self.gear, self.gear.tooth.side(self.flank)
        width = gear.gear.face_width
        ends = np.array([0, gear.toothed_width / 2 if gear.herringbone else width])
        rolls = self.roll(ends)
        if rolls[0] != rolls[1]:
            order = np.argsort(rolls)
            ends = np.sort(np.interp([lowest_roll(side), side.tip_roll], rolls[order], ends[order]))
        step = (ends[1] - ends[0]) / count
        z = ends[0] + step * (np.arange(count) + 0.5)
        z = np.append(z, width - z[::-1]) if gear.herringbone else z
        return z, np.full(len(z), step)

    def below(self, z: Array, depth: Values) -> Values:
        """Rolled coordinates at a depth under the line, along the transverse normal."""
        curve, roll = self.gear.tooth.side(self.flank).involute, self.roll(z)
        arc, height = roll_up(curve.radius, curve.point(roll) - depth * curve.normal(roll))
        return self.flank.sign * arc + 1j * height

    def push(self, z: Array) -> Array:
        """The force along the flank's true normal whose transverse part is 1."""
        step = 1e-4 * self.gear.plan.module
        depths = (self.below(z, d) for d in (0, step))
        top, under = (self.gear.point(p.real, p.imag, z) for p in depths)
        inward = (under - top) / step
        climb = (self.roll(z + step) - self.roll(z - step)) / (2 * step)
        return np.column_stack([inward.real, inward.imag, climb])

    def depth(self, z: Array) -> Array:
        """Half the way through the tooth, and 0.6 modules at most."""
        tooth = self.gear.tooth
        steps = tooth.plan.module * np.linspace(0, 1.2, 601)[1:]
        points = self.below(z[:, None], steps)
        beyond = -self.flank.sign * points.real > tooth.side(self.flank.other).arc_at(points.imag)
        beyond &= points.imag > tooth.root_height
        return np.where(beyond.any(axis=1), steps[beyond.argmax(axis=1)], steps[-1]) / 2


def usual_line(gear: GearGeometry, flank: Flank) -> Line:
    """The line that crosses the middle of the face, or of each helix, half way up the tooth."""
    side = gear.tooth.side(flank)
    height = (side.form_height + gear.plan.tip_height) / 2
    return Line(gear, flank, float(side.involute.roll(height)))


def solid_deck(line: Line, refinement: float) -> list[str]:
    """1 N per mm of face width in the transverse plane."""
    gear = line.gear
    mesh = bricks(gear, [section(gear, line.flank, refinement)], planes_of(gear, refinement))
    z, widths = line.pieces(_LOAD_POINTS)
    nodes, weights = mesh.on_flank(line.roll(z), z)
    forces = np.zeros_like(mesh.nodes)
    np.add.at(forces, nodes, weights[..., None] * (line.push(z) * widths[:, None])[:, None])
    loaded = np.flatnonzero(forces.any(axis=1))
    z = line.pieces(_GAUGES)[0]
    nodes, weights = mesh.inside(line.below(z, line.depth(z)), z)
    places = (weights[..., None] * mesh.nodes[nodes]).sum(axis=1)
    numbers = len(mesh.nodes) + np.arange(len(z))
    lines = [
        "** A sector of teeth in the gear's own frame, loaded along one line of contact with",
        Finding(
            "** {: N} per mm of face width in the transverse plane, and the axial force to match.",
            1,
        ),
        "** HELD: the cut faces. LINE: the loaded nodes. ROOT: the tooth space beside the load.",
        "** DEPTH: points under the line, half the way through the tooth, tied to their elements.",
        *node_cards(np.concatenate([mesh.nodes, places])),
        *solid_cards(gear, "GEAR", mesh.elements),
        *set_cards("HELD", mesh.through(mesh.section.held)),
        *set_cards("LINE", loaded),
        *set_cards("ROOT", mesh.through(mesh.section.root)),
        *set_cards("DEPTH", numbers),
        "*EQUATION",
    ]
    for number, around, shares in zip(numbers, nodes, weights, strict=True):
        tied = ((n, w) for n, w in zip(around, shares, strict=True) if abs(w) > 1e-12)
        terms = [(number, -1.0), *tied]
        for axis in 1, 2, 3:
            lines += [str(len(terms)), *(f"{n + 1}, {axis}, {w:.12e}" for n, w in terms)]
    lines += ["*BOUNDARY", "HELD, 1, 3", "*STEP", "*STATIC", "*CLOAD"]
    lines += [f"{n + 1}, {axis + 1}, {forces[n, axis]:.12e}" for n in loaded for axis in range(3)]
    return [*lines, "*NODE PRINT, NSET=DEPTH", "U", "*NODE FILE", "U", "*EL FILE", "S", "*END STEP"]


def node_cards(nodes: Array) -> list[str]:
    rows = (f"{i}, {x:.12e}, {y:.12e}, {z:.12e}" for i, (x, y, z) in enumerate(nodes.tolist(), 1))
    return ["*NODE, NSET=NALL", *rows]


def set_cards(name: str, nodes: Iterable[int]) -> list[str]:
    return [f"*NSET, NSET={name}", *(f"{node + 1}," for node in nodes)]


def material_cards(gear: GearGeometry, name: str, elements: str) -> list[str]:
    material = gear.gear.material.properties
    elastic = f"{material.youngs_modulus:.9e}, {material.poisson_ratio:.9e}"
    assigned = f"*SOLID SECTION, ELSET={elements}, MATERIAL={name}"
    return [f"*MATERIAL, NAME={name}", "*ELASTIC", elastic, assigned]


def solid_cards(gear: GearGeometry, name: str, elements: Values, first: int = 1) -> list[str]:
    """Bricks and their material. A card holds sixteen numbers at most."""
    lines = [f"*ELEMENT, TYPE=C3D20R, ELSET={name}"]
    for number, nodes in enumerate((elements + 1).tolist(), first):
        lines += [",".join(map(str, [number, *nodes[:15]])) + ",", ",".join(map(str, nodes[15:]))]
    return lines + material_cards(gear, name, name)
