"""STL and 3MF files from any kernel's triangles, in millimetres. This needs numpy only."""

import math
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from asymgear.cad.parts import printable
from asymgear.errors import refuse
from asymgear.results import Array

_PRINTER = 0.02
"""In mm, and in modules where that is less."""
_FINEST = 1e-4
"""In modules."""
_GAP = 5.0
"""Between parts on the bed, in mm."""
_OVERHANG = math.cos(math.radians(40))
"""A face that looks down more steeply than this needs support; a 45° chamfer does not."""

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MODEL = "3D/3dmodel.model"
_WRAPPING = {
    "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels"'
    ' ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default'
    ' Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    "</Types>",
    "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="rel0"'
    f' Target="/{_MODEL}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>'
    "</Relationships>",
}


class Mesh(NamedTuple):
    """Rows of x, y, z, and rows of three vertex numbers, counter-clockwise from outside."""

    vertices: Array
    triangles: np.ndarray

    @property
    def areas(self) -> Array:
        """Each triangle's outward normal, as long as its area."""
        a, b, c = self.vertices[self.triangles.T]
        return np.cross(b - a, c - a) / 2

    @property
    def watertight(self) -> bool:
        """Whether every edge is run through once in each direction."""
        start, end = self.triangles.ravel(), self.triangles[:, [1, 2, 0]].ravel()
        count = len(self.vertices)
        forth, back = np.sort(start * count + end), np.sort(end * count + start)
        return bool(len(forth) and np.array_equal(forth, back) and np.diff(forth).all())


def mesh_tolerance(stated: float | None, module: float) -> float:
    """How far triangles may lie from the solid, in mm: as stated, or what a printer can use."""
    usual, finest = _PRINTER * min(module, 1.0), min(_FINEST * module, _PRINTER / 20)
    if stated is None:
        return usual
    if not finest * (1 - 1e-9) <= stated < math.inf:
        raise refuse(
            "{tolerance=:g} cannot be used; give at least {:g mm}, such as {:g}",
            *(stated, finest, usual),
        )
    return stated


def welded(vertices: Any, triangles: Any) -> Mesh:
    """With equal vertices merged, as an STL file's single precision would merge them."""
    rounded = np.round(np.asarray(vertices, float).reshape(-1, 3), 8).astype(np.float32) + 0.0
    points, index = np.unique(rounded, axis=0, return_inverse=True)
    corners = index.ravel().astype(np.int64)[np.asarray(triangles, int).reshape(-1, 3)]
    return Mesh(points.astype(float), corners[(corners != corners[:, [1, 2, 0]]).all(axis=1)])


def laid_flat(mesh: Mesh) -> Mesh:
    """On whichever end leaves less to support, with its box's lowest corner at the origin."""
    over = Mesh(mesh.vertices * [1, -1, -1], mesh.triangles)
    best = over if _overhang(over) < 0.99 * _overhang(mesh) else mesh
    return Mesh(best.vertices - best.vertices.min(axis=0), best.triangles)


def _overhang(mesh: Mesh) -> float:
    areas, z = mesh.areas, mesh.vertices[:, 2]
    lifted = z[mesh.triangles].max(axis=1) > z.min() + 1e-4
    steep = -areas[:, 2] > _OVERHANG * np.linalg.norm(areas, axis=1)
    return float(-areas[lifted & steep, 2].sum())


def _places(meshes: Sequence[Mesh]) -> list[tuple[float, float]]:
    """Corners for parts that are laid flat: in rows that fill about a square, the deepest first."""
    sizes = np.array([mesh.vertices.max(axis=0)[:2] + _GAP for mesh in meshes])
    width = max(1.2 * math.sqrt(sizes.prod(axis=1).sum()), sizes[:, 0].max())
    places, x, y, next_row = [(0.0, 0.0)] * len(meshes), 0.0, 0.0, 0.0
    for index in np.argsort(-sizes[:, 1], kind="stable"):
        if x + sizes[index, 0] > width:
            x, y = 0.0, next_row
        places[index] = x + _GAP, y + _GAP
        x, next_row = x + sizes[index, 0], max(next_row, y + sizes[index, 1])
    return places


def write_stl(mesh: Mesh, path: Path) -> None:
    """Binary, in the mesh's own frame."""
    rows = np.zeros(len(mesh.triangles), [("n", "<f4", 3), ("v", "<f4", (3, 3)), ("_", "<u2")])
    areas = mesh.areas
    rows["n"] = areas / np.maximum(np.linalg.norm(areas, axis=1, keepdims=True), 1e-300)
    rows["v"] = mesh.vertices[mesh.triangles]
    header = b"asymgear, millimetres".ljust(80) + len(rows).to_bytes(4, "little")
    path.write_bytes(header + rows.tobytes())


def write_3mf(parts: Sequence[tuple[str, Mesh]], path: Path, title: str = "") -> None:
    """Each named part is an object of its own, laid flat beside the others."""
    meshes = [laid_flat(mesh) for _, mesh in parts]
    lines = [
        '<model unit="millimeter" xml:lang="en-US"'
        ' xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">',
        f'<metadata name="Title">{escape(printable(title))}</metadata>',
        '<metadata name="Application">asymgear</metadata>',
        "<resources>",
    ]
    for number, ((name, _), mesh) in enumerate(zip(parts, meshes, strict=True), 1):
        lines += [
            f'<object id="{number}" type="model" name={quoteattr(printable(name))}>',
            "<mesh><vertices>",
            *(f'<vertex x="{x:.6f}" y="{y:.6f}" z="{z:.6f}"/>' for x, y, z in mesh[0].tolist()),
            "</vertices><triangles>",
            *(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh[1].tolist()),
            "</triangles></mesh></object>",
        ]
    lines.append("</resources><build>")
    for number, (x, y) in enumerate(_places(meshes), 1):
        lines.append(f'<item objectid="{number}" transform="1 0 0 0 1 0 0 0 1 {x:.3f} {y:.3f} 0"/>')
    lines.append("</build></model>\n")
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in (_WRAPPING | {_MODEL: "\n".join(lines)}).items():
            archive.writestr(zipfile.ZipInfo(name), _XML + text, zipfile.ZIP_DEFLATED)
