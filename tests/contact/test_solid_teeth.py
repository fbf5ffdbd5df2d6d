"""The loaded contact on 3D teeth and on shafts. Most tests share one pair, and so its tables."""

import dataclasses
import json

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.optimize import nnls

from asymgear import ContactOptions, Shaft, analyze, rate
from asymgear.contact.averaging import across_face, averaged
from asymgear.contact.coupled import Cells, Coupled
from asymgear.contact.loaded import elastic_teeth, loaded_contact, solve
from asymgear.contact.teeth import model_for
from asymgear.dynamics.model import mesh_model
from asymgear.fem.helicoid import line_load
from asymgear.geometry.cylindrical.cycle import mesh_cycle
from asymgear.layout import lay_out
from makers import changed, design, forward, gear, with_gears


def pair(helix=0.0, width=30, **contact):
    gears = (gear(teeth, width, cutter_tip_radius=0.25) for teeth in (25, 50))
    options = ContactOptions(**contact)
    return design(*gears, module=3, helix_angle=helix, torque=10 * width, contact=options)


def overhung(stated, diameter=40):
    shaft = Shaft(
        diameters=(diameter,), lengths=(170,), bearings=(0, 100), position=150, torque_side="bottom"
    )
    return stated.with_gear(0, shaft=shaft)


def contact_of(stated, slices=None):
    return solve(elastic_teeth(forward(stated), stated.contact, slices=slices))


HELICAL = pair(18.3)


@given(st.integers(0, 1000), st.integers(2, 12))
def test_coupled_cells_solve_the_complementarity_problem(seed, count):
    """Against non-negative least squares, which minimises the same energy."""
    random = np.random.default_rng(seed)
    shapes = random.normal(size=(count, count))
    body, own, gap = shapes @ shapes.T, *random.uniform(0.05, 1, (2, count))
    cells = Cells.where(np.ones((1, count, 1), bool))
    elastic = Coupled(cells, body[None], own[None, :, None], gap[None, :, None])
    approach = elastic.approach(0.02)
    root = np.linalg.cholesky(body + np.diag(own))
    carried, lighter = (nnls(root.T, np.linalg.solve(root, a - gap))[0] for a in (approach, 0.5))
    assert elastic.loads(approach).ravel() == pytest.approx(carried, abs=1e-9)
    assert carried.mean() == pytest.approx(0.02)
    assert elastic.mean_loads(np.array([[0.0, 0.5]]))[0] == pytest.approx([0, lighter.mean()])


def test_averaging_keeps_an_even_load_and_spreads_a_point_load():
    duty = forward(pair(misalignment_um=1))
    cycle = mesh_cycle(duty.mesh, duty.path, ContactOptions(), slices=20)
    assert averaged(cycle, 7 * cycle.coverage, 2.5) == pytest.approx(7 * cycle.coverage)
    at_end = cycle.coverage * (cycle.z == cycle.z[0])[:, None]
    assert averaged(cycle, at_end, 2.5) == pytest.approx(at_end / 2.5)
    assert np.array([3, 0, 0, 6, 6, 6]) @ across_face(6, 1.5, 2) == pytest.approx(
        [2, 0.5, 0, 6, 6, 6]
    )


def test_automatic_takes_3d_wherever_the_load_varies_across_the_face():
    def model(stated):
        return model_for(forward(stated), stated.contact)

    uneven = HELICAL, pair(misalignment_um=3), pair().with_gear(1, crowning_um=4), overhung(pair())
    assert {model(stated) for stated in (*uneven, pair(model="3d"))} == {"3d"}
    even = pair(), pair().with_gear(0, tip_relief_um=10, face_width=34), pair(18, model="slices")
    assert {model(stated) for stated in even} == {"slices"}
    assert [ContactOptions(model=m).quick().model for m in ("automatic", "3d")] == ["slices", "3d"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("stated", "roots", "error", "pressure"),
    [
        (pair(model="3d"), (274, 262), 6.62, 1158),
        (pair(misalignment_um=30), (454, 441), 7.30, 1666),
        (HELICAL, (197, 193), 0.33, None),
    ],
)
def test_figures_agree_with_a_separate_program_of_the_method(stated, roots, error, pressure):
    contact = contact_of(stated)
    assert [contact.root_stress(i).max() for i in (0, 1)] == pytest.approx(roots, rel=0.03)
    assert 1e3 * np.ptp(contact.approach) == pytest.approx(error, abs=0.1)
    assert pressure is None or contact.pressure.max() == pytest.approx(pressure, rel=0.02)
    assert contact.load.sum(axis=2).mean(axis=1) == pytest.approx(contact.duty.line_load)


