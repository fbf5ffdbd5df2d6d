"""What is doubtful about a tooth, and whether a mesh has contact and a chain has room."""

import cmath
import itertools
from collections.abc import Iterator, Sequence

from asymgear.findings import Change, Finding, Remedy
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.generation import (
    THIN_TIP,
    shift_without_undercut,
    without_undercut,
)
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.cylindrical.tooth import Tooth
from asymgear.geometry.faults import LOW_CONTACT, Fault, Refusal, on, refusal, use
from asymgear.geometry.flank import Flank

LOW_CONTACT_RATIO = 1.1


def tooth_faults(tooth: Tooth) -> list[Fault]:
    """Undercut and a thin tip."""
    undercut = {flank: tooth.side(flank) for flank in Flank if tooth.side(flank).undercut}

    def remedies() -> Iterator[Remedy]:
        worst_first = sorted(undercut.values(), key=shift_without_undercut)[::-1]
        yield from map(without_undercut, worst_first)

    causes = {flank: Finding("undercut on the {} flank", flank.value) for flank in undercut}
    faults = [Fault(causes[flank], remedies, "undercut", flank) for flank in undercut]
    land = tooth.top_land() / tooth.plan.module
    if land < THIN_TIP:
        cause = Finding("thin tip: the top land is {:.3f} modules, under {}", land, THIN_TIP)
        faults.append(Fault(cause, kind="thin tip"))
    return faults


def check_contact(mesh: Mesh, one_way: bool) -> list[Fault]:
    """Refuse drive flanks that do not meet; warn of too little contact."""
    faults = []
    for direction in [Flank.DRIVE] if one_way else Flank:
        path = mesh.path_of_contact(direction)
        total = path.contact_ratio + mesh.overlap_ratio
        if not path.works and direction is Flank.DRIVE:
            raise Refusal(Fault("the involutes do not meet", lambda: _towards_standard(mesh)))
        if not path.works:
            cause = "the coast flanks do not meet, so the gears work one way only"
        elif total < LOW_CONTACT_RATIO:
            kind = "total contact ratio" if mesh.overlap_ratio else "contact ratio"
            effect = "; the gears lose contact between teeth" if total < 1 else ""
            subject = f"the {direction.value} {kind}"
            cause = Finding("{} is {:.3f}, under {}{}", subject, total, LOW_CONTACT_RATIO, effect)
        else:
            continue
        faults.append(Fault(cause, kind=LOW_CONTACT, which=direction))
    return faults


def _towards_standard(mesh: Mesh) -> Iterator[Remedy]:
    tips, unshifted = use(addendum=1.0, tip_diameter=None), use(profile_shift=0.0)
    yield tips + on(2, tips)
    yield (Change("center_distance", None),)
    yield unshifted + on(2, unshifted)


def check_chain(gears: Sequence[GearGeometry], centres: list[complex], last: float) -> None:
    """Gears that are not neighbours in a chain must not touch. `last` is its last direction."""
    for (i, first), (j, second) in itertools.combinations(enumerate(gears), 2):
        if j == i + 1:
            continue
        apart = abs(centres[j] - centres[i])
        if second.gear.rack:
            across = (centres[j] - centres[i]) / cmath.rect(1, last)
            gap = abs(across.real) - first.tip_radius - second.tip_radius
        elif first.gear.internal or second.gear.internal:
            ring, other = (first, second) if first.gear.internal else (second, first)
            reach = other.back_radius if other.gear.internal else other.tip_radius
            gap = max(ring.tip_radius - apart, apart - ring.back_radius) - reach
        else:
            gap = apart - first.tip_radius - second.tip_radius
        if gap < 0:
            layouts = [(0.0,), (0.0, 180.0), (0.0,) * (len(gears) - 2) + (180.0,), (0.0, 90.0)]
            both = (i + 1, first), (j + 1, second)
            teeth = first.gear.teeth + second.gear.teeth
            larger = [(Change("teeth", teeth, n),) for n, gear in both if gear.gear.internal]
            cause = Finding("gears {} and {} collide by {:.3f mm}", i + 1, j + 1, -gap)
            turned = ((Change("layout_angles", angles),) for angles in layouts)
            raise refusal(cause, *turned, *larger)
