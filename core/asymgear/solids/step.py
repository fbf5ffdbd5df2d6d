"""A description as the entities of a STEP file (ISO 10303-42), without a kernel.

Every tooth has the same curves in its surfaces' parameters, and an edge shares its control points
with the surfaces beside it. Writing each of those once halves what a reader has to parse.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from asymgear.results import Array
from asymgear.solids.shapes import Circle, Cone, Edge, Face, Line, Plane, Solid, Use, Vertex, xyz
from asymgear.solids.spline import Basis, Spline

_DECIMALS = 11


class Entities:
    """The data section of a file. Entities are referred to as `#12`."""

    def __init__(self, start: int = 0) -> None:
        self.count = start
        self.lines: list[str] = []
        self._known: dict[str, str] = {}

    def add(self, entity: str) -> str:
        self.count += 1
        self.lines.append(f"#{self.count}={entity};\n")
        return f"#{self.count}"

    def shared(self, entity: str) -> str:
        if entity not in self._known:
            self._known[entity] = self.add(entity)
        return self._known[entity]

    def points(self, points: Array) -> list[str]:
        size = points.shape[-1]
        form = f"CARTESIAN_POINT('',({','.join([f'%.{_DECIMALS}f'] * size)}))"
        return [self.shared(form % tuple(row)) for row in points.reshape(-1, size).tolist()]

    def direction(self, vector: Iterable[float]) -> str:
        return self.shared(f"DIRECTION('',({','.join(map(real, vector))}))")

    def frame(self, origin: Array, axis: Iterable[float], x: Iterable[float]) -> str:
        parts = self.points(origin)[0], self.direction(axis), self.direction(x)
        return self.add(f"AXIS2_PLACEMENT_3D('',{','.join(parts)})")


def real(value: float) -> str:
    """STEP wants a point in every real number."""
    digits, _, exponent = repr(float(value)).partition("e")
    return digits + "." * ("." not in digits) + (f"E{exponent}" if exponent else "")


def add_solid(entities: Entities, solid: Solid) -> str:
    """Enter a solid, and return the reference to it."""
    return _Writer(entities, solid).body()


class _Writer:
    def __init__(self, entities: Entities, solid: Solid) -> None:
        self.out, self.solid, self.count = entities, solid, len(solid.steps)
        self.made: dict[tuple[Vertex | Edge, int], str] = {}
        self.flat: dict[tuple[Spline, Face], str] = {}
        self.knots: dict[tuple[Basis, tuple[float, float]], tuple[str, str]] = {}
        self.on_surfaces: dict[tuple[Edge, int], list[tuple[str, str]]] = defaultdict(list)

    def body(self) -> str:
        placed = [(face, copy) for face in self.solid.faces for copy in range(face.copies)]
        surfaces = [self._add_surface(*face) for face in placed]
        faces = [self._face(*face, surface) for face, surface in zip(placed, surfaces, strict=True)]
        shell = self.out.add(f"CLOSED_SHELL('',{_listed(faces)})")
        return self.out.add(f"MANIFOLD_SOLID_BREP('',{shell})")

    def _add_surface(self, face: Face, copy: int) -> str:
        """Enter a face's surface, and its edges' curves on that surface."""
        surface = self.out.add(self._surface(face, copy))
        for use in sorted(face.loops[0], key=lambda use: not use.forward):
            if use.on_surface:
                flat = self._flat(use.on_surface, use.edge, face)
                curve = self.out.add(f"PCURVE('',{surface},{flat})")
                self.on_surfaces[use.edge, (copy + use.shift) % self.count].append((surface, curve))
        return surface

    def _flat(self, curve: Spline, edge: Edge, face: Face) -> str:
        if (curve, face) not in self.flat:
            poles = curve.poles
            if isinstance(face.surface, Cone):  # STEP measures along the axis, and a cone widens
                poles = poles * (1, math.cos(face.surface.taper))
                poles = (math.tau, 0) - poles if face.surface.taper < 0 else poles
            context = self.out.shared(
                "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()"
                "REPRESENTATION_CONTEXT('2D SPACE',''))"
            )
            spline = self._spline(curve.basis, poles, edge.span)
            entity = f"DEFINITIONAL_REPRESENTATION('',({spline}),{context})"
            self.flat[curve, face] = self.out.add(entity)
        return self.flat[curve, face]

    def _face(self, face: Face, copy: int, surface: str) -> str:
        add, sense, bounds = self.out.add, _flag(face.outward), []
        for loop in face.loops:
            # Unless it repairs, OpenCASCADE needs a seam's forward use after its backward one.
            uses = [self._use(use, copy) for use in (*loop[2:], *loop[:2])]
            edges = add(f"EDGE_LOOP('',{_listed(uses)})")
            bounds.append(add(f"FACE_BOUND('',{edges},{sense})"))
        return add(f"ADVANCED_FACE('',{_listed(bounds)},{surface},{sense})")

    def _use(self, use: Use, copy: int) -> str:
        edge = self._edge(use.edge, (copy + use.shift) % self.count)
        return self.out.add(f"ORIENTED_EDGE('',*,*,{edge},{_flag(use.forward)})")

    def _edge(self, edge: Edge, copy: int) -> str:
        if (edge, copy) not in self.made:
            curve = self._curve(edge.curve, copy)
            if found := self.on_surfaces[edge, copy]:
                surfaces, curves = zip(*found, strict=True)
                kind = "SEAM" if len(set(surfaces)) < len(surfaces) else "SURFACE"
                curve = self.out.add(f"{kind}_CURVE('',{curve},{_listed(curves)},.CURVE_3D.)")
            start = self._vertex(edge.start, (copy + edge.shifts[0]) % self.count)
            end = self._vertex(edge.end, (copy + edge.shifts[1]) % self.count)
            self.made[edge, copy] = self.out.add(f"EDGE_CURVE('',{start},{end},{curve},.T.)")
        return self.made[edge, copy]

    def _vertex(self, vertex: Vertex, copy: int) -> str:
        if (vertex, copy) not in self.made:
            turn, move = self.solid.steps[copy]
            at = vertex.point * turn + move
            (point,) = self.out.points(np.array([at.real, at.imag, vertex.z]))
            self.made[vertex, copy] = self.out.add(f"VERTEX_POINT('',{point})")
        return self.made[vertex, copy]

    def _moved(self, points: Array, copy: int, *, vector: bool = False) -> Array:
        turn, move = self.solid.steps[copy]
        moved = np.array(points, dtype=float)
        flat = (moved[..., 0] + 1j * moved[..., 1]) * turn + (0 if vector else move)
        moved[..., 0], moved[..., 1] = flat.real, flat.imag
        return moved

    def _frame(self, circle: Circle, copy: int, up: int = 1) -> str:
        turn, move = self.solid.steps[copy]
        x = cmath.rect(1, circle.zero) * turn
        origin = xyz(circle.centre * turn + move, circle.z)
        return self.out.frame(origin, (0, 0, up), (x.real, x.imag, 0))

    def _knots(self, basis: Basis, span: tuple[float, float] = (0.0, 1.0)) -> tuple[str, str]:
        """How often each knot occurs, and the knots."""
        if (basis, span) not in self.knots:
            knots, counts = np.unique(basis.knots, return_counts=True)
            values = [real((1 - k) * span[0] + k * span[1]) for k in knots]
            self.knots[basis, span] = _listed(list(map(str, counts))), _listed(values)
        return self.knots[basis, span]

    def _spline(self, basis: Basis, poles: Array, span: tuple[float, float] = (0.0, 1.0)) -> str:
        counts, knots = self._knots(basis, span)
        curve = f"'',{basis.degree},{_listed(self.out.points(poles))},.UNSPECIFIED.,.F.,.F."
        return self.out.add(f"B_SPLINE_CURVE_WITH_KNOTS({curve},{counts},{knots},.UNSPECIFIED.)")

    def _curve(self, curve: Line | Circle | Spline, copy: int) -> str:
        out = self.out
        if isinstance(curve, Spline):
            return self._spline(curve.basis, self._moved(curve.poles, copy))
        if isinstance(curve, Circle):
            return out.add(f"CIRCLE('',{self._frame(curve, copy)},{real(curve.radius)})")
        direction = out.direction(self._moved(curve.direction, copy, vector=True))
        vector = out.shared(f"VECTOR('',{direction},1.)")
        return out.add(f"LINE('',{out.points(self._moved(curve.origin, copy))[0]},{vector})")

    def _surface(self, face: Face, copy: int) -> str:
        surface = face.surface
        if isinstance(surface, Cone):
            frame = self._frame(surface.base, copy, -1 if surface.taper < 0 else 1)
            base = f"'',{frame},{real(surface.base.radius)}"
            if surface.taper:
                return f"CONICAL_SURFACE({base},{real(abs(surface.taper))})"
            return f"CYLINDRICAL_SURFACE({base})"
        if isinstance(surface, Plane):
            axes = self._moved(np.array([surface.normal, surface.x]), copy, vector=True)
            return f"PLANE('',{self.out.frame(self._moved(surface.origin, copy), *axes)})"
        points, size = self.out.points(self._moved(surface.poles, copy)), surface.poles.shape[1]
        rows = ",\n".join([_listed(points[i : i + size]) for i in range(0, len(points), size)])
        first, second = self._knots(surface.first), self._knots(surface.second)
        poles = f"{surface.first.degree},{surface.second.degree},({rows})"
        knots = f"{first[0]},{second[0]},{first[1]},{second[1]},.UNSPECIFIED."
        return f"B_SPLINE_SURFACE_WITH_KNOTS('',{poles},.UNSPECIFIED.,.F.,.F.,.F.,\n{knots})"


def _flag(value: bool) -> str:
    return ".T." if value else ".F."


def _listed(items: list[str] | tuple[str, ...]) -> str:
    """In short lines, which some readers need."""
    if len(items) <= 20:
        return f"({','.join(items)})"
    return "(" + ",\n".join(",".join(items[i : i + 20]) for i in range(0, len(items), 20)) + ")"
