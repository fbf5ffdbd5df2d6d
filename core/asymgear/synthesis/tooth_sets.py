"""The tooth counts that give a ratio and leave the planets room, best first."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from asymgear.design import REQUIRED, RINGS, Section, a_count, a_number, one_of
from asymgear.design.parameter import parameter
from asymgear.errors import refuse
from asymgear.machine.kinds import Teeth
from asymgear.machine.planetary.spacing import alike
from asymgear.results import Array, Values

FREE = "free"
_MOST_TEETH = {"planetary": 1500, "stepped-planetary": 300, "split-ring": 300}
"""On the first ring, or across the sun and its planets."""
_MOST_APART = {"stepped-planetary": 1, "split-ring": 3}
"""In teeth: how far from coaxial shifts may have to bring the second row."""
_KEPT = 400


@dataclass(frozen=True, kw_only=True)
class ToothCountRequest(Section):
    """What a planetary set has to do."""

    ratio: float = a_number(-10_000, 10_000)(
        "Input speed over output speed. Only a split ring needs the sign: negative turns the"
        " output against the input.",
        REQUIRED,
    )
    kind: str = one_of(*RINGS)("What is looked for.", "planetary")
    tolerance: float = a_number(0, 50, "%")("Of the ratio.", 1.0)
    planets: int = a_count(1, 24)("Number of planets.", 3)
    held: str = one_of("ring", "carrier", "sun")("The member that stands still.", "ring")
    module: float = a_number(0.01, 200, "mm")("Normal module.", 1.0)
    second_module: float | str | None = a_number(0.01, 200, "mm")(
        f'Of the second planet and its ring. Left out, it is the module; "{FREE}" gives each set'
        " the one that makes it coaxial.",
        words=(FREE,),
    )
    largest_ring: float = a_number(0.1, 1e5, "mm")(
        "Limit of a ring's module times teeth, and of the same across sun and planets.", 150.0
    )
    fewest_teeth: int = a_count(4, 500)("On sun and planet.", 12)
    unequal_spacing: bool = parameter(
        bool, "Also list sets whose planets cannot be spaced equally.", False
    )
    friction: float = a_number(0, 0.6)(
        "Coefficient of friction for the estimate of efficiency.", 0.08
    )
    count: int = a_count(1, 200)("How many sets to list.", 20)

    def __post_init__(self) -> None:
        super().__post_init__()
        if abs(self.ratio) < 1.01:
            raise refuse("{ratio=:g} cannot be used; give 1.01 or more", self.ratio)
        if self.kind == "split-ring" and self.held != "ring":
            raise refuse('a split ring holds its first ring; use {held="ring"}')
        if self.kind == "planetary" and self.second_module is not None:
            raise refuse("plain planets have one module; leave {second_module} out")
        if self.ratio < 0 and self.kind != "split-ring" and self.held != "carrier":
            raise refuse(
                "with the {} held, the output turns with the input; use {ratio=:g}, or"
                ' {held="carrier"}',
                self.held,
                -self.ratio,
            )


def ratio_of(request: ToothCountRequest, teeth: tuple[Values, ...]) -> Values:
    """Willis's equation for many sets at once, with the sign that the request uses."""
    sun, planet, *_, second, ring = teeth if teeth[3:] else (*teeth[:2], *teeth[1:])
    if request.kind == "split-ring":
        return (1 + teeth[2] / sun) / (1 - teeth[2] * second / (planet * ring))
    basic = planet * ring / (sun * second)
    ratios = {"ring": 1 + basic, "carrier": np.sign(request.ratio) * basic, "sun": 1 + 1 / basic}
    return ratios[request.held]


def tooth_sets(request: ToothCountRequest) -> list[tuple[Teeth, float | None]]:
    """Teeth and second module. Alike planets first; then the nearest ratio; then the smallest."""
    ranked: list[tuple[tuple[float, ...], Teeth, float]] = []
    with np.errstate(divide="ignore", invalid="ignore"):
        for teeth, size in _batches(request):
            ranked = sorted([*ranked, *_ranked(request, teeth, size)])[:_KEPT]
    sizes = {size: float(f"{size * request.module:.6g}") for _, _, size in ranked if size != 1}
    return [(teeth, sizes.get(size)) for _, teeth, size in ranked]


