"""Each flank pair with everything that it carries, and that load scaled."""

from collections.abc import Callable
from dataclasses import dataclass

from asymgear.design import Design
from asymgear.loads.cases import nominal_case, running_cases, static_torque
from asymgear.loads.duty import Duty, duties, duty_under
from asymgear.machine.model import Train
from asymgear.rating.safety import Basis, Elements, Stresses, basis, stresses
from asymgear.rating.surface import wear

ElementsFor = Callable[[Duty], Elements | None]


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
        return tuple(None if None in own else longer * sum(own) for own in of_gears)


@dataclass(frozen=True)
class Loaded:
    """The stresses under a Loading."""

    loading: Loading
    running: list[Stresses]
    peak: Stresses | None
    wear_depths: tuple[float | None, ...]
    """In mm, at the end of the life."""


def loadings(
    train: Train, elements: ElementsFor | None = None, *, stated_only: bool = False
) -> list[Loading]:
    """Of every mesh, in each direction in which its flanks meet."""
    return [
        _loading(train, duty, elements(duty) if elements else None)
        for mesh in train.meshes
        for duty in duties(train, mesh)
        if duty.stated or not stated_only
    ]


def _loading(train: Train, duty: Duty, elements: Elements | None) -> Loading:
    design, mesh, direction = train.design, duty.mesh, duty.direction
    cases, peak = running_cases(design.load, direction), None
    if torque := static_torque(design.load, direction):
        case = nominal_case(design.load, direction)[0]._replace(torque=torque)
        peak = duty_under(train, mesh, direction, case)
    return Loading(
        duty,
        tuple(duty_under(train, mesh, direction, case) for case in cases) or (duty,),
        peak,
        basis(train, duty, elements),
    )
