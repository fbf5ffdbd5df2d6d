"""How one loaded flank pair runs: stresses, stiffness, film, losses and wear."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from asymgear.analysis.pattern import contact_pattern, root_stress_across
from asymgear.analysis.wear import Simulated, Wear, known_wear, with_assumed_wear
from asymgear.contact import film
from asymgear.contact.friction import Friction
from asymgear.contact.loaded import LoadedContact
from asymgear.contact.losses import losses
from asymgear.design import Design
from asymgear.rating.result import FlankRating, Pair
from asymgear.results import DETAIL, Array, Kelvin, Mm, MPa, Stiffness, Um, Values, Watts

METHODS = [
    "Film: Dowson-Higginson's minimum in a line contact, isothermal and fully flooded; the central"
    " film is 4/3 of it. Flash temperature after Blok.",
    "Simulated wear: Archard, with the worn profile fed back into the load sharing, for flanks"
    " that have a wear coefficient.",
]


class _Deferred:
    """A field that may be given a function, which is called when the field is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __set__(self, result: object, value: Any) -> None:
        vars(result)[self.name] = value

    def __get__(self, result: object, owner: type) -> Any:
        if result is not None and callable(vars(result)[self.name]):
            vars(result)[self.name] = vars(result)[self.name]()
        return None if result is None else vars(result)[self.name]


@dataclass(frozen=True, kw_only=True)
class FlankAnalysis(FlankRating):
    """The rating, and figures over the mesh cycle at the nominal load, without K factors."""

    contact_model: str | None = None
    """Which teeth gave these figures: "3d" or "slices"."""
    pressure_averaging_length: Mm[float | None] = None
    """With "3d": the length of a line of contact, in mm, over which its load is averaged."""
    root_stress_fe: MPa[Pair | None] = None
    root_compression_fe: MPa[Pair | None] = None
    root_stress_fe_friction: MPa[Pair | None] = None
    load_share_max: float | None = None
    stiffness_mean: Stiffness[float | None] = None
    transmission_error_um: Um[float | None] = None
    """Peak to peak."""
    contact_pressure_max: MPa[float | None] = None
    film_min_um: Um[float | None] = None
    film_ratio_min: float | None = None
    flash_temperature_max: Kelvin[float | None] = None
    flash_position: Mm[float | None] = None
    """Where on the path that is."""
    friction_law: str | None = None
    friction_mean: float | None = None
    loss_factor: float | None = None
    loss_factor_equal_sharing: float | None = None
    sliding_loss: Watts[float | None] = None
    rolling_loss: Watts[float | None] = None
    efficiency: float | None = None
    wear: Wear | None = _Deferred()  # type: ignore[assignment]
    along_path: dict[str, Values] | None = _Deferred()  # type: ignore[assignment]
    """Curves against `position`, in the slice of the face that carries the highest load."""
    over_cycle: dict[str, Array] | None = None
    """Curves against `phase`, from 0 to 1."""
    contact_pattern: dict[str, Array] | None = None
    """The highest `pressure`: a row for each `z` and a column for each `position` on the path.

    `z` is the middle of each slice, from the middle of the face. An even load has one slice.
    """
    root_stress_across: dict[str, Array] | None = None
    """The highest `root_stress_1` and `root_stress_2` at each `z`."""
    contact: LoadedContact | None = field(default=None, repr=False, metadata=DETAIL)
    known_wear: Wear | None = field(default=None, repr=False, metadata=DETAIL)
    known_curves: dict[str, Values] | None = field(default=None, repr=False, metadata=DETAIL)

    def without_assumed_wear(self) -> "FlankAnalysis":
        """What is judged and shown: a gear without a coefficient has None for its wear."""
        return replace(self, wear=self.known_wear, along_path=self.known_curves)


