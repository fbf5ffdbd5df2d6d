"""The library's figures. Their sources are in docs/materials.md and docs/tolerances.md."""

from dataclasses import dataclass, field, replace
from functools import partial


@dataclass(frozen=True)
class Properties:
    """A material's figures, in the units of `Material`."""

    youngs_modulus: float
    poisson_ratio: float
    density: float
    effusivity: float
    """√(conductivity · density · specific heat), in W·s^½/(m²·K)."""
    contact_limit: float | None = None
    bending_limit: float | None = None
    hardness: float | None = None
    tensile_strength: float | None = None
    temperature_limit: float | None = None
    thermal_expansion: float | None = None

    @property
    def plane_modulus(self) -> float:
        """E / (1 − ν²)."""
        return self.youngs_modulus / (1 - self.poisson_ratio**2)


@dataclass(frozen=True)
class Grade:
    """One quality in ISO 6336-5, table 1. Each limit is (slope, intercept) over the hardness."""

    contact: tuple[float, float]
    bending: tuple[float, float]
    hardness: tuple[float, float] | None = None
    """The range in which the lines hold; None where the hardness plays no part."""
    highest_bending: float = float("inf")

    def limits(self, hardness: float) -> tuple[float, float]:
        """σHlim and σFlim."""
        contact, bending = (a * hardness + b for a, b in (self.contact, self.bending))
        return contact, min(bending, self.highest_bending)


@dataclass(frozen=True)
class Entry:
    """One material of the library."""

    description: str
    family: str
    properties: Properties
    grades: dict[str, Grade] = field(default_factory=dict)
    hardness_unit: str = "HB"


def _fixed(**limits: tuple[float, float]) -> dict[str, Grade]:
    return {name: Grade((0, flank), (0, root)) for name, (flank, root) in limits.items()}


def _lower_two_alike(lower: Grade, best: Grade) -> dict[str, Grade]:
    return {"ML": lower, "MQ": lower, "ME": best}


def _printed(
    modulus: float, density: float, strength: float, hottest: float, expansion: float
) -> Properties:
    figures = Properties(modulus, 0.38, density, 600, thermal_expansion=expansion)
    return replace(figures, tensile_strength=strength, temperature_limit=hottest)


_STEEL = partial(Properties, 206000, 0.3, 7830, 13600, thermal_expansion=11.7)
_NODULAR = partial(Properties, 173000, 0.3, 7100, 11000, thermal_expansion=11.2)
_NODULAR_LINES = partial(Grade, (1.434, 211), (0.350, 119))

