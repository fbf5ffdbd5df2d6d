"""From one stage's design to its cylindrical gears, or to the reason why it has none."""

import dataclasses
import itertools

from asymgear.design import EQUAL_STRESS, Design
from asymgear.findings import Change, Finding, Place, as_finding, listed
from asymgear.geometry import Fault, GearGeometry, Mesh, Refusal, Tooth, ToothPlan
from asymgear.geometry.body.checks import check_body, check_gaps
from asymgear.geometry.body.fittings import check_hub_room, check_planet_hub
from asymgear.geometry.cylindrical.checks import check_chain, check_contact, tooth_faults
from asymgear.geometry.cylindrical.generation import generate
from asymgear.geometry.cylindrical.interference import check_tips
from asymgear.geometry.cylindrical.mesh import reference_distance
from asymgear.geometry.cylindrical.one_way import one_way_teeth
from asymgear.geometry.cylindrical.thickness import outside_allowances
from asymgear.geometry.faults import RING_TIP, joined, numbered, use
from asymgear.machine.cylindrical import stack
from asymgear.machine.cylindrical.equal_stress import equal_stress_angle
from asymgear.machine.cylindrical.fit import check_fit
from asymgear.machine.cylindrical.placement import stage_poses
from asymgear.machine.cylindrical.pushes import centres, line_of_centres, push
from asymgear.machine.cylindrical.ring_addendum import with_shorter_rings
from asymgear.machine.cylindrical.sectors import travel_notes
from asymgear.machine.cylindrical.shifts import check_play, settle
from asymgear.machine.kinds import checked_scheme
from asymgear.machine.planetary.spacing import check_planets
from asymgear.machine.stage import Span, Stage


class CylindricalStage(Stage):
    """All its axes are parallel."""

    poses, push = stage_poses, push

    def extent(self, body: int) -> Span:
        return stack.extent(self)

    def fitted(self) -> Stage:
        check_fit(self)
        outside = enumerate((outside_allowances(gear.plan) for gear in self.gears), 1)
        remarks = (as_finding(remark).of(Place("gear", n)) for n, remark in outside if remark)
        return dataclasses.replace(self, notes=(*self.notes, *travel_notes(self), *remarks))


def coast_angle(design: Design) -> float:
    """The coast pressure angle in degrees, as stated or derived."""
    coast = design.coast_pressure_angle or design.drive_pressure_angle
    return equal_stress_angle(design) if coast == EQUAL_STRESS else float(coast)


def examine(design: Design) -> Stage:
    """With a ring's standard addendum cut where it must be."""
    try:
        return _as_stated(design)
    except Refusal as refused:
        if refused.fault.kind != RING_TIP:
            raise
        shortened = with_shorter_rings(design, refused.fault, _as_stated)
        if shortened is None:
            raise Refusal(_with_solved_shift(design, refused.fault)) from None
        return shortened


def _as_stated(design: Design) -> Stage:
    scheme, angle = checked_scheme(design), coast_angle(design)
    plans, distances = settle(design, angle)
    faults = []
    if design.herringbone and not design.helix_angle:
        cause = Finding(
            "herringbone has no effect while the {helix_angle} is 0: the teeth are straight"
        )
        remedies = [(Change("herringbone", False),), (Change("helix_angle", 20.0),)]
        faults.append(Fault(cause, lambda: remedies, "herringbone"))
    if design.coast_relief:
        teeth = one_way_teeth((plans[0], plans[1]), distances[0])
    else:
        for link, distance in zip(scheme.links, distances, strict=True):
            with numbered(link.place):
                pair = plans[link.gears[0]], plans[link.gears[1]]
                of_mesh = check_play(design, pair, distance, link)
            faults += [fault.of(link.place) for fault in of_mesh]
        teeth = _teeth(plans)
    herringbone = design.herringbone and design.helix_angle != 0
    mirrored = [design.mirrored != scheme.turned_over(i) for i in range(len(teeth))]
    each = zip(teeth, mirrored, strict=True)
    gears = tuple(GearGeometry(t, herringbone, flip, design.fit_allowance) for t, flip in each)
    for number, gear in enumerate(gears, 1):
        with numbered(Place("gear", number), number):
            check_body(gear)
            if scheme.planet and number - 1 in scheme.planet.gears:
                check_planet_hub(gear)
        if gear.gear.herringbone_gap and not herringbone:
            cause = Finding(
                "{herringbone_gap} has no effect, because the teeth are not herringbone"
            )
            unused = Fault(cause, [use(herringbone_gap=0.0)].copy, "gap")
            faults.append(unused.of(Place("gear", number), number))
        faults += [fault.of(Place("gear", number), number) for fault in tooth_faults(gear.tooth)]
    meshes = tuple(
        Mesh(i, (gears[link.first], gears[link.gears[1]]), a, link.gears, scheme.forward(i))
        for i, (link, a) in enumerate(zip(scheme.links, distances, strict=True))
    )
    for mesh in meshes:
        with numbered(mesh.place, mesh.first + 1):
            check_gaps(mesh)
            of_mesh = check_tips(mesh) + check_contact(mesh, design.coast_relief)
            of_mesh += check_hub_room(mesh)
        faults += [fault.of(mesh.place, mesh.first + 1) for fault in of_mesh]
    if scheme.planet:
        faults += check_planets(design, scheme, gears, meshes[0])
    stage = CylindricalStage(design, scheme, gears, meshes, angle, tuple(faults))
    if len(meshes) > 1 and not scheme.planet:
        check_chain(gears, centres(stage), line_of_centres(stage, meshes[-1]))
    return stage


def _teeth(plans: list[ToothPlan]) -> list[Tooth]:
    """Every gear's tooth. One error names the faults of all."""
    teeth = []
    faults: dict[str, list[tuple[int, Fault]]] = {}
    for number, plan in enumerate(plans, 1):
        try:
            teeth.append(generate(plan))
        except Refusal as refused:
            faults.setdefault(refused.cause, []).append((number, refused.fault))
    if faults:
        named = [
            alike[0][1].of(listed(Place("gear", number) for number, _ in alike), alike[0][0])
            for alike in faults.values()
        ]
        raise Refusal(joined(named, "\n"))
    return teeth


def _with_solved_shift(design: Design, fault: Fault) -> Fault:
    """Where a shift that was solved for has drawn the ring in, that is the real cause."""
    plans = settle(design, coast_angle(design))[0]
    ring = plans[-1]
    if not ring.gear.internal or ring.gear.profile_shift is not None or ring.shift > -0.05:
        return fault
    distance = round(reference_distance((plans[-2], ring)), 4)
    text = "{}, because the centre distance needs a shift of {:.2f} on the ring"
    cause, cure = Finding(text, fault.cause, ring.shift), (Change("center_distance", distance),)
    return dataclasses.replace(
        fault, cause=cause, remedies=lambda: itertools.chain([cure], fault.remedies())
    )
