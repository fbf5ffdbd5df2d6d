"""The modes of a lumped model, and the speeds at which the meshes' harmonics meet them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.linalg import null_space, svd

from asymgear.dynamics.lumped import LumpedModel
from asymgear.findings import as_finding
from asymgear.geometry import Flank
from asymgear.loads.cases import nominal_speed, running_cases
from asymgear.machine import Machine
from asymgear.machine.cylindrical.phasing import mesh_phases
from asymgear.results import DETAIL, Array, Hz, Result, Rpm

NEAR = {1: 0.15, 2: 0.05, 3: 0.03}
"""For each harmonic of the mesh frequency, how near a resonance the speed may be."""
_LEAST_EXCITATION = 0.01
_NOTHING = 1e-9
"""A share of a mode's energy that is only rounding."""
_SAME = 1e-7
"""The relative difference within which two frequencies are one."""


@dataclass(frozen=True)
class Mode(Result):
    """One way in which the train vibrates by itself."""

    frequency: Hz[float]
    kind: str
    """What all but the planets do: "rotational", they only turn; "translational", they only move
    sideways; "coupled", both; "planet", they stand still."""
    mesh: int | None
    """The mesh with most strain energy, counted from 1; None if no mesh is strained."""
    strained: str
    """The name of the mesh, bearing, support or coupling with most strain energy."""
    strain_energy: dict[str, float]
    """The share of each of those; the meshes and bearings of a set's planets count together."""
    shape: dict[str, float]
    """Each freedom's amplitude times the root of its mass. Squared: shares of kinetic energy."""
    vector: Array = field(metadata=DETAIL, repr=False)
    """The amplitudes in SI units, for a modal mass of 1."""
    strains: Array = field(metadata=DETAIL, repr=False)
    """For each coupling, the root of its share of the strain energy, with its approach's sign."""


@dataclass(frozen=True)
class Harmonic(Result):
    """A line of the Campbell diagram."""

    mesh: int
    """Counted from 1 through the whole train."""
    name: str
    harmonic: int
    hertz_per_rpm: float
    """Its frequency over the input's speed."""


@dataclass(frozen=True)
class Crossing(Result):
    """Where a mesh's harmonic meets a natural frequency."""

    speed: Rpm[float]
    """Of the input."""
    frequency: Hz[float]
    mode: int
    """Counted from 1; the first of those that share the frequency."""
    mesh: int
    harmonic: int
    excitation: float
    """The mesh's share of the strain energy, less what cancels between its planets: 0 to 1."""
    excited: bool


@dataclass(frozen=True)
class Campbell(Result):
    """The data of a Campbell diagram. Speeds are the input's, in rpm."""

    harmonics: list[Harmonic]
    crossings: list[Crossing]
    """By rising speed."""
    running_speeds: Rpm[list[float]]
    warnings: list[str]


def modes(model: LumpedModel, mesh_stiffnesses: Sequence[float] | Array) -> list[Mode]:
    """By rising frequency, without the rigid turn. The stiffnesses are in N/m, one for each mesh.

    The frequencies are the singular values of the springs' scaled rows, which keeps a soft
    coupling's accurate beside a stiff bearing's.
    """
    meshes = np.array([coupling.mesh for coupling in model.couplings])
    rows = [np.sqrt(np.asarray(mesh_stiffnesses))[meshes, None] * model.forward]
    rows += [math.sqrt(spring.stiffness) * spring.rows for spring in model.springs]
    names = [coupling.name for coupling in model.couplings]
    names += [spring.group or spring.name for spring in model.springs for _ in spring.rows]
    roots = np.sqrt(model.masses)
    elastic = null_space(np.linalg.qr(roots[:, None] * model.free_motions)[0].T)
    strains, omegas, shapes = svd(np.vstack(rows) / roots @ elastic, full_matrices=False)
    solutions = zip(omegas, shapes @ elastic.T, strains.T, strict=True)
    return [_mode(model, names, *solution) for solution in solutions][::-1]


