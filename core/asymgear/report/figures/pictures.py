"""Pictures of the gears themselves: the train, and the stress in a tooth."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from asymgear.contact.loaded import LoadedContact
from asymgear.design import ContactOptions
from asymgear.fem.sector import sector
from asymgear.findings import Finding
from asymgear.machine import Machine, piece_poses
from asymgear.report import display
from asymgear.report.axes import colour_bar, measured_in, name_axis
from asymgear.report.canvas import new_figure
from asymgear.report.figures.section import LOADED_COLOURS, DrawnGear, drawing, pitch_points
from asymgear.report.figures.stack_view import body_colour, draw_stack
from asymgear.report.labels import shown
from asymgear.results import Array, Values

_SEEN = "Seen from +Z"


def _xy(points: Values) -> Array:
    return np.stack([points.real, points.imag], axis=-1)


def train_figure(train: Machine) -> Figure:
    """One stage: each row of gears, and close-ups of its first two meshes."""
    rows, points = train.scheme.rows, pitch_points(train)
    placed = [pose for pose in piece_poses(train) if pose.gear is not None]
    drawn = list(zip(placed, drawing(train), strict=True))
    gears = [gear for _, gear in drawn]
    most = min(max(len(row) - 1 for row in rows), 2) or 1
    figure, axes = new_figure(len(rows), 1 + most, 4.4 if most == len(rows) == 1 else 3.3)
    for number, row in enumerate(rows):
        whole, *closeups = axes[number * (1 + most) : (number + 1) * (1 + most)]
        in_row = [gear for pose, gear in drawn if pose.gear in row]
        _draw(whole, in_row, 0.4)
        whole.autoscale_view()
        name_axis(whole.xaxis, f"Row {number + 1}, seen from +Z" if rows[1:] else _SEEN, "mm")
        reach = 5 * train.gears[row[0]].plan.module
        near = [points[mesh.index] for mesh in train.meshes if mesh.first in row] or points
        for axis, point in zip(closeups, near, strict=False):
            _draw(axis, in_row, 1.0)
            across = (point.real - reach, point.real + reach)
            axis.set(xlim=across, ylim=(point.imag - reach, point.imag + reach))
        for axis in closeups[len(near) :]:
            axis.set_axis_off()
    flanks = dict.fromkeys(flank for gear in gears for flank in gear.loaded)
    pens = [(LOADED_COLOURS[flank], f"loaded flanks, {flank.value} angle") for flank in flanks]
    keys = [Line2D([], [], color=colour, label=name) for colour, name in pens]
    axes[-1].legend(handles=keys, loc="lower right", fontsize="small")
    return figure


def whole_figure(train: Machine) -> Figure:
    """A train of several layers: its plan, where the upper ones are translucent, and its side."""
    figure, (plan, side) = new_figure(1, 2, 3.8)
    placed = [pose for pose in piece_poses(train) if pose.gear is not None]
    layers = sorted(zip(placed, drawing(train), strict=True), key=lambda layer: layer[0].z)
    plain = [replace(gear, colour=body_colour(train, pose), loaded={}) for pose, gear in layers]
    _draw(plan, plain, 0.6, 0.8)
    plan.autoscale_view()
    plan.set_aspect("equal", adjustable="datalim")
    name_axis(plan.xaxis, _SEEN, "mm")
    draw_stack(side, train)
    return figure


def _draw(axis: Any, gears: list[DrawnGear], weight: float, alpha: float = 1.0) -> None:
    for gear in gears:
        outer, *holes = sorted(gear.contours, key=lambda c: -np.ptp(c.real))
        clockwise = np.sum((outer.conj() * np.roll(outer, -1)).imag) < 0
        loops = [outer, *(hole if clockwise else hole[::-1] for hole in holes)]
        path = Path.make_compound_path(*(Path(_xy(np.append(c, c[0])), closed=True) for c in loops))
        fill = to_rgba(gear.colour, alpha)
        axis.add_artist(PathPatch(path, facecolor=fill, edgecolor="0.25", linewidth=0.7 * weight))
        axis.update_datalim(_xy(outer))
        for flank, lines in gear.loaded.items():
            segments, colour = list(_xy(lines)), LOADED_COLOURS[flank]
            axis.add_collection(LineCollection(segments, colors=colour, linewidths=2 * weight))
    measured_in("mm", axis.xaxis, axis.yaxis)
    axis.set_aspect("equal")
    axis.locator_params(nbins=4)
    axis.grid(False)


def stress_figure(contact: LoadedContact, options: ContactOptions) -> Figure:
    """Each gear's tooth under the load that stresses its root most, without its neighbours'."""
    figure, axes = new_figure(1, 2, 3.3)
    mesh, path = contact.duty.mesh, contact.cycle.path
    flank = mesh.loaded(contact.duty.direction)
    for index, (axis, gear) in enumerate(zip(axes, mesh.gears, strict=True)):
        stresses = contact.root_stress(index)
        cell = np.unravel_index(np.argmax(stresses), stresses.shape)
        model, module = sector(gear, options), gear.plan.module
        height = path.sides[index].involute.height(path.roll(index, contact.cycle.position[cell]))
        roll = model.tooth.side(flank).involute.roll(np.array([height]))
        moved = model.structure.displacements(contact.line_load[cell] * model.forces(flank, roll))
        field, grid = model.structure.principal_stress(moved[0]), model.structure.mesh
        corners, limit = grid.nodes[: len(field)], 1.25 * max(stresses[cell], 1e-9)
        shading = axis.tripcolor(
            corners.real, corners.imag, grid.elements[:, :3], field,
            shading="gouraud", cmap="coolwarm", vmin=-limit, vmax=limit, rasterized=True,
        )  # fmt: skip
        rim = grid.nodes[np.concatenate(grid.edges).ravel()]
        axis.plot(rim.real, rim.imag, color="0.25", linewidth=0.7)
        (point,), (normal,) = model.contact(flank, roll)
        tip, tail = (tuple(_xy(point)), tuple(_xy(point - module * normal)))
        axis.annotate("", tip, tail, arrowprops={"arrowstyle": "->"})
        low, high = gear.tooth.root_height - 1.5 * module, gear.plan.tip_height + 0.7 * module
        axis.set(xlim=(-2.8 * module, 2.8 * module), ylim=(low, high), aspect="equal")
        nominal = shown(stresses[cell], 3)
        title = ("Gear {}: {: MPa} nominal at the root", mesh.numbers[index], nominal)
        axis.set_title(display.sentence(Finding(*title)), fontsize="medium")
        axis.set_axis_off()
        colour_bar(figure, shading, "Principal stress", ax=axis, shrink=0.8)
    return figure
