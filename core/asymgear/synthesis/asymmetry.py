"""Choosing the second pressure angle so that both flanks are equally safe against pitting."""

import dataclasses
import math
from dataclasses import dataclass, field
from typing import Any

from asymgear.contact.loaded import loaded_contact
from asymgear.design import (
    LIBRARY,
    PLASTICS,
    Design,
    Gear,
    Load,
    Section,
    a_list,
    a_number,
    one_of,
    parameters,
)
from asymgear.design.parameter import whole_numbers
from asymgear.errors import DesignError, below, refuse
from asymgear.findings import Change, Finding
from asymgear.geometry import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.machine import Machine
from asymgear.rating.iso6336.strength import contact_life_curve
from asymgear.results import DETAIL, Degrees, OfBaseline, Result
from asymgear.synthesis.proportions import fit_proportions, forward_contact_ratio, one_way_pair

_IDLE_ANGLE = 10.0
"""For a coast flank that carries no load."""

_cycles = a_number(1, 1e14)


@dataclass(frozen=True, kw_only=True)
class AsymmetryRequest(Section):
    """The duty from which the second pressure angle follows."""

    kind: str = one_of("pair", "chain", "planetary")("What is designed.", "pair")
    teeth: tuple[float, ...] = a_list(4, 5000)("Tooth counts, in order.", (24, 24))
    angle: float = a_number(5, 65, "°")("Working pressure angle of mesh 1–2.", 30.0)
    width_ratio: float = a_number(0.05, 20)("Face width of mesh 1–2 over that of mesh 2–3.", 1.0)
    torque_ratio: float = a_number(0, 100)("Coast torque over drive torque; 0 for one way.", 0.5)
    drive_cycles: float | None = _cycles("Load cycles of the drive flanks.")
    coast_cycles: float | None = _cycles("Load cycles of the coast flanks.")
    material: str = one_of(*(kind for kind in LIBRARY if kind not in PLASTICS))(
        "Whose life curve turns cycles into life factors.", "case-hardened-steel"
    )
    life_factor_ratio: float | None = a_number(0.2, 5)(
        "ZNT of drive over coast, in place of cycles."
    )
    other_angle: float | None = a_number(5, 65, "°")(
        "Compare this angle in place of solving for it."
    )
    contact_ratio: float = a_number(1, 3)("Wanted in forward running.", 1.2)
    baseline_angle: float = a_number(10, 40, "°")("Of the symmetric gears to compare with.", 25.0)
    baseline_contact_ratio: float = a_number(1, 3)("Of those gears.", 1.35)


PAIR_ONLY = "torque_ratio", "drive_cycles", "coast_cycles", "material", "life_factor_ratio"


@dataclass(frozen=True)
class FlankComparison(Result):
    """One flank pair, in percent of the symmetric baseline's at the same torque."""

    name: str
    pressure_angle: Degrees[float]
    contact_ratio: float | None
    contact_stress: OfBaseline[float]
    bearing_load: OfBaseline[float]
    sliding: OfBaseline[float | None]


@dataclass(frozen=True)
class Asymmetry(Result):
    """What `select_asymmetry` returns. A coast relief has no angle and no factor."""

    other_pressure_angle: Degrees[float | None]
    asymmetry_factor: float | None
    twin_pressure_angle: Degrees[float | None]
    """The other solution of the same equation, above 45°."""
    sine_ratio: float
    """A: sin 2α of the other flank over that of the given one."""
    flanks: list[FlankComparison]
    root_compression: OfBaseline[float | None]
    """In gear 1's coast fillet under the drive load, in percent of the baseline's."""
    warnings: list[str]
    design: Design | None = field(metadata=DETAIL)
    """Gears of module 1 with these angles and depths that mesh; None if there are none."""


def compare_flank(
    name: str,
    angle: float,
    contact_ratio: float | None,
    baseline_angle: float,
    baseline_ratio: float,
) -> FlankComparison:
    """Hertz stress goes with 1/√sin 2α, bearing load with 1/cos α, and sliding with ε cos α."""
    alpha, base = math.radians(angle), math.radians(baseline_angle)
    lever = math.cos(alpha) / math.cos(base)
    stress = 100 * math.sqrt(math.sin(2 * base) / math.sin(2 * alpha))
    sliding = None if contact_ratio is None else 100 * lever * contact_ratio / baseline_ratio
    return FlankComparison(name, angle, contact_ratio, stress, 100 / lever, sliding)


