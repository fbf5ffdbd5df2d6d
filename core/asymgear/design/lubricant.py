"""What the gears run in."""

from dataclasses import dataclass

from asymgear.design.materials import Material
from asymgear.design.parameter import Remembering, a_count, a_number, one_of
from asymgear.errors import refuse

_DRY_FRICTION = {
    frozenset({"POM"}): 0.28,
    frozenset({"PA66"}): 0.40,
    frozenset({"POM", "PA66"}): 0.18,
}
_FRICTION_FACTORS = {
    "mineral": 1.0,
    "PAO": 0.8,
    "polyglycol": 0.7,
    "water-soluble-polyglycol": 0.6,
    "phosphate-ester": 1.3,
    "traction-fluid": 1.5,
}
"""XL of each base oil, after ISO/TS 6336-21."""


@dataclass(frozen=True, kw_only=True)
class Lubricant(Remembering):
    """The `[lubricant]` table: a mineral oil of an ISO VG grade, unless its own data are given."""

    lubrication: str = one_of("automatic", "oil", "dry")(
        "Automatic runs a mesh with a plastic gear dry and any other in oil.", "automatic"
    )
    grade: float = a_number(2, 6800, "mm²/s")("ISO VG grade: the viscosity at 40 °C.", 220.0)
    temperature: float | None = a_number(-40, 200, "°C")(
        "Of the oil; when dry, of the air. Left out, 60 °C in oil and 25 °C dry."
    )
    viscosity_100: float | None = a_number(0.8, 1000, "mm²/s")("Kinematic viscosity at 100 °C.")
    density: float = a_number(500, 2000, "kg/m³")("At 15 °C.", 890.0)
    viscosity: float | None = a_number(0.2, 1e6, "mPa·s")(
        "Dynamic viscosity when running; overrides the above."
    )
    pressure_viscosity: float | None = a_number(1, 100, "1/GPa")("Pressure-viscosity coefficient.")
    friction_law: str = one_of("automatic", "schlenk", "xu", "power-law", "constant")(
        "Automatic takes a constant when dry, Xu in a full film within its range, else Schlenk.",
        "automatic",
    )
    friction: float | None = a_number(0, 1)(
        "The constant coefficient. Left out, it follows the materials."
    )
    lubricant_factor: float = a_number(0.1, 2)(
        "XL, the friction relative to mineral oil. Left out, it follows the base oil.", 1.0
    )
    base_oil: str = one_of(*_FRICTION_FACTORS)(
        "Sets XL and the pressure-viscosity coefficient, unless they are stated.", "mineral"
    )
    supply: str = one_of("automatic", "spray", "dip", "submerged")(
        "How the oil reaches the teeth. Automatic takes spray, which cools them least.", "automatic"
    )
    running_in: str = one_of("automatic", "run-in", "new")(
        "Whether the flanks are run in before they carry the full load. Automatic assumes so.",
        "automatic",
    )
    scuffing_stage: int | None = a_count(3, 14)(
        "The oil's failure load stage in the FZG test A/8.3/90. Left out, 12, as for a CLP oil."
    )
    micropitting_stage: int | None = a_count(5, 10)(
        "The oil's failure load stage in the FZG micropitting test (FVA 54). Left out,"
        " micropitting is not rated."
    )
    micropitting_test_temperature: float = a_number(40, 140, "°C")(
        "Of the oil in that micropitting test.", 90.0
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.viscosity_100 or 0) >= self.grade:
            raise refuse("{viscosity_100} must be below the grade; give less than {:g}", self.grade)
        if self.friction is not None and self.friction_law not in ("automatic", "constant"):
            raise refuse('friction is a constant; leave it out or set {friction_law="constant"}')

    @property
    def friction_factor(self) -> float:
        """XL: as stated, or else the base oil's."""
        if self.states("lubricant_factor"):
            return self.lubricant_factor
        return _FRICTION_FACTORS[self.base_oil]

    def is_dry(self, materials: tuple[Material, Material]) -> bool:
        if self.lubrication == "automatic":
            return any(material.plastic for material in materials)
        return self.lubrication == "dry"

    def temperature_for(self, materials: tuple[Material, Material]) -> float:
        if self.temperature is not None:
            return self.temperature
        return 25.0 if self.is_dry(materials) else 60.0

    def constant_friction(self, materials: tuple[Material, Material]) -> float:
        """The stated coefficient; else VDI 2736's for the dry pairing, or 0.04 in oil."""
        if self.friction is not None:
            return self.friction
        if not self.is_dry(materials):
            return 0.04
        kinds = frozenset(m.kind if m.plastic else "metal" for m in materials)
        if "metal" in kinds and len(kinds) == 2:
            return 0.2
        return _DRY_FRICTION.get(kinds, max(_DRY_FRICTION.values()))
