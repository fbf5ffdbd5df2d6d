import dataclasses
from functools import cache

import pytest
from distributed import LocalCluster

from asymgear import DesignError, SearchRequest, rate, search
from asymgear.synthesis.search import steps as search_steps

REQUEST = SearchRequest(
    torque=100, speed=1500, ratio=2.5, max_center_distance=90, max_face_width=25, samples=16, keep=2
)


@cache
def alone():
    return search(REQUEST, workers=1).to_dict()


def test_every_row_meets_the_request_and_the_gain_is_over_the_best_symmetric():
    found = search(REQUEST)
    assert found.to_dict() == alone()
    for row in found.candidates:
        result = rate(row.design)
        assert result.verdict.passes and abs(result.ratio) == pytest.approx(2.5, rel=0.02)
        assert result.meshes[0].center_distance <= 90 and row.face_width <= 25
    assert [row.volume for row in found.candidates] == sorted(
        row.volume for row in found.candidates
    )
    best = [
        min(row.volume for row in found.candidates if row.symmetric == kind)
        for kind in (False, True)
    ]
    assert found.volume_saving == pytest.approx(100 * (1 - best[0] / best[1]))
    assert best[0] <= best[1]


def test_an_interrupted_search_resumes(tmp_path, monkeypatch):
    def interrupt(done):
        if done > 0.7:
            raise KeyboardInterrupt

    journal, expected, refined = tmp_path / "journal", alone(), []
    with pytest.raises(KeyboardInterrupt):
        search(REQUEST, workers=1, journal=journal, progress=interrupt)
    journal.write_text(journal.read_text()[:-9])
    original = search_steps.improved
    monkeypatch.setattr(
        search_steps, "improved", lambda *a, **k: refined.append(a) or original(*a, **k)
    )
    assert search(REQUEST, workers=1, journal=journal).to_dict() == expected
    assert refined and all("coast" in form for _, _, form, *_ in refined)


def test_a_cluster_that_loses_a_worker_gives_the_same_result():
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        lost = []

        def lose_a_worker(done):
            if done > 0.1 and not lost:
                lost.append(cluster.workers[0].process.process)
                cluster.sync(lost[0].kill)

        assert (
            search(REQUEST, scheduler=cluster.scheduler_address, progress=lose_a_worker).to_dict()
            == alone()
        )
        assert lost[0].exitcode == -9


def test_too_little_space():
    with pytest.raises(DesignError, match="max_center_distance"):
        search(dataclasses.replace(REQUEST, max_center_distance=10), workers=1)
