"""A whole design: a gear, a train of one stage or a gearbox, with its duty."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from asymgear.design.carrier import MOTORS, Carrier
from asymgear.design.contact_options import ContactOptions
from asymgear.design.gear import ONLY_FOR, Gear
from asymgear.design.housing import Housing
from asymgear.design.library.bearings import bearing
from asymgear.design.load import Load
from asymgear.design.lubricant import Lubricant
from asymgear.design.parameter import (
    Section,
    a_count,
    a_list,
    a_number,
    one_of,
    parameter,
    parameters,
)
from asymgear.design.rating_options import RatingOptions
from asymgear.design.running import DynamicsOptions, WearOptions
from asymgear.design.stages import check_stages
from asymgear.errors import DesignError, about, refuse
from asymgear.findings import Finding, Key, Place

EQUAL_STRESS = "equal-stress"
GEAR_COUNTS = {
    "gear": (1, 1),
    "pair": (2, 2),
    "chain": (3, 50),
    "planetary": (3, 3),
    "stepped-planetary": (4, 4),
    "split-ring": (5, 5),
    "gearbox": (0, 0),
}
RINGS = {"planetary": (2,), "stepped-planetary": (3,), "split-ring": (2, 4)}
"""The kinds with planets, and which of their gears are rings, counted from 0."""
_STEPPED = "stepped-planetary", "split-ring"
_STAGES = "pair", "chain", *RINGS

TABLES: dict[str, type[Section]] = {
    "load": Load,
    "rating": RatingOptions,
    "contact": ContactOptions,
    "lubricant": Lubricant,
    "wear": WearOptions,
    "dynamics": DynamicsOptions,
    "housing": Housing,
}
"""The design's tables. Nothing in them alters a solid."""
SECTIONS: dict[str, type[Section]] = {"carrier": Carrier, **TABLES}
"""Those, and the table that shapes solids."""

OF_TEETH = (
    "module",
    "drive_pressure_angle",
    "coast_pressure_angle",
    "helix_angle",
    "herringbone",
    "backlash",
    "fit_allowance",
)
"""In a gearbox these belong to each stage. Its file may state them once, for all."""

OF_JOINT: dict[str, Any] = {"compound": False, "stack": None, "axial_offset": None}
"""How a stage joins the one before it, with the values of a stage that stands alone."""

ONLY_IN: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(OF_TEETH, ("gear", *_STAGES)),
    "second_module": _STEPPED,
    "center_distance": _STAGES,
    "coast_relief": ("pair",),
    "layout_angles": ("pair", "chain"),
    "planets": tuple(RINGS),
    "held": ("planetary", "stepped-planetary"),
    "mesh_load_factor": tuple(RINGS),
    "axial_gap": (*_STEPPED, "gearbox"),
    "motor": tuple(RINGS),
    "output_bearing": ("planetary", "stepped-planetary"),
    "compound": _STAGES,
    "stack": (*_STAGES, "gearbox"),
    "axial_offset": _STAGES,
    "shafts": ("gearbox",),
}
"""Parameters that only some kinds of design have."""


