"""What a steel gear can bear after AGMA 2101: allowable stresses and their life curves."""

from asymgear.design import Design, Material
from asymgear.findings import Finding
from asymgear.loads.duty import Duty
from asymgear.rating.life_curve import Strength

LAST_CYCLE = 1e10
"""Where the standard's figures end. Its annex D follows the lines further, and so do we."""
HOTTEST = 120.0
"""In °C: up to here, the temperature factor is 1."""
SOFTEST = 180.0
"""In HB: where the lines for through-hardened steel begin."""

_FAR = 1e30
_CARBURISED = {1: (1240.0, 380.0), 2: (1550.0, 450.0), 3: (1895.0, 515.0)}
_THROUGH_HARDENED = {1: ((2.22, 200.0), (0.533, 88.3)), 2: ((2.41, 237.0), (0.703, 113.0))}
"""σHP and σFP by grade, the second as (slope, intercept) over the hardness."""
_RELIABILITY = {"99 %": 1.0, "99.9 %": 1.25, "99.99 %": 1.5}
_REVERSED = 0.7

Line = tuple[float, float]
"""a and b of a life factor a N^−b, clause 17."""
_CONTACT_SHORT, _CONTACT_LONG = (2.466, 0.056), (1.4488, 0.023)
_BENDING_CARBURISED, _BENDING_LONG = (6.1514, 0.1192), (1.3558, 0.0178)
_BENDING_160_HB, _BENDING_250_HB = (2.3194, 0.0538), (4.9404, 0.1045)


def lack(material: Material) -> str | None:
    """Why a material cannot be rated after AGMA, if it cannot."""
    if material.plastic:
        return "AGMA 2101 does not cover plastics"
    if material.contact_limit or material.bending_limit:
        return Finding("a stated {contact_limit} or {bending_limit} is an ISO figure")
    if material.family not in ("case-hardened", "through-hardened"):
        return f"asymgear has no AGMA figures for {material.kind}"
    if material.family == "through-hardened" and (material.properties.hardness or 0) < SOFTEST:
        return f"AGMA has no figures for steel under {SOFTEST:g} HB"
    return None


def grade(design: Design, material: Material) -> int:
    """The stated one, as far as the material has it. ISO's modest quality ML stays at 1."""
    highest = 1 if material.quality == "ML" else 3 if material.family == "case-hardened" else 2
    return min(design.rating.agma_grade, highest)


def allowables(design: Design, material: Material) -> tuple[float, float]:
    """σHP and σFP in MPa, at 1e7 cycles and 99 % reliability."""
    steel_grade, hardness = grade(design, material), material.properties.hardness or 0.0
    if material.family == "case-hardened":
        return _CARBURISED[steel_grade]
    contact, bending = (a * hardness + b for a, b in _THROUGH_HARDENED[steel_grade])
    return contact, bending


def contact_life() -> Strength:
    """ZN."""
    return _curve(1e4, _CONTACT_SHORT, 1e7, _CONTACT_LONG)


def bending_life(material: Material) -> Strength:
    """YN. Through-hardened steel takes the line of the next lower hardness."""
    short = _BENDING_CARBURISED
    if material.family != "case-hardened":
        short = _BENDING_250_HB if (material.properties.hardness or 0) >= 250 else _BENDING_160_HB
    return _curve(1e3, short, 3e6, _BENDING_LONG)


def _curve(first: float, short: Line, knee: float, long: Line) -> Strength:
    cycles = first, knee, _FAR
    lines = zip(cycles, (short, long, long), strict=True)
    return Strength(cycles, tuple(a * count**-b for count, (a, b) in lines))


def reliability_factor(design: Design) -> float:
    """YZ."""
    return _RELIABILITY[design.rating.agma_reliability]


def temperature_factor(design: Design, duty: Duty) -> float:
    """Yθ. The standard only asks for more than 1 when hot; (460 + °F) / 620 is the usual rule."""
    oil = design.lubricant.temperature_for(duty.mesh.materials)
    return 1.0 if oil <= HOTTEST else (460 + 32 + 1.8 * oil) / 620


def reversed_bending_factor(reversal: float) -> float:
    """0.7 where the opposite load is as large, and on Goodman's line for a smaller share."""
    return 1 / (1 + min(reversal, 1.0) * (1 / _REVERSED - 1))
