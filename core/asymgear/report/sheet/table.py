"""The data table, as text."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from asymgear.design.housing import REFERENCE_TEMPERATURE
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.thickness import (
    allowances,
    modelled_allowance,
    nominal_thickness,
)
from asymgear.machine.cylindrical.backlash import Heat, backlash_limits
from asymgear.report.sheet.subject import Subject
from asymgear.report.sheet.tooth import hand
from asymgear.report.units import converted, diametral_pitch
from asymgear.workshop.tolerances import flank_tolerances
from asymgear.workshop.tool import ShaperCutter, rack_cutter, shaper_cutter

_TOLERANCES = (
    ("single_pitch", "Single pitch", "fpT", ""),
    ("total_pitch", "Total cumulative pitch", "FpT", ""),
    ("total_profile", "Total profile", "FαT", ""),
    ("profile_form", "Profile form", "ffαT", ""),
    ("profile_slope", "Profile slope", "fHαT", "±"),
    ("total_helix", "Total helix", "FβT", ""),
    ("helix_form", "Helix form", "ffβT", ""),
    ("helix_slope", "Helix slope", "fHβT", "±"),
    ("runout", "Runout", "FrT", ""),
)


class Row(NamedTuple):
    name: str
    symbol: str = ""
    unit: str = ""
    values: tuple[str, ...] = ()
    """None in a heading; else one, or one for each flank or each mate."""


def rows(subject: Subject) -> list[Row]:
    parts = _teeth, _flanks, _cutter, _accuracy, _thickness, _mates, _material
    return [row for part in parts for row in part(subject)]


def _lengths(subject: Subject, name: str, symbol: str, *values: float) -> Row:
    return Row(name, symbol, subject.unit("mm"), tuple(map(subject.exact, values)))


def _angles(name: str, symbol: str, values: Iterable[float]) -> Row:
    return Row(name, symbol, "°", tuple(f"{round(math.degrees(v), 4):.7g}" for v in values))


def _teeth(subject: Subject) -> list[Row]:
    gear = subject.geometry
    stated, plan = gear.gear, gear.plan
    count = f"{stated.teeth}{', internal' * stated.internal}"
    if stated.sector_teeth:
        count = f"{stated.sector_teeth} cut, of {count}"
    rows = [Row("Teeth"), Row("Number of teeth", "z", "", (count,))]
    rows.append(Row("Normal module", "mn", "mm", (f"{plan.module:.6g}",)))
    if subject.units == "inch":
        pitch = f"{diametral_pitch(plan.module):.6g}"
        rows.append(Row("Normal diametral pitch", "Pnd", "1/in", (pitch,)))
    angle = f"{abs(math.degrees(plan.helix_angle)):.6g}, {hand(subject)}"
    rows.append(Row("Helix angle and hand", "β", "°", (angle,)))
    if plan.helix_angle and not stated.rack:
        lead = math.tau * abs(plan.radius / math.tan(plan.helix_angle))
        rows.append(_lengths(subject, "Lead", "pz", lead))
    shift = "Profile shift; + enlarges the ring" if stated.internal else "Profile shift coefficient"
    rows.append(Row(shift, "x", "", (f"{round(plan.shift, 4) + 0:.4f}",)))
    if stated.rack:
        rows.append(_lengths(subject, "Transverse pitch", "pt", plan.pitch))
    else:
        rows.append(_lengths(subject, "Reference diameter", "d", 2 * abs(plan.radius)))
    tip = _level(subject, "Tip", "a", gear.tip_radius)
    root = _level(subject, "Root", "f", gear.root_radius)
    return [*rows, tip, root, _lengths(subject, "Tooth depth", "h", gear.tooth.depth)]


def _level(subject: Subject, name: str, index: str, *radii: float) -> Row:
    """Diameters, or heights above a rack's back."""
    gear = subject.geometry
    if gear.gear.rack:
        heights = (r - gear.back_radius for r in radii)
        return _lengths(subject, f"{name}, from the back", "", *heights)
    return _lengths(subject, f"{name} diameter", f"d{index}", *(2 * r for r in radii))


def _flanks(subject: Subject) -> list[Row]:
    gear = subject.geometry
    sides = [gear.tooth.side(flank) for flank in Flank]
    hands = Row("Side, from the top face, tip up", "", "", tuple(map(subject.hand_of, Flank)))
    rows = [Row("Flanks", "", "", ("Drive flank", "Coast flank")), hands]
    rows.append(_angles("Normal pressure angle", "αn", gear.plan.normal_angles))
    if gear.plan.helix_angle:
        angles = (side.involute.pressure_angle for side in sides)
        rows.append(_angles("Transverse pressure angle", "αt", angles))
    if not gear.gear.rack:
        rows.append(_level(subject, "Base", "b", *(abs(s.involute.base_radius) for s in sides)))
    forms = (gear.radius_at(side.form_height) for side in sides)
    return [*rows, _level(subject, "Root form", "Ff", *forms)]