@dataclass(frozen=True, kw_only=True)
class Design(Section):
    """Everything the user states. Lengths in mm, angles in degrees."""

    kind: str = one_of(*GEAR_COUNTS)(
        "The gears of a planetary set are sun, planet, ring; with stepped planets sun, planet,"
        " second planet, ring; with a split ring sun, planet, held ring, second planet, output"
        " ring. A gearbox has stages in place of gears.",
        "pair",
    )
    name: str = parameter(str, "A title for assemblies and reports.", "", shapes=False)
    module: float = a_number(0.01, 200, "mm")("Normal module. Only a gearbox has none.", basic=True)
    second_module: float | None = a_number(0.01, 200, "mm")(
        "Normal module of the second planet and its ring. Left out, it is the module.", basic=True
    )
    drive_pressure_angle: float = a_number(5, 65, "°")(
        "Normal pressure angle of the flanks that mesh 1–2 loads in forward running.",
        20.0,
        basic=True,
    )
    coast_pressure_angle: float | str | None = a_number(5, 65, "°")(
        "Normal pressure angle of the other flanks. Left out, the teeth are symmetric."
        ' "equal-stress" derives it so that both flanks of gear 2, an idler or planet, carry the'
        " same contact stress.",
        basic=True,
        words=(EQUAL_STRESS,),
    )
    helix_angle: float = a_number(-60, 60, "°")(
        "Of gear 1; positive is right-handed.", 0.0, basic=True
    )
    herringbone: bool = parameter(bool, "A double helix.", False)
    mirrored: bool = parameter(
        bool,
        "Drive flanks face clockwise, seen from +Z. The stages of a gearbox follow by themselves.",
        False,
    )
    backlash: float = a_number(0, 200, "mm")(
        "Play of each mesh on the working pitch circle. Each gear is thinned by half of it.",
        0.0,
        basic=True,
    )
    fit_allowance: float = a_number(0, 5, "mm")(
        "For printed parts: every bore, seat and hole is this much larger across, and every pin"
        " this much smaller.",
        0.0,
    )
    center_distance: float | None = a_number(0.001, 1e6, "mm")(
        "Of mesh 1–2; to a rack, up to its reference line. Shifts that are left out are solved for."
    )
    coast_relief: bool = parameter(
        bool, "One-way gears: the coast side only clears the mate's tip and carries no load.", False
    )
    layout_angles: tuple[float, ...] = a_list(-360, 360, "°")(
        "For each mesh, the direction from one centre to the next, counter-clockwise from +X."
        " Missing ones repeat the last; none is a row along +X."
    )
    planets: int = a_count(1, 24)(
        "Number of planets. They are spaced as evenly as their teeth allow.", 3, basic=True
    )
    held: str = one_of("ring", "carrier", "sun")(
        "The member that stands still.", "ring", basic=True, shapes=False
    )
    mesh_load_factor: float | None = a_number(1, 5)(
        "Kγ: the most loaded planet's share over an equal share. Left out, it follows from"
        " pin_errors_um, or else the number of planets.",
        shapes=False,
    )
    axial_gap: float | None = a_number(0.01, 1e4, "mm")(
        "Space between the stages of a gearbox, or between the two rows of stepped planets. Left"
        " out, it is the largest module."
    )
    motor: str = one_of("none", *MOTORS)(
        "Adds a plate that joins this motor to the held ring, by that ring's bolt holes.", "none"
    )
    output_bearing: str = parameter(
        str,
        "Adds a cover on the held ring's bolt holes, with a seat for this bearing round the"
        ' carrier\'s hub: a size such as "6803", or bore, outside and width such as "17x26x5".',
        "",
    )
    compound: bool = parameter(
        bool,
        "In a stage: its input gear is one solid with the last stage's output gear or carrier.",
        False,
        basic=True,
    )
    stack: str | None = one_of("down", "up")(
        "Whether a stage lies below or above the one before it. On a gearbox, it holds for each"
        " stage that does not say. Left out, stages stack down."
    )
    axial_offset: float | None = a_number(-1e5, 1e5, "mm")(
        "In a stage, in place of stack: from the middle of the previous stage's output gear, or of"
        " its sun, to the middle of this stage's input gear. Positive is up."
    )
    shafts: str = one_of("through", "overhung")(
        "Whether a gearbox's shafts need room through all neighbouring stages with fixed axes, or"
        " only towards one side.",
        "through",
    )

    gears: tuple[Gear, ...] = ()
    stages: tuple["Design", ...] = ()
    """Of a gearbox, from the input on. Their tables override the gearbox's, key by key."""
    carrier: Carrier = field(default_factory=Carrier)
    load: Load = field(default_factory=Load)
    rating: RatingOptions = field(default_factory=RatingOptions)
    contact: ContactOptions = field(default_factory=ContactOptions)
    lubricant: Lubricant = field(default_factory=Lubricant)
    wear: WearOptions = field(default_factory=WearOptions)
    dynamics: DynamicsOptions = field(default_factory=DynamicsOptions)
    housing: Housing = field(default_factory=Housing)

    def __post_init__(self) -> None:
        if type(self.output_bearing) is int:
            object.__setattr__(self, "output_bearing", str(self.output_bearing))
        super().__post_init__()
        if self.output_bearing:
            with about(Key("output_bearing")):
                bearing(self.output_bearing)
        gears = tuple(self.gears) if isinstance(self.gears, Iterable) else (None,)
        if not all(isinstance(gear, Gear) for gear in gears):
            raise DesignError("gears takes Gear objects, as in (Gear(teeth=20, face_width=10),)")
        for name, section in SECTIONS.items():
            if not isinstance(getattr(self, name), section):
                raise DesignError(f"{name} takes a {section.__name__}(…); give one or leave it out")
        self._check_stages()
        _check_count(self.kind, len(gears))
        rings = RINGS.get(self.kind, ())
        gears = tuple(
            dataclasses.replace(gear, internal=True) if i in rings and not gear.internal else gear
            for i, gear in enumerate(gears)
        )
        object.__setattr__(self, "gears", gears)
        _check_applies(self, ONLY_IN, self.kind)
        if self.carrier != Carrier() and not rings:
            advice = "write it as [stages.carrier]" if self.stages else "leave it out"
            raise refuse(
                "{[carrier]} applies to a set with planets, not to {}; {}", self.kind, advice
            )
        if self.stages:
            return
        if self.module is None:
            raise refuse("{module} is missing; give {}", parameters(Design)["module"].allowed)
        for number, gear in enumerate(gears, 1):
            with about(Place("gear", number)):
                _check_applies(gear, ONLY_FOR, gear.form)
        self._check_order()
        if self.coast_pressure_angle == EQUAL_STRESS and self.kind not in ("chain", "planetary"):
            raise refuse(
                "{coast_pressure_angle=} needs an idler or a plain planet; give an angle, such as"
                " 20",
                EQUAL_STRESS,
            )
        if len(self.layout_angles) >= len(gears):
            raise refuse("{layout_angles} takes one angle a mesh; give {}", len(gears) - 1)

    def with_gear(self, index: int, **changes: Any) -> "Design":
        """A copy with other parameters on one gear, counted from 0."""
        if self.stages:
            raise DesignError(
                "a gearbox has its gears in its stages; use stages[0].with_gear(0, …)"
            )
        gears = list(self.gears)
        if not (isinstance(index, Integral) and -len(gears) <= index < len(gears)):
            raise DesignError(f"index = {index} is no gear; give 0 to {len(gears) - 1}")
        gears[index] = dataclasses.replace(gears[index], **changes)
        return dataclasses.replace(self, gears=tuple(gears))

    def _check_stages(self) -> None:
        stages = tuple(self.stages) if isinstance(self.stages, Iterable) else (None,)
        if not all(isinstance(stage, Design) for stage in stages):
            raise DesignError("stages takes Design objects, as in (Design(module=1, gears=…),)")
        object.__setattr__(self, "stages", stages)
        if self.kind == "gearbox":
            check_stages(self.stages)
        elif stages:
            raise refuse('{kind=} has no stages; use {kind="gearbox"}', self.kind)

    def _check_order(self) -> None:
        last = len(self.gears)
        for number, gear in enumerate(self.gears, 1):
            at_an_end = number - 1 in RINGS.get(self.kind, (0, last - 1))
            if gear.rack and number != last:
                raise refuse("{}: only the last gear can have {rack=true}", Place("gear", number))
            if gear.internal and not at_an_end:
                raise refuse(
                    "{} cannot be a ring here; set {internal=false}", Place("gear", number)
                )
            is_planet = self.kind in RINGS and number > 1 and not gear.internal
            if is_planet and gear.bearing_stiffness == 0:
                raise refuse(
                    "{}: a planet cannot float on its pin; leave {bearing_stiffness} out, or give"
                    " one such as 100",
                    Place("gear", number),
                )
        if last == 2 and all(gear.form != "external" for gear in self.gears):
            first = Place("gear", 1)
            raise refuse("a ring meshes with an external gear; set {internal=false} on {}", first)


def _check_count(kind: str, count: int) -> None:
    fewest, most = GEAR_COUNTS[kind]
    if count and not most:
        raise refuse("a gearbox has no {[[gears]]} of its own; write them as [[stages.gears]]")
    if not fewest <= count <= most:
        wanted = fewest if fewest == most else f"{fewest} to {most}"
        fitting = [name for name, (low, high) in GEAR_COUNTS.items() if 0 < low <= count <= high]
        other = Finding(", or use {kind=}", fitting[0]) if fitting else ""
        raise refuse("{kind=} has {} {[[gears]]}; give {}{}", kind, count, wanted, other)


def _check_applies(section: Section, only: dict[str, tuple[str, ...]], actual: str) -> None:
    for name, allowed in only.items():
        if actual not in allowed and section.states(name):
            kinds = " or ".join(allowed)
            raise refuse("{} applies to {}, not to {}; leave it out", Key(name), kinds, actual)
