"""Each kind of train as its bodies and links. Nothing further up needs to know the kind."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from asymgear.design import Design
from asymgear.errors import refuse
from asymgear.findings import Change, Finding, Place
from asymgear.machine.scheme import Body, Link, Scheme

Teeth = tuple[int, ...]


def scheme_of(design: Design) -> Scheme:
    """Of one stage."""
    teeth = tuple(-gear.teeth if gear.internal else gear.teeth for gear in design.gears)
    return scheme_for(design.kind, teeth, design.planets, design.held)


@lru_cache(maxsize=256)
def scheme_for(kind: str, teeth: Teeth, planets: int = 3, held: str = "ring") -> Scheme:
    return _KINDS[kind](teeth, planets, held)


def _roles(*names: str) -> tuple[str, ...]:
    return tuple(Finding("{}", Place("gear", n, name=name)) for n, name in enumerate(names, 1))


def _fixed_axes(teeth: Teeth, planets: int, held: str) -> Scheme:
    gears = range(len(teeth))
    bodies = tuple(Body(f"gear{i + 1}", (i,)) for i in gears)
    roles = _roles(*[""] * len(teeth))
    return Scheme(teeth, roles, bodies, tuple(map(Link, pairwise(gears))), 0, gears[-1])


def _one_ring(teeth: Teeth, planets: int, held: str) -> Scheme:
    """A planetary set, with plain or with stepped planets."""
    last = len(teeth) - 1
    bodies = (
        Body("sun", (0,), held=held == "sun"),
        Body("planet", tuple(range(1, last)), 3, planets),
        Body("ring", (last,), held=held == "ring"),
        Body("carrier", (), held=held == "carrier"),
    )
    roles = _roles("sun", *("planet", "second planet")[: last - 1], "ring")
    ends = {"ring": (0, 3), "carrier": (0, 2), "sun": (2, 3)}[held]
    links = Link((0, 1), 3, planets), Link((last - 1, last), 3, planets)
    return Scheme(teeth, roles, bodies, links, *ends)


def _split_ring(teeth: Teeth, planets: int, held: str) -> Scheme:
    sun, planet = Body("sun", (0,)), Body("planet", (1, 3), 4, planets)
    rings = Body("ring", (2,), held=True), Body("output-ring", (4,))
    bodies = (sun, planet, *rings, Body("carrier", ()))
    roles = _roles("sun", "planet", "held ring", "second planet", "output ring")
    links = tuple(Link(gears, 4, planets) for gears in ((0, 1), (1, 2), (3, 4)))
    return Scheme(teeth, roles, bodies, links, 0, 3)


_KINDS: dict[str, Callable[[Teeth, int, str], Scheme]] = {
    "gear": _fixed_axes,
    "pair": _fixed_axes,
    "chain": _fixed_axes,
    "planetary": _one_ring,
    "stepped-planetary": _one_ring,
    "split-ring": _split_ring,
}


def in_series(stages: Sequence[Scheme]) -> Scheme:
    """Each stage's input becomes one body with the output of the stage before."""
    teeth: list[int] = []
    roles: list[str] = []
    bodies: list[Body] = []
    links: list[Link] = []
    output = None
    for number, stage in enumerate(stages, 1):
        new = [i for i in range(len(stage.bodies)) if output is None or i != stage.input]
        place: dict[int | None, int | None] = {None: None, stage.input: output}
        place |= {old: len(bodies) + i for i, old in enumerate(new)}
        for index, body in enumerate(stage.bodies):
            gears = tuple(len(teeth) + gear for gear in body.gears)
            if index in new:
                name = f"stage{number}-{body.name}"
                bodies.append(replace(body, name=name, gears=gears, carrier=place[body.carrier]))
            elif output is not None:
                bodies[output] = replace(bodies[output], gears=bodies[output].gears + gears)
        for link in stage.links:
            first, second = (len(teeth) + gear for gear in link.gears)
            links.append(replace(link, gears=(first, second), carrier=place[link.carrier]))
        teeth += stage.teeth
        roles += [Finding("{} of {}", role, Place("stage", number)) for role in stage.roles]
        output = place[stage.output]
    ends = (stages[0].input, output or 0)
    return Scheme(tuple(teeth), tuple(roles), tuple(bodies), tuple(links), *ends)


def checked_scheme(design: Design) -> Scheme:
    """The scheme, unless its output would stand still."""
    scheme = scheme_of(design)
    if abs(scheme.speeds[scheme.output]) < 1e-12:
        raise refuse(
            "the output would stand still, since both rings have the same ratio to their planets;"
            " use {}",
            Change("teeth", design.gears[-1].teeth + 1, len(design.gears)).text,
        )
    return scheme
