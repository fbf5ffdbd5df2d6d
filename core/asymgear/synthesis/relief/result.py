"""What `suggest_relief` returns."""

from dataclasses import dataclass, field, replace

import numpy as np

from asymgear.contact.loaded import LoadedContact, loaded_contact
from asymgear.design import Design
from asymgear.design.modification import Modification
from asymgear.geometry import Flank, Mesh
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.rating.outcome import Verdict
from asymgear.results import DETAIL, Mm, MPa, Nm, Result, Um
from asymgear.synthesis.relief.shape import table_name
from asymgear.synthesis.relief.trials import Trials


@dataclass(frozen=True)
class Running(Result):
    """Exact gears at one torque, without K factors. Errors are peak to peak."""

    torque: Nm[float]
    """On the mesh's first gear."""
    time_share: float
    contact_pressure_before: MPa[float]
    contact_pressure_max: MPa[float]
    transmission_error_before_um: Um[float]
    transmission_error_um: Um[float]


@dataclass(frozen=True)
class Direction(Result):
    """One direction of running, before and after."""

    direction: str
    torques: list[Running]
    """The highest first."""
    helix_tolerance_um: Um[float]
    profile_tolerance_um: Um[float]
    worst_pressure_before: MPa[float]
    worst_pressure: MPa[float]
    """Of all those torques, with both slopes at the limits of those tolerances."""
    root_stress_before: MPa[tuple[float, ...]]
    root_stress_fe: MPa[tuple[float, ...]]
    """Of both exact gears at the highest torque."""
    contacts: tuple[LoadedContact, ...] = field(repr=False, compare=False, metadata=DETAIL)
    """Before and after, at the highest torque."""


@dataclass(frozen=True)
class ModifiedFlank(Result):
    """All that is taken off one side of a gear's teeth, the gear's own keys included."""

    gear: int
    flank: str
    modification: Modification


@dataclass(frozen=True)
class Relief(Result):
    """The plain figures are for forward running at the nominal torque. Errors are peak to peak."""

    tip_relief_um: Um[float]
    """Of both gears."""
    tip_relief_length: Mm[float]
    tip_relief_shape: str
    transmission_error_before_um: Um[float]
    transmission_error_um: Um[float]
    warnings: list[str]
    design: Design = field(metadata=DETAIL)
    verdict: Verdict | None = None
    """Of that design; None without a load."""
    contact_pressure_before: MPa[float | None] = None
    contact_pressure_max: MPa[float | None] = None
    modifications: list[ModifiedFlank] = field(default_factory=list)
    directions: list[Direction] = field(default_factory=list)
    methods: list[str] = field(default_factory=list)


def nominal_contact(design: Design, number: int, direction: Flank) -> LoadedContact:
    train = lay_out(design)
    return loaded_contact(duty(train, train.mesh(number), direction), design.contact)


def error_um(contact: LoadedContact) -> float:
    return 1e3 * float(np.ptp(contact.approach))


def compared(trials: Trials, designs: list[Design], nominal: list[LoadedContact]) -> Direction:
    """From the designs before and after, and their contacts at the nominal torque."""
    pairs = [
        tuple(
            contact
            if share == 1
            else contact.repressed(contact.cycle.gap, torque=share * contact.duty.torque)
            for contact in nominal
        )
        for share, _ in trials.levels
    ]
    torque, levels = nominal[0].duty.torque, trials.levels
    peaks = [[float(contact.pressure.max()) for contact in pair] for pair in pairs]
    rows = [
        Running(level.share * torque, level.weight, *peak, *map(error_um, pair))
        for level, peak, pair in zip(levels, peaks, pairs, strict=True)
    ]
    old, new = map(trials.worst_pressure, designs, zip(*pairs, strict=True))
    stresses = [tuple(float(contact.root_stress(i).max()) for i in (0, 1)) for contact in pairs[0]]
    way, tolerances = trials.direction.value, trials.tolerances_um
    return Direction(way, rows, *tolerances, old, new, stresses[0], stresses[1], pairs[0])


def modified_flanks(design: Design, mesh: Mesh) -> list[ModifiedFlank]:
    """Both gears, the flank of forward running first."""
    flanks = []
    for index in mesh.indices:
        gear = design.gears[index]
        for flank in map(mesh.loaded, Flank):
            table = getattr(gear, table_name(flank)) or Modification()
            tip = table.tip_relief_um + gear.tip_relief_um
            length = table.tip_relief_length or (tip and gear.tip_relief_length) or None
            crowning = table.crowning_um + gear.crowning_um
            table = replace(
                table, crowning_um=crowning, tip_relief_um=tip, tip_relief_length=length
            )
            flanks.append(ModifiedFlank(index + 1, flank.value, table))
    return flanks