def _mode(model: LumpedModel, names: list[str], omega: float, shape: Array, strains: Array) -> Mode:
    sign = np.sign(shape[np.abs(shape).round(9).argmax()])
    energy = dict.fromkeys(names, 0.0)
    for name, strain in zip(names, strains.tolist(), strict=True):
        energy[name] += strain**2
    most = max(model.couplings, key=lambda coupling: energy[coupling.name])
    return Mode(
        float(omega) / math.tau,
        _kind(model, shape),
        most.mesh + 1 if energy[most.name] > _NOTHING else None,
        max(energy, key=lambda name: energy[name]),
        energy,
        dict(zip(model.names, (sign * shape).tolist(), strict=True)),
        sign * shape / np.sqrt(model.masses),
        sign * strains[: len(model.couplings)],
    )


def _kind(model: LumpedModel, shape: Array) -> str:
    amplitudes = zip(model.freedoms, shape, strict=True)
    central = [f for f, size in amplitudes if f.member.carrier is None and size**2 > _NOTHING]
    moving = {freedom.motion == "turn" or freedom.travels for freedom in central}
    if len(moving) == 1:
        return "rotational" if moving.pop() else "translational"
    return "coupled" if moving else "planet"


def campbell(
    train: Machine,
    model: LumpedModel,
    natural: Sequence[Mode],
    phases: Sequence[Sequence[float]] = (),
) -> Campbell:
    """`phases` are each mesh's lags at its planets, in mesh cycles; left out, the train's own."""
    phases = phases or train_phases(train)
    harmonics, crossings = [], []
    for mesh in train.meshes:
        rolling = train.scheme.rolling_speed(mesh.index, mesh.first)
        rate = abs(rolling * train.scheme.teeth[mesh.first]) / 60
        planets = [i for i, coupling in enumerate(model.couplings) if coupling.mesh == mesh.index]
        for order in NEAR:
            line = Harmonic(mesh.index + 1, model.couplings[planets[0]].name, order, order * rate)
            push = np.exp(1j * math.tau * order * np.array(phases[mesh.index]))
            shares = [abs(mode.strains[planets] @ push) ** 2 / len(planets) for mode in natural]
            harmonics.append(line)
            crossings += _crossings(line, natural, shares)
    crossings.sort(key=lambda crossing: crossing.speed)
    load = train.design.load
    cases = [case for direction in Flank for case in running_cases(load, direction)]
    speeds = sorted({nominal_speed(load), *(case.speed for case in cases)})
    names = {line.mesh: line.name for line in harmonics}
    warnings: list[str] = []
    for crossing in crossings:
        distance, speed = min((abs(speed / crossing.speed - 1), speed) for speed in speeds)
        if crossing.excited and distance < NEAR[crossing.harmonic]:
            mode = natural[crossing.mode - 1]
            near = near_resonance(speed, crossing.harmonic, crossing.speed)
            text = f"{near}, with mode {crossing.mode} ({mode.kind}, {mode.frequency:.0f} Hz)"
            warnings.append(as_finding(text).of(names[crossing.mesh]))
    return Campbell(harmonics, crossings, speeds, warnings)


def train_phases(train: Machine) -> list[list[float]]:
    return [lags for stage in train.stages for lags in mesh_phases(stage)]


def _crossings(line: Harmonic, natural: Sequence[Mode], shares: list[float]) -> list[Crossing]:
    """Modes of one frequency count as one, since any mixture of them is a mode too."""
    totals: dict[int, float] = {}
    first = 0
    for index, (mode, share) in enumerate(zip(natural, shares, strict=True)):
        if mode.frequency > natural[first].frequency * (1 + _SAME):
            first = index
        totals[first] = totals.get(first, 0.0) + float(share)
    speeds = {index: natural[index].frequency / line.hertz_per_rpm for index in totals}
    order = line.mesh, line.harmonic
    return [
        Crossing(speeds[i], natural[i].frequency, i + 1, *order, total, total >= _LEAST_EXCITATION)
        for i, total in totals.items()
    ]


def near_resonance(speed: float, harmonic: int, resonance: float) -> str:
    which = "the main resonance" if harmonic == 1 else f"the resonance of harmonic {harmonic}"
    return f"the speed of {speed:g} rpm is near {which} at {resonance:.0f} rpm"
