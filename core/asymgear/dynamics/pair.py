"""The sweep of a pair that has one mode: its mesh is an oscillator, run speed after speed."""

import numpy as np

from asymgear.dynamics.bearings import Bearings
from asymgear.dynamics.coupled import CoupledTrain
from asymgear.dynamics.model import MeshModel
from asymgear.dynamics.oscillator import Motion, resampled
from asymgear.dynamics.settling import Extremes, Runs
from asymgear.results import Array, Progress, no_progress

_SAME, _NO_JUMP = 0.005, 0.1
"""Differences between two states, in static approaches."""
SAMPLES = 256


def run(model: MeshModel, speed_ratios: Array, progress: Progress = no_progress) -> list[Motion]:
    """Up through multiples of the design's speed and down again, each from the last one's state.

    A step that the run-up took without a jump is the same backwards, so it is not run again.
    """
    oscillator, count = model.oscillator, len(speed_ratios)
    effects = [model.friction_effect(ratio) for ratio in speed_ratios]
    motions: list[Motion] = []
    for i in *range(count), *reversed(range(count)):
        last = motions[-1] if motions else None
        before = motions[min(i + 1, count - 1)] if len(motions) >= count else None
        same = last and before and oscillator.alike(last, before, _SAME)
        if same and before and oscillator.alike(before, motions[i], _NO_JUMP):
            motions.append(motions[i])
        else:
            frequency = speed_ratios[i] * model.frequency
            motions.append(oscillator.steady(frequency, effects[i], last.end if last else None))
        progress(len(motions) / (2 * count))
    return motions


def run_pair(train: CoupledTrain, ratios: Array, progress: Progress) -> Runs:
    model, bearings = train.meshes[0], Bearings(train)
    motions = run(model, ratios, progress)
    there = model.oscillator.steady(model.frequency, model.friction_effect(1.0))
    runs = (motions[: len(ratios)], motions[len(ratios) :][::-1], [there])
    up, down, point = (_extremes(model, bearings, run_of) for run_of in runs)
    steps = there.force.shape[1]
    for gear, stress in enumerate(model.unit_stresses):
        point.contacts[0, 4 + gear] = (there.force * resampled(stress, steps)).max()
    return Runs(up, down, point, [there])


def _extremes(model: MeshModel, bearings: Bearings, motions: list[Motion]) -> Extremes:
    stresses = np.array([resampled(unit_stress, SAMPLES) for unit_stress in model.unit_stresses])
    forces = [(motion.force.max(), -motion.force.min()) for motion in motions]
    approaches = [(motion.approach.max(), -motion.approach.min()) for motion in motions]
    roots = [(stresses * resampled(m.force.max(axis=0), SAMPLES)).max(axis=1) for m in motions]
    extremes = np.hstack([forces, approaches, roots])[..., None]
    # Rigid bearings take the force of whichever flanks touch.
    front, back = np.zeros((2, 2, len(motions), 1))
    front[0], back[1] = extremes[:, 0], -np.maximum(extremes[:, 1], 0)
    borne = bearings.highest(np.zeros_like(front), front, back)
    return Extremes(extremes, borne, np.array([motion.settled for motion in motions]))
