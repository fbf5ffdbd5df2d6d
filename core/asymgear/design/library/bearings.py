"""The dimensions of common deep-groove ball bearings, in mm (ISO 15 and the miniature series)."""

import re
from typing import NamedTuple

from asymgear.errors import DesignError


class Bearing(NamedTuple):
    bore: float
    outside: float
    width: float


# Miniature bearings are narrower when open. These are the widths with shields or seals.
BEARINGS = {
    size: Bearing(*map(float, dimensions))
    for size, dimensions in {
        "603": (3, 9, 5), "604": (4, 12, 4), "605": (5, 14, 5), "606": (6, 17, 6),
        "607": (7, 19, 6), "608": (8, 22, 7), "609": (9, 24, 7),
        "623": (3, 10, 4), "624": (4, 13, 5), "625": (5, 16, 5), "626": (6, 19, 6),
        "627": (7, 22, 7), "628": (8, 24, 8), "629": (9, 26, 8),
        "634": (4, 16, 5), "635": (5, 19, 6),
        "683": (3, 7, 3), "684": (4, 9, 4), "685": (5, 11, 5), "686": (6, 13, 5),
        "687": (7, 14, 5), "688": (8, 16, 5), "689": (9, 17, 5),
        "693": (3, 8, 4), "694": (4, 11, 4), "695": (5, 13, 4), "696": (6, 15, 5),
        "697": (7, 17, 5), "698": (8, 19, 6), "699": (9, 20, 6),
        "6000": (10, 26, 8), "6001": (12, 28, 8), "6002": (15, 32, 9), "6003": (17, 35, 10),
        "6004": (20, 42, 12), "6005": (25, 47, 12), "6006": (30, 55, 13), "6007": (35, 62, 14),
        "6008": (40, 68, 15), "6009": (45, 75, 16), "6010": (50, 80, 16),
        "6200": (10, 30, 9), "6201": (12, 32, 10), "6202": (15, 35, 11), "6203": (17, 40, 12),
        "6204": (20, 47, 14), "6205": (25, 52, 15), "6206": (30, 62, 16), "6207": (35, 72, 17),
        "6208": (40, 80, 18), "6209": (45, 85, 19), "6210": (50, 90, 20),
        "6300": (10, 35, 11), "6301": (12, 37, 12), "6302": (15, 42, 13), "6303": (17, 47, 14),
        "6304": (20, 52, 15), "6305": (25, 62, 17), "6306": (30, 72, 19),
        "6700": (10, 15, 4), "6701": (12, 18, 4), "6702": (15, 21, 4), "6703": (17, 23, 4),
        "6704": (20, 27, 4),
        "6800": (10, 19, 5), "6801": (12, 21, 5), "6802": (15, 24, 5), "6803": (17, 26, 5),
        "6804": (20, 32, 7), "6805": (25, 37, 7), "6806": (30, 42, 7),
        "6900": (10, 22, 6), "6901": (12, 24, 6), "6902": (15, 28, 7), "6903": (17, 30, 7),
        "6904": (20, 37, 9), "6905": (25, 42, 9), "6906": (30, 47, 9),
        "MR52": (2, 5, 2.5), "MR62": (2, 6, 2.5), "MR63": (3, 6, 2.5), "MR74": (4, 7, 2.5),
        "MR83": (3, 8, 3), "MR84": (4, 8, 3), "MR85": (5, 8, 2.5), "MR93": (3, 9, 4),
        "MR95": (5, 9, 3), "MR104": (4, 10, 4), "MR105": (5, 10, 4), "MR106": (6, 10, 3),
        "MR115": (5, 11, 4), "MR117": (7, 11, 3), "MR126": (6, 12, 4), "MR128": (8, 12, 3.5),
        "MR137": (7, 13, 4), "MR148": (8, 14, 4),
    }.items()
}  # fmt: skip

_SEALS = re.compile(r"[-\s]*(ZZ|2Z|Z|2RS[1HR]?|RS|2RZ|DDU|LLU)$")
_DIMENSIONS = re.compile(r"\s*[X×]\s*".join([r"(\d{1,4}(?:\.\d{1,4})?)"] * 3))


def bearing(size: str) -> Bearing:
    """From a size such as `608` or `608-2RS`, or from bore, outside and width: `8x22x7`."""
    text = size.strip().upper()
    if stated := _DIMENSIONS.fullmatch(text):
        found = Bearing(*map(float, stated.groups()))
        if 0.1 <= found.bore <= found.outside - 0.2 and found.width >= 0.1:
            return found
    elif (name := _SEALS.sub("", text).replace(" ", "")) in BEARINGS:
        return BEARINGS[name]
    raise DesignError(
        f'bearing = "{size[:60]}" is not known; give a size such as "608", "625", "6001" or'
        ' "MR105", or its bore, outside and width in mm, such as "8x22x7"'
    )
