"""A helical pair in true surface contact, as a CalculiX deck.

One pair of teeth carries the whole load. The wheel's cut faces are held, and the pinion's are
turned about its axis. CalculiX finds the contact, its width and its pressure; nothing of Hertz's
or of our contact solver enters. The elements of both flanks crowd round the line of contact.
"""

import cmath
import dataclasses
import math

import numpy as np

from asymgear.fem.calculix.bricks import Bricks, bricks
from asymgear.fem.calculix.section import lowest_roll, section, with_middles
from asymgear.fem.calculix.solid import node_cards, set_cards, solid_cards
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.flank import Flank

PLANES = np.array([0.0, 1, 3, 6, 9, 12, 14, 15])
"""The ends of the layers, in mm."""
_CROWD = np.array([0.04, 0.08, 0.13, 0.24, 0.45])
"""In modules along the profile: element ends on each side of the line."""
_PENALTY = 2e7
"""In MPa per mm: the flanks overlap by 0.05 µm at 1000 MPa."""


def positions(mesh: Mesh, z: np.ndarray) -> np.ndarray:
    """On the path of contact, of the line that crosses the middle of both the path and the face."""
    pinion, path = mesh.gears[0], mesh.path_of_contact(Flank.DRIVE)
    advance = pinion.sense * (pinion.twist(z) - pinion.twist(mesh.span / 2))
    return (path.start + path.end) / 2 + advance * math.cos(path.sides[0].involute.pressure_angle)


def _placed(mesh: Mesh, index: int, misalignment: float) -> Bricks:
    """A gear in mesh: the pinion on the origin, the wheel on +X."""
    gear, path = mesh.gears[index], mesh.path_of_contact(Flank.DRIVE)
    side, planes = path.sides[index], PLANES
    z, curve = with_middles(planes), side.involute
    rolls, low = path.roll(index, positions(mesh, z)), lowest_roll(side)
    crowd = np.concatenate([-_CROWD[::-1], [0], _CROWD]) * gear.plan.module
    crowd /= curve.slope(rolls.mean())
    sections = []
    for height, roll in zip(z, rolls, strict=True):
        shares = np.concatenate([[0], (roll + crowd - low) / (side.tip_roll - low), [1]])
        assert (np.diff(shares) > 0).all(), "the line runs too near an end of the flank"
        own = section(gear, Flank.DRIVE, 1.0, shares)
        behind = misalignment * height / mesh.span / math.cos(curve.pressure_angle)
        sections.append(dataclasses.replace(own, points=own.points - behind))
    solid = bricks(gear, sections, planes)
    middle, angle = positions(mesh, mesh.span / 2), path.working_pressure_angle
    touch = mesh.pitch_radius + middle * complex(
        math.sin(angle), mesh.gears[0].sense * math.cos(angle)
    )
    roll, centre = path.roll(index, middle), index * mesh.center_distance
    turn = (touch - centre) / gear.point(curve.arc(roll), curve.height(roll), mesh.span / 2)
    assert cmath.isclose(abs(turn), 1), "the flanks do not meet"
    moved = centre + turn * (solid.nodes[:, 0] + 1j * solid.nodes[:, 1])
    return dataclasses.replace(
        solid, nodes=np.column_stack([moved.real, moved.imag, solid.nodes[:, 2]])
    )


def pair_deck(mesh: Mesh, misalignment: float, approach: float) -> list[str]:
    """Both in mm along the line of action; the gap is nil at z = 0. Each layer prints its force."""
    pinion, wheel = _placed(mesh, 0, misalignment), _placed(mesh, 1, 0.0)
    offset, count, quads = len(pinion.nodes), pinion.present.sum(), len(pinion.section.quads)
    layers, held = range(len(pinion.planes) - 1), pinion.through(pinion.section.held)
    lines = [
        *node_cards(np.concatenate([pinion.nodes, wheel.nodes])),
        *solid_cards(mesh.gears[0], "PINION", pinion.elements),
        *solid_cards(mesh.gears[1], "WHEEL", wheel.elements + offset, count + 1),
        *set_cards("TURNED", held),
        *set_cards("HELD", wheel.through(wheel.section.held) + offset),
        *set_cards("ROOT1", pinion.through(pinion.section.root)),
        *set_cards("ROOT2", wheel.through(wheel.section.root) + offset),
        "*SURFACE, NAME=MATE",
        *(f"{count + n * quads + q + 1}, S3" for n in layers for q in wheel.section.flank[1:-1]),
    ]
    for n in layers:
        lines.append(f"*SURFACE, NAME=LAYER{n}")
        lines += [f"{n * quads + q + 1}, S3" for q in pinion.section.flank[2:-2]]
    lines += ["*SURFACE INTERACTION, NAME=SMOOTH", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"]
    lines.append(f"{_PENALTY:.1f}")
    for n in layers:
        lines += ["*CONTACT PAIR, INTERACTION=SMOOTH, TYPE=SURFACE TO SURFACE", f"LAYER{n}, MATE"]
    lines += ["*BOUNDARY", "HELD, 1, 3", "TURNED, 3, 3", "*STEP", "*STATIC", "1., 1.", "*BOUNDARY"]
    turn = mesh.gears[0].sense * approach / mesh.path_of_contact(Flank.DRIVE).base_radius
    for node, (x, y, _) in zip(held + 1, pinion.nodes[held], strict=True):
        lines += [f"{node}, 1, 1, {-turn * y:.12e}", f"{node}, 2, 2, {turn * x:.12e}"]
    for n in layers:
        lines += [f"*CONTACT PRINT, SLAVE=LAYER{n}, MASTER=MATE", "CF"]
    lines += ["*NODE PRINT, NSET=TURNED", "RF", "*NODE FILE", "U", "*EL FILE", "S"]
    return [*lines, "*CONTACT FILE", "CSTR", "*END STEP"]
