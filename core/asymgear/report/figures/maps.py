"""Figures from which a design is chosen: the area of existence, and a search's trade-offs."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from asymgear.report.axes import name_axis
from asymgear.report.canvas import new_figure
from asymgear.report.labels import figures, label
from asymgear.synthesis.direct import AreaOfExistence
from asymgear.synthesis.search.run import Ranking

_LIMIT_COLOURS = "#c8321e", "#e08a00", "#7a2fb0", "#8a5a2b"


def area_figure(area: AreaOfExistence, point: tuple[float, ...] | None = None) -> Figure:
    """Its first axes are the plane of the two tip angles."""
    figure, (axis,) = new_figure(height=5.6)
    first, second = area.tip_angles
    margin = np.ma.masked_invalid(area.margin)
    if margin.max() > 0:
        axis.contourf(first, second, margin, [0, margin.max() + 1], colors=["#cfe8cf"])
    keys = [Line2D([], [], color="#cfe8cf", linewidth=9, label="area of existence")]
    for values, colour, style, name, form in (
        (area.contact_ratio, "#1f5fa8", "solid", "drive contact ratio", "%.2f"),
        (area.working_angle, "0.45", "dashed", "drive pressure angle", "%g°"),
    ):
        valid, pen = np.ma.masked_invalid(values), {"colors": colour, "linestyles": style}
        lines = axis.contour(first, second, valid, 9, linewidths=0.8, **pen)
        axis.clabel(lines, fmt=form, fontsize="small")
        keys += axis.plot([], [], color=colour, linestyle=style, label=name)
    for (name, values), colour in zip(area.limits.items(), _LIMIT_COLOURS, strict=True):
        known = np.ma.masked_invalid(values)
        if known.min() < 0 < known.max():
            axis.contour(first, second, known, [0], colors=colour, linewidths=1.8)
            keys.append(Line2D([], [], color=colour, label=f"limit: {name}"))
    if point:
        keys += axis.plot(*point, "ko", label="chosen point")
    axis.set(xlabel="Drive profile angle at the tip of gear 1 [°]", ylabel="The same of gear 2 [°]")
    axis.grid(False)
    axis.legend(handles=keys, loc="upper left", bbox_to_anchor=(1.01, 1), fontsize="small")
    return figure


def tradeoff_figure(ranking: Ranking) -> Figure:
    figure, axes = new_figure(2, 2)
    keys = ("safety_contact", "safety_root", "efficiency", "transmission_error_um")
    for axis, key in zip(axes, keys, strict=True):
        for symmetric, marker in (False, "o"), (True, "s"):
            alike = [row for row in ranking.candidates if row.symmetric == symmetric]
            rows = [row for row in alike if getattr(row, key)]
            points = [(row.volume, getattr(row, key)) for row in rows]
            name = "symmetric" if symmetric else "asymmetric"
            axis.plot(*np.reshape(points, (-1, 2)).T, marker, label=name)
            for row, point in zip(rows, points, strict=True):
                rank = str(row.rank)
                axis.annotate(rank, point, (4, 3), textcoords="offset points", fontsize="x-small")
        for side, shown in (axis.xaxis, "volume"), (axis.yaxis, key):
            heading = label(shown, figures(ranking.candidates[0])[shown])
            name_axis(side, heading.name, heading.unit)
        axis.ticklabel_format(useOffset=False)
    axes[0].legend(fontsize="small")
    return figure
