"""The shaft that a gear sits on: a `[gears.shaft]` table."""

from bisect import bisect
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise

from asymgear.design.parameter import Section, a_count, a_list, a_number, one_of, parameter
from asymgear.errors import at_most, refuse
from asymgear.findings import Change, Finding, Key

_MOST_STEPS, _MOST_BEARINGS = 100, 8
_lengths = partial(parameter, tuple, default=(), unit="mm", high=1e5, shapes=False)
_force = partial(parameter, tuple, default=(), unit="N/(N·m)", low=-1e9, high=1e9, shapes=False)


@dataclass(frozen=True, kw_only=True)
class Shaft(Section):
    """A round shaft in its bearings. Places are measured up from its bottom end, along +Z."""

    diameters: tuple[float, ...] = _lengths(
        "Diameter of each step of the shaft, from its bottom end up.", low=0.01, basic=True
    )
    lengths: tuple[float, ...] = _lengths("Length of each step.", low=0.001, basic=True)
    bearings: tuple[float, ...] = _lengths(
        "Places of the middles of 2 to 8 bearings, from the bottom end.", low=0, basic=True
    )
    position: float | None = a_number(0, 1e5, "mm")(
        "Place of the middle of this gear's face, from the bottom end: between the bearings, or"
        " overhung. It must be given.",
        basic=True,
        shapes=False,
    )
    torque_side: str | None = one_of("bottom", "top")(
        "The end of the shaft at which the torque enters or leaves. It must be given, unless the"
        " torque passes to a second gear on the shaft, or the gear is an idler.",
        basic=True,
        shapes=False,
    )
    bearing_stiffness: tuple[float, ...] = a_list(1e-3, 1e9, "N/µm")(
        "Radial stiffness of the bearings with their housing: one value for all, or one each."
        " Left out, they are rigid.",
        shapes=False,
    )
    thrust_on: int | None = a_count(1, _MOST_BEARINGS)(
        "The bearing that takes the axial force, from 1. Left out, each is shown with all of it.",
        shapes=False,
    )
    inner_diameter: float = a_number(0, 1e5, "mm")(
        "Bore of a hollow shaft; 0 for none.", 0.0, shapes=False
    )
    elastic_modulus: float = a_number(100, 1e7, "MPa")(
        "Young's modulus of the shaft; steel's if left out.", 206000.0, shapes=False
    )
    other_position: float | None = a_number(0, 1e5, "mm")(
        "Place of a pulley or of a gear from outside this design on the same shaft. A shaft"
        " that joins two stages takes neither this key nor the next four.",
        shapes=False,
    )
    other_width: float = a_number(0, 1e4, "mm")(
        "Width over which its force is spread.", 0.0, shapes=False
    )
    other_force: tuple[float, ...] = _force(
        "The force there along X, Y and Z in forward running, for each N·m on the shaft."
    )
    other_coast_force: tuple[float, ...] = _force(
        "The same in reverse running. Left out, it is other_force."
    )
    other_point: tuple[float, ...] = _lengths(
        "X and Y of the point where that force acts, from the axis. Left out, on the axis.",
        low=-1e5,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        steps = len(self.diameters)
        if not 1 <= steps <= _MOST_STEPS:
            raise refuse(
                "{diameters} takes 1 to {} steps; give a list such as {diameters=[30]}", _MOST_STEPS
            )
        if len(self.lengths) != steps:
            raise refuse(
                "{lengths} needs one value for each of the diameters; give a list such as {lengths}"
                " = {}",
                [*self.lengths, *[50.0] * steps][:steps],
            )
        if self.inner_diameter >= min(self.diameters):
            raise refuse(
                "{inner_diameter} leaves nothing of the thinnest step; give less than {:g mm}, or"
                " 0",
                min(self.diameters),
            )
        self._check_bearings()
        self._check_position()
        self._check_other()

    def _check_bearings(self) -> None:
        end, places = self.length * (1 + 1e-12), sorted(self.bearings)
        twice = [first for first, second in pairwise(places) if second - first < 1e-3 * end]
        if twice or not 2 <= len(places) <= _MOST_BEARINGS:
            ends = Change("bearings", (0, float(f"{self.length:g}")))
            count = Finding("two at {:g mm}", twice[0]) if twice else len(places)
            text = "{bearings} has {}; give 2 to {} places apart from each other, such as {}"
            raise refuse(text, count, _MOST_BEARINGS, ends)
        if places[-1] > end:
            text = "{bearings}: {:g mm} lies beyond the shaft's end; give {:g mm} or less"
            raise refuse(text, places[-1], self.length)
        if len(self.bearing_stiffness) not in (0, 1, len(places)):
            raise refuse(
                "{bearing_stiffness} takes one value, or one for each bearing; give a list such as"
                " {}",
                Change("bearing_stiffness", (self.bearing_stiffness * len(places))[: len(places)]),
            )
        if (self.thrust_on or 0) > len(places):
            raise refuse("{thrust_on} names no bearing of this shaft; give 1 to {}", len(places))

    def _check_position(self) -> None:
        end, places = self.length * (1 + 1e-12), sorted(self.bearings)[:2]
        if self.position is None or self.position > end:
            raise refuse(
                "{position} must say where on the shaft the gear's middle is; give a place such as"
                " {position=:g}",
                sum(places) / 2,
            )

    def _check_other(self) -> None:
        for key, count in ("other_force", 3), ("other_coast_force", 3), ("other_point", 2):
            if len(getattr(self, key)) not in (0, count):
                example = (20, 0, 0)[:count]
                offer = Change(key, example)
                raise refuse("{} takes {} numbers, such as {}", Key(key), count, offer)
        place = self.other_position
        if place is None and not (self.other_force or self.other_coast_force or self.other_point):
            return
        if place is None or place > self.length * (1 + 1e-12):
            raise refuse(
                "{other_position} must say where on the shaft {other_force} acts; give a place such"
                " as {other_position=:g}",
                self.length,
            )
        if self.other_width / 2 > (room := min(place, self.length - place)) + 1e-5:
            raise refuse(
                "{other_width} reaches beyond the shaft; give {} or less",
                at_most(max(2 * room, 1e-06)),
            )
        if not self.other_force:
            raise refuse("{other_position} needs a force, such as {other_force=[20, 0, 0]}")

    @property
    def length(self) -> float:
        return sum(self.lengths)

    def diameter_at(self, place: float) -> float:
        step = bisect([*accumulate(self.lengths)], place)
        return self.diameters[min(step, len(self.lengths) - 1)]
