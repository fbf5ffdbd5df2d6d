"""Wear and dynamics."""

from dataclasses import dataclass

from asymgear.design.parameter import Remembering, Section, a_count, a_number
from asymgear.errors import refuse
from asymgear.findings import Change, Key

_inertia = a_number(1e-18, 1e9, "kg·m²")
_coupling = a_number(1e-6, 1e13, "N·m/rad")
OF_MACHINES = (
    "motor_inertia",
    "motor_coupling_stiffness",
    "load_inertia",
    "load_coupling_stiffness",
)
"""These stand at the ends of the whole train, so a stage neither states nor inherits them."""


@dataclass(frozen=True, kw_only=True)
class WearOptions(Section):
    """The `[wear]` table."""

    cycles: float | None = a_number(1, 1e13)(
        "Load cycles of the mesh's first gear. Left out, those of the life."
    )
    limit_um: float | None = a_number(1e-3, 1e5, "µm")(
        "Depth at which a flank is worn out. Left out, 0.1 modules."
    )


@dataclass(frozen=True, kw_only=True)
class DynamicsOptions(Remembering):
    """The `[dynamics]` table."""

    damping_ratio: float = a_number(0.005, 1)("Damping ratio of the mesh.", 0.17)
    lowest_speed: float | None = a_number(1e-3, 1e8, "rpm")(
        "Start of the sweep. Left out, 2.5 % of the resonance."
    )
    highest_speed: float | None = a_number(1e-3, 1e8, "rpm")(
        "End of the sweep. Left out, 1.5 times the resonance."
    )
    steps: int = a_count(2, 5000)("Number of speeds in the sweep.", 200)
    motor_inertia: float | None = _inertia("Of the motor that drives the input. Left out, none.")
    motor_coupling_stiffness: float | None = _coupling(
        "Torsional stiffness of the shaft and coupling between motor and input. Left out, rigid."
    )
    load_inertia: float | None = _inertia("Of the machine that the output drives. Left out, none.")
    load_coupling_stiffness: float | None = _coupling(
        "Torsional stiffness of the shaft and coupling between output and load. Left out, rigid."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for end in "motor", "load":
            if getattr(self, f"{end}_coupling_stiffness") and not getattr(self, f"{end}_inertia"):
                raise refuse(
                    "{} needs the inertia at its far end; give one such as {}",
                    Key(f"{end}_coupling_stiffness"),
                    Change(f"{end}_inertia", 0.01),
                )
