"""One machine of gears, axles and meshes. Its stages only group them, in files and results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from asymgear.design.resolve import Resolved
from asymgear.findings import Finding, Place
from asymgear.geometry import Fault, Mesh
from asymgear.machine.kinds import in_series
from asymgear.machine.stage import Gears, Stage


@dataclass(frozen=True)
class Machine(Gears):
    """It counts the gears and meshes of all its stages through. `axles_of` gives its axles."""

    stages: tuple[Stage, ...]
    """One or more."""
    places: tuple[Place | None, ...] = (None,)
    """What each stage is called; see `Resolved`."""
    torque_factors: tuple[float, ...] = (1.0,)
    """The torque on each stage's gear 1 over the stated one."""
    loaded_gear: int = 0
    """The gear on which the stated torques act."""

    @classmethod
    def alone(cls, stage: Stage) -> "Machine":
        return cls(stage.design, stage.scheme, stage.gears, stage.meshes, (stage,))

    @classmethod
    def of(cls, resolved: Resolved, stages: Sequence[Stage], factors: Sequence[float]) -> "Machine":
        """Stages in series. One that has no name of its own lends the machine its names."""
        if not any(resolved.places):
            return cls.alone(*stages)
        scheme = in_series([stage.scheme for stage in stages])
        grouped = [(n, mesh) for n, stage in enumerate(stages) for mesh in stage.meshes]
        numbered = [(i, scheme.links[i].gears, *home) for i, home in enumerate(grouped)]
        meshes = tuple(replace(m, index=i, indices=ends, stage=n) for i, ends, n, m in numbered)
        gears = tuple(gear for stage in stages for gear in stage.gears)
        loaded = scheme.bodies[scheme.input].gears[0] if resolved.torque_on_input else 0
        design, places = resolved.design, resolved.places
        return cls(design, scheme, gears, meshes, (*stages,), places, (*factors,), loaded)

    @property
    def grouped(self) -> bool:
        """Whether results name the stages."""
        return any(self.places)

    def each_stage(self) -> Iterator[tuple[Place | None, Stage]]:
        return zip(self.places, self.stages, strict=True)

    @cached_property
    def gear_homes(self) -> list[tuple[int, int]]:
        """For each gear, the index of its stage and its index there."""
        return [(n, i) for n, stage in enumerate(self.stages) for i in range(len(stage.gears))]

    def in_stage(self, mesh: Mesh) -> tuple[Stage, Mesh]:
        """One of the machine's meshes as its own stage counts it."""
        stage, before = self.stages[mesh.stage], self.stages[: mesh.stage]
        return stage, stage.meshes[mesh.index - sum(len(other.meshes) for other in before)]

    def meshes_in(self, stage: int) -> list[Mesh]:
        return [mesh for mesh in self.meshes if mesh.stage == stage]

    @property
    def faults(self) -> list[Fault]:
        return [fault for stage in self.stages for fault in stage.faults]

    @property
    def doubts(self) -> tuple[Finding, ...]:
        return self._of_all("doubts")

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful, each with changes that have been tried on its whole stage."""
        return self._of_all("warnings")

    @property
    def notes(self) -> tuple[str, ...]:
        return self._of_all("notes")

    def _of_all(self, kind: str) -> tuple[Finding, ...]:
        each = self.each_stage()
        return tuple(text.of(place) for place, stage in each for text in getattr(stage, kind))
