"""Shaping one gear's free-form root by sequential linear programming on finite elements."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import least_squares, linprog

from asymgear.errors import DesignError
from asymgear.fem.sector import Sector, sector
from asymgear.geometry import Flank, GearGeometry, Tooth, unroll
from asymgear.geometry.cylindrical.free_fillet import bezier, root_poles
from asymgear.geometry.cylindrical.generation import generate, virtual_spur
from asymgear.geometry.cylindrical.interference import corner_path
from asymgear.machine import Machine
from asymgear.results import Array, Progress

CLEARANCE = 0.1
"""In modules: the least between a mate's tip and the root."""
_BELOW_CONTACT = 0.01
_INNER_POINTS = 3
_ITERATIONS = 30
_PENALTY = 20.0
_NUDGE = 1e-5
_CURVE = np.linspace(0, 1, 161)


@dataclass(frozen=True)
class LoadCase:
    """A line load at a height of a flank."""

    flank: Flank
    height: float
    line_load: float
    ceiling: float | None
    """None for a stress to be lowered; else the stress that it must stay under."""


@dataclass(frozen=True)
class _Problem:
    train: Machine
    index: int
    cases: list[LoadCase]

    @property
    def gear(self) -> GearGeometry:
        return self.train.gears[self.index]

    def tooth(self, numbers: Array) -> Tooth:
        plan = self.gear.plan
        gear = dataclasses.replace(plan.gear, root_fillet=tuple(numbers.tolist()))
        return generate(dataclasses.replace(plan, gear=gear))

    @cached_property
    def mates(self) -> tuple[Array, Array, Array]:
        """Mates' tip corners as arc + i·height, the room each needs, and the lowest contacts."""
        plan = self.gear.plan
        corners, needs, lowest = [], [], np.full(2, math.inf)
        for mesh in self.train.meshes_of(self.index):
            side = self.index - mesh.first
            for direction in Flank:
                path, flank = mesh.path_of_contact(direction), mesh.loaded(direction)
                curve = path.sides[side].involute
                contact = curve.height(path.roll(side, path.end if side else path.start))
                corner = corner_path(path, 1 - side, mesh.plans[1 - side].tip_height)
                arcs, heights = (v[::4] for v in corner)
                arcs, heights = arcs[heights < contact], heights[heights < contact]
                corners.append((arcs if flank is Flank.DRIVE else plan.pitch - arcs) + 1j * heights)
                parabola = 0.25 * (contact - heights) ** 2 / plan.module
                needs.append(np.minimum(parabola, CLEARANCE * plan.module / 2))
                lowest[int(flank is Flank.COAST)] = min(lowest[int(flank is Flank.COAST)], contact)
        return np.concatenate(corners), np.concatenate(needs), lowest

    def violations(self, numbers: Array) -> Array:
        """Of the clearances, in modules; positive is too little."""
        plan, (corners, needs, _) = self.gear.plan, self.mates
        rolled = bezier(root_poles(plan, tuple(numbers)), _CURVE)
        curve, points = (unroll(plan.radius, p.real, p.imag) for p in (rolled, corners))
        nearest = np.argmin(np.abs(points[:, None] - (curve[1:] + curve[:-1]) / 2), axis=1)
        step = np.diff(curve)[nearest]
        distance = ((points - curve[nearest]) / step).imag * np.abs(step)
        radial = rolled.imag.min() - corners.imag.min() + CLEARANCE * plan.module
        return np.append(needs - distance, radial) / plan.module

    def stresses(self, model: Sector) -> tuple[Array, Array]:
        """Along the roots: those to be lowered, and the others' shares above their ceilings."""
        lowered, capped = [], [np.empty(0)]
        for case in self.cases:
            roll = model.tooth.side(case.flank).involute.roll(np.array([case.height]))
            moved = model.structure.displacements(case.line_load * model.forces(case.flank, roll))
            stress = model.structure.surface_stress(model.root_edges(case.flank), moved)[1][0]
            if case.ceiling is None:
                lowered.append(stress)
            else:
                capped.append(stress / case.ceiling - 1)
        return np.concatenate(lowered), np.concatenate(capped)

    def model(self, numbers: Array) -> Sector:
        reshaped = dataclasses.replace(self.gear, tooth=self.tooth(numbers))
        return sector(reshaped, self.train.design.contact)

    def state(self, numbers: Array, model: Sector) -> tuple[Array, Array]:
        lowered, capped = self.stresses(model)
        return lowered, np.append(self.violations(numbers), capped / 10)

    def bounds(self) -> tuple[Array, Array]:
        plan, low, high = self.gear.plan, [], []
        for flank, contact in zip(Flank, self.mates[2], strict=True):
            side = self.gear.tooth.side(flank)
            highest = max(contact - _BELOW_CONTACT * plan.module, side.form_height)
            top = (highest - plan.cutter_offset) / plan.module
            form = (side.form_height - plan.cutter_offset) / plan.module
            low += [form, 0.02, 0]
            high += [top, 1.5, 80 * side.undercut]
        return np.array(low + [-1, -4] * _INNER_POINTS), np.array(high + [2, 1] * _INNER_POINTS)

    def start(self) -> Array:
        """The curve nearest to the gear's present root."""
        plan, tooth = self.gear.plan, self.gear.tooth
        samples = tooth.drive.fillet_samples, tooth.coast.fillet_samples
        drive, coast = (points[0] + 1j * points[1] for points in samples)
        root = np.concatenate([drive[::-1], plan.pitch - coast.conj()])
        along = np.concatenate([[0], np.cumsum(np.abs(np.diff(root)))])
        target = np.interp(_CURVE * along[-1], along, root)
        low, high = self.bounds()
        spaces = _INNER_POINTS + 1
        inner = [(i / spaces, -plan.gear.dedendum) for i in range(1, spaces)]
        numbers = np.concatenate([[low[0], 0.2, 0, low[3], 0.2, 0], np.ravel(inner)])
        free = low < high
        free[[0, 3]] = False

        def misfit(values: Array) -> Array:
            numbers[free] = values
            curve = bezier(root_poles(plan, tuple(numbers)), _CURVE)
            return ((curve - target) / plan.module).view(float)

        numbers[free] = least_squares(misfit, numbers[free], bounds=(low[free], high[free])).x
        return numbers


