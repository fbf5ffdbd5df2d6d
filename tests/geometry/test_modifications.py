import json
import re

import numpy as np
import pytest

from asymgear import DesignError, Modification, format_design, measure, mend, parse_design, rate
from asymgear.geometry.cylindrical.cycle import mesh_cycle
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.rating.iso6336 import relief_credit
from asymgear.rating.surface.sharing import working_relief
from asymgear.synthesis import symmetric
from makers import changed, design, forward, gear, with_gears

PAIR = design(gear(21, 20), gear(40, 20), module=2, angles=(28, 20), torque=120, helix_angle=12)
STAGE = """
[[stages]]
module = 1
[[stages.gears]]
teeth = 20
face_width = 10
[stages.gears.drive_flank]
helix_slope_um = "-0.004 mm"
[[stages.gears]]
teeth = 41
face_width = 10
coast_flank = { root_relief_um = 3 }
[stages.gears.shaft]
diameters = [10]
lengths = [50]
bearings = [0, 50]
position = 20
torque_side = "top"
"""


def gaps(stated, direction=Flank.DRIVE, mesh=1, **more):
    own = lay_out(stated).mesh(mesh)
    return mesh_cycle(own, own.path_of_contact(direction), stated.contact, **more)


def test_tables_are_read_and_written_in_stages_too():
    stated = parse_design(STAGE)
    first, second = stated.stages[0].gears
    assert first.drive_flank == Modification(helix_slope_um=-4) and first.coast_flank is None
    assert second.coast_flank.root_relief_um == 3 and second.shaft.position == 20
    assert parse_design(format_design(stated)) == stated


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("root_relief_um = 3", "root_relief_um = -3", "gear 2: coast_flank: root_relief_um = -3"),
        ("root_relief_um", "root_releif_um", "did you mean root_relief_um"),
        ("{ root_relief_um = 3 }", "3", "coast_flank: expected a table"),
        ("coast_flank = { root_relief_um = 3 }", "end_relief_um = 3", "in [stages.gears.drive_"),
        ("[stages.gears.drive_flank]", "[stages.drive_flank]", "as [stages.gears.drive_flank]"),
        ("[stages.gears.shaft]", "[gears.shaft]", "write [stages.gears.shaft]"),
    ],
)
def test_a_slip_is_explained(old, new, words):
    with pytest.raises(DesignError, match=re.escape(words)):
        parse_design(STAGE.replace(old, new))


def test_opposite_slopes_and_misalignment_cancel():
    tilted = changed(PAIR, contact={"misalignment_um": 12})
    for index in 0, 1:
        fitted = tilted.with_gear(index, drive_flank=Modification(helix_slope_um=-12))
        assert gaps(fitted).gap == pytest.approx(0.012)
        assert np.ptp(gaps(fitted, Flank.COAST).gap) > 0.01


def test_an_idlers_second_mesh_sees_its_coast_side():
    chain = design(20, gear(25, coast_flank=Modification(crowning_um=8)), 30)
    first, second = gaps(chain), gaps(chain, mesh=2)
    assert len(first.z) == 1 and not first.gap.any()
    assert second.gap[0, :, 0] == pytest.approx(0.008 * (second.z / 5) ** 2)


def test_slices_resolve_an_end_relief_and_follow_a_count():
    stated = PAIR.with_gear(0, drive_flank=Modification(end_relief_um=5, end_relief_length=1.5))
    assert (gaps(stated).z > 10 - 1.5).sum() == 3
    assert gaps(stated, slices=5).z == pytest.approx([-8, -4, 0, 4, 8])


@pytest.mark.parametrize("depth", [12, 60])
def test_a_flanks_own_tip_relief_rates_as_the_gears_does_on_that_flank_alone(depth):
    def flanks(**changes):
        stated = with_gears(PAIR, accuracy_class=5, **changes)
        stated = changed(stated, load={"coast_torque": 80}, lubricant={"scuffing_stage": 12})
        mesh = rate(stated).to_dict()["meshes"][0]
        return mesh["drive"], mesh["coast"]

    plain, both = flanks(), flanks(tip_relief_um=depth)
    own = flanks(drive_flank=Modification(tip_relief_um=depth))
    for key in "safety_contact", "safety_scuffing", "safety_scuffing_flash":
        assert own[0][key] == pytest.approx(both[0][key]) and own[0][key] != plain[0][key]
        assert own[1][key] == pytest.approx(plain[1][key])


def test_a_root_relief_counts_where_the_mates_tip_meets_it():
    duty = forward(
        PAIR.with_gear(0, drive_flank=Modification(root_relief_um=50, root_relief_length=3))
    )
    path = duty.path
    depth = 50 * (1 - (path.roll(0, path.start) - path.sides[0].form_roll) / 3) ** 2
    assert relief_credit.end_reliefs(duty) == pytest.approx([0, depth])
    assert working_relief(path, 1) == pytest.approx(depth) and not working_relief(path, 0)
    assert relief_credit.lost_contact(duty, depth / 2) > 1 == relief_credit.lost_contact(duty, 50)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"drive_flank": Modification(helix_slope_um=-900)}, "over 0.25 modules"),
        ({"coast_flank": Modification(end_relief_um=5, end_relief_length=0.01)}, "too short"),
        (
            {
                "addendum": 1.15,
                "drive_flank": Modification(crowning_um=200, tip_relief_um=290),
                "coast_flank": Modification(tip_relief_um=400),
            },
            "pointed tip",
        ),
    ],
)
def test_absurd_amounts_are_refused_with_a_table_that_works(changes, words):
    stated = PAIR.with_gear(0, **changes)
    with pytest.raises(DesignError, match=words) as refused:
        lay_out(stated)
    advice = re.findall(r"(\w+_flank = \{.*?\}) on gear 1", str(refused.value))
    text = "module = 2\n[[gears]]\nteeth = 21\nface_width = 20\n" + "\n".join(advice)
    given = parse_design(text).gears[0]
    assert advice and lay_out(
        stated.with_gear(0, drive_flank=given.drive_flank, coast_flank=given.coast_flank)
    )
    mended = mend(stated)
    assert lay_out(mended.design) and mended.changes and json.dumps(mended.to_dict())


def test_the_span_and_top_land_lose_what_is_taken_off():
    plain = design(24, module=2)
    sloped = plain.with_gear(0, coast_flank=Modification(helix_slope_um=20, tip_relief_um=30))
    assert measure(plain).span - measure(sloped).span == pytest.approx(0.010)
    lands = [lay_out(own).gears[0].tooth.top_land() for own in (plain, sloped)]
    assert lands[0] - lands[1] == pytest.approx(0.030 * 26 / (24 * np.cos(np.radians(20))))


def test_finite_elements_ignore_them_and_the_symmetric_comparison_keeps_them():
    table = Modification(tip_relief_um=10, helix_slope_um=5)
    train = lay_out(PAIR.with_gear(0, drive_flank=table))
    assert train.gears[0].tooth.unmodified().plan == lay_out(PAIR).gears[0].plan
    assert symmetric._formed(train, (24.0, 0.1, 1.0, 1.0)).gears[0].drive_flank == table
