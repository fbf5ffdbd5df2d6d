"""A quick slice of validation/campaign.py."""

from collections import Counter

import pytest

from asymgear import DesignError, analyze
from asymgear.layout import lay_out
from makers import case
from validation.campaign import buildable, outcome, random_design


def small_ones(count):
    """Large trains take minutes; the whole campaign has those."""
    trains = {seed: lay_out(random_design(seed)) for seed in buildable(5 * count)}
    return [seed for seed, own in trains.items() if sum(map(abs, own.scheme.teeth)) < 120][:count]


@pytest.mark.parametrize("name", ["torque", "load", "twist", "width", "relief"])
def test_absurd_torques_twists_and_reliefs_are_refused(name):
    with pytest.raises(DesignError, match=r"would bend|would wind|too short"):
        analyze(case(f"absurd-{name}"))


@pytest.mark.parametrize("build", [False, True], ids=["rate", "solids-and-analyze"])
def test_random_designs_end_well(build):
    found = Counter(outcome(seed, build) for seed in (small_ones(6) if build else range(400)))
    assert set(found) <= {"done", "refused"}
    assert found["done"] > 0.4 * found.total()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "seeds"), [("stepped-planetary", 30), ("split-ring", 90), ("gearbox", 30)]
)
def test_each_kind_with_compound_parts_is_rated(kind, seeds):
    found = Counter(outcome(seed, False, [kind]) for seed in range(seeds))
    assert set(found) == {"done", "refused"} and found["done"] > 5
