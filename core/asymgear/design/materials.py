"""A gear's material: an entry of the library, and the user's changes to it."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property

from asymgear.design.library.materials import LIBRARY, PLASTICS, Grade, Properties
from asymgear.design.parameter import Section, a_number, one_of, parameter
from asymgear.errors import refuse
from asymgear.findings import Key

__all__ = ["LIBRARY", "PLASTICS", "Material", "Properties", "contact_modulus"]

_SOFTEST_METAL = 30000
_USUAL_QUALITY = "MQ"


@dataclass(frozen=True, kw_only=True)
class Material(Section):
    """A library material, with any of its figures replaced by the user's own."""

    kind: str = one_of(*LIBRARY)(
        "The library entry that gives the life curves and every figure not stated.",
        "case-hardened-steel",
        basic=True,
    )
    name: str = parameter(str, "What reports call the material.", "")
    hardness: float | None = a_number(50, 900, "HB")(
        "Sets the fatigue limits of irons and of steels that are neither case-hardened nor"
        " nitrided. Give that of induction-hardened steel in HV."
    )
    youngs_modulus: float | None = a_number(50, 2e6, "MPa")("Young's modulus.")
    poisson_ratio: float | None = a_number(0.01, 0.49)("Poisson's ratio.")
    density: float | None = a_number(50, 25000, "kg/m³")("Density.")
    contact_limit: float | None = a_number(1, 5000, "MPa")(
        "σHlim; for a plastic, at the design's life and temperature."
    )
    bending_limit: float | None = a_number(1, 2000, "MPa")(
        "σFlim; for a plastic, at the design's life and temperature."
    )
    wear_coefficient: float | None = a_number(1e-25, 1e-10, "m²/N")("Archard's coefficient.")
    quality: str = one_of("ML", "MQ", "ME")(
        "A metal's grade after ISO 6336-5: ML for modest demands on material and heat treatment,"
        " MQ for an experienced maker's, ME for the highest.",
        _USUAL_QUALITY,
    )
    tensile_strength: float | None = a_number(1, 500, "MPa")(
        "Of a plastic at room temperature, in its weakest direction. Without fatigue limits, the"
        " rating is estimated from it."
    )
    temperature_limit: float | None = a_number(30, 350, "°C")(
        "The hottest that a plastic's teeth may run."
    )
    yield_strength: float | None = a_number(200, 2000, "MPa")(
        "Of through-hardened steel, for its sensitivity to a sharp fillet. Left out, 600."
    )
    thermal_expansion: float | None = a_number(0.1, 400, "µm/(m·K)")(
        "Coefficient of linear expansion, for the backlash when running."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.kind == "plastic" and self.youngs_modulus is None:
            raise refuse('{kind="plastic"} needs {youngs_modulus}; give one, such as 2000')
        if not self.plastic:
            self._check_metal()
        if self.quality != _USUAL_QUALITY and self.grade is None:
            raise refuse(
                '{quality=} has no figures for {}; give "{}", and any limits of your own as'
                " {contact_limit} and {bending_limit}",
                *(self.quality, self.kind, _USUAL_QUALITY),
            )
        if self.yield_strength and self.family != "through-hardened":
            raise refuse("{yield_strength} plays no part for {}; leave it out", self.kind)
        span = self.grade.hardness if self.grade else None
        if self.hardness is not None and not (span and span[0] <= self.hardness <= span[1]):
            advice = f"give {span[0]} to {span[1]}" if span else "leave it out"
            raise refuse("{hardness=:g} does not fit {}; {}", self.hardness, self.kind, advice)

    def _check_metal(self) -> None:
        if (self.youngs_modulus or _SOFTEST_METAL) < _SOFTEST_METAL:
            raise refuse(
                '{youngs_modulus=:g MPa} is too low for {}; set {kind="plastic"}, or give {} or'
                " more",
                *(self.youngs_modulus, self.kind, _SOFTEST_METAL),
            )
        for name in "tensile_strength", "temperature_limit":
            if getattr(self, name) is not None:
                raise refuse(
                    '{} is for plastics, not for {}; leave it out, or set a kind such as "PLA"',
                    Key(name),
                    self.kind,
                )

    @property
    def plastic(self) -> bool:
        """Whether VDI 2736 rates it in place of ISO 6336."""
        return self.kind in PLASTICS

    @property
    def family(self) -> str:
        """The group whose rules apply: a heat treatment, a kind of iron, or "plastic"."""
        return LIBRARY[self.kind].family

    @property
    def grade(self) -> Grade | None:
        """The library's fatigue limits for this quality. Plastics have none."""
        return LIBRARY[self.kind].grades.get(self.quality)

    @property
    def description(self) -> str:
        """What the material is, for reports."""
        entry = LIBRARY[self.kind]
        parts = [entry.description]
        if hardness := self.properties.hardness:
            assumed = "" if self.hardness else " assumed"
            parts.append(f"{hardness:g} {entry.hardness_unit}{assumed}")
        if self.grade and not (self.contact_limit and self.bending_limit):
            parts.append(f"quality {self.quality}")
        if self.contact_limit or self.bending_limit or self.tensile_strength:
            parts.append("with stated strength")
        return ", ".join(parts)

    @cached_property
    def properties(self) -> Properties:
        """The figures in force."""
        library, figures = LIBRARY[self.kind].properties, {}
        if self.grade:
            limits = self.grade.limits(self.hardness or library.hardness or 0.0)
            figures["contact_limit"], figures["bending_limit"] = limits
        for field in dataclasses.fields(Properties):
            if (stated := getattr(self, field.name, None)) is not None:
                figures[field.name] = stated
        return dataclasses.replace(library, **figures)


def contact_modulus(first: Material, second: Material) -> float:
    """E*, in MPa: 1/E* is the sum of both (1 − ν²)/E."""
    return 1 / (1 / first.properties.plane_modulus + 1 / second.properties.plane_modulus)
