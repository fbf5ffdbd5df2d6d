"""The contact pattern: pressure over the flank, above the root stress along the face."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from asymgear.analysis.flank import FlankAnalysis
from asymgear.analysis.pattern import contact_pattern, root_stress_across
from asymgear.findings import Finding
from asymgear.geometry import Mesh
from asymgear.report import display
from asymgear.report.axes import colour_bar, name_axis
from asymgear.report.canvas import new_figure
from asymgear.report.labels import shown
from asymgear.report.tables.relief import RUNNING
from asymgear.results import Array
from asymgear.synthesis.relief.result import Direction

Curves = Mapping[str, Array]
_ACROSS = "Across the face, bottom to top"
_COLOURS = "turbo"


def pattern_figure(flank: FlankAnalysis) -> Figure:
    assert flank.contact and flank.contact_pattern and flank.root_stress_across
    figure, (pressure, root) = new_figure(1, 2, 3.0)
    mesh, pattern = flank.contact.duty.mesh, flank.contact_pattern
    shading = _draw_pressure(pressure, mesh, pattern, pattern["pressure"].max())
    colour_bar(figure, shading, "Contact pressure", ax=pressure)
    _draw_roots(root, mesh, flank.root_stress_across, _highest(flank.root_stress_across))
    return figure


def relief_figure(directions: list[Direction]) -> Figure:
    """Before beside after, to one scale, for each direction at its highest torque."""
    figure, axes = new_figure(2 * len(directions), 2, 2.3)
    for direction, (maps, roots) in zip(directions, np.reshape(axes, (-1, 2, 2)), strict=True):
        mesh = direction.contacts[0].duty.mesh
        patterns = list(map(contact_pattern, direction.contacts))
        stresses = list(map(root_stress_across, direction.contacts))
        peak = max(pattern["pressure"].max() for pattern in patterns)
        for i, when in enumerate(("before", "after")):
            lead = f"{RUNNING[direction.direction]}, {when}: peak"
            shading = _draw_pressure(maps[i], mesh, patterns[i], peak, lead)
            _draw_roots(roots[i], mesh, stresses[i], max(map(_highest, stresses)))
            maps[i].set_xlabel("")
        colour_bar(figure, shading, "Contact pressure", ax=list(maps), pad=0.02)
        for axis in maps[1], roots[1]:
            axis.set_ylabel("")
    return figure


def _helices(mesh: Mesh, z: Array) -> list[tuple[Array, Array]]:
    """Each helix's slices, and their edges. A herringbone's groove lies between the two."""
    if len(z) == 1:
        return [(np.array([0]), mesh.span * np.array([-0.5, 0.5]))]
    half = mesh.face_width / len(z) / 2
    parts = np.split(np.arange(len(z)), 2 if mesh.gap else 1)
    return [(rows, np.append(z[rows] - half, z[rows[-1]] + half)) for rows in parts]


def _draw_pressure(axis: Any, mesh: Mesh, pattern: Curves, peak: float, lead: str = "Peak") -> Any:
    """What never touches stays white."""
    pressure, position = pattern["pressure"], pattern["position"]
    half = np.ptp(position) / max(len(position) - 1, 1) / 2
    along = np.append(position - half, position[-1] + half)
    helices = _helices(mesh, pattern["z"])
    for rows, edges in helices:
        touching = np.ma.masked_less_equal(pressure[rows].T, 0)
        scale = {"cmap": _COLOURS, "vmin": 0, "vmax": peak}
        shading = axis.pcolormesh(edges, along, touching, rasterized=True, **scale)
    row, column = np.unravel_index(np.argmax(pressure), pressure.shape)
    axis.plot(pattern["z"][row], position[column], "o", mfc="white", mec="black", clip_on=False)
    if along[0] < 0 < along[-1]:
        axis.axhline(0, color="0.2", linewidth=0.6, linestyle="--")
    title = Finding("{} {: MPa} (○)", lead, shown(pressure.max()))
    axis.set_title(display.sentence(title), fontsize="medium")
    name_axis(axis.xaxis, _ACROSS, "mm")
    name_axis(axis.yaxis, "From the pitch point", "mm")
    axis.set_ylabel(f"{axis.get_ylabel()}\ngear {mesh.numbers[0]}: root → tip")
    axis.set_xlim(-mesh.span / 2, mesh.span / 2)
    axis.grid(False)
    return shading


def _highest(stresses: Curves) -> float:
    return max(float(stresses[f"root_stress_{gear}"].max()) for gear in (1, 2))


def _draw_roots(axis: Any, mesh: Mesh, stresses: Curves, highest: float) -> None:
    for gear, style in (1, "C0-"), (2, "C1--"):
        values, z = stresses[f"root_stress_{gear}"], stresses["z"]
        name = Finding("gear {}: {: MPa}", mesh.numbers[gear - 1], shown(values.max(), 3))
        for rows, edges in _helices(mesh, z):
            points = (z[rows], values[rows]) if len(z) > 1 else (edges, values[[0, 0]])
            axis.plot(*points, style, label=display.sentence(name) if rows[0] == 0 else None)
    axis.set(xlim=(-mesh.span / 2, mesh.span / 2), ylim=(0, 1.08 * highest or 1))
    name_axis(axis.xaxis, _ACROSS, "mm")
    name_axis(axis.yaxis, "Root stress", "MPa")
    axis.legend(fontsize="small")
