"""The text of a DXF file of release 2000, with the tables and objects that the format demands."""

import itertools
from collections.abc import Iterator, Sequence

from asymgear.cad.loops import Circle, Loop

_ROOT, _GROUPS, _PLOT_STYLES, _PLOT_STYLE, _MODEL, _PAPER = "ABCDEF"
"""Handles that are referred to from elsewhere."""
_SPACES = {_MODEL: "*Model_Space", _PAPER: "*Paper_Space"}
_TABLES = {
    "VPORT": ("", []),
    "LTYPE": (
        "Linetype",
        [f"2|{name}|70|0|3||72|65|73|0|40|0.0" for name in ("ByBlock", "ByLayer", "Continuous")],
    ),
    "LAYER": ("Layer", [f"2|0|70|0|62|7|6|Continuous|370|-3|390|{_PLOT_STYLE}"]),
    "STYLE": ("TextStyle", ["2|Standard|70|0|40|0.0|41|1.0|50|0.0|71|0|42|2.5|3|txt|4|"]),
    "VIEW": ("", []),
    "UCS": ("", []),
    "APPID": ("RegApp", ["2|ACAD|70|0"]),
    "DIMSTYLE": ("DimStyle", ["2|Standard|70|0"]),
    "BLOCK_RECORD": ("Block", [f"2|{name}" for name in _SPACES.values()]),
}
_OBJECTS = [
    f"0|DICTIONARY|5|{_ROOT}|330|0|100|AcDbDictionary|281|1"
    f"|3|ACAD_GROUP|350|{_GROUPS}|3|ACAD_PLOTSTYLENAME|350|{_PLOT_STYLES}",
    f"0|DICTIONARY|5|{_GROUPS}|330|{_ROOT}|100|AcDbDictionary|281|1",
    f"0|ACDBDICTIONARYWDFLT|5|{_PLOT_STYLES}|330|{_ROOT}|100|AcDbDictionary|281|1"
    f"|3|Normal|350|{_PLOT_STYLE}|100|AcDbDictionaryWithDefault|340|{_PLOT_STYLE}",
    f"0|ACDBPLACEHOLDER|5|{_PLOT_STYLE}|330|{_PLOT_STYLES}",
]
_MILLIMETRES = "9|$INSUNITS|70|4|9|$MEASUREMENT|70|1"


def dxf_text(contours: Sequence[Loop | Circle]) -> str:
    """Group codes and their values alternate; here a bar stands for the end of a line."""
    handles = (f"{number:X}" for number in itertools.count(16))
    body = {
        "CLASSES": [],
        "TABLES": list(_tables(handles)),
        "BLOCKS": [
            f"0|BLOCK|5|{next(handles)}|330|{owner}|100|AcDbEntity|8|0|100|AcDbBlockBegin"
            f"|2|{name}|70|0|10|0.0|20|0.0|30|0.0|3|{name}|1|"
            f"|0|ENDBLK|5|{next(handles)}|330|{owner}|100|AcDbEntity|8|0|100|AcDbBlockEnd"
            for owner, name in _SPACES.items()
        ],
        "ENTITIES": [_entity(contour, next(handles)) for contour in contours],
        "OBJECTS": _OBJECTS,
    }
    header = [f"9|$ACADVER|1|AC1015|9|$HANDSEED|5|{next(handles)}", _MILLIMETRES]
    parts = ({"HEADER": header} | body).items()
    sections = ["|".join([f"0|SECTION|2|{name}", *items, "0|ENDSEC"]) for name, items in parts]
    words = iter("|".join([*sections, "0|EOF"]).split("|"))
    return "".join(f"{code:>3}\n{value}\n" for code, value in zip(words, words, strict=True))


def _tables(handles: Iterator[str]) -> Iterator[str]:
    for name, (kind, records) in _TABLES.items():
        table, styles = next(handles), name == "DIMSTYLE"
        yield f"0|TABLE|2|{name}|5|{table}|330|0|100|AcDbSymbolTable|70|{len(records)}"
        if styles:
            yield "100|AcDbDimStyleTable"
        for record, handle in zip(records, _SPACES if kind == "Block" else handles, strict=False):
            yield f"0|{name}|{105 if styles else 5}|{handle}|330|{table}|100|AcDbSymbolTableRecord"
            yield f"100|AcDb{kind}TableRecord|{record}"
        yield "0|ENDTAB"


def _entity(contour: Loop | Circle, handle: str) -> str:
    common = f"5|{handle}|330|{_MODEL}|100|AcDbEntity|8|0"
    if isinstance(contour, Circle):
        centre = f"10|{contour.centre.real:.9f}|20|{contour.centre.imag:.9f}|30|0.0"
        return f"0|CIRCLE|{common}|100|AcDbCircle|{centre}|40|{contour.radius:.9f}"
    bulges = [f"|42|{bulge:.14f}" if bulge else "" for bulge in contour[1]]
    corners = zip(contour[0], bulges, strict=True)
    points = [f"10|{point.real:.9f}|20|{point.imag:.9f}{bulge}" for point, bulge in corners]
    return "|".join([f"0|LWPOLYLINE|{common}|100|AcDbPolyline|90|{len(points)}|70|1", *points])
