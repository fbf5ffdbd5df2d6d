"""The few figures that shape a mesh's flanks in one direction, and the design that they give.

The smaller gear takes everything but the mate's tip relief, so that only one gear needs more than
a plain grinding cycle.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from asymgear.design import Design
from asymgear.design.modification import Modification
from asymgear.geometry import Flank, Mesh
from asymgear.geometry.cylindrical.gear import SHORTEST_RELIEF

SHAPES = "linear", "parabolic"
_LENGTH_STEP = 0.1
"""In mm, from module 1 up."""
_LEAST_DEPTH = 1.0
"""In µm. No shop grinds or measures less."""


class Shape(NamedTuple):
    """Depths in µm. The length, in mm, is that of the tip and root reliefs."""

    helix_slope_um: float = 0.0
    crowning_um: float = 0.0
    end_relief_um: float = 0.0
    tip_relief_um: float = 0.0
    root_relief_um: float = 0.0
    profile_crowning_um: float = 0.0
    length: float = 0.0

    def rounded(self, mesh: Mesh, deflection_um: float) -> "Shape":
        """To whole microns, or to halves where the teeth deflect by less than 10 µm."""
        step = 1.0 if deflection_um >= 10 else 0.5
        depths = [step * round(depth / step) for depth in self[:-1]]
        unit = _LENGTH_STEP if mesh.plans[0].module >= 1 else _LENGTH_STEP / 10
        length = unit * max(round(self.length / unit), math.ceil(shortest_length(mesh) / unit))
        kept = [depth if abs(depth) >= _LEAST_DEPTH else 0.0 for depth in depths]
        return Shape._make([*kept, round(length, 2)])

    def eased(self, across: float, along: float) -> "Shape":
        """With those shares of the depths across the face and along the profile, but the slope."""
        shares = 1, across, across, along, along, along, 1
        return Shape._make(share * value for share, value in zip(shares, self, strict=True))


def shortest_length(mesh: Mesh) -> float:
    return 1.01 * SHORTEST_RELIEF * mesh.plans[0].module


def deepest_tip_relief(mesh: Mesh) -> float:
    """In µm: a fifth of the thinner top land."""
    return min(1e3 * min(gear.tooth.top_land() for gear in mesh.gears) / 5, 2000)


def table_name(flank: Flank) -> str:
    return f"{flank.value}_flank"


def cleared(design: Design, mesh: Mesh, directions: list[Flank], keep_tips: bool) -> Design:
    """Without modifications on the flanks that those directions load.

    A gear's own crowning stays on its other flank, and with `keep_tips` its own tip relief too.
    """
    flanks = {mesh.loaded(direction) for direction in directions}
    for index in mesh.indices:
        gear = design.gears[index]
        tables: dict[str, Any] = {table_name(flank): None for flank in flanks}
        for name in (table_name(flank) for flank in Flank if flank not in flanks):
            table = getattr(gear, name) or Modification()
            table = replace(table, crowning_um=table.crowning_um + gear.crowning_um)
            if (keep_tips and gear.tip_relief_um) or table.tip_relief_um:
                depth = table.tip_relief_um + keep_tips * gear.tip_relief_um
                length = table.tip_relief_length or gear.tip_relief_length
                table = replace(table, tip_relief_um=depth, tip_relief_length=length)
            tables[name] = table if table.depths else None
        plain = {"crowning_um": 0.0, "tip_relief_um": 0.0, "tip_relief_length": None}
        design = design.with_gear(index, **plain, **tables)
    return design


def with_tip_shape(design: Design, mesh: Mesh, shape: str) -> Design:
    for index in mesh.indices:
        design = design.with_gear(index, tip_relief_shape=shape)
    return design


def shaped(
    design: Design, mesh: Mesh, direction: Flank, shape: Shape, *, both_tips: bool = False
) -> Design:
    """On a cleared design. With `both_tips` the tip relief is the gears' own, on both flanks."""
    depths = {key: float(value) for key, value in shape._asdict().items() if value}
    depths.pop("length", None)
    tips = {}
    if "tip_relief_um" in depths:
        tips = {"tip_relief_um": depths.pop("tip_relief_um"), "tip_relief_length": shape.length}
    if "root_relief_um" in depths:
        depths["root_relief_length"] = shape.length
    for i in 0, 1:
        keys = (depths if i == mesh.pinion else {}) | ({} if both_tips else tips)
        table = {table_name(mesh.loaded(direction)): Modification(**keys) if keys else None}
        design = design.with_gear(mesh.indices[i], **table, **(tips if both_tips else {}))
    return design
