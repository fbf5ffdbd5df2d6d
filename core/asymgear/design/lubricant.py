"""What the gears run in."""

from dataclasses import dataclass
from functools import partial

from asymgear.design.materials import Material
from asymgear.design.parameter import Remembering, parameter
from asymgear.errors import refuse

_optional = partial(parameter, float, default=None)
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

    lubrication: str = parameter(
        str,
        "Automatic runs a mesh with a plastic gear dry and any other in oil.",
        "automatic",
        words=("automatic", "oil", "dry"),
    )
    grade: float = parameter(
        float, "ISO VG grade: the viscosity at 40 °C.", 220.0, unit="mm²/s", low=2, high=6800
    )
    temperature: float | None = _optional(
        "Of the oil; when dry, of the air. Left out, 60 °C in oil and 25 °C dry.",
        unit="°C",
        low=-40,
        high=200,
    )
    viscosity_100: float | None = _optional(
        "Kinematic viscosity at 100 °C.", unit="mm²/s", low=0.8, high=1000
    )
    density: float = parameter(float, "At 15 °C.", 890.0, unit="kg/m³", low=500, high=2000)
    viscosity: float | None = _optional(
        "Dynamic viscosity when running; overrides the above.", unit="mPa·s", low=0.2, high=1e6
    )
    pressure_viscosity: float | None = _optional(
        "Pressure-viscosity coefficient.", unit="1/GPa", low=1, high=100
    )
    friction_law: str = parameter(
        str,
        "Automatic takes a constant when dry, Xu in a full film within its range, else Schlenk.",
        "automatic",
        words=("automatic", "schlenk", "xu", "power-law", "constant"),
    )
    friction: float | None = _optional(
        "The constant coefficient. Left out, it follows the materials.", low=0, high=1
    )
    lubricant_factor: float = parameter(
        float,
        "XL, the friction relative to mineral oil. Left out, it follows the base oil.",
        1.0,
        low=0.1,
        high=2,
    )
    base_oil: str = parameter(
        str,
        "Sets XL and the pressure-viscosity coefficient, unless they are stated.",
        "mineral",
        words=tuple(_FRICTION_FACTORS),
    )
    supply: str = parameter(
        str,
        "How the oil reaches the teeth. Automatic takes spray, which cools them least.",
        "automatic",
        words=("automatic", "spray", "dip", "submerged"),
    )
    running_in: str = parameter(
        str,
        "Whether the flanks are run in before they carry the full load. Automatic assumes so.",
        "automatic",
        words=("automatic", "run-in", "new"),
    )
    scuffing_stage: int | None = parameter(
        int,
        "The oil's failure load stage in the FZG test A/8.3/90. Left out, 12, as for a CLP oil.",
        None,
        low=3,
        high=14,
    )
    micropitting_stage: int | None = parameter(
        int,
        "The oil's failure load stage in the FZG micropitting test (FVA 54). Left out,"
        " micropitting is not rated.",
        None,
        low=5,
        high=10,
    )
    micropitting_test_temperature: float = parameter(
        float, "Of the oil in that micropitting test.", 90.0, unit="°C", low=40, high=140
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
