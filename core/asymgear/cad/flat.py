"""Flat exports at true scale, in millimetres: each contour is one closed polyline."""

from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

import numpy as np

from asymgear.results import Values


def write_dxf(contours: Sequence[Values], path: Path) -> None:
    import ezdxf.filemanagement

    document = ezdxf.filemanagement.new(units=ezdxf.units.MM)
    for contour in contours:
        points = zip(contour.real.tolist(), contour.imag.tolist(), strict=True)
        document.modelspace().add_lwpolyline(points, format="xy", close=True)
    document.saveas(path)


def write_svg(contours: Sequence[Values], path: Path, title: str) -> None:
    """Seen from +Z, so y is negated for SVG's downward axis."""
    points = np.concatenate(contours).conj()
    margin = 0.01 * np.ptp(points.imag)
    left, top = points.real.min() - margin, points.imag.min() - margin
    width, height = (f"{np.ptp(axis) + 2 * margin:.6f}" for axis in (points.real, points.imag))
    paths = [
        '<path d="M ' + " L ".join(f"{p.real:.6f},{-p.imag:.6f}" for p in contour) + ' Z"'
        f' fill="none" stroke="black" stroke-width="{margin / 4:.6f}"/>'
        for contour in contours
    ]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
        f' viewBox="{left:.6f} {top:.6f} {width} {height}">',
        f"<title>{escape(''.join(filter(str.isprintable, title)))}</title>",
        *paths,
        "</svg>\n",
    ]
    path.write_text("\n".join(lines), encoding="utf-8")
