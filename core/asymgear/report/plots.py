"""Plots of an analysis and of a speed sweep."""

import textwrap
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from asymgear.analysis.analyze import Analysis
from asymgear.design import Design
from asymgear.dynamics.results import Dynamics, MeshSweep
from asymgear.machine import Machine
from asymgear.report.axes import name_axis
from asymgear.report.canvas import new_figure, outer_legend
from asymgear.report.figures.modal import campbell_figure, shapes_figure
from asymgear.report.figures.pattern import pattern_figure
from asymgear.report.figures.pictures import stress_figure
from asymgear.report.labels import Heading
from asymgear.report.tables.vibration import within_stages
from asymgear.results import Array

_ACROSS = {
    "along_path": ("position", "From the pitch point", "mm"),
    "over_cycle": ("phase", "Mesh cycle", ""),
}
_WITH_TIPS = "(deflected tips touch early and share the load, which can lower the peaks)"
_INPUT_SPEED = "Input speed [rpm]"
_WEAR = {"wear_1_um": "first gear", "wear_2_um": "second gear"}
_FILMS = {"central_film_um": "central", "minimum_film_um": "minimum"}
_LOSSES = {"sliding_loss": "sliding", "rolling_loss": "rolling"}
PLOTS: dict[str, list[tuple[str, str, dict[str, str]]]] = {
    "Load sharing and pressure": [
        ("along_path", "Load share", {"load_share": ""}),
        ("along_path", Heading("Contact pressure", "MPa"), {"pressure": ""}),
    ],
    "Stiffness and transmission error": [
        ("over_cycle", Heading("Stiffness", "N/(mm·µm)"), {"stiffness": ""}),
        ("over_cycle", Heading("Transmission error", "µm"), {"transmission_error_um": ""}),
    ],
    "Film and friction": [
        ("along_path", Heading("Film", "µm"), _FILMS),
        ("along_path", "Friction coefficient", {"friction": ""}),
        ("along_path", Heading("Flash temperature", "K"), {"flash_temperature": ""}),
    ],
    "Wear and losses": [
        ("along_path", Heading("Wear", "µm"), _WEAR),
        ("along_path", Heading("Loss of one pair", "W"), _LOSSES),
    ],
}
"""For each figure, its plots: where the curves are, the axis label, and each curve's legend."""


def curve_figure(title: str, flanks: dict[str, Any]) -> Figure:
    """One of `PLOTS`, with the curves of one or more named flank results."""
    first = next(iter(flanks.values()))
    plots = [plot for plot in PLOTS[title] if _has(first, plot[0], plot[2])]
    figure, axes = new_figure(1, max(len(plots), 1))
    for axis, (source, name, legends) in zip(axes, plots, strict=False):
        across, *across_name = _ACROSS[source]
        for prefix, flank in flanks.items():
            curves = getattr(flank, source)
            for key, legend in legends.items():
                if not _has(flank, source, [key]):
                    continue
                values = curves[key]
                if "film" in key:  # a film means nothing where no load presses on it
                    values = np.where(curves["line_load"] > 0, values, np.nan)
                if key in _WEAR and flank.wear.depth_assumed[list(_WEAR).index(key)]:
                    legend += " (assumed coefficient)"
                axis.plot(curves[across], values, label=f"{prefix} {legend}".strip())
        name_axis(axis.xaxis, *across_name)
        name_axis(axis.yaxis, getattr(name, "name", name), getattr(name, "unit", ""))
        axis.locator_params(axis="x", nbins=5)
        _from_zero(axis)
        if len(legends) > 1 or len(flanks) > 1:
            axis.legend(fontsize="small")
    return figure


def _has(flank: Any, source: str, keys: Iterable[str]) -> bool:
    """Dry teeth have no film, and oiled steel may have no wear depth."""
    curves = (np.asarray(getattr(flank, source).get(key), dtype=float) for key in keys)
    return any(np.isfinite(curve).any() for curve in curves)


