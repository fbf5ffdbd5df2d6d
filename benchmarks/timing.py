"""Timing things side by side."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """`ratio` is the peer's time over ours, and the target is the least that it should be."""

    work: str
    ours: float
    peer: str
    theirs: float | None
    target: float

    @property
    def met(self) -> bool:
        return self.theirs is None or self.theirs / self.ours >= self.target

    def __str__(self) -> str:
        if self.theirs is None:
            return f"| {self.work} | {1e3 * self.ours:.0f} | {self.peer} | not installed | | |"
        ratio = f"{self.theirs / self.ours:.2f}" + ("" if self.met else " **missed**")
        return (
            f"| {self.work} | {1e3 * self.ours:.0f} | {self.peer} | {1e3 * self.theirs:.0f} |"
            f" {ratio} | {self.target:.3g} |"
        )


def best_times(*works: Callable[[], object] | None, repeats: int = 7) -> list[float | None]:
    """The best time of each, taken in turns so that a busy moment hits all alike."""
    best = [math.inf] * len(works)
    for _ in range(repeats):
        for index, work in enumerate(works):
            start = time.perf_counter()
            if work:
                work()
            best[index] = min(best[index], time.perf_counter() - start)
    return [time if work else None for time, work in zip(best, works, strict=True)]


def forget() -> None:
    """Empty the caches of results, so that a repeat does all the work again."""
    from asymgear.fem.influence import _influences
    from asymgear.layout import lay_out
    from asymgear.rating.iso6336.root_form import critical_section

    for cached in lay_out, critical_section, _influences:
        cached.cache_clear()
