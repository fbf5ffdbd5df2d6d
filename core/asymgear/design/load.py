"""The duty of a design."""

from dataclasses import dataclass

from asymgear.design.parameter import Remembering, a_number
from asymgear.design.spectrum import LoadCase, load_cases
from asymgear.errors import refuse
from asymgear.findings import Key

_torque = a_number(1e-9, 1e8, "N·m")
_hours = a_number(1e-6, 1e7, "h")


@dataclass(frozen=True, kw_only=True)
class Load(Remembering):
    """The `[load]` table."""

    torque: float | None = _torque(
        "Torque on gear 1 in forward running. Without it or a spectrum, only the geometry is"
        " rated.",
        basic=True,
    )
    speed: float = a_number(1e-4, 1e6, "rpm")(
        "Speed of gear 1; of the ring where the sun is held.", 1000.0, basic=True
    )
    life: float = _hours("Required time of forward running.", 20000.0, basic=True)
    coast_torque: float = _torque(
        "Torque on gear 1 that loads the coast flanks. At 0, their figures are given at the forward"
        " torque and do not enter the verdict.",
        default=0.0,
        low=0,
    )
    coast_life: float | None = _hours("Time under the coast torque. Left out, the life.", None)
    reversals: float | None = a_number(1, 1e13)(
        "How often the load changes flanks in the whole life. Left out, more than 100 times,"
        " which weakens the roots."
    )
    peak_torque: float | None = _torque(
        "The highest torque on gear 1 that ever occurs, in any direction that is loaded. It is"
        " checked against the static strength."
    )
    application_factor: float = a_number(1, 10)("KA: allowance for shocks from the machines.", 1.0)
    spectrum: tuple[LoadCase, ...] = ()
    """The duty as rows of torque, speed and hours. Plain triples and dicts are accepted too."""

    @property
    def reference_torque(self) -> float | None:
        """What the capacity is counted in: the stated torque, or the spectrum's highest."""
        return self.torque or max((abs(row.torque) for row in self.spectrum), default=None)

    def highest_torque(self, sign: int) -> float:
        """Of all that load the drive (+1) or coast (−1) flanks, but for the peak; else 0."""
        rows = max((sign * row.torque for row in self.spectrum), default=0.0)
        return max(rows, (self.torque if sign > 0 else self.coast_torque) or 0.0, 0.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "spectrum", load_cases(self.spectrum))
        if self.spectrum and (self.coast_torque or self.coast_life is not None):
            name = "coast_torque" if self.coast_torque else "coast_life"
            raise refuse(
                "{} cannot be used with a spectrum; leave it out, and give the coast flanks' load"
                " as rows with a negative torque",
                Key(name),
            )