def analysis_charts(design: Design, analysis: Analysis) -> dict[str, Figure]:
    """By title, for each mesh in each direction that the design loads."""
    charts = {}
    for mesh in analysis.meshes:
        for flank in mesh.drive.without_assumed_wear(), mesh.coast.without_assumed_wear():
            if flank.loaded and flank.contact:
                where = f"{flank.contact.duty.name} (nominal load, without K factors)"
                charts[f"Contact pattern: {where}"] = pattern_figure(flank)
                charts[f"Tooth stress: {where}"] = stress_figure(flank.contact, design.contact)
                for title in PLOTS:
                    no_wear = "Wear" in title and not _has(flank, "along_path", _WEAR)
                    name = "Losses" if no_wear else title
                    charts[f"{name}: {where}"] = curve_figure(title, {"": flank})
    return charts


def dynamics_charts(train: Machine, dynamics: Dynamics) -> dict[str, Figure]:
    campbell = "Campbell diagram (resonances lie where a harmonic meets a mode that it excites)"
    shapes = "Mode shapes (each amplitude is weighted by the root of its mass or inertia)"
    charts = {campbell: campbell_figure(dynamics.modes, dynamics.campbell)}
    charts[shapes] = shapes_figure(dynamics.modes)
    local = within_stages(train)
    for mesh, swept in zip(train.meshes, dynamics.meshes, strict=True):
        name = mesh.name + (f", which is {local[mesh.index]}" if local else "")
        charts[f"Dynamics: {name} {_WITH_TIPS}"] = _dynamics_figure(dynamics.speeds, swept)
    return charts | {"Bearing forces over the sweep": _bearings_figure(dynamics)}


def _bearings_figure(dynamics: Dynamics) -> Figure:
    """Parts whose curves would lie on each other share one."""
    figure, (axis,) = new_figure(height=3.2)
    close = 0.005 * max(bearing.highest_force.max() for bearing in dynamics.bearings)
    curves: list[tuple[Array, list[str]]] = []
    for bearing in dynamics.bearings:
        forces = bearing.highest_force
        alike = (names for force, names in curves if np.allclose(force, forces, 0, close))
        if names := next(alike, None):
            names.append(bearing.name)
        else:
            curves.append((bearing.highest_force, [bearing.name]))
    for count, (force, names) in enumerate(curves):
        style = ("-", "--", ":")[count // 10 % 3]
        axis.plot(dynamics.speeds, force, style, label=textwrap.fill(", ".join(names), 30))
    speed = dynamics.meshes[0].operating_point.speed
    axis.axvline(speed, color="black", linewidth=1, linestyle="-.", label="running speed")
    _name(axis, _INPUT_SPEED, "Highest radial force", "N")
    _from_zero(axis)
    outer_legend(figure, "right", fontsize="small", ncols=1 + len(curves) // 12)
    return figure


def _dynamics_figure(speeds: Array, mesh: MeshSweep) -> Figure:
    figure, (factor, stress, error, spectrum) = new_figure(2, 2)
    point, restless = mesh.operating_point, ~np.array(mesh.settled)
    factor.plot(speeds, mesh.run_up, label="run-up")
    factor.plot(speeds, mesh.run_down, "--", label="run-down")
    if restless.any():
        factor.plot(speeds[restless], mesh.run_up[restless], "kx", label="never settles")
    factor.plot(point.speed, point.dynamic_factor, "ko", label="running speed")
    factor.set(xlabel=_INPUT_SPEED, ylabel="Simulated dynamic factor")
    for name, values in zip(_WEAR.values(), mesh.root_stress, strict=True):
        stress.plot(speeds, values, label=name)
    _name(stress, _INPUT_SPEED, "Root stress, no K factors", "MPa")
    error.plot(point.phase, point.transmission_error_um, label=f"at {point.speed:g} rpm")
    error.plot(point.phase, point.static_transmission_error_um, "--", label="static")
    _name(error, "Mesh cycle", "Transmission error", "µm")
    spectrum.vlines(point.spectrum_frequencies, 0, point.spectrum_um, linewidth=3)
    _name(spectrum, "Frequency [Hz]", "Its spectrum", "µm")
    _from_zero(spectrum)
    for axis in factor, stress, spectrum:
        axis.locator_params(axis="x", nbins=5)
    for axis in factor, stress, error:
        axis.legend(fontsize="small")
    return figure


def _name(axis: Any, across: str, name: str, unit: str) -> None:
    axis.set_xlabel(across)
    name_axis(axis.yaxis, name, unit)


def _from_zero(axis: Any) -> None:
    top = axis.dataLim.ymax
    axis.set_ylim(0, 1.08 * top if 0 < top < np.inf else 1)