def shape_root(
    train: Machine, index: int, cases: list[LoadCase], progress: Progress
) -> tuple[float, ...]:
    """The `root_fillet` that lowers the largest stress and keeps clear of the mates' tips."""
    problem = _Problem(train, index, cases)
    low, high = problem.bounds()
    scales = np.array([1, 1, 50] * 2 + [1, 1] * _INNER_POINTS)
    numbers = problem.start()
    model = problem.model(numbers)
    state = problem.state(numbers, model)
    unit, radius, slopes = state[0].max(), 0.1, None

    def merit(stresses: Array, violations: Array) -> float:
        return stresses.max() / unit + _PENALTY * max(violations.max(), 0)

    for iteration in range(_ITERATIONS):
        progress(iteration / _ITERATIONS)
        if slopes is None:
            slopes = _slopes(problem, numbers, model, state, low < high)
        reach = radius * scales
        steps = (np.maximum(low - numbers, -reach), np.minimum(high - numbers, reach))
        trial = numbers + _best_step(state, slopes, unit, list(zip(*steps, strict=True)))
        try:
            trial_model = problem.model(trial)
            trial_state = problem.state(trial, trial_model)
            better = merit(*trial_state) < merit(*state)
        except DesignError:
            better = False
        if better:
            numbers, model, state, slopes = trial, trial_model, trial_state, None
        radius = min(1.3 * radius, 0.2) if better else radius / 2
        if radius < 2e-3:
            break
    return tuple(round(value, 5) + 0.0 for value in numbers.tolist())


def _slopes(
    problem: _Problem, numbers: Array, model: Sector, state: tuple[Array, Array], free: Array
) -> tuple[Array, Array]:
    slopes = np.zeros((len(state[0]), len(numbers))), np.zeros((len(state[1]), len(numbers)))
    for column in np.flatnonzero(free):
        nudged = numbers + _NUDGE * (np.arange(len(numbers)) == column)
        moved = model.nudged(virtual_spur(problem.tooth(nudged), Flank.DRIVE))
        for slope, after, before in zip(slopes, problem.state(nudged, moved), state, strict=True):
            slope[:, column] = (after - before) / _NUDGE
    return slopes


def _best_step(
    state: tuple[Array, Array],
    slopes: tuple[Array, Array],
    unit: float,
    bounds: list[tuple[float, float]],
) -> Array:
    """Lower the linearised peak stress and the worst violation; those two are the last unknowns."""
    of_stress = np.hstack([slopes[0] / unit, np.tile([-1, 0], (len(state[0]), 1))])
    rows = [of_stress, np.hstack([slopes[1], np.tile([0, -1], (len(state[1]), 1))])]
    limits = -np.concatenate([state[0] / unit, state[1] + 2e-4])
    costs = [0.0] * len(bounds) + [1, _PENALTY]
    solved = linprog(costs, np.vstack(rows), limits, bounds=[*bounds, (None, None), (0, None)])
    return solved.x[:-2] if solved.success else np.zeros(len(bounds))
