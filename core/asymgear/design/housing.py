"""What holds the axes apart: how exactly, and how it grows with heat."""

from dataclasses import dataclass

from asymgear.design.library.allowances import JS_GRADES, iso_286
from asymgear.design.library.materials import HOUSING_EXPANSIONS
from asymgear.design.parameter import Section, a_number, one_of

REFERENCE_TEMPERATURE = 20.0
"""In °C: all sizes hold at this temperature, after ISO 1."""


@dataclass(frozen=True, kw_only=True)
class Housing(Section):
    """The `[housing]` table. In a set with planets it describes the carrier."""

    center_distance_tolerance: float | str | None = a_number(0, 20, "mm")(
        "How far each centre distance may be off to either side, or a js grade of ISO 286.",
        words=tuple(JS_GRADES),
    )
    material: str | None = one_of(*HOUSING_EXPANSIONS)(
        "Of the housing, or of the planets' carrier. Without it or thermal_expansion, the backlash"
        " at running temperature is not checked."
    )
    thermal_expansion: float | None = a_number(0.1, 400, "µm/(m·K)")(
        "Coefficient of linear expansion; overrides the material's."
    )
    temperature: float | None = a_number(-60, 250, "°C")(
        "Of the housing when running. Left out, that of the oil, or of the air when dry."
    )
    cold_temperature: float | None = a_number(-80, REFERENCE_TEMPERATURE, "°C")(
        "Of all parts at the coldest start. Left out, cold means 20 °C."
    )

    @property
    def expansion(self) -> float | None:
        """In µm/(m·K): as stated, or else the material's."""
        return self.thermal_expansion or HOUSING_EXPANSIONS.get(self.material or "")

    def deviation(self, center_distance: float) -> float | None:
        """In mm, to either side of that centre distance."""
        stated = self.center_distance_tolerance
        return 1e-3 * iso_286(stated, center_distance) if isinstance(stated, str) else stated