def _cutter(subject: Subject) -> list[Row]:
    gear = subject.geometry
    tool = rack_cutter(gear) or shaper_cutter(gear)
    if tool is None:
        rows = [Row("Cutter: none is specified; make the root to the model")]
        radii = [gear.tooth.side(flank).cutter_tip_radius for flank in Flank]
        known = [radius * gear.plan.module for radius in radii if radius is not None]
        return rows + [_lengths(subject, "Fillet radius", "ρf", *known)] * (len(known) == 2)
    rows = [_lengths(subject, "Addendum", "ha0", tool.addendum)]
    rows.append(_lengths(subject, "Tip radius: drive, coast", "ρa0", *tool.tip_radii))
    rows.append(_lengths(subject, "Normal tooth thickness", "s0", tool.thickness))
    if not isinstance(tool, ShaperCutter):
        offset = _lengths(subject, "Offset of its reference line", "", tool.offset)
        return [Row("Cutter: hob or rack, with the pressure angles above"), *rows, offset]
    teeth = Row("Teeth; profile shift", "z0; x0", "", (f"{tool.teeth}; {tool.profile_shift:.4g}",))
    distance = _lengths(subject, "Centre distance at full depth", "a0", tool.center_distance)
    return [Row("Cutter: shaper, with the pressure angles above"), teeth, *rows, distance]


def _accuracy(subject: Subject) -> list[Row]:
    tolerances, unit = flank_tolerances(subject.geometry), subject.unit("µm")
    title = Row(f"Accuracy: ISO 1328-1:2013, class {tolerances.accuracy_class}, both flanks")
    fine = {key: subject.fine(getattr(tolerances, f"{key}_um")) for key, *_ in _TOLERANCES}
    rows = (Row(name, mark, unit, (sign + fine[key],)) for key, name, mark, sign in _TOLERANCES)
    return [title, *rows]


def _limits(subject: Subject, name: str, symbol: str, values: Sequence[float]) -> Row:
    return Row(name, symbol, subject.unit("mm"), (" to ".join(map(subject.exact, values)),))


def _thickness(subject: Subject) -> list[Row]:
    gear, measured = subject.geometry, subject.measurement
    given, plan = gear.gear, gear.plan
    stated = allowances(plan)
    sizes = [nominal_thickness(plan) + off for off in sorted(stated or [modelled_allowance(plan)])]
    field = f": DIN 3967 {given.thickness_tolerance}" if given.thickness_tolerance else ""
    line, heading = "line" if given.rack else "circle", field if stated else ": no limits stated"
    normal = _limits(subject, f"Normal, on the reference {line}", "sn", sizes)
    lines = [Row(f"Tooth thickness{heading}"), normal]
    if measured is None:
        return lines
    pin = "ball" if plan.helix_angle else "pin"
    over = measured.over_pins_limits or [measured.over_pins]
    name, symbol = f"{'Between' if given.internal else 'Over'} two {pin}s", "MdK"
    if given.rack:
        name, symbol = f"Over one {pin}, from the back", "M"
    elif given.sector_teeth:  # it may have no two opposite gaps
        name, symbol = f"From the axis {'to' if given.internal else 'over'} one {pin}", "MrK"
        size = plan.outward * measured.pin_diameter
        chord = math.pi * (given.teeth // 2) / given.teeth
        over = [((across - size) / math.sin(chord) + size) / 2 for across in over]
    diameter, unit = converted(measured.pin_diameter, "mm", subject.units)
    lines.append(Row(f"{pin.capitalize()} diameter", "DM", unit, (f"{diameter:.5g}",)))
    lines.append(_limits(subject, name, symbol, over))
    if measured.span and measured.span_teeth and measured.span_teeth <= gear.tooth_count:
        span = measured.span_limits or [measured.span]
        lines.append(_limits(subject, f"Span over {measured.span_teeth} teeth", "Wk", span))
    return lines


def _mates(subject: Subject) -> list[Row]:
    if not subject.mates:
        return []
    housing, unit = subject.train.design.housing, subject.unit("mm")
    gears, meshes = zip(*((subject.train.gears[i].gear, m) for i, m in subject.mates), strict=True)
    places = tuple(f"gear {index + 1}" for index, _ in subject.mates)
    teeth = tuple(f"{gear.teeth}, {gear.form}".removesuffix(", external") for gear in gears)
    rack = any(gear.gear.rack for mesh in meshes for gear in mesh.gears) and len(meshes) == 1
    distance = "Axis to rack's reference line" if rack else "Centre distance"
    offs = [housing.deviation(mesh.center_distance) for mesh in meshes]
    tolerances = tuple("not stated" if off is None else f"±{subject.exact(off)}" for off in offs)
    cold = Heat((REFERENCE_TEMPERATURE, REFERENCE_TEMPERATURE), REFERENCE_TEMPERATURE)
    plays = [sorted(set(backlash_limits(housing, mesh, cold).cold_backlash)) for mesh in meshes]
    names = tuple(gear.name for gear in gears)
    return [
        Row("Mates" if len(gears) > 1 else "Mate", "", "", places),
        *[Row("Name", "", "", names)] * any(names),
        Row("Number of teeth", "z", "", teeth),
        _lengths(subject, distance, "a", *(mesh.center_distance for mesh in meshes)),
        Row("Its tolerance", "Aa", unit, tolerances),
        Row(
            "Backlash, cold",
            "jwt",
            unit,
            tuple(_limits(subject, "", "", p).values[0] for p in plays),
        ),
    ]


def _material(subject: Subject) -> list[Row]:
    stated = subject.geometry.gear
    flanks, fillets = map(subject.fine, (stated.flank_ra, stated.root_roughness_um))
    roughness = f"flanks {flanks}, fillets {fillets}"
    return [
        Row("Material"),
        *[Row("Name", "", "", (stated.material.name,))] * bool(stated.material.name),
        Row("Kind", "", "", (stated.material.description,)),
        Row("Roughness, as rated", "Ra", subject.unit("µm"), (roughness,)),
    ]
