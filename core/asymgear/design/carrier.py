"""What the user states about the carrier of a planetary set, and the motors that a set bolts to."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from asymgear.design.gear import BORE_SHAPES, Gear
from asymgear.design.parameter import (
    Section,
    a_count,
    a_list,
    a_number,
    one_of,
    parameter,
    parameters,
)

_length = a_number(0, 1e5, "mm")


def _as_on_gear(key: str, help: str = "") -> Any:
    """An optional key with the unit and range that it has on a gear."""
    on_gear = parameters(Gear)[key]
    limits = {"unit": on_gear.unit, "low": on_gear.low, "high": on_gear.high}
    return parameter(float, help or on_gear.help, None, shapes=False, **limits)


class Motor(NamedTuple):
    """A motor's face, in mm."""

    square: float
    """Between neighbouring screws."""
    boss: float
    screw: float


MOTORS = {
    "NEMA 14": Motor(26.0, 22.0, 3.0),
    "NEMA 17": Motor(31.0, 22.0, 3.0),
    "NEMA 23": Motor(47.14, 38.1, 5.0),
}


@dataclass(frozen=True, kw_only=True)
class Carrier(Section):
    """What holds the planets: the `[carrier]` table."""

    plates: int = a_count(1, 2)(
        "With 2, a second plate above the planets is screwed onto posts between them.",
        1,
        basic=True,
    )
    thickness: float | None = _length(
        "Of each plate. Left out, it is two modules or a quarter of a planet's face width,"
        " whichever is more.",
        None,
        low=0.01,
        basic=True,
    )
    clearance: float | None = _length(
        "Running clearance between the carrier and what turns against it. Left out, it is half a"
        " module.",
        None,
        low=0.005,
        high=1000,
    )
    screw_diameter: float | None = _length(
        "Nominal size of the screws that hold a second plate, such as 3 for M3. Left out, it is"
        " the largest usual size up to three modules that has room.",
        None,
        low=0.01,
    )
    hub_diameter: float = _length("Outside of the output hub, below the plate; 0 for none.", 0.0)
    hub_length: float = _length("How far the hub stands out from the plate.", 0.0, high=1e4)
    bore: float = _length(
        "Diameter of the bore through plate and hub, or a hexagon's or square's size across flats;"
        " 0 for none.",
        0.0,
        basic=True,
    )
    bore_shape: str = one_of(*BORE_SHAPES)(
        "Section of the bore. One flat faces the first planet.", "round"
    )
    bore_flat: float | None = _length(parameters(Gear)["bore_flat"].help, None, low=0.01)
    standard_keyway: bool = parameter(bool, parameters(Gear)["standard_keyway"].help, False)
    keyway_width: float = _length("Width of the keyway; 0 for none.", 0.0)
    keyway_depth: float = _length(parameters(Gear)["keyway_depth"].help, 0.0)
    set_screw: float = _length(parameters(Gear)["set_screw"].help, 0.0)
    pin_errors_um: tuple[float, ...] = a_list(-5000, 5000, "µm")(
        "For each planet, how far its pin stands from its true place along the circle of the pins,"
        " counter-clockwise seen from +Z.",
        shapes=False,
    )
    inertia: float | None = _as_on_gear(
        "inertia",
        "Polar moment of inertia without the planets, for dynamics. Left out, it comes from the"
        " geometry.",
    )
    mass: float | None = _as_on_gear(
        "mass", "Without the planets, for dynamics. Left out, it comes from the geometry."
    )
    bearing_stiffness: float | None = _as_on_gear(
        "bearing_stiffness",
        "Radial stiffness of all its bearings together. At 0 it floats. Left out, it is rigid.",
    )
    torsional_stiffness: float | None = _as_on_gear("torsional_stiffness")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._as_gear()

    @property
    def keyway(self) -> tuple[float, float]:
        """Width and depth, stated or standard; 0 for none."""
        return self._as_gear().keyway

    def _as_gear(self) -> Gear:
        """The keys of bore and hub mean what they do on a gear, and are refused alike."""
        shared = parameters(Carrier).keys() & parameters(Gear).keys()
        return Gear(teeth=4, face_width=1, **{key: getattr(self, key) for key in shared})
