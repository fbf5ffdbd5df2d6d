"""What limits a design, and the torque that it can carry."""

import dataclasses
import math
from dataclasses import dataclass

from scipy.optimize import brentq

from asymgear.geometry.duty import Duty
from asymgear.geometry.summary import gear_name
from asymgear.geometry.train import Train
from asymgear.rating.safety import Basis, Check, checks
from asymgear.results import Result


@dataclass(frozen=True)
class Verdict(Result):
    """The check with the least reserve, among the directions that the design loads."""

    text: str
    passes: bool
    gear: int
    mesh: int
    flank: str
    """The direction: `drive` is forward running."""
    mode: str
    safety: float
    required_safety: float
    torque_capacity: float
    """On gear 1, at which the first check just holds; a coast torque grows in proportion."""
    life: float
    """Hours until the first check falls to its required safety; infinite if none ever does."""


def verdict(train: Train, loaded: list[tuple[Duty, Basis]]) -> Verdict | None:
    """None where no material has a known strength."""
    design = train.design

    def rated(scale: float) -> list[Check]:
        scaled = [
            (dataclasses.replace(d, torque=scale * d.torque), b) for d, b in loaded if d.stated
        ]
        return [c for duty, base in scaled for c in checks(design, duty, base)[1] if c.strength]

    def log_reserve(log_scale: float) -> float:
        return math.log(min(check.reserve for check in rated(math.exp(log_scale))))

    found = rated(1.0)
    if not found or design.load.torque is None:
        return None
    worst = min(found, key=lambda check: check.reserve)
    start = math.log(worst.reserve)
    reach = math.copysign(2 * abs(start) + 0.1, start)
    while log_reserve(reach) * start > 0:
        reach *= 2
    capacity = design.load.torque * math.exp(brentq(log_reserve, 0, reach, xtol=1e-6))
    index, passes = worst.duty.mesh.index + worst.gear, worst.reserve >= 1
    safety, flank = worst.reserve * worst.required, worst.duty.direction.value
    place = f" in {worst.duty.mesh.name}" if len(train.meshes) > 1 else ""
    text = (
        f"{'Holds' if passes else 'Overloaded'}: the limit is {worst.mode} of"
        f" {gear_name(train, index)}{place}, {flank} flank, with safety {safety:.2f}"
        f" ({worst.required:g} required). It can carry {capacity:.4g} N·m"
        f" for {design.load.life:g} h."
    )
    life = min(hours for check in found if (hours := check.life) is not None)
    mesh = worst.duty.mesh.index + 1
    return Verdict(
        text, passes, index + 1, mesh, flank, worst.mode, safety, worst.required, capacity, life
    )
