"""The rule that chooses the quick run."""

from durations import ALWAYS, BUDGET, recorded, too_slow


def test_the_fastest_cases_fill_the_budget_after_the_workbench():
    durations = {"one": [4, 1], "many": [6, 60], "tiny": [1, 1], ALWAYS[0]: [3, 1]}
    assert too_slow(durations, 10) == {"one"}
    assert too_slow(durations, 2) == {"one", "many", "tiny"}


def test_the_recorded_quick_run_keeps_to_the_budget():
    durations = recorded()
    quick = durations.keys() - too_slow(durations)
    assert sum(durations[name][0] for name in quick) <= BUDGET + 1e-6
