"""A quick slice of validation/campaign.py."""

from collections import Counter

import pytest

from validation.campaign import buildable, outcome


@pytest.mark.parametrize("seed", [1000355, 1000419, 1000462, 1001529, 1001822])
def test_absurd_torques_twists_and_reliefs_are_refused(seed):
    assert outcome(seed, True) == "refused"


@pytest.mark.parametrize("build", [False, True], ids=["rate", "solids-and-analyze"])
def test_random_designs_end_well(build):
    found = Counter(outcome(seed, build) for seed in (buildable(15) if build else range(600)))
    assert set(found) <= {"done", "refused"}
    assert found["done"] > 0.4 * found.total()