def _batches(request: ToothCountRequest) -> Iterator[tuple[tuple[Array, ...], Values]]:
    """For each sun: all its sets, and their second modules over the first."""
    fewest, kind = request.fewest_teeth, request.kind
    largest = min(int(request.largest_ring / request.module + 1e-9), _MOST_TEETH[kind])
    for count in range(fewest, largest - 2 * fewest + 1):
        ring = np.arange(count + 2 * fewest, largest + 1, 1 + (kind == "stepped-planetary"))
        if kind != "stepped-planetary" and not request.unequal_spacing:
            ring = ring[(count + ring) % request.planets == 0]
        if kind == "planetary":
            yield (np.full_like(ring, count), (ring - count) // 2, ring), 1.0
            continue
        free, apart = request.second_module == FREE, _MOST_APART[kind]
        more = np.arange(-1, 2) if free else np.arange(-apart, apart + 1)
        grid = np.meshgrid(ring, np.arange(fewest, largest // 2 + 1), more)
        ring, second, more = (values.ravel() for values in grid)
        sun, planet = np.full_like(ring, count), (ring - count) // 2
        first = (sun, planet, ring) if kind == "split-ring" else (sun, planet)
        if free:
            last = np.nan_to_num(second * _second_row(request, sun, planet, ring))
            last = np.rint(np.clip(last, 0, 5000)).astype(int) + more
            size = (ring + sun) / 2 / (last - second)
        else:
            size = float(request.second_module or request.module) / request.module
            last = second + np.rint((ring + sun) / 2 / size).astype(int) + more
        yield (*first, second, last), size


def _second_row(request: ToothCountRequest, sun: Array, planet: Array, ring: Array) -> Array:
    """The teeth of the last ring over those of its planet, for the exact ratio."""
    ratio = request.ratio
    if request.kind == "split-ring":
        return ring / planet / (1 - (1 + ring / sun) / ratio)
    basic = {"ring": ratio - 1, "carrier": abs(ratio), "sun": 1 / (ratio - 1)}[request.held]
    return basic * sun / planet


def _ranked(
    request: ToothCountRequest, teeth: tuple[Array, ...], size: Values
) -> Iterator[tuple[tuple[float, ...], Teeth, float]]:
    error = np.abs(ratio_of(request, teeth) / request.ratio - 1)
    near = error <= request.tolerance / 100 + 1e-12
    size, error = np.broadcast_to(size, near.shape)[near], error[near]
    teeth = tuple(counts[near] for counts in teeth)
    (sun, planet), (second, last) = teeth[:2], teeth[-2:]
    ring = sun + 2 * planet if request.kind == "stepped-planetary" else teeth[2]
    width = np.maximum(ring, size * last)
    orbit, tip = (ring + sun) / 2, np.maximum((ring - sun) // 2 + 2, size * (second + 2))
    fits = (orbit * np.sin(np.pi / request.planets) > tip) | (request.planets == 1)
    fits &= (last > second) & (width * request.module <= request.largest_ring * (1 + 1e-9))
    if request.second_module == FREE:
        fits &= (size >= 0.5) & (size <= 2)
    unlike = np.zeros(len(sun), bool)
    if request.kind != "planetary":
        places = sun + ring if request.kind == "split-ring" else np.full_like(sun, request.planets)
        for number in range(1, request.planets):
            place = (2 * places * number + request.planets) // (2 * request.planets)
            unlike |= ~alike((sun, planet, second, last), place, places)
    mismatch = np.abs(size * (last - second) - sun - planet)
    keys = np.array([unlike, error.round(9), width, mismatch, sun])
    order = np.flatnonzero(fits)[np.lexsort(keys[::-1, fits])][:_KEPT]
    for i in order.tolist():
        yield tuple(keys[:, i].tolist()), tuple(int(counts[i]) for counts in teeth), float(size[i])
