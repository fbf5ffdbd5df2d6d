"""Two pieces that are one solid: the web between them, and the bore that runs through both."""

from dataclasses import dataclass
from typing import NamedTuple

from asymgear.errors import below, refuse
from asymgear.findings import Change, Finding, Place
from asymgear.geometry.bores import Contour, bore_contour
from asymgear.machine.cylindrical import stack
from asymgear.machine.frames import Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses
from asymgear.machine.planetary import carrier
from asymgear.machine.stage import Span, Stage

_UNDER_ROOT = 0.1
"""In modules. A web within the root circles clears the tips of every mate."""


class Piece(NamedTuple):
    pose: Pose
    label: str
    span: Span
    """In the frame of the whole machine."""
    radius: float
    """The most that a web may have at the end that faces the other piece."""
    bore: Contour | None
    reach: float
    """Of its bore or seat."""


@dataclass(frozen=True)
class Compound:
    upper: Piece
    lower: Piece

    @property
    def web_radius(self) -> float:
        return min(self.upper.radius, self.lower.radius)

    @property
    def through(self) -> Piece | None:
        """The piece with the narrower bore, which is carried through the whole solid."""
        bored = [(piece.bore.reach, piece) for piece in (self.upper, self.lower) if piece.bore]
        return min(bored, key=lambda pair: pair[0])[1] if bored else None


def compounds(machine: Machine) -> dict[str, Compound]:
    """By the name of the solid."""
    placed, solids = {pose.name: pose for pose in piece_poses(machine)}, {}
    for pose in (pose for pose in placed.values() if pose.name != pose.part):
        first = placed[pose.part]
        upper, lower = (first, pose) if pose.z < first.z else (pose, first)
        pieces = (_piece(machine, upper, "bottom"), _piece(machine, lower, "top"))
        solids[pose.part] = Compound(*pieces)
    return solids


def _piece(machine: Machine, pose: Pose, facing: str) -> Piece:
    stage = machine.stages[pose.stage]
    if pose.gear is None:
        span = pose.z + stack.free_hub(stage)[0], pose.z + stack.carrier_plate(stage)[1]
        bore = carrier.bore_of(stage)
        radius = hub_radius(stage) or carrier.plate_radius(stage)
        label = Finding("the carrier of {}", Place("stage", pose.stage + 1))
        return Piece(pose, label, span, radius, bore, bore.reach if bore else 0.0)
    gear = machine.gears[pose.gear]
    radius = gear.root_radius - _UNDER_ROOT * gear.plan.module
    if gear.gear.hub_length and gear.gear.hub_side == facing:
        radius = min(radius, gear.gear.hub_diameter / 2)
    bore = bore_contour("round", 2 * gear.shoulder_radius) if gear.seat else gear.bore
    reach = gear.bore.reach if gear.bore else 0.0
    span = pose.z + gear.extent[0], pose.z + gear.extent[1]
    return Piece(pose, machine.scheme.roles[pose.gear], span, radius, bore, reach)


def hub_radius(stage: Stage) -> float:
    """Of the carrier's hub, which is a pin where a bearing sits on it."""
    design = stage.design
    return (design.carrier.hub_diameter - design.fit_allowance * bool(design.output_bearing)) / 2


def check_compounds(machine: Machine) -> None:
    joined = any(len(body.gears) > 1 for body in machine.scheme.bodies) or len(machine.stages) > 1
    for solid in compounds(machine).values() if joined else ():
        stage = machine.stages[solid.lower.pose.stage]
        room = solid.web_radius - _UNDER_ROOT * stage.design.module
        widest = max(solid.upper, solid.lower, key=lambda piece: piece.reach)
        if widest.reach > max(room, 0.0):
            allowance = machine.stages[widest.pose.stage].design.fit_allowance
            size = Change("bore", below(max(2 * room - allowance, 0.001)))
            raise refuse(
                "the bore of {} is too wide for the web that joins {} and {}; use a plain round {}"
                " there",
                *(widest.label, solid.upper.label, solid.lower.label, size),
            )


def check_joinable(before: Stage, stage: Stage) -> None:
    for side, body in (before, before.scheme.output), (stage, stage.scheme.input):
        if any(side.gears[i].gear.internal for i in side.scheme.bodies[body].gears):
            raise refuse(
                "a ring cannot be one solid with a gear of another stage; set {}, and join them by"
                " the ring's bolts",
                Change("compound", False),
            )