def select_asymmetry(request: AsymmetryRequest) -> Asymmetry:
    """The other working pressure angle, and what it gains and costs against symmetric gears."""
    is_pair = request.kind == "pair"
    example = "24 24" if is_pair else "9 12 33"
    teeth = whole_numbers("teeth", request.teeth, 2 if is_pair else 3, example)
    ratio = _pair_ratio(request) if is_pair else _train_ratio(request, teeth)
    name = "torque_ratio" if is_pair else "width_ratio"
    sine = ratio * math.sin(math.radians(2 * request.angle))
    if sine > 1 and request.other_angle is None:
        raise refuse(
            "no angle gives equal stress, as sin 2α would be {:.3f}; use {} or less, or {angle=} or"
            " less",
            sine,
            Change(name, below(getattr(request, name) / sine)),
            below(math.degrees(math.asin(1 / ratio)) / 2, 1),
        )
    solved = math.degrees(math.asin(min(sine, 1))) / 2
    other = request.other_angle or solved or _IDLE_ANGLE
    train, warnings = _fitted(request, teeth, request.angle, other, request.contact_ratio)
    base, base_angle = None, request.baseline_angle
    if train:
        base, _ = _fitted(request, teeth, base_angle, base_angle, request.baseline_contact_ratio)
    relief = bool(train and train.design.coast_relief)
    flanks = []
    for index, angle in enumerate([request.angle] if relief else [request.angle, other]):
        where = (0, list(Flank)[index]) if is_pair else (index, Flank.DRIVE)
        meshes = (t.meshes[where[0]] if t else None for t in (train, base))
        reached, usual = (m.path_of_contact(where[1]).contact_ratio if m else None for m in meshes)
        label = where[1].value if is_pair else f"mesh {index + 1}–{index + 2}"
        baseline = usual or request.baseline_contact_ratio
        flanks.append(compare_flank(label, angle, reached, base_angle, baseline))
    return Asymmetry(
        None if relief else other,
        None if relief else math.cos(math.radians(other)) / math.cos(math.radians(request.angle)),
        90 - solved if other == solved else None,
        ratio,
        flanks,
        100 * _root_compression(train) / _root_compression(base) if train and base else None,
        warnings,
        train.design if train else None,
    )


def _pair_ratio(request: AsymmetryRequest) -> float:
    cycles = request.drive_cycles, request.coast_cycles
    if cycles.count(None) == 1 or (request.life_factor_ratio and cycles[0]):
        raise refuse(
            "give both {drive_cycles} and {coast_cycles}, or else {life_factor_ratio} alone"
        )
    lives = request.life_factor_ratio or 1.0
    if cycles[0] and cycles[1]:
        curve = contact_life_curve(request.material, 0.85)
        lives = curve.at(cycles[0]) / curve.at(cycles[1])
    return request.torque_ratio * lives**2


def _train_ratio(request: AsymmetryRequest, teeth: list[int]) -> float:
    first, second = teeth[1] / teeth[0], teeth[2] / teeth[1]
    if request.kind == "planetary" and second <= 1:
        raise DesignError(
            f"teeth: the ring needs more than the planet; give {teeth[0] + 2 * teeth[1]}"
        )
    sign = 1 if request.kind == "chain" else -1
    return request.width_ratio * (second + sign) / (second * (first + 1))


def _fitted(
    request: AsymmetryRequest, teeth: list[int], angle: float, other: float, contact_ratio: float
) -> tuple[Machine | None, list[str]]:
    """Gears with those angles, or the reason that there are none."""
    if other < parameters(Design)["coast_pressure_angle"].low:
        return None, [
            Finding("no tooth has a flank of {:.2f}°; use {other_angle=:g}", other, _IDLE_ANGLE)
        ]
    widths = [10.0, 10.0 * max(1, 1 / request.width_ratio), 10.0 / request.width_ratio]
    gears = tuple(Gear(teeth=z, face_width=b) for z, b in zip(teeth, widths, strict=False))
    angles: dict[str, Any] = {"drive_pressure_angle": angle, "coast_pressure_angle": other}
    design = Design(kind=request.kind, module=1, gears=gears, **angles)
    if request.kind == "planetary":
        design = dataclasses.replace(design, planets=3 if (teeth[0] + teeth[2]) % 3 == 0 else 1)
    one_way = request.kind == "pair" and not request.torque_ratio
    fits = [fit_proportions, *[one_way_pair] * one_way]
    trains, refusals = [], list[str]()
    for fit in fits:
        try:
            trains.append(lay_out(fit(design, contact_ratio)))
        except DesignError as error:
            refusals.append(error.cause)
    if not trains:
        return None, refusals[:1]
    train = max(trains, key=lambda t: min(forward_contact_ratio(t), contact_ratio))
    reached, warnings = forward_contact_ratio(train), list(train.warnings)
    if reached < contact_ratio:
        warnings.insert(0, f"the top lands allow a contact ratio of only {reached:.3f}")
    return train, warnings


def _root_compression(train: Machine) -> float:
    loaded = lay_out(dataclasses.replace(train.design, load=Load(torque=1)))
    forward = duty(loaded, loaded.meshes[0], Flank.DRIVE)
    contact = loaded_contact(forward, loaded.design.contact.quick())
    return float(contact.root_stress(0, compression=True).max())
