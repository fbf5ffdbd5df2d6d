"""From the runs of a sweep to the figures of each mesh and bearing."""

import numpy as np

from asymgear.dynamics.bearings import Bearings
from asymgear.dynamics.coupled import CoupledTrain
from asymgear.dynamics.model import MeshModel
from asymgear.dynamics.oscillator import Motion, resampled
from asymgear.dynamics.pair import SAMPLES
from asymgear.dynamics.results import BearingSweep, MeshSweep, OperatingPoint
from asymgear.dynamics.settling import Runs
from asymgear.geometry import Mesh
from asymgear.results import Array

_HARMONICS = 12


def mesh_sweep(
    train: CoupledTrain, mesh: Mesh, runs: Runs, speed: float, resonances: list[float]
) -> MeshSweep:
    """Each figure is the worst of the mesh's planets."""
    model, contacts = train.meshes[mesh.index], np.flatnonzero(train.mesh_of == mesh.index)
    both = np.array([runs.up.contacts[..., contacts], runs.down.contacts[..., contacts]])
    up, down = both[:, :, 0].max(axis=2) / model.duty.force
    regime = np.maximum(runs.up.regime, runs.down.regime)[:, contacts].max(axis=1)
    there = runs.point.contacts[0][:, contacts]
    motion = runs.motions[contacts[np.argmax(there[0])]]
    shown = -1 if train.periodic else int(np.argmax(motion.force.max(axis=1)))
    return MeshSweep(
        resonance_speeds=resonances,
        equivalent_mass=float(1e3 / train.mobilities[mesh.index]),
        friction_law=model.friction.law,
        run_up=up,
        run_down=down,
        settled=(runs.up.settled & runs.down.settled).tolist(),
        separation=(regime > 0).tolist(),
        back_side_impact=(regime > 1).tolist(),
        transmission_error_um=1e3 * (both[:, :, 2] + both[:, :, 3]).max(axis=(0, 2)),
        root_stress=tuple(both[:, :, 4:].max(axis=(0, 3)).T),
        operating_point=_operating_point(model, speed, motion, there.max(axis=1), shown),
        gears=mesh.numbers,
        contact_model=model.static.model,
        planet_phases=list(train.phases[mesh.index]),
    )


def _operating_point(
    model: MeshModel, speed: float, motion: Motion, extremes: Array, shown: int
) -> OperatingPoint:
    cycles = len(motion.force)
    spectrum = 2e3 * np.abs(np.fft.rfft(motion.approach.ravel())) / motion.approach.size
    lines = np.arange(1, _HARMONICS * cycles + 1)
    force = resampled(motion.force[shown], SAMPLES)
    return OperatingPoint(
        speed=speed,
        dynamic_factor=float(extremes[0]) / model.duty.force,
        settled=motion.settled,
        phase=(np.arange(SAMPLES) + 0.5) / SAMPLES,
        transmission_error_um=1e3 * resampled(motion.approach[shown], SAMPLES),
        static_transmission_error_um=1e3 * resampled(model.static.approach, SAMPLES),
        mesh_force=force,
        tooth_load=force * resampled(model.static.largest_share, SAMPLES),
        root_stress=tuple(extremes[4:].tolist()),
        spectrum_frequencies=lines * model.frequency / cycles,
        spectrum_um=spectrum[lines],
    )


def bearing_sweeps(train: CoupledTrain, runs: Runs) -> list[BearingSweep]:
    highest = np.maximum(runs.up.bearings, runs.down.bearings).T
    columns = train.lumped.bearings, Bearings(train).static, highest, runs.point.bearings[0]
    rows = zip(*columns, strict=True)
    return [BearingSweep(b.name, float(static), curve, float(at)) for b, static, curve, at in rows]
