"""ISO 6336's factors from plain numbers: mm, N, MPa, m/s, µm, radians and Brinell hardness.

Equation numbers are second-hand. Examples with five decimals are of ISO/TR 6336-30, example 1.
"""

import math

RESONANCE_ENDS, SUPERCRITICAL = 1.15, 1.5
"""N: speeds over that of the main resonance."""
HARDNESS_RANGE = 130, 470
"""In which a flank work-hardens."""

# Part 1, table 8: the weights of the deviations and of the change of stiffness, up to εγ = 2.
_CV1, _CV2, _CV3, _CV4, _CV5, _CV6 = 0.32, 0.34, 0.23, 0.9, 0.47, 0.47
_FEWEST_DEPTHS = 3
"""b / h in KFβ is no smaller."""
_TEST_RZ, _TEST_RADIUS = 3, 10
"""Of the test gears' flanks, at which ZR is 1."""
_THICKEST_OIL = 500.0
"""The ν40 in mm²/s beyond which ZL rises no further: part 2, 12.3.2.1.1."""
_TEST_NOTCH_PARAMETER = 2.5


def within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def dynamic_factor(
    speed_ratio: float, starts: float, total_ratio: float, pitch: float, form: float, relief: float
) -> float:
    """KV by method B, part 1, equations 13 to 22, from N, NS, εγ, Bp, Bf and Bk.

    >>> round(dynamic_factor(0.5, 0.85, 1.6, 1.0, 1.0, 1.0), 3)  # 1 + 0.5 (0.32 + 0.34 + 0.23)
    1.445
    """
    cv2, cv3, cv4, cv6, total = _CV2, _CV3, _CV4, _CV6, total_ratio
    if total > 2:  # the second column of table 8
        cv2, cv3, cv6 = 0.57 / (total - 0.3), 0.096 / (total - 1.56), 0.12 / (total - 1.74)
        cv4 = max(0.57 - 0.05 * total, 0) / (total - 1.44)
    cv7 = 0.875 + 0.125 * math.sin(math.pi * (within(total, 1.5, 2.5) - 2))
    if speed_ratio <= starts:
        return 1 + speed_ratio * (_CV1 * pitch + cv2 * form + cv3 * relief)
    resonant = 1 + _CV1 * pitch + cv2 * form + cv4 * relief
    supercritical = _CV5 * pitch + cv6 * form + cv7
    passed = within((speed_ratio - RESONANCE_ENDS) / (SUPERCRITICAL - RESONANCE_ENDS), 0, 1)
    return max(resonant + passed * (supercritical - resonant), 1.0)


def face_root_factor(face_factor: float, width: float, depth: float) -> float:
    """KFβ from KHβ, b and h, part 1, 7.6: the tooth spreads the load on its way down."""
    slender = max(width / depth, _FEWEST_DEPTHS)
    return face_factor ** (slender**2 / (1 + slender + slender**2))


def transverse_factors(ratio: float, overlap: float, error: float) -> tuple[float, float]:
    """KHα and KFα, part 1, equations 73 to 76, from εα, εβ and 0.4 cγα (fpb − yα) / (FtH / b).

    >>> transverse_factors(1.6, 0.0, 0.4)  # 0.8 (0.9 + 0.4)
    (1.04, 1.04)
    """
    total = ratio + overlap
    factor = total / 2 * (0.9 + error)
    if total > 2:
        factor = 0.9 + error * math.sqrt(2 * (total - 1) / total)
    most_contact = total / (ratio * contact_ratio_factor(ratio, overlap) ** 2)
    most_root = total / (0.25 * ratio + 0.75)
    return max(min(factor, most_contact), 1.0), max(min(factor, most_root), 1.0)


def contact_ratio_factor(ratio: float, overlap: float) -> float:
    """Zε from εα and εβ: part 2, clause 8.

    >>> round(contact_ratio_factor(1.54908, 1.08337), 5)
    0.80346
    """
    overlap = min(overlap, 1.0)
    return math.sqrt((4 - within(ratio, 1, 2.5)) / 3 * (1 - overlap) + overlap / ratio)


