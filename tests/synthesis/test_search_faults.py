"""Clusters and pools that fail. Every dask process is our own, on the loopback interface."""

import json
import multiprocessing
import os
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

import pytest

import asymgear
from asymgear import DesignError, SearchRequest, search
from asymgear.synthesis.search import cluster as search_cluster, tasks as search_tasks

REQUEST = SearchRequest(
    torque=100, speed=1500, ratio=2.5, max_center_distance=90, max_face_width=25, samples=24, keep=1
)
SOURCE = Path(asymgear.__file__).parent


@cache
def alone():
    return search(REQUEST, workers=1).to_dict()


@contextmanager
def dask(folder, program, *arguments):
    """With -S it sees no installed asymgear, only a copy in the folder."""
    path = os.pathsep.join([str(folder), sysconfig.get_path("purelib")])
    command = [sys.executable, "-S", "-m", f"distributed.cli.dask_{program}", *arguments]
    command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, cwd=folder, env=os.environ | {"PYTHONPATH": path}) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def scheduler(tmp_path_factory):
    """One without asymgear: its process and its address."""
    file = tmp_path_factory.mktemp("scheduler") / "address.json"
    with dask(file.parent, "scheduler", "--port", "0", "--scheduler-file", file) as process:
        while not file.exists() or not file.read_text().endswith("}"):
            assert process.poll() is None
            time.sleep(0.05)
        yield process, json.loads(file.read_text())["address"]


@contextmanager
def worker(folder, address, edit=None):
    """With an `edit`, it has a copy of asymgear whose every module went through that."""
    from distributed import Client

    if edit:
        shutil.copytree(SOURCE, folder / "asymgear")
        for path in folder.rglob("*.py"):
            path.write_bytes(edit(path.read_bytes()))
    with dask(folder, "worker", address, "--no-nanny", "--nthreads", "1"):
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(1, timeout=120)
        yield


def once_under_way(action):
    actions = [action]
    return lambda done: done > 0.3 and actions and actions.pop()()


def assert_resumes(journal):
    kept = journal.read_text().split("\n")[1:]
    assert kept and search(REQUEST, workers=1, journal=journal).to_dict() == alone()
    assert all(journal.read_text().count(line) == 1 for line in kept)


def test_no_scheduler(monkeypatch):
    monkeypatch.setattr(search_cluster, "_PATIENCE", 0.5)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        for address in f"127.0.0.1:{reserved.getsockname()[1]}", "tpc://127.0.0.1:x":
            with pytest.raises(DesignError, match=r"scheduler = .* cannot be reached"):
                search(REQUEST, scheduler=address)


def test_no_workers_and_then_one_without_asymgear(scheduler, tmp_path):
    _, address = scheduler
    with pytest.raises(DesignError, match=f"has no workers.*dask worker {address}"):
        search(REQUEST, scheduler=address)
    with worker(tmp_path, address), pytest.raises(DesignError, match="cannot load asymgear"):
        search(REQUEST, scheduler=address)


def test_a_worker_with_other_source(scheduler, tmp_path):
    with (
        worker(tmp_path, scheduler[1], lambda text: text + b"# changed\n"),
        pytest.raises(DesignError, match="runs other source code"),
    ):
        search(REQUEST, scheduler=scheduler[1])


@pytest.mark.parametrize("how", ["SIGKILL", "SIGSTOP"])
def test_a_scheduler_that_dies_or_hangs(how, scheduler, tmp_path, caplog):
    """Until then it works without asymgear, and with a worker that has Windows' line ends."""
    (process, address), journal = scheduler, tmp_path / "journal"
    end = once_under_way(lambda: process.send_signal(getattr(signal, how)))
    with (
        worker(tmp_path, address, lambda text: text.replace(b"\n", b"\r\n")),
        pytest.raises(DesignError, match="has stopped answering"),
    ):
        search(REQUEST, scheduler=address, journal=journal, progress=end)
    assert "Traceback" not in caplog.text
    assert_resumes(journal)


def test_a_local_worker_that_is_killed(tmp_path):
    before = set(multiprocessing.active_children())
    end = once_under_way(lambda: (set(multiprocessing.active_children()) - before).pop().kill())
    with pytest.raises(DesignError, match="workers = 1"):
        search(REQUEST, workers=2, journal=tmp_path / "journal", progress=end)
    assert_resumes(tmp_path / "journal")


def test_workers_that_start_as_on_windows(monkeypatch):
    pool = partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))
    monkeypatch.setattr(search_tasks, "ProcessPoolExecutor", pool)
    assert search(REQUEST, workers=2).to_dict() == alone()


@pytest.mark.parametrize("workers", [None, 62, 1024])
def test_windows_gets_no_more_workers_than_it_allows(workers, monkeypatch):
    asked = []
    monkeypatch.setattr(
        search_tasks, "ProcessPoolExecutor", lambda n: asked.append(n) or ThreadPoolExecutor(1)
    )
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setattr(os, "cpu_count", lambda: 128)
        with search_tasks.local_cores(workers) as run:
            assert dict(run({"key": (abs, -1)})) == {"key": 1}
    assert asked == [61]
