"""The conditions under which planets go in: their spacing, and their room."""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from asymgear.design import Design
from asymgear.findings import Change, Finding, Remedy
from asymgear.geometry import Fault, GearGeometry, Mesh, Refusal
from asymgear.machine.scheme import Scheme
from asymgear.results import Values

UNEQUAL = "unequal spacing"
"""The kind of that warning."""
_LOAD_FACTORS = (1.0, 1.0, 1.05, 1.25, 1.35, 1.38, 1.47, 1.52, 1.61)
"""Kγ for 1, 2, … planets around one floating member: AGMA 6123, application level 2."""
_REACH = 4
"""How many teeth more or fewer are tried on each member."""


def assembles(sun: int, ring: int, planets: int) -> bool:
    """Whether equally spaced planets all find sun and ring in phase."""
    return (sun + ring) % planets == 0


def alike(teeth: Sequence[Values], place: Values, places: Values) -> Values:
    """Whether a stepped planet at `place / places` of a turn is clocked like the first planet.

    The teeth are those of the sun, both gears of the planet, and the second gear's ring.
    """
    sun, planet, second, ring = teeth
    return place * (sun * second + ring * planet) % (places * np.gcd(planet, second)) == 0


def planet_angles(scheme: Scheme, count: int | None = None) -> list[float]:
    """The most even places round the sun at which the planets go in.

    A planet that meshes with both sun and ring fits at as many places as those two have teeth.
    A stepped one fits anywhere, if it is clocked for its place.
    """
    count = count or (scheme.planet.count if scheme.planet else 0)
    places = scheme.teeth[0] - scheme.teeth[2] if len(scheme.links_of(1)) == 2 else count
    return [math.tau * ((2 * places * i + count) // (2 * count)) / places for i in range(count)]


def unbalance(scheme: Scheme) -> float:
    """The sum of the planets' forces on the sun, over the force of one."""
    total = abs(sum(cmath.rect(1, angle) for angle in planet_angles(scheme)))
    return total if total > 1e-9 else 0.0


def equally_spaced(scheme: Scheme) -> bool:
    """True, too, of a train without planets."""
    return scheme.planet is None or _is_even(planet_angles(scheme))


def spacings(angles: Sequence[float]) -> list[float]:
    """From each planet to the next."""
    return [b - a for a, b in itertools.pairwise([*angles, math.tau])]


def neighbour_gap(center_distance: float, tip_diameter: float, planets: int) -> float:
    """Between the tip circles of two adjacent planets that are equally spaced."""
    angles = [math.tau * i / planets for i in range(planets)]
    return closest_gap(center_distance, tip_diameter, angles)


def closest_gap(center_distance: float, tip_diameter: float, angles: Sequence[float]) -> float:
    if len(angles) == 1:
        return math.inf
    return 2 * center_distance * math.sin(min(spacings(angles)) / 2) - tip_diameter


def planet_diameter(scheme: Scheme, gears: Sequence[GearGeometry]) -> float:
    """Over the tips of a planet's larger gear."""
    return max(2 * gears[i].tip_radius for i in (scheme.planet.gears if scheme.planet else ()))


def mesh_load_factor(design: Design, scheme: Scheme) -> float:
    """Kγ as stated or tabled: the most loaded planet's share over an equal share.

    A floating sun balances unequally spaced planets by loading them unequally. Equal springs
    then raise the largest share by up to twice the unbalance over the number of planets.
    """
    if scheme.planet is None:
        return 1.0
    count = scheme.planet.count
    uneven = 1 + 2 * unbalance(scheme) / count if count > 1 else 1.0
    return design.mesh_load_factor or uneven * _LOAD_FACTORS[min(count, len(_LOAD_FACTORS)) - 1]


def unbalanced_force(design: Design, scheme: Scheme, mesh: Mesh) -> float | None:
    """On the sun's bearings in N, if the planets share the load equally."""
    torque = design.load.reference_torque
    arm = abs(mesh.plans[0].involute(mesh.forward).base_radius)
    return torque and 1e3 * torque * unbalance(scheme) / (design.planets * arm)


def check_planets(
    design: Design, scheme: Scheme, gears: Sequence[GearGeometry], mesh: Mesh
) -> list[Fault]:
    """Refuse planets that touch; warn where they nearly do, or are not equally spaced."""
    planets, angles = design.planets, planet_angles(scheme)
    diameter = planet_diameter(scheme, gears)
    gap = closest_gap(mesh.center_distance, diameter, angles)

    def other_counts(counts: Sequence[int], *, even: bool) -> Iterator[Remedy]:
        for count in sorted(counts, key=lambda n: (abs(n - planets), -n)):
            places = planet_angles(scheme, count)
            clear = closest_gap(mesh.center_distance, diameter, places) > 0
            if clear and (_is_even(places) or not even):
                yield (Change("planets", count),)
                return

    if gap <= 0:
        cause = Finding("{} planets collide with their neighbours by {:.3f mm}", planets, -gap)
        fewer = (other_counts(range(1 + even, planets), even=even) for even in (True, False))
        offers = list(itertools.chain(*fewer))
        raise Refusal(Fault(cause, lambda: offers))
    faults = []
    if not _is_even(angles):
        steps = ", ".join(f"{math.degrees(step):.1f}°" for step in spacings(angles))
        force = unbalanced_force(design, scheme, mesh)
        share = 100 * unbalance(scheme)
        left = f"{share:.1f} % of one planet's force" if share else "no force"
        cause = Finding(
            "{} planets cannot be spaced equally, so they are unequally spaced at {}; that leaves"
            " {}{} unbalanced on the sun",
            *(planets, steps, left, Finding(" ({:.3g N})", force) if force else ""),
        )
        faults.append(
            Fault(
                cause,
                lambda: [*_other_teeth(design), *other_counts(range(2, 25), even=True)],
                UNEQUAL,
            )
        )
    if gap < 0.5 * design.module:
        close = Finding("neighbouring planets clear each other by only {:.3f mm}", gap)
        faults.append(Fault(close))
    return faults


def _is_even(angles: Sequence[float]) -> bool:
    return max(spacings(angles)) - min(spacings(angles)) < 1e-9


def _other_teeth(design: Design) -> Iterator[Remedy]:
    """The nearest sets that assemble and that small shifts can make coaxial."""
    teeth = [gear.teeth for gear in design.gears[:3]]
    # A tooth more on a split ring's planet or ring would change its ratio out of recognition.
    reaches = (_REACH, 0, 0) if design.gears[3:] else (_REACH,) * 3
    ranges = (range(z - reach, z + reach + 1) for z, reach in zip(teeth, reaches, strict=True))
    near = itertools.product(*ranges)

    def distance(other: tuple[int, ...]) -> float:
        sun, planet, ring = other
        moved = [abs(new - old) for new, old in zip(other, teeth, strict=True)]
        return sum(moved) + sum(map(bool, moved)) + moved[0] / 2 + abs(ring - sun - 2 * planet)

    spaced = (z for z in near if -1 <= z[2] - z[0] - 2 * z[1] <= 2)
    fitting = [teeth for teeth in spaced if assembles(teeth[0], teeth[2], design.planets)]
    for other in sorted(fitting, key=distance)[:2]:
        yield tuple(Change("teeth", z, i + 1) for i, z in enumerate(other) if z != teeth[i])
