"""The search's request: a duty, a material and the space that the gears may take."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from asymgear.analysis.rate import rate
from asymgear.design import (
    LIBRARY,
    REQUIRED,
    Design,
    Gear,
    Load,
    Material,
    RatingOptions,
    Section,
    a_count,
    a_number,
    one_of,
    parameters,
)
from asymgear.design.lubricant import Lubricant
from asymgear.design.parameter import parameter
from asymgear.errors import refuse
from asymgear.synthesis.reserve import reserve_parameter

MOST_STAGES = 5
LARGEST_PAIR = 20.0
"""The highest ratio of `layout = "pair"`."""

_SHARED = "kind", "help", "default", "unit", "low", "high", "words"
_room = a_number(0.1, 1e5, "mm")


def _as_in(section: type, name: str) -> Any:
    """A parameter of a design, with the description that it has there."""
    return parameter(**{k: v for k, v in vars(parameters(section)[name]).items() if k in _SHARED})


@dataclass(frozen=True, kw_only=True)
class SearchRequest(Section):
    """What a reducer has to do, and the space that it may take."""

    torque: float = a_number(1e-4, 1e7, "N·m")("At the input.", REQUIRED)
    speed: float = a_number(1e-3, 1e6, "rpm")("Of the input.", REQUIRED)
    ratio: float = a_number(1, 2000)("Input speed over output speed.", REQUIRED)
    layout: str = one_of("pair", "parallel", "planetary", "any")(
        "A single pair, pairs in series on parallel shafts, planetary sets in series, or any mix.",
        "pair",
    )
    stages: int | None = a_count(1, MOST_STAGES)("How many stages. Left out, the search chooses.")
    max_length: float | None = _room("Outer size along the row of shafts (X).")
    max_height: float | None = _room("Outer size across the row of shafts (Y).")
    max_depth: float | None = _room("Outer size in the direction of the shafts (Z).")
    tolerance: float = a_number(0, 50, "%")("Of the ratio.", 2.0)
    life: float = a_number(1e-3, 1e7, "h")("Required running time.", 20000.0)
    coast_torque: float = a_number(0, 1e7, "N·m")("On the coast flanks; 0 for one way.", 0.0)
    peak_torque: float | None = _as_in(Load, "peak_torque")
    application_factor: float = a_number(1, 10)("KA.", 1.0)
    reserve: float = reserve_parameter()
    material: str = one_of(*LIBRARY)(
        "Of all gears. Any of its figures can be replaced by your own.", "case-hardened-steel"
    )
    """A Material is accepted too, and is replaced by its kind and its figures."""
    accuracy_class: int = _as_in(Gear, "accuracy_class")
    lubrication: str = _as_in(Lubricant, "lubrication")
    oil_grade: float = _as_in(Lubricant, "grade")
    temperature: float | None = _as_in(Lubricant, "temperature")
    scuffing_stage: int | None = _as_in(Lubricant, "scuffing_stage")
    tip_relief: str = one_of("automatic", "none")(
        "Automatic relieves the tips where that pays.", "automatic"
    )
    helix_angle: float = a_number(-45, 45, "°")("Of each pinion or sun.", 0.0)
    planets: int = a_count(2, 6)("In each planetary stage.", 3)
    min_module: float = a_number(0.1, 50, "mm")("The finest teeth that you can make.", 0.1)
    max_center_distance: float | None = _room("Of each stage. Left out, there is no limit.")
    max_face_width: float | None = _room("Of each stage. Left out, the pinion's diameter.")
    material_name: str = _as_in(Material, "name")
    hardness: float | None = _as_in(Material, "hardness")
    quality: str = _as_in(Material, "quality")
    youngs_modulus: float | None = _as_in(Material, "youngs_modulus")
    poisson_ratio: float | None = _as_in(Material, "poisson_ratio")
    density: float | None = _as_in(Material, "density")
    contact_limit: float | None = _as_in(Material, "contact_limit")
    bending_limit: float | None = _as_in(Material, "bending_limit")
    tensile_strength: float | None = _as_in(Material, "tensile_strength")
    yield_strength: float | None = _as_in(Material, "yield_strength")
    temperature_limit: float | None = _as_in(Material, "temperature_limit")
    wear_coefficient: float | None = _as_in(Material, "wear_coefficient")
    standard: str = _as_in(RatingOptions, "standard")
    agma_gearing: str = _as_in(RatingOptions, "agma_gearing")
    agma_grade: int = _as_in(RatingOptions, "agma_grade")
    agma_reliability: str = _as_in(RatingOptions, "agma_reliability")
    samples: int = a_count(8, 1_000_000)("Forms screened for each stage, in each family.", 64)
    keep: int = a_count(1, 1000)("The best of each family, refined by finite elements.", 4)
    seed: int = a_count(0, 2**32)("The same seed gives the same result.", 0)

    def __post_init__(self) -> None:
        given: object = self.material
        if isinstance(given, Material):
            for key, name in _MATERIAL_KEYS.items():
                if getattr(self, key) in (given, parameters(SearchRequest)[key].default):
                    object.__setattr__(self, key, getattr(given, name))
        super().__post_init__()
        if self.layout == "pair" and self.ratio > LARGEST_PAIR:
            raise refuse(
                '{ratio=:g} is too high for a single pair; give up to {:g}, or use {layout="any"}',
                self.ratio,
                LARGEST_PAIR,
            )
        if self.layout == "pair" and (self.stages or 1) > 1:
            raise refuse('{stages=} needs more than a pair; use {layout="parallel"}', self.stages)

    @cached_property
    def gear_material(self) -> Material:
        return Material(**{name: getattr(self, key) for key, name in _MATERIAL_KEYS.items()})

    def duty(self, before: float = 1.0) -> dict[str, Any]:
        """The tables of a design that follows stages with the ratio `before`."""
        return {
            "load": Load.filled(
                torque=before * self.torque,
                speed=self.speed / before,
                life=self.life,
                coast_torque=before * self.coast_torque,
                peak_torque=self.peak_torque and before * self.peak_torque,
                application_factor=self.application_factor,
            ),
            "lubricant": Lubricant.filled(
                lubrication=self.lubrication,
                grade=self.oil_grade,
                temperature=self.temperature,
                scuffing_stage=self.scuffing_stage,
            ),
            "rating": RatingOptions.filled(
                standard=self.standard,
                agma_gearing=self.agma_gearing,
                agma_grade=self.agma_grade,
                agma_reliability=self.agma_reliability,
            ),
        }


_MATERIAL_KEYS = {"material": "kind", "material_name": "name"} | {
    name: name for name in parameters(Material) if name in parameters(SearchRequest)
}


def check_ratable(request: SearchRequest) -> None:
    """Refuse at once a request for which no size could have a complete verdict."""
    gear = Gear(teeth=30, face_width=20, material=request.gear_material)
    verdict = rate(Design(module=2, gears=(gear, gear), **request.duty())).verdict
    for item in verdict.not_checked if verdict else []:
        if item.needed:
            raise refuse(
                "{material=} cannot be searched for this duty, as {} cannot be checked ({}); state"
                ' that, or use another, such as "case-hardened-steel" in oil or "POM"',
                *(request.material, item.mode, item.input),
            )
