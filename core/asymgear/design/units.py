"""Numbers as people write them: with a unit, or with a decimal comma."""

import math
import re
import unicodedata
from functools import lru_cache

from asymgear.errors import DesignError

_LBF = 4.4482216152605
_KGF = 9.80665
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_NEWTONS = {"N": 1.0, "kN": 1e3, "mN": 1e-3, "lbf": _LBF, "lb": _LBF, "lbs": _LBF, "kgf": _KGF}
_NEWTONS |= {"kg": _KGF, "oz": _LBF / 16, "ozf": _LBF / 16, "daN": 10.0, "MN": 1e6}
_LENGTHS = {name: 1000 * size for name, size in _METRES.items()}
_LENGTHS |= {"µm": 1e-3, "um": 1e-3, "inch": 25.4, "inches": 25.4, '"': 25.4, "thou": 0.0254}

FACTORS: dict[str, dict[str, float]] = {
    "mm": _LENGTHS,
    "µm": {name: 1000 * size for name, size in _LENGTHS.items()},
    "°": {"°": 1, "º": 1, "deg": 1, "degree": 1, "degrees": 1, "rad": 180 / math.pi},
    "N·m": {
        spelling: newtons * metres
        for force, newtons in _NEWTONS.items()
        for arm, metres in _METRES.items()
        for spelling in ([f"{force} {arm}"] + [f"{arm} {force}"] * (arm in ("in", "ft")))
    },
    "rpm": {"rpm": 1, "1/min": 1, "r/min": 1, "rad/s": 30 / math.pi, "Hz": 60, "rev/s": 60},
    "W": {"W": 1, "kW": 1e3, "MW": 1e6, "mW": 1e-3, "hp": 550 * _LBF * 0.3048, "PS": 75 * _KGF},
    "MPa": {"MPa": 1, "N/mm²": 1, "GPa": 1e3, "psi": _LBF / 25.4**2, "ksi": 1e3 * _LBF / 25.4**2},
    "h": {"h": 1, "hours": 1, "min": 1 / 60, "s": 1 / 3600, "days": 24, "years": 8760},
    "°C": {"°C": 1, "C": 1, "°F": 5 / 9, "F": 5 / 9, "K": 1},
    "mm²/s": {"mm²/s": 1, "cSt": 1},
    "kg/m³": {"kg/m³": 1, "g/cm³": 1000},
    "µm/(m·K)": {
        "µm/(m·K)": 1,
        "um/(m·K)": 1,
        "ppm/K": 1,
        "1/K": 1e6,
        "ppm/°F": 1.8,
        "1/°F": 1.8e6,
    },
    "kg·m²": {"kg·m²": 1, "kg·cm²": 1e-4, "kg·mm²": 1e-6, "g·cm²": 1e-7},
    "kg": {"kg": 1, "g": 1e-3, "t": 1e3, "lb": _LBF / _KGF, "oz": _LBF / _KGF / 16},
    "N/µm": {"N/µm": 1, "N/um": 1, "N/mm": 1e-3, "N/m": 1e-6, "kN/mm": 1},
}
"""For each public unit, the size of every other unit that a value may carry."""

FACTORS["kg·m²"] |= {"lb·in²": FACTORS["kg"]["lb"] * _METRES["in"] ** 2}
FACTORS["N/µm"] |= {"lbf/in": _LBF / 25.4e3, "lbf/µin": _LBF / 25.4e-3}
FACTORS["N·m/rad"] = {
    f"{torque}/{angle}": FACTORS["N·m"][torque] * in_a_radian
    for angle, in_a_radian in (("rad", 1), ("deg", 180 / math.pi), ("arcmin", 10800 / math.pi))
    for torque in ("N m", "kN m", "N mm", "lbf in", "lbf ft")
}
FACTORS["rpm"] |= dict.fromkeys(("rev/min", "U/min", "tr/min", "min-1", "/min"), 1)
FACTORS["rpm"] |= dict.fromkeys(("1/s", "s-1", "rps"), 60)
FACTORS["h"] |= dict.fromkeys(("hour", "hr", "hrs", "Std"), 1)
FACTORS["h"] |= dict.fromkeys(("minute", "minutes", "mins"), 1 / 60)
FACTORS["h"] |= dict.fromkeys(("second", "seconds", "sec", "secs"), 1 / 3600)
FACTORS["h"] |= {"d": 24, "day": 24, "year": 8760}

_ZEROS = {"°F": 32.0, "F": 32.0, "K": 273.15}
_QUANTITY = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)


def quantity(text: str, unit: str, name: str) -> float | None:
    """The number in `text`, converted to `unit`; None if the text is no number."""
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not match:
        return None
    digits, given = match.groups()
    problem = f'{name} = "{text[:60]}"'
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise DesignError(
            f"{problem}: the comma may be a decimal comma or group thousands;"
            f" write {digits.replace(',', '.')} or {digits.replace(',', '')}"
        )
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        raise DesignError(
            f"{problem}: write the number with one decimal point and no comma, as in 1234.5"
        ) from None
    return converted(value, given, unit, name, problem) if given else value


def converted(value: float, given: str, unit: str, name: str, problem: str) -> float:
    """A value in the unit `given`, converted to `unit`. A refusal starts with `problem`."""
    factors, known = FACTORS.get(unit, {unit: 1.0}), spelling(given, unit)
    if known is None:
        advice = f"use {', '.join(list(factors)[:7])}" if unit else "give a plain number"
        raise DesignError(f'{problem}: "{given[:20]}" is no unit of {name}; {advice}')
    if factors[known] == 1 and known not in _ZEROS:
        return value
    result = (value - _ZEROS.get(known, 0.0)) * factors[known]
    return float(f"{result:.15g}")  # so that 0.1 in is exactly 2.54


@lru_cache(maxsize=256)
def spelling(given: str, unit: str) -> str | None:
    """The name in FACTORS of a unit as it was typed; None if it is no measure of `unit`."""
    factors, bare = FACTORS.get(unit, {unit: 1.0}), _bare(given)
    exact = [known for known in factors if _bare(known) == bare]
    matches = exact or [known for known in factors if _bare(known).lower() == bare.lower()]
    if len(matches) > 1 and unit == "N·m":  # milli or mega
        matches = [known for known in matches if known[0] == bare[0]]
    return matches[0] if len(matches) == 1 else None


def _bare(unit: str) -> str:
    return re.sub(r"[\s·⋅∙•*.^−-]", "", unicodedata.normalize("NFKC", unit))
