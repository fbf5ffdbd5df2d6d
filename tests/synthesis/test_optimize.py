import dataclasses

import numpy as np
import pytest

import asymgear
from asymgear import ContactOptions
from asymgear.cad import kernel
from asymgear.layout import lay_out
from calculix import calculix_root_stresses
from makers import design, gear
from meshing import assert_runs

FULL_ROUND = design(
    gear(20, cutter_tip_radius="full"),
    gear(30, cutter_tip_radius="full"),
    angles=(30, 20),
    torque=10,
)


def test_the_free_form_root_is_ten_percent_better_and_clears_the_mate(tmp_path):
    found = asymgear.optimize(FULL_ROUND)
    stored = asymgear.parse_design(asymgear.format_design(found.design))
    fine = [
        asymgear.analyze(dataclasses.replace(d, contact=ContactOptions(refinement=3))).meshes[0]
        for d in (FULL_ROUND, stored)
    ]
    assert np.all(np.divide(fine[1].drive.root_stress_fe, fine[0].drive.root_stress_fe) < 0.9)
    assert np.all(np.divide(fine[1].coast.root_stress_fe, fine[0].coast.root_stress_fe) < 1.005)
    assert [gain.after[0] for gain in found.gears] == pytest.approx(
        fine[1].drive.root_stress_fe, rel=0.01
    )
    assert fine[1].drive.safety_root[0] > 1.1 * fine[0].drive.safety_root[0]

    by_calculix = []
    for stated, mesh in zip((FULL_ROUND, stored), fine, strict=True):
        path = lay_out(stated).meshes[0].path_of_contact(mesh.drive.contact.duty.direction)
        rolls = np.linspace(path.sides[0].form_roll, path.sides[0].tip_roll, 21)
        single = path.roll(0, path.start + path.base_pitch)
        by_calculix.append(np.interp(single, rolls, calculix_root_stresses(stated, tmp_path)))
    assert by_calculix[1] < 0.9 * by_calculix[0]

    train = lay_out(stored)
    assert train.warnings == () and fine[1].coast.contact_ratio == pytest.approx(
        fine[0].coast.contact_ratio
    )
    assert_runs(train, np.linspace(0, 18, 19))
    shape = asymgear.solid(stored)
    assert shape.isValid() and kernel.accuracy(shape, train.gears[0]).passed


def test_unequal_cutter_radii_favour_the_loaded_side():
    found = asymgear.optimize(FULL_ROUND, "cutter")
    for own, gain in zip(found.design.gears, found.gears, strict=True):
        assert (
            own.cutter_tip_radius > own.coast_cutter_tip_radius
            and gain.reduction[0] > 5 > 0 > gain.reduction[1]
        )
    assert asymgear.measure(found.design).cutter.tip_land == pytest.approx(0, abs=2e-3)
