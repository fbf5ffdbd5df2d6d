"""Where the parts of one stage lie along Z. Gear 1 runs up from z = 0."""

from asymgear.design.carrier import MOTORS
from asymgear.machine.model import Train
from asymgear.machine.planetary.carrier import clearance, posts
from asymgear.machine.planetary.housing import output_bearing

Span = tuple[float, float]
"""The lowest and the highest z."""


def axial_gap(train: Train) -> float:
    """Between the two rows of stepped planets, or between the stages of a gearbox."""
    stated = train.design.axial_gap
    return max(gear.plan.module for gear in train.gears) if stated is None else stated


def heights(train: Train) -> list[float]:
    """The z of each gear's bottom face. A row shares its middle plane; a second row lies below."""
    found: list[float] = []
    floor = 0.0
    for row in train.scheme.rows:
        gears = [train.gears[i] for i in row]
        above = max(gear.extent[1] - gear.gear.face_width / 2 for gear in gears)
        middle = floor - axial_gap(train) - above if found else gears[0].gear.face_width / 2
        found += [middle - gear.gear.face_width / 2 for gear in gears]
        floor = min(found[i] + train.gears[i].extent[0] for i in row)
    return found


def spans(train: Train) -> list[Span]:
    """Of each gear with its hub."""
    placed = zip(heights(train), train.gears, strict=True)
    return [(z + gear.extent[0], z + gear.extent[1]) for z, gear in placed]


def _thickness(train: Train) -> float:
    usual = max(2 * train.design.module, train.gears[1].gear.face_width / 4)
    return train.design.carrier.thickness or usual


def carrier_plate(train: Train) -> Span:
    """Below all gears."""
    top = min(low for low, _ in spans(train)) - clearance(train)
    return top - _thickness(train), top


def second_plate(train: Train) -> Span:
    """Above all gears; only the sun's hub reaches through it."""
    others = (high for _, high in spans(train)[1:])
    bottom = max(train.gears[0].gear.face_width, *others) + clearance(train)
    return bottom, bottom + _thickness(train)


def _top(train: Train) -> float:
    """Of all that turns, the heads of the carrier's screws included."""
    top = max(high for _, high in spans(train))
    own = posts(train) if train.scheme.planet else None
    return max(top, second_plate(train)[1] + own.screw) if own else top


def motor_plate(train: Train) -> Span:
    """Without its wall. It holds the screws' heads, and as much again below them."""
    bottom = _top(train) + clearance(train)
    return bottom, bottom + 2 * MOTORS[train.design.motor].screw


def cover(train: Train) -> Span:
    """Without its wall. It holds the bearing, on a lip of a third of its width."""
    seat = output_bearing(train.design)
    top = carrier_plate(train)[0] - clearance(train)
    return top - (4 / 3 * seat.width if seat else 0.0), top


def free_hub(train: Train) -> Span:
    """The part of the carrier's hub that can be reached from outside."""
    plate = carrier_plate(train)[0]
    top = cover(train)[0] if train.design.output_bearing else plate
    return plate - train.design.carrier.hub_length, top


def extent(train: Train) -> Span:
    """Of all parts."""
    if not train.scheme.planet:
        return min(low for low, _ in spans(train)), _top(train)
    top = _top(train) if train.design.motor == "none" else motor_plate(train)[1]
    return min(free_hub(train)), top
