"""Where the parts of one stage lie along Z. Gear 1 runs up from z = 0."""

from asymgear.design.carrier import MOTORS
from asymgear.machine.planetary.carrier import clearance, posts
from asymgear.machine.planetary.housing import output_bearing
from asymgear.machine.stage import Gears, Span, Stage


def axial_gap(stage: Gears) -> float:
    """Between the two rows of stepped planets, or between the stages of a gearbox."""
    stated = stage.design.axial_gap
    return max(gear.plan.module for gear in stage.gears) if stated is None else stated


def heights(stage: Stage) -> list[float]:
    """The z of each gear's bottom face. A row shares its middle plane; a second row lies below."""
    heights: list[float] = []
    floor = 0.0
    for row in stage.scheme.rows:
        gears = [stage.gears[i] for i in row]
        above = max(gear.extent[1] - gear.gear.face_width / 2 for gear in gears)
        middle = floor - axial_gap(stage) - above if heights else gears[0].gear.face_width / 2
        heights += [middle - gear.gear.face_width / 2 for gear in gears]
        floor = min(heights[i] + stage.gears[i].extent[0] for i in row)
    return heights


def spans(stage: Stage) -> list[Span]:
    """Of each gear with its hub."""
    placed = zip(heights(stage), stage.gears, strict=True)
    return [(z + gear.extent[0], z + gear.extent[1]) for z, gear in placed]


def _thickness(stage: Stage) -> float:
    usual = max(2 * stage.design.module, stage.gears[1].gear.face_width / 4)
    return stage.design.carrier.thickness or usual


def carrier_plate(stage: Stage) -> Span:
    """Below all gears."""
    top = min(low for low, _ in spans(stage)) - clearance(stage)
    return top - _thickness(stage), top


def second_plate(stage: Stage) -> Span:
    """Above all gears; only the sun's hub reaches through it."""
    others = (high for _, high in spans(stage)[1:])
    bottom = max(stage.gears[0].gear.face_width, *others) + clearance(stage)
    return bottom, bottom + _thickness(stage)


def _top(stage: Stage) -> float:
    """Of all that turns, the heads of the carrier's screws included."""
    top = max(high for _, high in spans(stage))
    spacers = posts(stage) if stage.scheme.planet else None
    return max(top, second_plate(stage)[1] + spacers.screw) if spacers else top


def motor_plate(stage: Stage) -> Span:
    """Without its wall. It holds the screws' heads, and as much again below them."""
    bottom = _top(stage) + clearance(stage)
    return bottom, bottom + 2 * MOTORS[stage.design.motor].screw


def cover(stage: Stage) -> Span:
    """Without its wall. It holds the bearing, on a lip of a third of its width."""
    seat = output_bearing(stage.design)
    top = carrier_plate(stage)[0] - clearance(stage)
    return top - (4 / 3 * seat.width if seat else 0.0), top


def free_hub(stage: Stage) -> Span:
    """The part of the carrier's hub that can be reached from outside."""
    plate = carrier_plate(stage)[0]
    top = cover(stage)[0] if stage.design.output_bearing else plate
    return plate - stage.design.carrier.hub_length, top


def extent(stage: Stage) -> Span:
    """Of all parts."""
    if not stage.scheme.planet:
        return min(low for low, _ in spans(stage)), _top(stage)
    top = _top(stage) if stage.design.motor == "none" else motor_plate(stage)[1]
    return min(free_hub(stage)), top
