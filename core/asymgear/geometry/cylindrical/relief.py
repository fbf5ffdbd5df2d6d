"""The shapes in which material is taken off a flank. Depths are in mm along the line of action."""

from typing import NamedTuple

import numpy as np

from asymgear.design import Gear, Modification
from asymgear.geometry.flank import Flank
from asymgear.results import Values

_USUAL_LENGTH = 0.3
"""Of a tip or root relief, in base pitches."""
_USUAL_END = 0.1
"""Length of an end relief, as a share of the face or helix."""
_NONE = Modification()


class Ramp(NamedTuple):
    """A depth that grows from nothing at `start` to `depth` at `end`, which may lie either side."""

    depth: float
    start: float
    end: float
    power: int

    def __call__(self, at: Values) -> Values:
        return self.depth * np.clip((at - self.start) / (self.end - self.start), 0, 1) ** self.power


def modification(gear: Gear, flank: Flank) -> Modification:
    """That side's table, or an empty one."""
    return (gear.drive_flank if flank is Flank.DRIVE else gear.coast_flank) or _NONE


def _tip_start(stated: float | None, form: float, tip: float, base_pitch: float) -> float:
    """The roll at which a tip relief of the stated length starts."""
    return max(tip - (stated or _USUAL_LENGTH * base_pitch), form)


def profile_ramps(
    gear: Gear, stated: Modification, form: float, tip: float, base_pitch: float
) -> list[Ramp]:
    """Over the roll, for an involute that runs from `form` to `tip`."""
    power, middle = 1 if gear.tip_relief_shape == "linear" else 2, (form + tip) / 2
    shared = _tip_start(gear.tip_relief_length, form, tip, base_pitch)
    start = _tip_start(stated.tip_relief_length or gear.tip_relief_length, form, tip, base_pitch)
    root = min(form + (stated.root_relief_length or _USUAL_LENGTH * base_pitch), tip)
    ramps = [
        (gear.tip_relief_um, shared, tip, power),
        (stated.tip_relief_um, start, tip, power),
        (stated.root_relief_um, root, form, power),
        (stated.profile_crowning_um, middle, tip, 2),
        (stated.profile_crowning_um, middle, form, 2),
    ]
    return [Ramp(1e-3 * um, *shape) for um, *shape in ramps if um]  # type: ignore[arg-type]


def depth_at_tip(gear: Gear, flank: Flank) -> float:
    """Of all profile modifications, in µm."""
    stated = modification(gear, flank)
    return gear.tip_relief_um + stated.tip_relief_um + stated.profile_crowning_um


def end_relief_length(stated: Modification, helix_width: float) -> float:
    """The two reliefs of a face meet in its middle at most."""
    return min(stated.end_relief_length or _USUAL_END * helix_width, helix_width / 2)


def slope(size: float, share: Values) -> Values:
    """From 0 up to the size as the share goes from 0 to 1; a negative size runs the other way."""
    return size * share - min(size, 0)
