"""How a design is rated."""

from dataclasses import dataclass
from functools import partial

from asymgear.design.parameter import Remembering, a_count, a_number, one_of, parameter
from asymgear.errors import refuse

_factor = a_number(1, 20)
_length = partial(parameter, float, unit="mm", high=1e5)
_microns = a_number(0, 5000, "µm")


@dataclass(frozen=True, kw_only=True)
class RatingOptions(Remembering):
    """The `[rating]` table."""

    standard: str = one_of("iso", "agma")(
        "For pitting and breakage of steel gears: ISO 6336, or AGMA 2101.", "iso"
    )
    root_stress: str = one_of("formula", "finite-elements")(
        "Source of the nominal root stress.", "formula"
    )
    minimum_safety_contact: float | None = _factor(
        "Safety against pitting that the verdict asks for. Left out, 1; for a plastic, 1.4.",
        low=0.1,
    )
    minimum_safety_root: float | None = _factor(
        "Safety against breakage that the verdict asks for. Left out, 1.4; for a plastic, 2.",
        low=0.1,
    )
    minimum_safety_scuffing: float = _factor(
        "Safety against scuffing by the integral temperature.", default=1.8, low=0.1
    )
    minimum_safety_scuffing_flash: float = _factor(
        "Safety against scuffing by the flash temperature.", default=2.0, low=0.1
    )
    minimum_safety_micropitting: float = _factor(
        "Safety against micropitting.", default=2.0, low=0.1
    )
    limited_pitting: bool = parameter(bool, "Allow some pitting by the end of the life.", False)
    dynamic_factor: float | None = _factor("KV. Left out, it is computed.")
    face_load_factor: float | None = _factor("KHβ. Left out, it is computed.")
    face_load_factor_root: float | None = _factor("KFβ. Left out, it follows from KHβ.")
    transverse_load_factor: float | None = _factor("KHα and KFα. Left out, they are computed.")
    flank_modification_factor: float | None = _factor(
        "fZCa of helical gears: 1 for flanks optimised in 3D, 1.07 for modifications from"
        " experience, 1.2 for none. Left out, it follows the gears' tip relief.",
        high=1.5,
    )
    long_life_factor: float = a_number(0.85, 1)(
        "ZNT and YNT at 1e10 cycles; up to 1 under the best conditions.", 0.85
    )
    bearing_span: float = _length("Distance between the pinion's bearings.", 0.0, low=0)
    pinion_offset: float = _length(
        "From the middle of that span to the pinion's; more than half of it is overhung.",
        0.0,
        low=0,
    )
    shaft_diameter: float | None = _length(
        "Of the pinion's shaft. Left out, the root diameter.", None, low=0.01
    )
    shaft_layout: str = one_of("automatic", "between-bearings", "overhung")(
        "Where the pinion sits. Automatic follows bearing_span and pinion_offset.", "automatic"
    )
    shaft_constant: float | None = a_number(-2, 2)(
        "K′ of ISO 6336-1, figure 13. Left out, 1.33 if overhung, and else 0.8 with the worse sign."
    )
    shaft_misalignment_um: float | None = _microns(
        "fsh: the gap across the face from the pinion's bending and twist under the load."
        " Left out, it is computed."
    )
    manufacturing_misalignment_um: float | None = _microns(
        "fma: the gap across the face from manufacture. Left out, it follows the accuracy classes."
    )
    helix_correction: str = one_of(
        "none", "slope", "crowning-for-manufacture", "crowning", "slope-and-crowning", "end-relief"
    )(
        "A shaping of the helix that you have laid out for this load, as ISO 6336-1 credits it."
        " With none, crowning_um counts by its amount.",
        "none",
    )
    proven_contact_pattern: bool = parameter(
        bool, "The contact pattern has been checked under load, and lies well.", False
    )
    agma_gearing: str = one_of("open", "commercial", "precision", "extra-precision")(
        "How well the housing aligns the gears, for AGMA's KH. All but open are enclosed units.",
        "open",
    )
    agma_adjusted: bool = parameter(
        bool, "The mesh is adjusted at assembly or lapped, which lowers AGMA's KH.", False
    )
    agma_grade: int = a_count(1, 3)(
        "AGMA's grade of steel and heat treatment; 1 asks the least.", 1
    )
    agma_reliability: str = one_of("99 %", "99.9 %", "99.99 %")(
        "The share of gears that must last the life, for AGMA's YZ.", "99 %"
    )
    agma_size_factor: float = _factor("AGMA's Ks, for large teeth or sections.", default=1.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        half = self.bearing_span / 2
        if self.shaft_layout == "overhung" and not 0 < half < self.pinion_offset:
            span = self.bearing_span or 100
            raise refuse(
                '{shaft_layout="overhung"} needs a {pinion_offset} of more than half the'
                " {bearing_span}, such as {bearing_span=:g} and {pinion_offset=:g}",
                span,
                0.8 * span,
            )
        if self.shaft_layout == "between-bearings" and 0 < half < self.pinion_offset:
            raise refuse(
                "{pinion_offset=:g} lies outside the bearings; give {:g} or less, or set"
                ' {shaft_layout="overhung"}',
                self.pinion_offset,
                half,
            )
