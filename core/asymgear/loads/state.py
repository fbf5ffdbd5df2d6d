"""The speeds, torques and forces of a whole machine in one load case. Losses are left out."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from asymgear.geometry import Flank, Mesh
from asymgear.loads.cases import Case, nominal_case, running_cases, static_torque
from asymgear.loads.duty import Duty
from asymgear.loads.shafts.forces import tooth_force
from asymgear.loads.shafts.gap import mesh_shafts
from asymgear.loads.shafts.mounting import mounting
from asymgear.loads.sharing import load_factor, load_sharing, rated_sharing
from asymgear.machine import Axle, Machine
from asymgear.machine.axles import axles_of
from asymgear.machine.cylindrical.sectors import stroke
from asymgear.results import Array, Values


class Reactions(NamedTuple):
    """Of a stated shaft, in N and mm, with the load even across each face."""

    radial: Array
    """On each bearing."""
    thrust: float
    """Along the axle's +Z."""
    deflections: Array
    """At the places that were asked for."""


@dataclass(frozen=True)
class LoadState:
    machine: Machine
    direction: Flank
    """The coast direction is reverse running."""
    case: Case
    """Its torque and speed are those that the design states: at the first stage."""
    stated: bool = True
    """False for a direction that the design does not load."""

    @property
    def speeds(self) -> Array:
        """Of each axle in rpm; positive in the input's sense."""
        return self.case.speed * np.array(self.machine.scheme.speeds)

    @property
    def torques(self) -> Array:
        """On each axle from outside, in N·m; positive in the input's sense."""
        scheme, first = self.machine.scheme, self.machine.stages[0].scheme
        on_gear_1 = self.case.torque * self.machine.torque_factors[0]
        return on_gear_1 / abs(first.torques[first.body_of(0)]) * np.array(scheme.torques)

    def mesh_force(self, mesh: Mesh, gear: int) -> tuple[Array, Array]:
        """A point in the machine's space, and the force on a gear there from one mate, in N."""
        axle = axles_of(self.machine)[self.machine.scheme.body_of(gear)]
        push = tooth_force(self.machine, mesh, gear, self.direction, self.case.torque)
        place = next(seat.place for seat in axle.seats if seat.gear == gear)
        force = push.across.real, push.across.imag, push.thrust / push.mates
        point = axle.frame.point((push.point.real, push.point.imag, place))
        return point, self.case.torque * push.size * axle.frame.vector(force)

    def reactions(self, axle: Axle, along: Values = (), stage: int | None = None) -> Reactions:
        """Of an axle with a stated shaft; see `mounting` for the `stage`."""
        machine, torque = self.machine, self.case.torque
        mounted = mounting(machine, axle, self.direction, stage, torque)
        pushes = list(mounted.pushes)
        for i, push in enumerate(pushes):  # unequal shares push a sun aside
            home, gear = machine.gear_homes[push.gear]
            sharing = load_sharing(machine.stages[home], self.direction)
            if sharing and push.force.central and gear == 0:
                left = sharing.sun_force(torque * machine.torque_factors[home]) / torque
                force = replace(push.force, unbalance=left / push.force.size)
                pushes[i] = replace(push, force=force)
        sets, beam = replace(mounted, pushes=tuple(pushes)).load_sets(), mounted.beam
        radial = np.abs([beam.bearing_loads(loads).sum(axis=1) for loads in sets]).sum(axis=0)
        deflections = np.abs([beam.deflection(along, loads) for loads in sets]).sum(axis=0)
        return Reactions(torque * radial, torque * mounted.thrust, torque * deflections)

    def duty(self, mesh: Mesh) -> Duty:
        """Of one of the machine's meshes."""
        machine, direction, hours = self.machine, self.direction, self.case.hours
        (stage, in_stage), scheme = machine.in_stage(mesh), machine.scheme
        torque = self.case.torque * machine.torque_factors[mesh.stage]
        teeth = [gear.gear.teeth for gear in mesh.gears]
        rolling = self.case.speed * abs(scheme.rolling_speed(mesh.index, mesh.first))
        count = scheme.links[mesh.index].count
        mates = [count // scheme.bodies[scheme.body_of(i)].count for i in mesh.indices]
        passes = [n / z for n, z in zip(mates, teeth, strict=True)]
        if pitches := stroke(stage):  # every stroke, there or back, loads the same few teeth
            counts = zip(mates, teeth, strict=True)
            passes = [n * math.ceil(pitches / z) / pitches for n, z in counts]
        meshings, rocks = 60 * hours * rolling * teeth[0], pitches is not None
        sides = [[other.forward for other in machine.meshes_of(i)] for i in mesh.indices]
        equal = stage.scheme.equal_torque(in_stage.index)
        share = load_factor(stage, in_stage, direction, torque) * equal
        return Duty(
            in_stage,
            direction,
            torque * share,
            rolling,
            hours,
            (meshings * passes[0], meshings * passes[1]),
            driver=int(stage.scheme.rolling_power(in_stage.index) < 0),
            stated=self.stated or rocks,
            reversed_bending=(rocks or len(set(sides[0])) > 1, rocks or len(set(sides[1])) > 1),
            contacts=(mates[0] * len(sides[0]), mates[1] * len(sides[1])),
            shafts=mesh_shafts(machine, mesh, direction),
            sharing=rated_sharing(stage, direction),
            sun_torque=torque,
        )


class LoadStates(NamedTuple):
    """All that load the flanks of one direction."""

    nominal: LoadState
    running: tuple[LoadState, ...]
    """The highest torque first. Where the design states none, the nominal one stands in."""
    peak: LoadState | None


def load_states(machine: Machine, direction: Flank, stage: int = 0) -> LoadStates:
    """A long spectrum is sorted into classes by the speeds that reach the `stage` that is rated."""
    load = machine.design.load
    ratio = machine.stages[stage].design.load.speed / load.speed
    case, stated = nominal_case(load, direction, ratio)
    nominal, peak = LoadState(machine, direction, case, stated), static_torque(load, direction)
    cases = running_cases(load, direction, ratio)
    states = tuple(LoadState(machine, direction, each) for each in cases) or (nominal,)
    at_peak = LoadState(machine, direction, case._replace(torque=peak)) if peak else None
    return LoadStates(nominal, states, at_peak)


def duty(machine: Machine, mesh: Mesh, direction: Flank) -> Duty:
    """The nominal one."""
    return load_states(machine, direction, mesh.stage).nominal.duty(mesh)


def duties(machine: Machine, mesh: Mesh) -> list[Duty]:
    """The nominal duty of each direction in which the mesh's flanks meet."""
    return [duty(machine, mesh, way) for way in Flank if mesh.path_of_contact(way).works]
