"""All that a verdict checks under load. A new check is a function in this list."""

from collections.abc import Callable, Iterable

from asymgear.rating import checks
from asymgear.rating.loading import Service
from asymgear.rating.outcome import Rated

RATERS: list[Callable[[Service], Iterable[Rated]]] = [
    checks.of_fatigue,
    checks.of_wear,
    checks.of_flank_pairs,
    checks.of_jamming,
]
"""No safety that they give may rise with the torque, since the capacity is solved for."""


def check_all(service: Service) -> list[Rated]:
    return [rated for rater in RATERS for rated in rater(service)]