# FreeCAD documents store a kind by its place in this list, so new ones go at the end.
LIBRARY = {
    "case-hardened-steel": Entry(
        "case-hardened steel",
        "case-hardened",
        _STEEL(),
        _fixed(ML=(1300, 312), MQ=(1500, 500), ME=(1650, 525)),
    ),
    "nitrided-steel": Entry(
        "gas-nitrided nitriding steel",
        "nitrided",
        _STEEL(),
        _fixed(ML=(1125, 270), MQ=(1250, 420), ME=(1450, 468)),
    ),
    "through-hardened-steel": Entry(
        "through-hardened alloy steel",
        "through-hardened",
        _STEEL(hardness=280),
        {
            "ML": Grade((1.313, 188), (0.423, 104), (200, 360)),
            "MQ": Grade((1.313, 373), (0.425, 187), (200, 360)),
            "ME": Grade((2.213, 260), (0.358, 231), (200, 390)),
        },
    ),
    "normalised-steel": Entry(
        "normalised low-carbon steel",
        "normalised",
        _STEEL(hardness=160),
        _lower_two_alike(
            Grade((1.0, 190), (0.455, 69), (110, 210)), Grade((1.52, 250), (0.386, 147), (110, 210))
        ),
    ),
    "nodular-iron": Entry(
        "pearlitic nodular iron",
        "nodular-iron",
        _NODULAR(hardness=230),
        _lower_two_alike(_NODULAR_LINES((175, 300)), Grade((1.5, 250), (0.38, 134), (200, 300))),
    ),
    "grey-iron": Entry(
        "grey cast iron",
        "grey-iron",
        Properties(118000, 0.3, 7200, 13000, hardness=190, thermal_expansion=11.4),
        _lower_two_alike(
            Grade((1.033, 132), (0.256, 8), (150, 240)), Grade((1.465, 122), (0.2, 53), (175, 275))
        ),
    ),
    "POM": Entry(
        "moulded or machined acetal (POM)",
        "plastic",
        Properties(3200, 0.35, 1410, 790, temperature_limit=90, thermal_expansion=110),
    ),
    "PA66": Entry(
        "moulded or machined polyamide 66",
        "plastic",
        Properties(1850, 0.4, 1140, 690, temperature_limit=90, thermal_expansion=144),
    ),
    "plastic": Entry("plastic", "plastic", Properties(2000, 0.38, 1200, 600)),
    "through-hardened-carbon-steel": Entry(
        "through-hardened carbon steel",
        "through-hardened",
        _STEEL(hardness=135),
        {
            "ML": Grade((0.963, 283), (0.250, 108), (135, 210)),
            "MQ": Grade((0.925, 360), (0.240, 163), (135, 210)),
            "ME": Grade((0.838, 432), (0.283, 202), (135, 210)),
        },
    ),
    "cast-steel": Entry(
        "normalised cast steel",
        "normalised",
        Properties(202000, 0.3, 7830, 13600, hardness=140, thermal_expansion=11.7),
        _lower_two_alike(
            Grade((0.986, 131), (0.313, 62), (140, 210)),
            Grade((1.143, 237), (0.254, 137), (140, 210)),
        ),
    ),
    "induction-hardened-steel": Entry(
        "flame- or induction-hardened steel, roots included",
        "induction-hardened",
        _STEEL(hardness=500),
        {
            "ML": Grade((0.740, 602), (0.305, 76), (485, 615)),
            "MQ": Grade((0.541, 882), (0.138, 290), (500, 615), highest_bending=369),
            "ME": Grade((0.505, 1013), (0.271, 237), (500, 615)),
        },
        hardness_unit="HV",
    ),
    "nitrided-through-hardening-steel": Entry(
        "gas-nitrided through-hardening steel",
        "nitrided",
        _STEEL(),
        _fixed(ML=(788, 258), MQ=(998, 363), ME=(1217, 432)),
    ),
    # ISO 6336 groups ferritic iron with grey iron in everything but its fatigue limits.
    "ferritic-nodular-iron": Entry(
        "ferritic nodular iron",
        "grey-iron",
        _NODULAR(hardness=175),
        dict.fromkeys(("ML", "MQ"), _NODULAR_LINES((175, 200))),
    ),
    "PLA": Entry("solid printed PLA", "plastic", _printed(2580, 1240, 28, 54, 68)),
    "PETG": Entry("solid printed PETG", "plastic", _printed(2780, 1250, 29, 62, 72)),
    "ABS": Entry("solid printed ABS", "plastic", _printed(2200, 1050, 26, 84, 93)),
    "PA12": Entry("laser-sintered polyamide 12", "plastic", _printed(1650, 930, 42, 57, 144)),
}
PLASTICS = tuple(kind for kind, entry in LIBRARY.items() if entry.family == "plastic")
HOUSING_EXPANSIONS = {
    "steel": LIBRARY["normalised-steel"].properties.thermal_expansion,
    "cast-iron": LIBRARY["grey-iron"].properties.thermal_expansion,
    "aluminium": 23.6,
    "cast-aluminium": 21.5,
    "magnesium": 26.0,
    **{kind: own for kind in PLASTICS if (own := LIBRARY[kind].properties.thermal_expansion)},
}
"""In µm/(m·K)."""
