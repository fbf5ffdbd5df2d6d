"""What the user states about the material taken off one flank of a gear's teeth."""

from dataclasses import dataclass, replace
from functools import partial

from asymgear.design.parameter import Section, a_number, parameter, parameters

_depth = partial(parameter, float, default=0.0, unit="µm", low=0, high=2000)
_length = a_number(0.001, 1000, "mm")


@dataclass(frozen=True, kw_only=True)
class Modification(Section):
    """A `[gears.drive_flank]` or `[gears.coast_flank]` table.

    Depths lie along the transverse line of action. They add to one another, and to the gear's
    own `tip_relief_um` and `crowning_um`.
    """

    helix_slope_um: float = _depth(
        "Depth that grows evenly from the bottom face to the top face; a negative one is deepest at"
        " the bottom face.",
        low=-2000,
    )
    crowning_um: float = _depth(
        "Parabolic lead crowning, at each end face. Each helix of a herringbone has its own."
    )
    end_relief_um: float = _depth("Parabolic relief at both ends of the face, or of each helix.")
    end_relief_length: float | None = _length(
        "Length of each end relief along the axis. Left out, it is a tenth of the face or helix."
    )
    tip_relief_um: float = _depth("Relief at the tip, in the gear's tip_relief_shape.")
    tip_relief_length: float | None = _length(
        "Length of the tip relief along the line of action. Left out, it is the gear's."
    )
    root_relief_um: float = _depth(
        "Relief where the involute meets the fillet, in the gear's tip_relief_shape."
    )
    root_relief_length: float | None = _length(
        "Length of the root relief along the line of action. Left out, it is 0.3 base pitches."
    )
    profile_crowning_um: float = _depth("Parabolic crowning, at both ends of the involute.")

    @property
    def depths(self) -> dict[str, float]:
        """The depths that are not 0, by key."""
        values = {key: getattr(self, key) for key in parameters(Modification)}
        return {key: value for key, value in values.items() if key.endswith("_um") and value}

    @property
    def across_face(self) -> bool:
        return bool(self.helix_slope_um or self.crowning_um or self.end_relief_um)

    def along_profile(self) -> "Modification":
        """Without what varies across the face."""
        return replace(self, helix_slope_um=0.0, crowning_um=0.0, end_relief_um=0.0)