@pytest.mark.slow
@pytest.mark.parametrize("stated", [pair(18.3, 18), pair(width=18, misalignment_um=20)])
def test_the_pressure_at_an_edge_converges(stated):
    usual, fine, finer = (contact_of(stated, slices) for slices in (None, 32, 64))
    assert {own.teeth.tables.averaging_length for own in (usual, fine, finer)} == {1.5}
    assert fine.pressure.max() == pytest.approx(finer.pressure.max(), rel=0.01)
    assert usual.pressure.max() == pytest.approx(finer.pressure.max(), rel=0.02)
    assert usual.root_stress(1).max() == pytest.approx(finer.root_stress(1).max(), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("more", [{}, {"helix_angle": -18.3}, {"herringbone": True}])
def test_lines_of_contact_lie_on_the_helicoid_and_gaps_stay_where_they_are_stated(more):
    stated = dataclasses.replace(pair(18.3, misalignment_um=20), **more)
    contact = contact_of(stated)
    cycle, mesh = contact.cycle, contact.duty.mesh
    for index, own in enumerate(mesh.gears):
        side = cycle.path.sides[index]
        line = line_load(own, side.facing, cycle.path.roll(index, 0.0), 1.0, 16)
        rise = np.diff(cycle.path.roll(index, cycle.position[:, :2, 0]))
        assert np.sign(np.median(rise)) == np.sign(line.rolls[1] - line.rolls[0])
    assert cycle.gap[0, :, 0] == pytest.approx(0.02 * (cycle.z / 30 + 0.5))
    assert contact.face_load[0] > 1.3 > 0.7 > contact.face_load[-1]


@pytest.mark.slow
def test_a_herringbone_is_loaded_alike_on_both_helices():
    stated = with_gears(dataclasses.replace(HELICAL, herringbone=True), herringbone_gap=4)
    contact = contact_of(stated)
    assert contact.load == pytest.approx(contact.load[:, ::-1], abs=0.5)


@pytest.mark.slow
def test_a_wider_gear_bears_more_at_its_root_and_presses_its_mates_edges():
    equal, wider = (contact_of(pair(model="3d").with_gear(0, face_width=b)) for b in (30, 40))
    assert wider.root_stress(0).max() < equal.root_stress(0).max()
    assert wider.face_load[0] > 1.05 * equal.face_load[0]


@pytest.mark.slow
@pytest.mark.parametrize("model", ["slices", "3d"])
@pytest.mark.parametrize("diameter", [15, 40])
def test_shafts_bend_under_the_load_that_the_teeth_then_carry(model, diameter):
    contact = contact_of(overhung(pair(model=model), diameter))
    duty, z = contact.duty, contact.cycle.z
    gap = duty.shafts.gap(z, contact.face_load * duty.force / len(z))
    assert contact.shaft_gap[:, 0] == pytest.approx(gap - gap.min(), abs=1e-3 * np.ptp(gap))
    assert contact.face_load[:3].max() > 1.3 > 1 > contact.face_load[-1]


@pytest.mark.slow
@pytest.mark.parametrize("model", ["slices", "3d"])
def test_pressing_again_is_solving_anew(model):
    stated = overhung(pair(18.3, model=model))
    other = changed(stated.with_gear(0, crowning_um=9), load={"torque": 120})
    anew = loaded_contact(forward(other), other.contact)
    again = contact_of(stated).repressed(anew.cycle.gap, torque=120)
    assert again.load == pytest.approx(anew.load, abs=0.01)


@pytest.mark.slow
def test_the_verdict_covers_what_3d_teeth_show():
    stated = pair(misalignment_um=30)
    steel = dataclasses.replace(stated.gears[0].material, wear_coefficient=1e-21)
    result = analyze(with_gears(stated, material=steel))
    flank = result.meshes[0].drive
    assert flank.contact_model == "3d" and any("3D" in text for text in result.methods)
    assert np.all(np.array(flank.root_stress) >= flank.root_stress_fe)
    assert flank.scuffing.flash_temperature >= flank.flash_temperature_max * (1 - 1e-9)
    assert flank.safety_scuffing_flash < rate(stated).meshes[0].drive.safety_scuffing_flash
    pattern = flank.contact_pattern
    at_pitch = pattern["pressure"][:, np.abs(pattern["position"]).argmin()].max()
    assert min(flank.contact_stress) > 0.99 * at_pitch
    worn = np.array(flank.wear.depth_um)
    assert np.all(np.array(flank.safety_wear) <= flank.wear.limit_um / worn * (1 + 1e-9))


@pytest.mark.slow
@pytest.mark.parametrize("stated", [pair(), HELICAL])
def test_the_pattern_holds_the_peaks_and_goes_to_json(stated):
    flank = json.loads(json.dumps(analyze(stated).to_dict()))["meshes"][0]["drive"]
    pattern, across = flank["contact_pattern"], flank["root_stress_across"]
    assert np.shape(pattern["pressure"]) == (len(pattern["z"]), len(pattern["position"]))
    assert np.min(pattern["pressure"]) > 0
    assert np.max(pattern["pressure"]) == flank["contact_pressure_max"]
    assert [max(across[f"root_stress_{n}"]) for n in (1, 2)] == flank["root_stress_fe"]


@pytest.mark.slow
def test_the_oscillator_of_3d_teeth_carries_the_static_force_at_the_static_approach():
    train = lay_out(pair(18.3, 18))
    model = mesh_model(train, train.meshes[0])
    table = zip(model.static.approach, model.oscillator.knots, model.oscillator.forces, strict=True)
    assert model.static.model == "3d"
    assert [np.interp(*row) for row in table] == pytest.approx([model.duty.force] * 256)
    assert np.diff(model.oscillator.forces).min() >= 0
