"""Speed sweeps: the run-up and run-down of a whole train."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from asymgear.design import Design
from asymgear.dynamics.coupled import CoupledTrain
from asymgear.dynamics.figures import bearing_sweeps, mesh_sweep
from asymgear.dynamics.lumped import lumped_model
from asymgear.dynamics.model import mesh_model
from asymgear.dynamics.modes import NEAR, Campbell, campbell, modes, near_resonance, train_phases
from asymgear.dynamics.pair import run_pair
from asymgear.dynamics.results import (
    Dynamics as Dynamics,
    MeshSweep as MeshSweep,
    OperatingPoint as OperatingPoint,
)
from asymgear.dynamics.settling import run_train
from asymgear.dynamics.stepping import RUNAWAY
from asymgear.errors import about, refuse
from asymgear.findings import Finding, Key, all_of
from asymgear.layout import lay_out
from asymgear.loads.cases import nominal_speed
from asymgear.machine import Machine
from asymgear.machine.cylindrical.phasing import Harmonic, planet_phasing
from asymgear.results import Array, Progress, no_progress, part_of

METHOD = (
    "Dynamics: one torsional degree of freedom for each mesh, in forward running, with"
    " finite-element stiffness, tip contact, friction, separation and back-side impact. Shafts and"
    " bearings do not vibrate; stated shafts keep the shape that the static load gives them."
    " Tooth loads and root stresses scale the static ones by the mesh force."
)
_COUPLED = (
    "Dynamics: one lumped model of the whole train in forward running. Its members turn, and move"
    " in the plane where their bearings have a stiffness. Each mesh of each planet has its own"
    " phase, with finite-element stiffness, tip contact, friction, separation and back-side impact,"
    " and every planet carries the most loaded one's share. Gyroscopic, axial and tilting motions"
    " are left out. Tooth loads and root stresses scale the static ones by the mesh force."
)
_MIXED = (
    "The meshes have different frequencies, so the motion need not repeat. It counts as settled"
    " when a further window of time changes its extremes by less than 1 %."
)
_SPED_UP = (
    "the slowest meshes are too slow to follow beside the fastest, and ran faster than they do; a"
    " resonance of theirs with a low mode may be misplaced, so see the Campbell diagram"
)
_RUNAWAY = Finding(
    "at some speeds the damping is too light to bound the vibration, and it was held at a dynamic"
    " factor of about {}; check {damping_ratio}",
    RUNAWAY,
)
_STRONG = 0.5
"""A mesh's resonances are the crossings with at least that share of its strongest's excitation."""


def sweep_speeds(design: Design, progress: Progress = no_progress) -> Dynamics:
    """The train's modes, and the dynamic factor, largest mesh force over static, against speed."""
    train = lay_out(design)
    coupled = coupled_train(train, part_of(progress, 0, 0.2))
    diagram = campbell(train, coupled.lumped, coupled.modes, coupled.phases)
    speed, options = nominal_speed(design.load), design.dynamics
    speeds = _speeds(train, diagram)
    alone = len(coupled.modes) == len(coupled.mesh_of) == 1
    alone = alone and not (options.motor_inertia or options.load_inertia)
    runs = (run_pair if alone else run_train)(coupled, speeds / speed, part_of(progress, 0.2, 1))
    meshes, warnings = [], list[str]([*train.warnings, *_unused_ranges(train)])
    for mesh, model in zip(train.meshes, coupled.meshes, strict=True):
        resonances = [_resonances(diagram, mesh.index, order)[0] for order in NEAR]
        meshes.append(mesh_sweep(coupled, mesh, runs, speed, resonances))
        warnings += all_of(mesh.place, model.friction.warnings)
    worst = np.max([[mesh.run_up, mesh.run_down] for mesh in meshes], axis=(0, 1))
    if alone:
        texts = _near_resonance(meshes[0]) + _restless(meshes[0], speeds)
        warnings += all_of(train.meshes[0].place, texts)
    else:
        warnings += diagram.warnings + _restless(meshes[0], speeds) + [_SPED_UP] * runs.sped_up
        warnings += [_RUNAWAY] * bool(worst.max() > RUNAWAY)
    return Dynamics(
        speeds=speeds,
        dynamic_factor=worst,
        resonance_speed=min(mesh.resonance_speeds[0] for mesh in meshes),
        meshes=meshes,
        methods=[METHOD if alone else _COUPLED, *[_MIXED] * (not coupled.periodic)],
        warnings=warnings,
        natural_frequencies=[mode.frequency for mode in coupled.modes],
        modes=list(coupled.modes),
        campbell=diagram,
        bearings=bearing_sweeps(coupled, runs),
        phasing=_phasing(train),
    )


