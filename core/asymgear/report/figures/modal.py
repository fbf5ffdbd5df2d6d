"""Pictures of a train's modes: the Campbell diagram and the mode shapes."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from asymgear.dynamics.modes import Campbell, Harmonic, Mode
from asymgear.report.canvas import new_figure, outer_legend
from asymgear.report.labels import shown
from asymgear.report.tables.vibration import by_frequency, gears_of, is_near, mode_numbers

_STYLES = "-", "--", ":"
_COLOURS = "C0", "C1", "C2", "C4", "C5", "C6", "C8", "C9"
"""Red is kept for the running speed."""
_LINEAR_SPAN = 25
"""Speeds or frequencies that differ by more need logarithmic axes."""
_NAMED = 22
"""How many frequencies have room for a name beside the diagram."""
_MOST_SHAPES = 24
_TURNING, _SIDEWAYS = "C0", "C1"


def campbell_figure(modes: Sequence[Mode], campbell: Campbell) -> Figure:
    """It spans every crossing and running speed."""
    figure, (axis,) = new_figure(height=5.6)
    axis.grid(False)
    speeds = [*campbell.running_speeds, *(crossing.speed for crossing in campbell.crossings)]
    low, high = modes[0].frequency, modes[-1].frequency
    if max(max(speeds) / min(speeds), high / low) > _LINEAR_SPAN:
        axis.set(xscale="log", xlim=(min(speeds) / 1.5, 1.3 * max(speeds)))
        axis.set(yscale="log", ylim=(low / 2, 1.5 * high))
        for side in axis.xaxis, axis.yaxis:
            _plain_ticks(side)
    else:
        axis.set(xlim=(0, 1.12 * max(speeds)), ylim=(0, 1.2 * high))
    axis.set(xlabel="Input speed [rpm]", ylabel="Frequency [Hz]")
    _harmonics(axis, campbell.harmonics)
    _natural_frequencies(axis, modes)
    for count, speed in enumerate(campbell.running_speeds):
        name = "running speeds" if campbell.running_speeds[1:] else f"running at {speed:g} rpm"
        axis.axvline(speed, color="C3", linewidth=1.5, label=None if count else name)
    _crossings(axis, campbell)
    outer_legend(figure, "bottom", ncols=3, fontsize="small", frameon=False)
    return figure


def _plain_ticks(axis: Any) -> None:
    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 400 * low else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.10g}"))
    axis.set_minor_formatter(NullFormatter())


def _natural_frequencies(axis: Any, modes: Sequence[Mode]) -> None:
    """Names that would overlap are moved apart, and joined to their lines."""
    groups = by_frequency(modes)
    for mode, numbers in groups:
        name = "natural frequency" if numbers[0] == 1 else None
        axis.axhline(mode.frequency, color="0.6", linewidth=0.9, label=name)
    to_axes = axis.transScale + axis.transLimits
    named = groups[:_NAMED]
    heights = [to_axes.transform((1, mode.frequency))[1] for mode, _ in named]
    places = _apart(heights, 0.9 / _NAMED)
    for (mode, numbers), height, place in zip(named, heights, places, strict=True):
        axis.annotate(
            f"mode {mode_numbers(numbers)}: {shown(mode.frequency)} Hz, {mode.kind}",
            (1, height),
            (1.04, place),
            xycoords="axes fraction",
            va="center",
            fontsize="small",
            arrowprops={"arrowstyle": "-", "color": "0.6", "relpos": (0, 0.5), "shrinkB": 0},
        )


def _apart(heights: list[float], gap: float) -> list[float]:
    """Rising heights, at least `gap` apart and not above 1."""
    steps = gap * np.arange(len(heights))
    pushed = np.maximum.accumulate(np.array(heights) - steps)
    return list(np.minimum(pushed, 1 - steps[-1]) + steps)


def _harmonics(axis: Any, harmonics: Sequence[Harmonic]) -> None:
    """Meshes that share their frequency, as those of an idler or a planet do, share their lines."""
    shared: dict[float, list[str]] = {}
    for harmonic in harmonics:
        if harmonic.harmonic == 1:
            shared.setdefault(float(f"{harmonic.hertz_per_rpm:.9g}"), []).append(gears_of(harmonic))
    ends, orders = np.array(axis.get_xlim()), sorted({harmonic.harmonic for harmonic in harmonics})
    for count, (rate, meshes) in enumerate(shared.items()):
        listed = ", ".join(meshes) if len(meshes) < 4 else f"{meshes[0]} to {meshes[-1]}"
        for order, style in zip(orders, _STYLES, strict=False):
            name = f"{order} × frequency of mesh {listed}"
            colour = _COLOURS[count % len(_COLOURS)]
            axis.plot(ends, order * rate * ends, style, color=colour, linewidth=1.3, label=name)


def _crossings(axis: Any, campbell: Campbell) -> None:
    excited = [crossing for crossing in campbell.crossings if crossing.excited]
    taken = {f"{crossing.speed:.6g} {crossing.mode}" for crossing in excited}
    numbered = ((f"{c.speed:.6g} {c.mode}", c) for c in campbell.crossings)
    idle = [crossing for place, crossing in numbered if place not in taken]
    near = [crossing for crossing in excited if is_near(crossing, campbell)]
    for name, points, edge, face, size in (
        ("crossing, barely or not excited", idle, "0.5", "white", 18),
        ("resonance", excited, "black", "black", 22),
        ("resonance near a running speed", near, "C3", "none", 130),
    ):
        if points:
            x, y = np.transpose([(point.speed, point.frequency) for point in points])
            axis.scatter(x, y, size, edgecolors=edge, facecolors=face, zorder=3, label=name)


def shapes_figure(modes: Sequence[Mode]) -> Figure:
    """A row of bars for each of the lowest modes, with a bar for each freedom."""
    lowest, names = modes[:_MOST_SHAPES], list(modes[0].shape)
    figure, (axis,) = new_figure(height=1.7 + 0.42 * len(lowest))
    colours = [_SIDEWAYS if name.endswith((" x", " y")) else _TURNING for name in names]
    for row, mode in enumerate(lowest):
        amplitudes = np.array(list(mode.shape.values()))
        heights = 0.45 * amplitudes / np.abs(amplitudes).max()
        axis.axhline(-row, color="0.5", linewidth=0.6)
        axis.bar(range(len(names)), heights, min(0.6, 0.06 * len(names)), -row, color=colours)
    titles = [f"mode {n}: {shown(m.frequency)} Hz, {m.kind}" for n, m in enumerate(lowest, 1)]
    axis.set_yticks(-np.arange(len(lowest)), titles, fontsize="small")
    size = min(9, math.floor(380 / len(names)))
    axis.set_xticks(range(len(names)), names, fontsize=size, rotation=90 * (len(names) > 6))
    axis.set(xlim=(-0.6, len(names) - 0.4), ylim=(0.4 - len(lowest), 0.6))
    keys = {_TURNING: "turning (up is counter-clockwise)", _SIDEWAYS: "moving sideways"}
    handles = [Patch(color=colour, label=keys[colour]) for colour in keys if colour in colours]
    title = f"The lowest {len(lowest)} of {len(modes)} modes" if modes[len(lowest) :] else None
    outer_legend(figure, "top", handles=handles, ncols=2, frameon=False, title=title)
    return figure
