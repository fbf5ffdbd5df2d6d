"""The gear that is drawn, its place in its train, and how its figures are written."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from asymgear.design import Design
from asymgear.design.model import OF_JOINT
from asymgear.errors import DesignError
from asymgear.geometry import Flank, GearGeometry, Mesh
from asymgear.layout import lay_out
from asymgear.machine import Stage
from asymgear.report.units import System, checked, converted
from asymgear.workshop.measuring import Measurement, measure


@dataclass(frozen=True)
class Subject:
    train: Stage
    index: int
    stage: int | None
    project: str
    units: System
    joined: str = ""
    """What it is one solid with in a neighbouring stage."""

    @classmethod
    def of(cls, design: Design, gear: int, units: System, stage: int | None) -> "Subject":
        """A gearbox's gears are counted within the stage, or through all if none is given."""
        whole = lay_out(design)
        stages = whole.stages
        if stage is None:
            whole.gear(gear)
            stage, gear = (index + 1 for index in whole.gear_homes[gear - 1])
        if not 1 <= stage <= len(stages):
            raise DesignError(f"stage {stage} does not exist; give 1 to {len(stages)}")
        train, number, joined = stages[stage - 1], stage if whole.grouped else None, ""
        train.gear(gear)
        body = train.scheme.body_of(gear - 1)
        if stage > 1 and body == train.scheme.input and train.design.compound:
            joined = f"the output of stage {stage - 1}"
        if body == train.scheme.output and stage < len(stages) and stages[stage].design.compound:
            joined = f"the input of stage {stage + 1}"
        return cls(train, gear - 1, number, design.name, checked(units), joined)

    @property
    def geometry(self) -> GearGeometry:
        return self.train.gears[self.index]

    @cached_property
    def measurement(self) -> Measurement | None:
        """None where no pin touches both involutes."""
        try:
            return measure(replace(self.train.design, **OF_JOINT), self.index + 1)
        except DesignError:
            return None

    @property
    def place(self) -> str:
        """Such as "Gear 3 of stage 2, ring"."""
        role = self.train.scheme.roles[self.index]
        if role.startswith("gear"):
            role = self.geometry.gear.form.replace("external", "")
        stage = f" of stage {self.stage}" if self.stage else ""
        return f"Gear {self.index + 1}{stage}" + f", {role}" * bool(role)

    @property
    def title(self) -> str:
        return self.geometry.gear.name.strip() or self.place

    @property
    def mates(self) -> list[tuple[int, Mesh]]:
        """Each mate's index, and the mesh with it."""
        meshes = self.train.meshes_of(self.index)
        return [(mesh.first + (mesh.first == self.index), mesh) for mesh in meshes]

    def loaded_by(self, flank: Flank) -> list[int]:
        """The numbers of the gears that touch that flank in forward running."""
        return [mate + 1 for mate, mesh in self.mates if mesh.loaded(Flank.DRIVE) is flank]

    def hand_of(self, flank: Flank) -> str:
        """Left or right: seen from the top face, on a tooth whose tip points up."""
        left = self.geometry.sense * self.geometry.plan.outward * flank.sign > 0
        return "left" if left else "right"

    @property
    def turning(self) -> int:
        """In forward running, seen from +Z: +1 counter-clockwise (a rack: to −X), 0 if held.

        A planet's is that on its pin.
        """
        scheme = self.train.scheme
        body = scheme.body_of(self.index)
        carrier = scheme.bodies[body].carrier
        speed = scheme.speeds[body] - (0.0 if carrier is None else scheme.speeds[carrier])
        return 0 if abs(speed) < 1e-12 else self.train.sense * (1 if speed > 0 else -1)

    @property
    def motion(self) -> str:
        """`turning` in words."""
        if not self.turning:
            return "Held: does not turn"
        if self.geometry.gear.rack:
            return f"Forward: moves to the {'left' if self.turning > 0 else 'right'}"
        planet = self.train.scheme.planet
        pin = " on its pin" if planet and self.index in planet.gears else ""
        return f"Forward: turns {'counter-' * (self.turning > 0)}clockwise{pin}"

    def unit(self, metric: str) -> str:
        return converted(1.0, metric, self.units)[1]

    def exact(self, length: float, sign: str = "") -> str:
        """To a micrometre, or finer on small teeth, without the unit."""
        digits = 3 + (self.units == "inch") + (self.geometry.plan.module < 0.3)
        return f"{round(converted(length, 'mm', self.units)[0], digits) + 0.0:{sign}.{digits}f}"

    def size(self, length: float) -> str:
        """The same without noughts at the end, for the views."""
        return self.exact(length).rstrip("0").rstrip(".")

    def fine(self, microns: float) -> str:
        """A tolerance or a depth, in `unit("µm")`."""
        value = converted(microns, "µm", self.units)[0]
        digits = max(2 - math.floor(math.log10(abs(value))), 0) if value else 0
        text = f"{value:.{digits}f}"
        return text.rstrip("0").rstrip(".") if digits else text
