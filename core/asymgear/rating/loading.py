"""Each flank pair with everything that it carries, and that load scaled."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from asymgear.design import Design
from asymgear.geometry import Flank
from asymgear.loads.duty import Duty
from asymgear.loads.state import LoadState, load_states
from asymgear.machine import Machine
from asymgear.rating.safety import Basis, Elements, Stresses, basis, stresses
from asymgear.rating.surface import wear

ElementsFor = Callable[[int, Duty], Elements | None]
"""From the index of a stage, and a duty in it."""


@dataclass(frozen=True)
class Loading:
    nominal: Duty
    running: tuple[Duty, ...]
    """The highest torque first. Where the design states none, the nominal duty stands in."""
    peak: Duty | None
    basis: Basis

    def scaled(self, design: Design, scale: float) -> "Loaded":
        """With every torque so many times as high. A peak holds the shocks already, so KA is 1."""

        def under(duty: Duty, application: float) -> Stresses:
            duty = duty if scale == 1 else duty.scaled(scale)
            return stresses(design, duty, self.basis, application)

        running = [under(duty, design.load.application_factor) for duty in self.running]
        peak = under(self.peak, 1.0) if self.peak else None
        return Loaded(self, running, peak, self._wear_depths(design, running))

    def _wear_depths(self, design: Design, running: list[Stresses]) -> tuple[float | None, ...]:
        longer = max((design.wear.cycles or 0) / self.nominal.cycles[0], 1.0)
        of_gears = zip(*(wear.wear_depths(design, at.duty) for at in running), strict=True)
        return tuple(None if None in depths else longer * sum(depths) for depths in of_gears)


@dataclass(frozen=True)
class Loaded:
    """The stresses under a Loading."""

    loading: Loading
    running: list[Stresses]
    peak: Stresses | None
    wear_depths: tuple[float | None, ...]
    """In mm, at the end of the life."""


def loadings(
    machine: Machine,
    elements: ElementsFor | None = None,
    *,
    stage: int = 0,
    stated_only: bool = False,
) -> list[Loading]:
    """Of every mesh of that stage, in each direction in which its flanks meet."""
    pairs, states = [], {way: load_states(machine, way, stage) for way in Flank}
    for mesh, (way, (nominal, running, peak)) in product(machine.meshes_in(stage), states.items()):
        if mesh.path_of_contact(way).works and (
            (duty := nominal.duty(mesh)).stated or not stated_only
        ):
            known = nominal.case if nominal.stated else None
            duties = tuple(duty if state.case == known else state.duty(mesh) for state in running)
            base = basis(machine.stages[stage], duty, elements(stage, duty) if elements else None)
            pairs.append(Loading(duty, duties, peak.duty(mesh) if peak else None, base))
    return pairs


@dataclass(frozen=True)
class Service:
    """What a rater is given: one stage of a machine, with all stated torques times `scale`."""

    machine: Machine
    stage: int
    flanks: list[Loaded]
    scale: float = 1.0

    @classmethod
    def of(cls, machine: Machine, stage: int = 0, scale: float = 1.0) -> "Service":
        design = machine.stages[stage].design
        stated = loadings(machine, stage=stage, stated_only=True)
        return cls(machine, stage, [loading.scaled(design, scale) for loading in stated], scale)

    @property
    def design(self) -> Design:
        return self.machine.stages[self.stage].design

    def scaled(self, scale: float) -> "Service":
        flanks = [pair.loading.scaled(self.design, scale) for pair in self.flanks]
        return Service(self.machine, self.stage, flanks, scale)

    def running(self) -> Iterator[LoadState]:
        """Each load case that the design states."""
        for way in Flank:
            for state in load_states(self.machine, way, self.stage).running:
                if state.stated:
                    case = state.case._replace(torque=self.scale * state.case.torque)
                    yield replace(state, case=case)
