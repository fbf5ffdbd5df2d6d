import itertools

import pytest

from asymgear import DesignError, Load, RatingOptions, analyze, rate
from asymgear.design import Material
from asymgear.layout import lay_out
from asymgear.report.comparison import comparison_section
from asymgear.synthesis.symmetric import best_symmetric, with_plain_roots
from makers import design, gear

TRAINS = {
    "ring first": design(gear(60, internal=True), gear(20, shift=0.2), angles=(30, 22), torque=30),
    "helical rack": design(18, gear(30, rack=True), angles=(30, 20), torque=5, helix_angle=15),
    "chain": design(
        gear(20, shift=0.3), gear(25, shift=0.2), gear(41, shift=-0.1), angles=(28, 20), torque=5
    ),
    "planetary": design(21, 24, 69, kind="planetary", angles=(30, 22), torque=20, backlash=0.05),
}


def section(stated):
    return comparison_section(stated, analyze(stated))


@pytest.mark.parametrize("name", TRAINS)
def test_the_symmetric_teeth_are_sound_and_fill_the_same_space(name):
    own, rival = lay_out(TRAINS[name]), lay_out(best_symmetric(TRAINS[name]))
    assert rival.stages[0].coast_pressure_angle == rival.design.drive_pressure_angle
    assert [m.center_distance for m in rival.meshes] == pytest.approx(
        [m.center_distance for m in own.meshes]
    )
    assert rival.warnings == () and min(g.tooth.top_land() for g in rival.gears) > 0.245
    assert all(g.cutter_tip_radius in (None, "full", 0.38) for g in rival.design.gears)


def test_no_ordinary_symmetric_pair_is_stronger():
    best = best_symmetric(design(20, 45, angles=(32, 18), torque=10))
    capacities = []
    for angle, x, h in itertools.product((20, 22.5, 25, 28), (0, 0.2, 0.4), (0.9, 1, 1.1)):
        depths = {"addendum": h, "dedendum": h + 0.25}
        pair = gear(20, shift=x, **depths), gear(45, shift=-x, **depths)
        try:
            train = lay_out(design(*pair, angles=(angle, None), torque=10))
        except DesignError:
            continue
        if not train.warnings and min(g.tooth.top_land() for g in train.gears) >= 0.25:
            capacities.append(rate(train.design).verdict.torque_capacity)
    assert len(capacities) > 20 and rate(best).verdict.torque_capacity >= max(capacities)


def test_tall_asymmetric_teeth_are_credited_with_a_modest_gain():
    stated = design(
        gear(23, 21, 0.34, addendum=1.118, dedendum=1.486, cutter_tip_radius="full"),
        gear(69, 21, -0.24, addendum=1.369, dedendum=1.318, cutter_tip_radius="full"),
        module=1.75,
        angles=(30.7, 17.6),
        load=Load(torque=120, speed=1450),
        rating=RatingOptions(root_stress="finite-elements"),
    )
    rows = section(stated)[1].rows
    assert 0.95 < float(rows[0][1]) / float(rows[0][2]) < 1.25
    assert any("scuffing" in row[0] for row in rows)


def test_asymmetry_the_wrong_way_round_buys_nothing():
    assert section(design(24, 36, angles=(18, 28), torque=10))[0][0].startswith(
        "Asymmetry buys nothing"
    )


def test_a_gear_without_data_has_no_comparison():
    unknown = gear(36, material=Material(kind="plastic", youngs_modulus=2000))
    paragraphs, table = section(design(24, unknown, angles=(30, 20), torque=0.1, speed=100))
    assert paragraphs[0].startswith("There is no comparison") and table is None


def test_the_gain_of_an_optimised_root_is_not_credited_to_asymmetry():
    full = design(*(gear(z, cutter_tip_radius="full") for z in (20, 30)), angles=(30, 20))
    shaped = full.with_gear(0, cutter_tip_radius=0.3, coast_cutter_tip_radius=0.1)
    assert with_plain_roots(shaped) == full
