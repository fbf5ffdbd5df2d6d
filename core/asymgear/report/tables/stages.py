"""A gearbox at a glance: what it does as a whole, and a row for each stage."""

import math
from dataclasses import replace
from typing import Any

from asymgear.design import Design
from asymgear.findings import Quantity
from asymgear.geometry import Flank
from asymgear.loads.cases import nominal_case, nominal_speed
from asymgear.loads.stage_design import stage_design
from asymgear.rating.outcome import INCOMPLETE, Verdict
from asymgear.rating.result import Rating
from asymgear.report.labels import Heading, shown
from asymgear.report.tables.table import Table


def each_stage(design: Design, rating: Rating[Any]) -> list[tuple[Design, Rating[Any]]]:
    """A gearbox's stages as they stand alone. Other designs have none.

    A stage's output torque is dropped, as it lacks the losses of the stages before it.
    """
    dropped: dict[str, Any] = {"output_torque": None} if hasattr(rating, "output_torque") else {}
    numbered = enumerate(rating.stages, 1)
    return [(stage_design(design, number), replace(stage, **dropped)) for number, stage in numbered]


def stage_title(number: int, stage: Design) -> str:
    return f"Stage {number}: {shown(stage.name) or kind_and_teeth(stage)}"


def kind_and_teeth(design: Design) -> str:
    if design.stages:
        return f"gearbox of {len(design.stages)} stage{'s' * (len(design.stages) > 1)}"
    return f"{design.kind}, {' / '.join(str(gear.teeth) for gear in design.gears)} teeth"


def at_the_ends(design: Design, ratio: float | None) -> dict[str, Quantity]:
    """A gearbox's speeds and torques, as magnitudes and without losses."""
    speed, torque = nominal_speed(design.load), None
    if design.load.reference_torque:
        torque = nominal_case(design.load, Flank.DRIVE)[0].torque
    return {
        "input_speed": Quantity(speed, "rpm"),
        "output_speed": Quantity(ratio and speed / abs(ratio), "rpm"),
        "input_torque": Quantity(torque, "N·m"),
        "ideal_torque": Quantity(ratio and torque and torque * abs(ratio), "N·m"),
    }


def stages_table(design: Design, rating: Rating[Any]) -> Table:
    rows, so_far = [], 1.0
    for number, (alone, stage) in enumerate(each_stage(design, rating), 1):
        ends = at_the_ends(design, stage.ratio and so_far * stage.ratio)
        so_far *= stage.ratio or 1.0
        efficiency = getattr(stage, "efficiency", None)
        verdict = stage.verdict
        capacity = verdict.torque_capacity if verdict else None
        if capacity:
            capacity *= (design.load.reference_torque or 0) / (alone.load.reference_torque or 1)
        rows.append(
            {
                "Stage": f"{number}: {shown(stage.name) or stage.kind}",
                "Ratio": shown(stage.ratio, 5),
                Heading("Speed out", "rpm"): shown(ends["output_speed"]),
                Heading("Torque out, no losses", "N·m"): shown(ends["ideal_torque"]),
                "Efficiency": "–" if efficiency is None else f"{efficiency:.2%}",
                "Least reserve": _reserve(verdict),
                "Against": verdict.mode if verdict and verdict.status != INCOMPLETE else "–",
                Heading("Allows at the input", "N·m"): shown(as_in_the_verdict(capacity)),
            }
        )
    header = [key for key in rows[0] if any(row[key] != "–" for row in rows)]
    title = "Stages" + " (a reserve is a safety over its requirement)" * bool(rating.verdict)
    return Table(title, header, [[row[key] for key in header] for row in rows])


def as_in_the_verdict(capacity: float | None) -> float | None:
    """Rounded like the sentence's figure, so that the two also agree in other units."""
    return capacity and float(f"{capacity:.4g}")


def _reserve(verdict: Verdict | None) -> str:
    """A stage that fails is rounded down, so that it never shows 1."""
    if verdict is None or verdict.status == INCOMPLETE:
        return INCOMPLETE if verdict else "–"
    reserve = verdict.safety / verdict.required_safety
    reserve = math.floor(100 * reserve) / 100 if reserve < 1 else reserve
    return "> 100" if reserve > 100 else f"{reserve:.2f}"
