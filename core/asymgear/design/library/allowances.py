"""Tables of fits, in µm: tooth thickness after DIN 3967 and centre distances after ISO 286."""

import re
from bisect import bisect_left

from asymgear.design.parameter import canonical
from asymgear.errors import refuse

_DIAMETERS = 10, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6300, 10000
_SERIES = {
    "a": (100, 135, 180, 250, 330, 450, 600, 820, 1100, 1500, 2000),
    "ab": (85, 110, 150, 200, 280, 370, 500, 680, 920, 1250, 1650),
    "b": (70, 95, 125, 170, 230, 310, 420, 560, 760, 1020, 1350),
    "bc": (58, 75, 105, 140, 190, 260, 340, 460, 620, 840, 1150),
    "c": (48, 65, 85, 115, 155, 210, 290, 390, 520, 700, 940),
    "cd": (40, 54, 70, 95, 130, 175, 240, 320, 430, 580, 780),
    "d": (33, 44, 60, 80, 110, 145, 200, 270, 360, 480, 640),
    "e": (22, 30, 40, 56, 75, 100, 135, 180, 250, 330, 450),
    "f": (10, 14, 19, 26, 35, 48, 64, 85, 115, 155, 210),
    "g": (5, 7, 9, 12, 17, 22, 30, 41, 56, 75, 100),
    "h": (0,) * 11,
}
"""DIN 3967, table 1: the upper allowance, without its minus sign."""
_WIDTHS = {
    21: (3, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40),
    22: (5, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60),
    23: (8, 12, 16, 20, 25, 30, 40, 50, 60, 80, 100),
    24: (12, 20, 25, 30, 40, 50, 60, 80, 100, 130, 160),
    25: (20, 30, 40, 50, 60, 80, 100, 130, 160, 200, 250),
    26: (30, 50, 60, 80, 100, 130, 160, 200, 250, 300, 400),
    27: (50, 80, 100, 130, 160, 200, 250, 300, 400, 500, 600),
    28: (80, 130, 160, 200, 250, 300, 400, 500, 600, 800, 1000),
    29: (130, 200, 250, 300, 400, 500, 600, 800, 1000, 1300, 1600),
    30: (200, 300, 400, 500, 600, 800, 1000, 1300, 1600, 2000, 2400),
}
"""DIN 3967, table 2: from the upper allowance to the lower."""

# fmt: off
_SIZES = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500,
          630, 800, 1000, 1250, 1600, 2000, 2500, 3150)
JS_GRADES = {
    "js5": (4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27,
            32, 36, 40, 47, 55, 65, 78, 96),
    "js6": (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40,
            44, 50, 56, 66, 78, 92, 110, 135),
    "js7": (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63,
            70, 80, 90, 105, 125, 150, 175, 210),
    "js8": (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97,
            110, 125, 140, 165, 195, 230, 280, 330),
    "js9": (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155,
            175, 200, 230, 260, 310, 370, 440, 540),
    "js10": (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250,
             280, 320, 360, 420, 500, 600, 700, 860),
    "js11": (60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400,
             440, 500, 560, 660, 780, 920, 1100, 1350),
}
"""ISO 286-1, table 1: the whole width, of which a js field has half on each side."""
# fmt: on


def thickness_field(text: str) -> str:
    """A field of DIN 3967 in its usual spelling. Drawings also write it as 25 cd."""
    bare = canonical(text).removeprefix("din3967")
    match = re.fullmatch(r"([a-h]{1,2})(\d\d)", re.sub(r"^(\d\d)([a-h]+)$", r"\2\1", bare))
    if not match or match[1] not in _SERIES or int(match[2]) not in _WIDTHS:
        raise refuse(
            "{thickness_tolerance=} is no field of DIN 3967; give a series ({}) and a number from"
            ' 21 to 30, such as "cd25"',
            text[:60],
            ", ".join(_SERIES),
        )
    return f"{match[1]}{int(match[2])}"


def din_3967(field: str, diameter: float) -> tuple[float, float]:
    """The upper and lower allowance of the normal tooth thickness, at a reference diameter."""
    row = bisect_left(_DIAMETERS, round(diameter, 6))
    if row == len(_DIAMETERS):
        raise refuse(
            "{thickness_tolerance} ends at a diameter of {: mm}; give {thickness_allowances_um} in"
            " its place, such as [-800, -1000]",
            _DIAMETERS[-1],
        )
    upper = 0.0 - _SERIES[field[:-2]][row]
    return upper, upper - _WIDTHS[int(field[-2:])][row]


def iso_286(grade: str, size: float) -> float:
    """The deviation to either side that a js grade allows."""
    row = bisect_left(_SIZES, round(size, 6))
    if row == len(_SIZES):
        raise refuse(
            "{center_distance_tolerance=} ends at {: mm}; give a length, such as 0.2",
            grade,
            _SIZES[-1],
        )
    return JS_GRADES[grade][row] / 2
