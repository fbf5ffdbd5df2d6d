"""The speed sweep of whole trains."""

import dataclasses
import time
from collections.abc import Iterator
from functools import partial

import numpy as np

import asymgear
from asymgear.dynamics.settling import run_train
from asymgear.dynamics.sweep import coupled_train
from asymgear.layout import lay_out
from benchmarks.timing import Row, best_times, forget
from reference_train import ReferenceTrain, four_planets

_SAMPLE = slice(25, 200, 50)
"""The speeds on which solve_ivp is timed: all of them would take many minutes."""


def planet_sweep() -> Iterator[Row | str]:
    """solve_ivp gets the loosest tolerance that is as accurate, and its neighbour's state."""
    design = four_planets()
    forget()
    start = time.perf_counter()
    speeds = asymgear.sweep_speeds(design).speeds
    whole = time.perf_counter() - start
    train, ratios = coupled_train(lay_out(design)), speeds / design.load.speed
    reference, sample = ReferenceTrain(train), ratios[_SAMPLE]
    states = [reference.steady(ratio, 1e-4)[1] for ratio in np.roll(ratios, 1)[_SAMPLE]]

    def by_solve_ivp(tolerance: float) -> np.ndarray:
        pairs = zip(sample, states, strict=True)
        return np.array([reference.steady(ratio, tolerance, state)[0] for ratio, state in pairs])

    exact = by_solve_ivp(1e-6)
    found = run_train(train, ratios).up.contacts[_SAMPLE, 0] / train.force
    error = np.abs(found / exact - 1).max()
    for tolerance in 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6:
        start = time.perf_counter()
        peer_error = np.abs(by_solve_ivp(tolerance) / exact - 1).max()
        theirs = (time.perf_counter() - start) * 2 * len(ratios) / len(sample)
        if peer_error <= error:
            break
    ours = best_times(lambda: run_train(dataclasses.replace(train), ratios), repeats=3)[0]
    yield Row("sweep of four planets, 200 speeds, up and down", ours, "`solve_ivp`", theirs, 50)
    yield (
        f"The four planets have {len(train.modes)} modes. `solve_ivp` was timed on {len(sample)}"
        f" evenly spread speeds, and its time scaled to 200 up and 200 down. It ran at a tolerance"
        f" of {tolerance:g}, within {peer_error:.2%} of converged dynamic factors; the sweep is"
        f" within {error:.2%}. All of `sweep_speeds`, with the finite elements, took {whole:.1f} s"
        " (aim: about 5)."
    )


def stage_growth() -> Iterator[Row | str]:
    """Equal stages of 24 and 47 teeth. Linear growth, with half as much again to spare."""
    gears = tuple(asymgear.Gear(teeth=teeth, face_width=20) for teeth in (24, 47))
    stage = asymgear.Design(
        kind="pair", module=2, drive_pressure_angle=28, coast_pressure_angle=20, gears=gears
    )
    load, counts = asymgear.Load(torque=40, speed=1500), (2, 3, 4, 6)
    boxes = [asymgear.Design(kind="gearbox", stages=(stage,) * n, load=load) for n in counts]
    times = best_times(*(partial(asymgear.sweep_speeds, box) for box in boxes), repeats=2)
    yield Row("sweep of four stages", times[2], "two stages, twice", 2 * times[0], 1 / 1.5)
    listed = ", ".join(f"{own:.1f} s for {n}" for own, n in zip(times, counts, strict=True))
    yield f"A gearbox's sweep by its number of stages: {listed}."
