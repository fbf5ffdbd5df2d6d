import dataclasses

import pytest

import asymgear
from asymgear import DesignError, Load, SearchRequest, analyze, rate, search
from asymgear.synthesis.reserve import judge
from asymgear.synthesis.search import tasks as search_tasks
from makers import design, gear

PAIR = design(17, 50, angles=(28, 20), torque=5)
OPTIMISERS = {
    "balance": asymgear.balance,
    "relief": asymgear.suggest_relief,
    "cutter": lambda stated, **more: asymgear.optimize(stated, "cutter", **more),
}


def loaded_to(stated, share):
    """With that share of its torque capacity."""
    torque = share * rate(stated).verdict.torque_capacity
    return dataclasses.replace(stated, load=dataclasses.replace(stated.load, torque=torque))


def narrowed(stated):
    return stated.with_gear(0, face_width=8.8).with_gear(1, face_width=8.8)


@pytest.mark.parametrize(
    ("share", "accepted", "words"),
    [
        (0.5, True, "this lowers the torque capacity"),
        (0.85, False, "reserve of 10 %"),
        (0.97, False, "no longer hold"),
        (1.5, True, "this lowers the torque capacity"),
    ],
)
def test_a_weaker_answer_is_named_or_refused(share, accepted, words):
    given = loaded_to(PAIR, share)
    found = judge(given, narrowed(given), 10)
    assert found.accepted == accepted and words in found.warnings[0]
    assert found.verdict == rate(narrowed(given) if accepted else given).verdict
    assert ("do not hold with a reserve" in found.warnings[-1]) == (share > 0.9)


@pytest.mark.parametrize("name", OPTIMISERS)
def test_optimisers_take_a_spectrum_and_report_their_verdict(name):
    stated = dataclasses.replace(PAIR, load=Load(spectrum=[(3, 1000, 500), (-1, 500, 50)]))
    found = OPTIMISERS[name](stated, reserve=1000)
    assert found.design.load == stated.load
    assert found.to_dict()["verdict"] == rate(found.design).verdict.to_dict()
    assert any("do not hold with a reserve of 1000 %" in text for text in found.warnings)
    with pytest.raises(DesignError, match="reserve = -1"):
        OPTIMISERS[name](stated, reserve=-1)


def test_without_a_load_there_is_no_verdict():
    assert asymgear.balance(design(gear(17), 50)).verdict is None


@pytest.mark.parametrize(
    "stated",
    [
        {"torque": 300, "speed": 6000, "oil_grade": 46, "temperature": 70, "scuffing_stage": 7},
        {"torque": 50, "speed": 900, "peak_torque": 250, "accuracy_class": 8, "reserve": 40},
        {"torque": 1, "speed": 200, "life": 200, "material": "PLA"},
    ],
)
def test_what_the_search_finds_holds_at_the_torque_plus_the_reserve(stated):
    request = SearchRequest(ratio=2, samples=16, keep=1, **stated)
    factor = 1 + stated.get("reserve", 10) / 100
    for row in search(request, workers=1).candidates:
        load, oil = row.design.load, row.design.lubricant
        assert (oil.grade, oil.scuffing_stage) == (request.oil_grade, request.scuffing_stage)
        assert (load.torque, load.peak_torque) == (request.torque, request.peak_torque)
        peak = load.peak_torque and factor * load.peak_torque
        more = dataclasses.replace(load, torque=factor * load.torque, peak_torque=peak)
        assert analyze(dataclasses.replace(row.design, load=more)).verdict.status == "holds"


def test_a_plastic_that_is_too_hot_at_any_size_is_refused():
    request = SearchRequest(torque=1, speed=200, ratio=2, material="PLA", temperature=90, samples=8)
    with pytest.raises(DesignError, match="temperature"):
        search(request, workers=1)


def test_the_journal_of_another_engine_is_not_resumed(tmp_path, monkeypatch):
    def run(work):
        journal = search_tasks.Journal(tmp_path / "journal")
        return search_tasks.run_tasks([(work, 1)], None, journal, lambda: None)

    assert run(lambda x: "old") == run(lambda x: "new") == ["old"]
    monkeypatch.setattr(search_tasks, "_engine", lambda: "another")
    assert run(lambda x: "new") == ["new"]