def flank_figures(design: Design, contact: LoadedContact, law: Friction) -> dict[str, Any]:
    """The fields that FlankAnalysis adds."""
    duty, cycle, oil = contact.duty, contact.cycle, law.oil
    at = film.conditions(contact)
    friction = law.coefficient(duty, at)
    lost = losses(contact, at, friction, oil)
    sliding, rolling, unit = map(cycle.mean, (lost.sliding, lost.rolling, lost.friction_power))
    effusivities = tuple(material.properties.effusivity for material in duty.mesh.materials)
    known = worn, depths = known_wear(design, contact)
    cells: dict[str, Values] = {
        "position": cycle.position,
        "load_share": contact.line_load / duty.line_load,
        "line_load": contact.line_load,
        "relative_radius": at.radius,
        "sliding_speed": at.sliding,
        "entrainment_speed": at.entrainment,
        "pressure": contact.pressure,
        "half_width_um": 1e3 * at.half_width * (contact.load > 0),
        "friction": friction,
        "flash_temperature": film.flash_temperature(at, friction, effusivities)
        * (contact.load > 0),
        "sliding_loss": lost.sliding,
        "rolling_loss": lost.rolling,
    }
    for gear in 0, 1:
        cells[f"root_stress_{gear + 1}"] = contact.root_stress(gear)
        cells[f"wear_{gear + 1}_um"] = depths.get(gear)
    figures = {}
    if oil:
        cells["central_film_um"] = film.central_film(at, oil)
        cells["minimum_film_um"] = film.minimum_film(at, oil)
        cells["film_ratio"] = cells["minimum_film_um"] / film.roughness(duty)
        figures["film_min_um"] = float(cells["minimum_film_um"][contact.load > 0].min())
        figures["film_ratio_min"] = figures["film_min_um"] / film.roughness(duty)

    def root(**how: Any) -> Pair:
        return tuple(float(contact.root_stress(gear, **how).max()) for gear in (0, 1))

    curves = _along_path(contact, cells)
    assumed = _AssumedWear(design, contact, known, curves)
    return figures | {
        "contact_model": contact.model,
        "pressure_averaging_length": contact.teeth.tables.averaging_length,
        "root_stress_fe": tuple(float(cells[f"root_stress_{n}"].max()) for n in (1, 2)),
        "root_compression_fe": root(compression=True),
        "root_stress_fe_friction": root(friction=design.contact.friction)
        if design.contact.friction
        else None,
        "load_share_max": float(contact.largest_share.max()),
        "stiffness_mean": float(cycle.weights @ contact.stiffness),
        "transmission_error_um": 1e3 * float(np.ptp(contact.approach)),
        "contact_pressure_max": float(cells["pressure"].max()),
        "flash_temperature_max": float(cells["flash_temperature"].max()),
        "flash_position": float(cycle.position.flat[cells["flash_temperature"].argmax()]),
        "friction_law": law.law,
        "friction_mean": sliding / unit,
        "loss_factor": unit / duty.power,
        "loss_factor_equal_sharing": cycle.path.loss_factor(),
        "sliding_loss": sliding,
        "rolling_loss": rolling,
        "efficiency": max(1 - (sliding + rolling) / duty.power, 0.0),
        "wear": assumed.figures,
        "along_path": assumed.curves,
        "known_wear": worn,
        "known_curves": curves,
        "over_cycle": {
            "phase": cycle.phases / cycle.path.base_pitch,
            "stiffness": contact.stiffness,
            "transmission_error_um": 1e3 * contact.approach,
        },
        "contact_pattern": contact_pattern(contact),
        "root_stress_across": root_stress_across(contact),
        "contact": contact,
    }


@dataclass
class _AssumedWear:
    """It takes as long as the rest of the analysis, so it is simulated only when it is read."""

    design: Design
    contact: LoadedContact
    known: Simulated
    known_curves: dict[str, Values]

    @cached_property
    def _simulated(self) -> Simulated:
        return with_assumed_wear(self.design, self.contact, self.known)

    def figures(self) -> Wear:
        return self._simulated[0]

    def curves(self) -> dict[str, Values]:
        depths = {f"wear_{gear + 1}_um": depth for gear, depth in self._simulated[1].items()}
        return self.known_curves | _along_path(self.contact, depths)


def _along_path(contact: LoadedContact, cells: dict[str, Values]) -> dict[str, Values]:
    cycle = contact.cycle
    busiest = np.argmax(contact.line_load.max(axis=(0, 2)))
    position = cycle.position[:, busiest]
    within = (position > cycle.path.start) & (position < cycle.path.end)
    on_path = (cycle.coverage[:, busiest] > 0) & within
    order = np.argsort(position[on_path])
    busy = {name: None if of is None else of[:, busiest] for name, of in cells.items()}
    return {name: None if of is None else of[on_path][order] for name, of in busy.items()}
