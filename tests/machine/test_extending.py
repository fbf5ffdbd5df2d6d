"""A part's check and a kind of mesh are added from outside, as docs/architecture.md says."""

import math
from dataclasses import replace

import numpy as np
import pytest

from asymgear import Design, Load, Shaft, rate
from asymgear.analysis.advice import best_change
from asymgear.geometry.flank import Flank
from asymgear.loads.state import load_states
from asymgear.machine import assembly
from asymgear.machine.axles import axles_of, shafts_of
from asymgear.machine.cylindrical import layout
from asymgear.machine.frames import Frame, Pose
from asymgear.machine.placement import piece_poses
from asymgear.machine.stage import Push, Stage
from asymgear.rating import raters
from asymgear.rating.outcome import Check, Rated
from asymgear.rating.result import rate_machine
from asymgear.report.tables.overview import overview
from makers import design, gear

SHAFT = Shaft(diameters=[25], lengths=[100], bearings=[0, 100], position=25, torque_side="top")
STATIC_RATING = 1200.0


def bearings(service):
    for axle in shafts_of(service.machine).values():
        if axle.stated.stage == service.stage:
            loads = np.max([state.reactions(axle).radial for state in service.running()], axis=0)
            for number, load in enumerate(loads, 1):
                name = f"bearing {number} of {axle.name}"
                yield Rated(Check.of_part("bearing static", name, STATIC_RATING / load, 1.0))


def test_a_bearing_joins_the_verdict_and_the_capacity(monkeypatch):
    stated = design(gear(20, 20, shaft=SHAFT), gear(40, 20), module=2, load=Load(torque=40))
    before = rate(stated).verdict
    assert before.passes and {check.part for check in before.checks} == {None}
    monkeypatch.setattr(raters, "RATERS", [*raters.RATERS, bearings])
    rating = rate(stated)
    verdict = rating.verdict
    per_torque = 0.75 * 1e3 / (20 * math.cos(math.radians(20)))
    assert verdict.torque_capacity == pytest.approx(STATIC_RATING / per_torque, rel=1e-5)
    assert verdict.text.startswith("Overloaded: the limit is bearing static of bearing 1 of gear1,")
    assert (verdict.gear, verdict.mesh, verdict.flank) == (before.gear, before.mesh, before.flank)
    assert overview(rating).checks[0].where == "bearing 1 of gear1"
    assert "bearing static" in best_change(stated, verdict)


class Mitre(Stage):
    """Two equal gears whose axes meet at a right angle. It borrows a spur pair's teeth."""

    def fitted(self):
        return self

    def poses(self, rotation):
        radius = self.meshes[0].pitch_radius
        across = Frame((radius, 0.0, 5 + radius), x=(0.0, 0.0, 1.0), z=(-1.0, 0.0, 0.0))
        first = Pose("gear1", 0, 0j, rotation, 0.0, "gear1", 0)
        return [first, Pose("gear2", 1, 0j, -rotation, -5.0, "gear2", 1, base=across)]

    def extent(self, body):
        return (-5.0, 5.0) if body else (0.0, 10.0)

    def push(self, mesh, gear, direction):
        angle, radius = math.radians(20), mesh.pitch_radius
        apart, around = math.sin(angle) / math.sqrt(2), math.cos(angle) * direction.sign
        side = -1 if gear else 1
        return Push(complex(-side * apart, -side * around), -apart, side * radius + 0j)


def test_a_right_angle_carries_the_next_stage_and_its_forces_round(monkeypatch):
    def mitre(stated):
        own = layout.examine(stated)
        return Mitre(own.design, own.scheme, own.gears, own.meshes, own.coast_pressure_angle)

    monkeypatch.setitem(assembly.LAYOUTS, "pair", mitre)
    first = Design(module=2, name="mitre", gears=(gear(20, 10), gear(20, 10)))
    second = Design(kind="chain", module=2, gears=(gear(20, 10), gear(30, 10), gear(40, 10)))
    shaft = replace(SHAFT, diameters=[15], position=50, torque_side=None)
    stages = first.with_gear(1, shaft=shaft), replace(second, axial_offset=-30)
    stated = Design(kind="gearbox", stages=stages, load=Load(torque=10))
    machine = assembly.assemble(stated, assembly.examine)
    frames = [pose.frame for pose in piece_poses(machine)]
    assert np.array([frame.z for frame in frames]) == pytest.approx(
        np.array([(0, 0, 1), *[(-1, 0, 0)] * 4])
    )
    assert frames[2].point((0, 0, 5)) == pytest.approx([50, 0, 25])
    assert frames[3].point((0, 0, 5)) == pytest.approx([50, 0, 75])
    state, axle = load_states(machine, Flank.DRIVE).nominal, axles_of(machine)[1]
    (here, action), (there, reaction) = (state.mesh_force(machine.meshes[0], i) for i in (0, 1))
    assert here == pytest.approx(there) and action == pytest.approx(-reaction)
    pushes = [(there, reaction), state.mesh_force(machine.meshes[1], 2)]
    moment = sum(np.cross(point - axle.frame.origin, force) for point, force in pushes)
    assert moment[0] == pytest.approx(0, abs=1e-9)
    borne = rate_machine(machine).stages[1].shafts[0].drive.radial[1]
    assert borne == pytest.approx(np.linalg.norm(moment) / 100)
