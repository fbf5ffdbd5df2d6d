"""Whether each gear's tips clear its mate, found by tracing their corners through the mesh."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from asymgear.errors import above
from asymgear.findings import Finding, Place, Remedy
from asymgear.geometry.cylindrical.generation import tip_at
from asymgear.geometry.cylindrical.mesh import Mesh, Path
from asymgear.geometry.faults import RING_TIP, RUBBING, Fault, Refusal, on, use
from asymgear.geometry.flank import Flank
from asymgear.results import Array

_TOUCH = 1e-4
"""In modules: less overlap than this is contact."""
_LITTLE_CLEARANCE = 0.05


def check_tips(mesh: Mesh) -> list[Fault]:
    """Refuse tips that hit the mate's root or tips; warn of those that rub on its fillets.

    The remedies count the gears of the mesh as 1 and 2.
    """
    warnings = []
    for gear in 0, 1:
        warnings += _check_clearance(mesh, gear)
    if mesh.internal:
        _check_ring_tips(mesh)
    for gear in 0, 1:
        warnings += _check_fillets(mesh, gear)
    return warnings


@lru_cache(maxsize=128)
def rub_depth(mesh: Mesh, gear: int) -> float:
    """How deep the tips of gear 0 or 1 run into its mate's fillets, in mm; 0 if they clear."""
    plan = mesh.plans[gear]
    depth = _worst_overlap(mesh, gear, plan.tip_height)
    return depth * plan.module if depth >= _TOUCH else 0.0


def corner_path(path: Path, gear: int, tip: float) -> tuple[Array, Array]:
    """The mate's arcs and heights of a tip corner at height `tip`, from entry to exit."""
    reach = tip_circles_cross(path, gear, tip, path.sides[1 - gear].plan.tip_height)
    arc = path.sides[gear].involute.arc_at(tip)
    return path.trace(gear, arc, tip, np.linspace(-reach, reach, 401))


def tip_circles_cross(path: Path, gear: int, tip: float, mate_tip: float) -> float:
    """The arc of `gear` from the line of centres to where the two tip circles cross."""
    radius, mate_radius = path.sides[gear].plan.radius, path.sides[1 - gear].plan.radius
    apart = sum(path.pitch_heights)
    if math.isinf(radius):
        return math.sqrt(max((mate_radius + mate_tip) ** 2 - (mate_radius + apart - tip) ** 2, 0))
    if math.isinf(mate_radius):
        cosine = (radius + apart - mate_tip) / (radius + tip)
    else:
        centres, tip_radius = radius + mate_radius + apart, radius + tip
        reach = mate_radius + mate_tip
        cosine = (centres**2 + tip_radius**2 - reach**2) / (2 * centres * tip_radius)
    return abs(radius) * math.acos(min(max(cosine, -1), 1))


def _overlap(path: Path, gear: int, tip: float) -> float:
    """How far a tip corner enters the mate's fillet, in modules."""
    mate = path.sides[1 - gear]
    arcs, heights = corner_path(path, gear, tip)
    depth = (mate.arc_at(heights) - arcs)[heights < mate.form_height]
    return float(depth.max(initial=0)) / mate.plan.module


def _working_paths(mesh: Mesh) -> list[Path]:
    return [path for path in map(mesh.path_of_contact, Flank) if path.works]


def _worst_overlap(mesh: Mesh, gear: int, tip: float) -> float:
    return max((_overlap(path, gear, tip) for path in _working_paths(mesh)), default=0.0)


def _highest(clear: Callable[[float], bool], low: float, high: float) -> float | None:
    """The highest tip height that is clear, by bisection; None if not even `low` is."""
    if not clear(low):
        return None
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if clear(middle) else (low, middle)
    return low


def _places(mesh: Mesh, gear: int) -> list[Place]:
    return [Place("gear", mesh.numbers[index]) for index in (gear, 1 - gear)]


def _check_clearance(mesh: Mesh, gear: int) -> list[Fault]:
    plan, mate = mesh.plans[gear], mesh.plans[1 - gear]
    clearance = mesh.clearance(gear)
    lacking = _LITTLE_CLEARANCE * plan.module - clearance
    if lacking < 1e-6 * plan.module:
        return []

    def remedies() -> Iterator[Remedy]:
        yield on(gear + 1, tip_at(plan, plan.tip_height - lacking))
        if not mate.gear.root_fillet:
            yield on(2 - gear, use(dedendum=above(mate.gear.dedendum + lacking / plan.module)))

    between = Finding("between the tips of {} and the root of {}", *_places(mesh, gear))
    if clearance < -_TOUCH * plan.module:
        cause = Finding("there is no clearance {} ({:.3g mm})", between, clearance)
        raise Refusal(Fault(cause, remedies))
    cause = Finding("the clearance {} is only {:.3f mm}", between, max(clearance, 0))
    return [Fault(cause, remedies, "clearance", gear)]


def _check_ring_tips(mesh: Mesh) -> None:
    ring, paths = int(mesh.plans[1].gear.internal), _working_paths(mesh)
    plan = mesh.plans[ring]

    def clear(tip: float) -> bool:
        return all(_tips_pass(path, ring, tip) for path in paths)

    if clear(plan.tip_height):
        return

    def remedies() -> Iterator[Remedy]:
        lowest = max(mesh.pitch_heights[ring] - 0.5 * plan.module, plan.root_height)
        if (height := _highest(clear, lowest, plan.tip_height)) is not None:
            yield on(ring + 1, tip_at(plan, height))
        for more in 0.2, 0.4, 0.7:
            yield on(ring + 1, use(profile_shift=round(plan.shift + more, 2)))

    cause = "tip interference: the tips of pinion and ring collide"
    raise Refusal(Fault(cause, remedies, RING_TIP, interference=True))


def _tips_pass(path: Path, ring: int, ring_tip: float) -> bool:
    """The pinion's corner must be past the ring's where the two tip circles cross."""
    pinion, wheel = path.sides[1 - ring], path.sides[ring]
    tip = pinion.plan.tip_height
    reach = tip_circles_cross(path, 1 - ring, tip, ring_tip)
    if reach >= math.pi * pinion.plan.radius:
        return False
    lead = np.array([-reach, reach])
    arcs, _ = path.trace(1 - ring, pinion.involute.arc_at(tip), tip, lead)
    return bool(np.all(arcs > wheel.involute.arc_at(ring_tip) - _TOUCH * wheel.plan.module))


def _check_fillets(mesh: Mesh, gear: int) -> list[Fault]:
    plan, depth = mesh.plans[gear], rub_depth(mesh, gear)
    if not depth:
        return []

    def remedies() -> Iterator[Remedy]:
        bounds = (plan.root_height, plan.tip_height)
        height = _highest(lambda tip: _worst_overlap(mesh, gear, tip) < _TOUCH / 2, *bounds)
        yield on(gear + 1, tip_at(plan, height or 0.0))

    tips, fillets = _places(mesh, gear)
    text = "root interference: the tips of {} run {:.1f µm} into the fillets of {}"
    cause = Finding(text, tips, 1e3 * depth, fillets)
    return [Fault(cause, remedies, RUBBING, gear, interference=True)]