def coupled_train(train: Machine, progress: Progress = no_progress) -> CoupledTrain:
    lumped, models = lumped_model(train), []
    for mesh in train.meshes:
        with about(train.places[mesh.stage]):
            models.append(mesh_model(train, mesh))
        progress(len(models) / len(train.meshes))
    natural = modes(lumped, [model.stiffness for model in models])
    return CoupledTrain(lumped, natural, models, train_phases(train))


def _phasing(train: Machine) -> list[Harmonic]:
    rows, before = [], 0
    for stage in train.stages:
        rows += [replace(row, mesh=before + row.mesh) for row in planet_phasing(stage.scheme)]
        before += len(stage.meshes)
    return rows


def _resonances(diagram: Campbell, mesh: int, harmonic: int = 1) -> list[float]:
    """Rising speeds. The mesh is counted from 0."""
    crossings = [c for c in diagram.crossings if (c.mesh, c.harmonic) == (mesh + 1, harmonic)]
    strongest = max(crossing.excitation for crossing in crossings)
    return [crossing.speed for crossing in crossings if crossing.excitation >= _STRONG * strongest]


def _speeds(train: Machine, diagram: Campbell) -> Array:
    """Unless stated, they cover the main resonances of the stage that meets one first."""
    options, indices = train.design.dynamics, iter(range(len(train.meshes)))
    stages = [
        [speed for _ in stage.meshes for speed in _resonances(diagram, next(indices))]
        for stage in train.stages
    ]
    resonances = min(stages, key=min)
    highest = options.highest_speed or 1.5 * max(resonances)
    lowest = options.lowest_speed or min(
        0.025 * min(resonances), highest / options.steps * 4, highest / 2
    )
    if lowest >= highest:
        raise refuse("{lowest_speed} must be below {highest_speed}; give less than {:.0f}", highest)
    return np.linspace(lowest, highest, options.steps)


def _near_resonance(sweep: MeshSweep) -> list[str]:
    speed = sweep.operating_point.speed
    each = zip(NEAR.items(), sweep.resonance_speeds, strict=True)
    return [near_resonance(speed, n, at) for (n, near), at in each if abs(speed / at - 1) < near]


def _restless(sweep: MeshSweep, speeds: Array) -> list[str]:
    restless, warnings = speeds[~np.array(sweep.settled)], []
    if len(restless):
        span = f"from {restless[0]:.0f} to {restless[-1]:.0f} rpm"
        unsettled = f"the motion never settles at {len(restless)} speeds, {span}"
        warnings.append(f"{unsettled}; their figures are the worst of the last cycles")
    if not sweep.operating_point.settled:
        warnings.append("the motion never settles at the design's speed")
    return warnings


def _unused_ranges(train: Machine) -> Iterator[Finding]:
    """All stages are swept together."""
    for place, stage in train.each_stage():
        for key in "lowest_speed", "highest_speed", "steps":
            if getattr(stage.design.dynamics, key) != getattr(train.design.dynamics, key):
                yield Finding(
                    "its {} counts only where this stage is swept alone; the whole sweep takes that"
                    " of the gearbox's {[dynamics]}",
                    Key(key, "dynamics"),
                ).of(place)
