"""Figures on Agg, without pyplot, whose global state belongs to the host program."""

import io
from pathlib import Path
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from asymgear.errors import DesignError
from asymgear.files import PathLike, atomic_path
from asymgear.report.axes import convert

_FORMATS = "png", "svg", "pdf"


def new_figure(rows: int = 1, columns: int = 1, height: float = 2.7) -> tuple[Figure, list[Any]]:
    figure = Figure(figsize=(9, height * rows), dpi=100, layout="constrained")
    FigureCanvasAgg(figure)
    axes = list(figure.subplots(rows, columns, squeeze=False).ravel())
    for axis in axes:
        axis.grid(color="0.9")
        axis.set_axisbelow(True)
    return figure, axes


def outer_legend(figure: Any, side: str, **options: Any) -> None:
    """A legend at the top, bottom or right, which the axes make room for.

    Matplotlib does this by itself only from 3.7 on, and Debian 12 has 3.6.
    """
    legend = figure.legend(loc="lower center" if side == "bottom" else "upper right", **options)
    box = legend.get_window_extent().padded(8).transformed(figure.transFigure.inverted())
    room = {
        "top": (0, 0, 1, 1 - box.height),
        "bottom": (0, box.height, 1, 1 - box.height),
        "right": (0, 0, 1 - box.width, 1),
    }
    figure.get_layout_engine().set(rect=room[side])


def image(figure: Figure, kind: str = "png", dpi: int = 100) -> bytes:
    convert(figure)
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=dpi)
    return buffer.getvalue()


def format_of(path: PathLike) -> str:
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in _FORMATS:
        raise DesignError(f"{path} is no picture; end its name in .{', .'.join(_FORMATS)}")
    return kind


def save_figure(figure: Figure, path: PathLike) -> None:
    kind = format_of(path)
    with atomic_path(path) as scratch:
        scratch.write_bytes(image(figure, kind, 130))
