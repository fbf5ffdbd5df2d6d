"""A description as OpenCASCADE's BREP text, which CadQuery and FreeCAD both load.

Faces arrive already joined along shared edges, so no kernel sews, sweeps or intersects
anything, and the time grows linearly with the teeth. Every tooth refers to the same curves and
surfaces, through a location.
"""

import cmath
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from asymgear.solids.shapes import Circle, Cone, Edge, Face, Line, Plane, Solid, Vertex
from asymgear.solids.spline import Basis, Patch, Spline

Children = list[tuple[bool, int]]


def brep_text(solid: Solid) -> str:
    """The solid; or the face alone, if the description has only one."""
    return _Writer(solid).text()


class _Writer:
    def __init__(self, solid: Solid) -> None:
        self.solid = solid
        self.count = len(solid.steps)
        self.tables: dict[str, list[str]] = {"Curve2ds": [], "Curves": [], "Surfaces": []}
        self.shapes: list[tuple[str, Children]] = []
        self.made: dict[tuple[Vertex | Edge, int], int] = {}
        self.curves: dict[Edge, tuple[int, str]] = {}
        self.on_surfaces: dict[Edge, list[tuple[str, int]]] = defaultdict(list)

    def text(self) -> str:
        solid = self.solid
        surfaces = [self._add_surface(face) for face in solid.faces]
        each = zip(solid.faces, surfaces, strict=True)
        faces = [(f.outward, self._face(f, on, copy)) for f, on in each for copy in range(f.copies)]
        if len(faces) > 1:
            self._shape("So\n\n1100000", [(True, self._shape("Sh\n\n0101100", faces))])
        lines = ["CASCADE Topology V1, (c) Matra-Datavision", f"Locations {self.count - 1}"]
        for turn, move in solid.steps[1:]:
            c, s = turn.real, turn.imag
            lines.append(f"1\n{c} {-s} 0 {move.real}\n{s} {c} 0 {move.imag}\n0 0 1 0")
        empty = {"Curves": ["Polygon3D 0", "PolygonOnTriangulations 0"]}
        empty["Surfaces"] = ["Triangulations 0"]
        for name, rows in self.tables.items():
            lines += [f"{name} {len(rows)}", *rows, *empty.get(name, [])]
        total = len(self.shapes)
        lines.append(f"\nTShapes {total}")
        for head, children in self.shapes:
            listed = "".join([f"{'+' if on else '-'}{total - index} 0 " for on, index in children])
            lines.append(f"{head}\n{listed}*")
        return "\n".join([*lines, "\n+1 0\n"])

    def _add(self, table: str, row: str) -> int:
        self.tables[table].append(row)
        return len(self.tables[table])

    def _add_surface(self, face: Face) -> int:
        """Enter a face's surface, and its edges' curves on that surface."""
        surface = self._add("Surfaces", _surface(face.surface))
        by_kind = defaultdict(list)
        for use in sorted(face.loops[0], key=lambda use: not use.forward):
            if use.on_surface:
                row = _spline(use.on_surface, use.edge.span)
                by_kind[use.edge, use.shift].append(self._add("Curve2ds", row))
        for (edge, shift), curves in by_kind.items():
            kind = f"2 {curves[0]}" if len(curves) == 1 else f"3 {curves[0]} {curves[1]}CN"
            self.on_surfaces[edge].append((f"{kind} {surface}", shift))
        return surface

    def _shape(self, head: str, children: Children) -> int:
        self.shapes.append((head, children))
        return len(self.shapes) - 1

    def _face(self, face: Face, surface: int, copy: int) -> int:
        wires = []
        for loop in face.loops:
            edges = [(u.forward, self._edge(u.edge, (copy + u.shift) % self.count)) for u in loop]
            wires.append((True, self._shape("Wi\n\n0101100", edges)))
        return self._shape(f"Fa\n0 1e-07 {surface} {copy}\n\n0101000", wires)

    def _edge(self, edge: Edge, copy: int) -> int:
        if (edge, copy) in self.made:
            return self.made[edge, copy]
        if edge not in self.curves:
            self.curves[edge] = self._add("Curves", _curve(edge.curve)), _numbers(edge.span)
        curve, span = self.curves[edge]
        head = f"Ed\n{self.solid.tolerance} 1 1 0\n1 {curve} {copy} {span}\n"
        for on_surface, shift in self.on_surfaces[edge]:
            head += f"{on_surface} {(copy - shift) % self.count} {span}\n"
        start = self._vertex(edge.start, (copy + edge.shifts[0]) % self.count)
        end = self._vertex(edge.end, (copy + edge.shifts[1]) % self.count)
        self.made[edge, copy] = self._shape(head + "0\n\n0101000", [(True, start), (False, end)])
        return self.made[edge, copy]

    def _vertex(self, vertex: Vertex, copy: int) -> int:
        if (vertex, copy) not in self.made:
            turn, move = self.solid.steps[copy]
            at = vertex.point * turn + move
            head = f"Ve\n{self.solid.tolerance}\n{at.real} {at.imag} {vertex.z}\n0 0\n\n0101101"
            self.made[vertex, copy] = self._shape(head, [])
        return self.made[vertex, copy]


def _numbers(values: Iterable[Any]) -> str:
    return " ".join(map(repr, np.asarray(values, dtype=float).ravel().tolist()))


def _knots(basis: Basis, span: tuple[float, float] = (0.0, 1.0)) -> tuple[int, str]:
    knots = basis.knots.tolist()
    rows = [f"{(1 - k) * span[0] + k * span[1]} {knots.count(k)}" for k in dict.fromkeys(knots)]
    return len(rows), " ".join(rows)


def _spline(curve: Spline, span: tuple[float, float] = (0.0, 1.0)) -> str:
    count, knots = _knots(curve.basis, span)
    return f"7 0 0 {curve.basis.degree} {len(curve.poles)} {count} {_numbers(curve.poles)}\n{knots}"


def _circle(circle: Circle) -> str:
    centre, x = circle.centre, cmath.rect(1, circle.zero)
    axes = 0, 0, 1, x.real, x.imag, 0, -x.imag, x.real, 0
    return _numbers((centre.real, centre.imag, circle.z, *axes, circle.radius))


def _curve(curve: Line | Circle | Spline) -> str:
    if isinstance(curve, Line):
        return f"1 {_numbers((curve.origin, curve.direction))}"
    return f"2 {_circle(curve)}" if isinstance(curve, Circle) else _spline(curve)


def _surface(surface: Plane | Cone | Patch) -> str:
    if isinstance(surface, Cone):
        base = _circle(surface.base)
        return f"3 {base}\n{surface.taper}" if surface.taper else f"2 {base}"
    if isinstance(surface, Plane):
        normal, x = surface.normal, surface.x
        return f"1 {_numbers((surface.origin, normal, x, np.cross(normal, x)))}"
    (first, first_knots), (second, second_knots) = _knots(surface.first), _knots(surface.second)
    degrees = f"{surface.first.degree} {surface.second.degree}"
    rows, columns, _ = surface.poles.shape
    head = f"9 0 0 0 0 {degrees} {rows} {columns} {first} {second} {_numbers(surface.poles)}"
    return f"{head}\n{first_knots}\n{second_knots}"
