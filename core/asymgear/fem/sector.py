"""The finite-element model of a gear: a sector of teeth, in the middle tooth's frame."""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from asymgear.design import ContactOptions
from asymgear.fem.elasticity import Elastic, Structure, edge_shapes
from asymgear.fem.triangles import Piece, triangulate
from asymgear.geometry import Flank, GearGeometry, Tooth, unroll
from asymgear.geometry.cylindrical.generation import virtual_spur
from asymgear.results import Array, Values

_DEPTH = 5.0
"""In modules below the root: where a solid body is held."""

# Element sizes in modules, and the angle that an edge may span.
_FINE_FILLET, _COARSE_FILLET = (0.08, 0.13), (0.55, 0.85)
_FINE_FLANK, _COARSE_FLANK, _BODY = 0.14, 0.8, 2.0

Name = tuple[str, int, Flank | None]
"""Of a boundary piece: its role, its tooth counted towards the drive side, and its side."""


@dataclass(frozen=True)
class Sector:
    """Five teeth, or three on a very small gear: its virtual spur gear or transverse section."""

    tooth: Tooth
    reach: int
    """Number of neighbours on each side."""
    structure: Structure
    pieces: dict[Name, int]
    depth: float

    def nudged(self, tooth: Tooth) -> "Sector":
        """The same mesh on a very slightly different tooth: derivatives without mesh noise."""
        mesh = self.structure.mesh
        old, new = (_boundary(t, self.reach, self.depth, 1.0).values() for t in (self.tooth, tooth))
        nodes = mesh.nodes.copy()
        for before, after, t, edges in zip(old, new, mesh.parameters, mesh.edges, strict=True):
            nodes[edges[:, :2].ravel()] += (after.curve(t) - before.curve(t))[:-1]
        reshaped = dataclasses.replace(mesh, nodes=nodes)
        moved = Structure(reshaped, self.structure.elastic, self.structure.fixed)
        return dataclasses.replace(self, tooth=tooth, structure=moved)

    def contact(self, flank: Flank, rolls: Array, neighbour: int = 0) -> tuple[Values, Values]:
        """Points of a flank and their inward normals. Neighbours count the way the flank faces."""
        curve, pitch = self.tooth.side(flank).involute, self.tooth.plan.pitch
        points = unroll(curve.radius, curve.arc(rolls) + neighbour * pitch, curve.height(rolls))
        normals = -curve.normal(rolls) * np.exp(-1j * neighbour * pitch / curve.radius)
        return (points, normals) if flank is Flank.DRIVE else (-points.conj(), -normals.conj())

    def forces(
        self, flank: Flank, rolls: Array, neighbour: int = 0, *, sliding: bool = False
    ) -> Values:
        """Nodal forces of a unit load at each roll: normal, or else along the flank to the tip."""
        mesh, side = self.structure.mesh, self.tooth.side(flank)
        piece = self.pieces["flank", flank.sign * neighbour, flank]
        share = (rolls - side.form_roll) / (side.tip_roll - side.form_roll)
        cuts = mesh.parameters[piece]
        place = np.interp(share if flank is Flank.DRIVE else 1 - share, cuts, np.arange(len(cuts)))
        edge = np.minimum(place // 2, len(cuts) // 2 - 1).astype(int)
        direction = self.contact(flank, rolls, neighbour)[1] * (-1j * flank.sign if sliding else 1)
        forces = np.zeros((len(rolls), len(mesh.nodes)), complex)
        rows = np.arange(len(rolls))[:, None]
        shares = edge_shapes(place - 2 * edge - 1)
        forces[rows, mesh.edges[piece][edge]] = shares * direction[:, None]
        return forces

    def root_edges(self, flank: Flank) -> Values:
        """The edges of the tooth space beside a flank, fillets and land."""
        gap = 0 if flank is Flank.DRIVE else -1
        names: list[Any] = [("fillet", gap + 1, Flank.COAST), ("root", gap, None)]
        names.append(("fillet", gap, Flank.DRIVE))
        if not self.tooth.side(flank).has_fillet:
            names.append(("flank", 0, flank))
        edges = self.structure.mesh.edges
        return np.concatenate([edges[self.pieces[name]] for name in names if name in self.pieces])


def sector(gear: GearGeometry, options: ContactOptions, *, transverse: bool = False) -> Sector:
    """Mesh and factorise. The cut sides are held, and so is the back unless it is a free rim."""
    tooth = gear.tooth if transverse else virtual_spur(gear.tooth, Flank.DRIVE)
    plan = tooth.plan
    reach = 2 if math.tau * abs(plan.radius) / plan.pitch > 5.5 else 1
    # A keyway or hole weakens a few teeth but does not soften all: see `held_rim_factor`.
    body = plan.outward * (gear.root_radius - gear.back_radius)
    depth = min(gear.gear.rim_thickness or body, _DEPTH * plan.module)
    if gear.gear.form == "external":
        depth = min(depth, 0.7 * (plan.radius + tooth.root_height))
    free_rim = depth == gear.gear.rim_thickness
    size = min(_BODY * plan.module, depth * (0.5 if free_rim else 2))
    pieces = _boundary(tooth, reach, depth, size)
    mesh = triangulate(list(pieces.values()), options.refinement)
    faces = ("cut",) if free_rim else ("cut", "back")
    held = [i for i, name in enumerate(pieces) if name[0] in faces]
    fixed = np.unique(np.concatenate([mesh.edges[i] for i in held]))
    structure = Structure(mesh, Elastic.of(gear.gear.material, options.plane), fixed)
    return Sector(tooth, reach, structure, {name: i for i, name in enumerate(pieces)}, depth)


def _boundary(tooth: Tooth, reach: int, depth: float, body_size: float) -> dict[Name, Piece]:
    """Counter-clockwise: over the teeth from the drive end to the coast end, and back below."""
    plan, module = tooth.plan, tooth.plan.module
    pieces: dict[Name, Piece] = {}
    last = 0.0, 0.0

    def add(name: Name, curve: Callable[[Values], Values], size: float, turn: float = 0.5) -> None:
        nonlocal last
        pieces[name] = Piece(lambda t: unroll(plan.radius, *curve(t)), size, turn)
        last = curve(np.float64(1))

    def join(name: Name, to: tuple[float, float], size: float, least: float = 0.0) -> None:
        (arc, height), (rise, climb) = last, np.subtract(to, last)
        if math.hypot(rise, climb) > least:
            add(name, lambda t: (arc + t * rise, height + t * climb), size)

    def part(role: str, number: int, flank: Flank) -> Callable[[Values], Values]:
        side = tooth.side(flank)

        def curve(t: Array) -> Values:
            up = t if flank is Flank.DRIVE else 1 - t
            roll = side.form_roll + up * (side.tip_roll - side.form_roll)
            on_flank = side.involute.arc(roll), side.involute.height(roll)
            arc, height = side.fillet(up) if role == "fillet" else on_flank
            return number * plan.pitch + flank.sign * arc, height

        return curve

    for number in range(reach, -reach - 1, -1):
        flank_size = module * (_COARSE_FLANK if number else _FINE_FLANK)
        for flank, roles in (Flank.DRIVE, ("fillet", "flank")), (Flank.COAST, ("flank", "fillet")):
            size, turn = _FINE_FILLET if number in (0, -flank.sign) else _COARSE_FILLET
            has_fillet = tooth.side(flank).has_fillet
            curves = {r: part(r, number, flank) for r in roles if r == "flank" or has_fillet}
            start = next(iter(curves.values()))(np.float64(0))
            if not pieces:
                first = start
            elif flank is Flank.DRIVE:
                join(("root", number, None), start, size * module, 4e-3 * module)
            else:
                join(("tip", number, None), start, flank_size)
            for role, curve in curves.items():
                sizes = (size * module, turn) if role == "fillet" else (flank_size,)
                add((role, number, flank), curve, *sizes)
    bottom = tooth.root_height - depth
    join(("cut", -reach, None), (last[0], bottom), body_size)
    join(("back", 0, None), (first[0], bottom), body_size)
    join(("cut", reach, None), first, body_size)
    return pieces
