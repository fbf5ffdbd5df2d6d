"""How a design is rated."""

from dataclasses import dataclass
from functools import partial

from asymgear.design.parameter import Section, parameter

_factor = partial(parameter, float, default=None, low=1, high=20)
_length = partial(parameter, float, unit="mm", high=1e5)


@dataclass(frozen=True, kw_only=True)
class RatingOptions(Section):
    """The `[rating]` table."""

    root_stress: str = parameter(
        str, "Source of the nominal root stress.", "formula", words=("formula", "finite-elements")
    )
    minimum_safety_contact: float | None = _factor(
        "Safety against pitting that the verdict asks for. Left out, 1; for a plastic, 1.4.",
        low=0.1,
    )
    minimum_safety_root: float | None = _factor(
        "Safety against breakage that the verdict asks for. Left out, 1.4; for a plastic, 2.",
        low=0.1,
    )
    dynamic_factor: float | None = _factor("KV. Left out, it is computed.")
    face_load_factor: float | None = _factor("KHβ. Left out, it is computed.")
    face_load_factor_root: float | None = _factor("KFβ. Left out, it follows from KHβ.")
    transverse_load_factor: float | None = _factor("KHα and KFα. Left out, they are computed.")
    flank_modification_factor: float = parameter(
        float,
        "fZCa of helical gears: 1 for optimised flanks, 1.07 for modifications from experience,"
        " 1.2 for none.",
        1.0,
        low=1,
        high=1.5,
    )
    long_life_factor: float = parameter(
        float,
        "ZNT and YNT at 1e10 cycles; up to 1 under the best conditions.",
        0.85,
        low=0.85,
        high=1,
    )
    bearing_span: float = _length("Distance between the pinion's bearings.", 0.0, low=0)
    pinion_offset: float = _length("From the middle of that span to the pinion's.", 0.0, low=0)
    shaft_diameter: float | None = _length(
        "Of the pinion's shaft. Left out, the root diameter.", None, low=0.01
    )
