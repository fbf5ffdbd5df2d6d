"""Wear and dynamics."""

from dataclasses import dataclass
from functools import partial

from asymgear.design.parameter import Remembering, Section, parameter
from asymgear.errors import refuse
from asymgear.findings import Change, Key

_optional = partial(parameter, float, default=None)
_inertia = partial(_optional, unit="kg·m²", low=1e-18, high=1e9)
_coupling = partial(_optional, unit="N·m/rad", low=1e-6, high=1e13)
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

    cycles: float | None = _optional(
        "Load cycles of the mesh's first gear. Left out, those of the life.", low=1, high=1e13
    )
    limit_um: float | None = _optional(
        "Depth at which a flank is worn out. Left out, 0.1 modules.", unit="µm", low=1e-3, high=1e5
    )


@dataclass(frozen=True, kw_only=True)
class DynamicsOptions(Remembering):
    """The `[dynamics]` table."""

    damping_ratio: float = parameter(float, "Damping ratio of the mesh.", 0.17, low=0.005, high=1)
    lowest_speed: float | None = _optional(
        "Start of the sweep. Left out, 2.5 % of the resonance.", unit="rpm", low=1e-3, high=1e8
    )
    highest_speed: float | None = _optional(
        "End of the sweep. Left out, 1.5 times the resonance.", unit="rpm", low=1e-3, high=1e8
    )
    steps: int = parameter(int, "Number of speeds in the sweep.", 200, low=2, high=5000)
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
