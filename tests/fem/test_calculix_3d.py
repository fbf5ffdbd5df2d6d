"""The 3D deck, and the reduced 3D teeth against it."""

import math

import numpy as np
import pytest

from asymgear import DesignError, write_calculix
from asymgear.fem.calculix.bricks import bricks
from asymgear.fem.calculix.section import section
from asymgear.fem.calculix.solid import solid_deck, usual_line
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from calculix import need_calculix
from makers import design, first_gear, gear
from validation.campaign import buildable, random_design
from validation.ccx import Solved, solve
from validation.teeth_3d import DEFLECTION, STRESS, compare, tooth


def written(stated, folder, **more):
    """The deck's nodes, and the forces on its loaded nodes."""
    write_calculix(stated, folder / "job.inp", model="3d", **more)
    deck = Solved(folder)
    rows = np.loadtxt(deck.deck.split("*CLOAD\n")[1].split("*")[0].splitlines(), delimiter=",")
    return deck, rows[:, 2].reshape(-1, 3)


@pytest.mark.parametrize("flank", ["drive", "coast"])
@pytest.mark.parametrize(("helix", "internal"), [(0, False), (20, False), (-20, True)])
def test_the_load_has_the_torque_and_thrust_of_the_base_helix(tmp_path, helix, internal, flank):
    stated = design(gear(60, 3, internal=internal), angles=(30, 20), helix_angle=helix)
    deck, forces = written(stated, tmp_path, flank=flank)
    geometry = lay_out(stated).gears[0]
    side = geometry.tooth.side(Flank(flank))
    total = forces.sum(axis=0)
    torque = np.cross(deck.nodes[deck.members("LINE")], forces).sum(axis=0)[2]
    assert math.hypot(*total[:2]) == pytest.approx(3, rel=1e-5)
    against = -geometry.sense * Flank(flank).sign
    assert torque == pytest.approx(against * 3 * abs(side.involute.base_radius), rel=1e-4)
    # A normal force does no work on the screw motion that carries the flank into itself.
    screw = math.tan(geometry.plan.helix_angle) / abs(geometry.plan.radius)
    assert total[2] == pytest.approx(-screw * torque, abs=1e-4)


def test_a_herringbone_has_a_groove_and_no_thrust(tmp_path):
    stated = design(gear(30, 6, herringbone_gap=2), helix_angle=30, herringbone=True)
    deck, forces = written(stated, tmp_path)
    assert forces.sum(axis=0)[2] == pytest.approx(0, abs=1e-6)
    assert math.hypot(*forces.sum(axis=0)[:2]) == pytest.approx(4, rel=1e-4)
    groove = deck.nodes[np.abs(deck.nodes[:, 2] - 3) < 0.9]
    assert np.hypot(*groove.T[:2]).max() < lay_out(stated).gears[0].root_radius + 0.2


def test_a_line_that_leaves_a_wide_flank_is_cut_at_its_ends():
    geometry = first_gear(gear(25, 40), helix_angle=30)
    line, side = usual_line(geometry, Flank.DRIVE), geometry.tooth.drive
    rolls = line.roll(line.pieces(1000)[0])
    assert (rolls.min(), rolls.max()) == pytest.approx((side.form_roll, side.tip_roll), abs=0.01)


@pytest.mark.slow
def test_bricks_fill_random_teeth_and_find_the_points_at_depth():
    kinds = ("gear", "pair")
    for number, seed in enumerate(buildable(20, kinds)):
        geometry, flank = lay_out(random_design(seed, kinds)).gears[-1], list(Flank)[number % 2]
        module = geometry.plan.module
        mesh = bricks(geometry, [section(geometry, flank, 1)], np.array([0, 0.3 * module]))
        assert len(np.unique(mesh.elements)) == len(mesh.nodes)
        line = usual_line(geometry, flank)
        z = line.pieces(3)[0]
        points = line.below(z, line.depth(z))
        nodes, weights = mesh.inside(points, 0 * z)
        found = (weights * (mesh.nodes[nodes] @ [1, 1j, 0])).sum(axis=1)
        assert found == pytest.approx(geometry.point(points.real, points.imag), abs=2e-3 * module)


def test_an_unknown_model_is_refused_and_nothing_is_written(tmp_path):
    with pytest.raises(DesignError, match='use "plane" or "3d"'):
        write_calculix(design(25), tmp_path / "gear.inp", model="solid")
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_calculix_finds_the_same_deflection_and_root_stress(tmp_path):
    need_calculix()
    line = tooth(18.3, 30, width=9)
    found = compare(line, kept=tmp_path)
    assert abs(found.deflection_error) < DEFLECTION
    assert abs(found.stress_error) < STRESS
    # What the deck prints for users, from the same solution.
    printed = solve(solid_deck(line, 1.0), tmp_path).printed("displacements")[0][:, 1:]
    push = line.push(line.pieces(len(printed))[0])
    along = (printed * push).sum(axis=1) / np.linalg.norm(push, axis=1)
    assert along.mean() == pytest.approx(found.deflection[1].mean(), rel=0.005)