def film_factors(
    contact_limit: float, viscosity: float, speed: float, rz: float, radius: float
) -> tuple[float, float, float]:
    """ZL, Zv and ZR, part 2, 12.3, from the lower σHlim, ν40 in mm²/s, v, the mean Rz and ρred.

    >>> [round(factor, 5) for factor in film_factors(1500, 320, 2.66420, 6, 21.8538)]
    [1.04739, 0.96911, 0.96599]
    """
    czl = within(contact_limit / 4375 + 0.6357, 0.83, 0.91)
    czr = within(0.32 - 0.0002 * contact_limit, 0.08, 0.15)
    lubricant = czl + 4 * (1 - czl) / (1.2 + 134 / min(viscosity, _THICKEST_OIL)) ** 2
    velocity = czl + 0.02 + 2 * (0.98 - czl) / math.sqrt(0.8 + 32 / speed)
    return lubricant, velocity, (_TEST_RZ / (rz * (_TEST_RADIUS / radius) ** (1 / 3))) ** czr


def hardening_by_case(
    hardness: float, rz: float, mate_rz: float, radius: float, viscosity: float, speed: float
) -> tuple[float, float]:
    """The static and the endurance ZW of soft steel against a hard case: part 2, clause 13."""
    roughness = mate_rz * (_TEST_RADIUS / radius) ** 0.33 * (mate_rz / rz) ** 0.66
    roughness = within(roughness / (viscosity * speed / 1500) ** 0.33, _TEST_RZ, 16)
    excess = within(hardness, *HARDNESS_RANGE) - HARDNESS_RANGE[0]
    return 1.05 - excess / 6800, max((1.2 - excess / 1700) * (_TEST_RZ / roughness) ** 0.15, 1.0)


def hardening_by_pinion(hardness_ratio: float, gear_ratio: float) -> float:
    """ZW of a through-hardened wheel, from HB1 / HB2 and u: part 2, clause 13."""
    slope = 0.00898 * min(hardness_ratio, 1.7) - 0.00829 if hardness_ratio >= 1.2 else 0.0
    return 1 + slope * (within(gear_ratio, 1, 20) - 1)


def form_factor(arm: float, chord: float, module: float, load: float, pressure: float) -> float:
    """YF, part 3, clause 6, from hFe, sFn and mn, and the angles αFen and αn."""
    return 6 * arm * module * math.cos(load) / (chord**2 * math.cos(pressure))


def notch_factor(arm: float, chord: float, fillet_radius: float) -> float:
    """YS, part 3, clause 7, from hFe, sFn and ρF.

    >>> round(notch_factor(1.0, 2.0, 1.0), 3)  # 1.2 + 0.13 L, where qs is 1
    1.46
    """
    slender = chord / arm
    return (1.2 + 0.13 * slender) * (chord / (2 * fillet_radius)) ** (1 / (1.21 + 2.3 / slender))


def helix_factor(overlap: float, helix_angle: float) -> float:
    """Yβ, part 3, clause 8, without the division by cos³β that method B adds."""
    return 1 - min(overlap, 1.0) * min(math.degrees(helix_angle), 30) / 120


def rim_factor(rim: float, depth: float) -> float:
    """YB of an external gear, from sR and ht: part 3, clause 9."""
    return 1.6 * math.log(2.242 * depth / rim) if rim < 1.2 * depth else 1.0


def ring_rim_factor(rim: float, module: float) -> float:
    """YB of a ring, from sR and mn: part 3, clause 9."""
    return 1.15 * math.log(8.324 * module / rim) if rim < 3.5 * module else 1.0


def deep_tooth_factor(virtual_ratio: float) -> float:
    """YDT of fine gears with a modified profile, from εαn: part 3, clause 10."""
    return within(2.366 - 0.666 * virtual_ratio, 0.7, 1.0)


def notch_sensitivity_factor(slip_layer: float, notch_parameter: float) -> float:
    """YδrelT from ρ′ and qs: part 3, clause 13."""
    notches = min(notch_parameter, 8), _TEST_NOTCH_PARAMETER
    of_gear, of_test_gear = (1 + math.sqrt(slip_layer * (1 + 2 * q) / 5) for q in notches)
    return of_gear / of_test_gear
