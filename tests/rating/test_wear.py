import csv
import json
import math
import pickle

import numpy as np
import pytest
from hypothesis import given, reject, settings, strategies as st

from asymgear import ContactOptions, DesignError, Lubricant, Material, analyze, write_report
from asymgear.contact.loaded import loaded_contact
from asymgear.contact.wear import wear
from asymgear.rating.surface.wear import coefficient, wear_depths, wear_limit, wear_per_load
from asymgear.report.curves import write_curves
from makers import design, example, forward, gear, helices, usual_angles

STEEL = Material(wear_coefficient=1e-17)
PLASTIC = Material(kind="PA66", wear_coefficient=1e-16)


@pytest.mark.parametrize(
    ("first", "second", "lubrication", "expected"),
    [
        ("case-hardened-steel", "nitrided-steel", "oil", [None, None]),
        ("case-hardened-steel", "grey-iron", "dry", [None, None]),
        ("case-hardened-steel", "POM", "automatic", [None, 3.4e-15]),
        ("POM", "case-hardened-steel", "oil", [None, None]),
        ("POM", "POM", "dry", [None, None]),
        ("PA66", "case-hardened-steel", "dry", [None, None]),
        (STEEL, "case-hardened-steel", "oil", [1e-17, None]),
    ],
)
def test_only_a_stated_or_published_coefficient_gives_a_depth(first, second, lubrication, expected):
    gears = gear(20, material=first), gear(30, material=second)
    stated = design(*gears, torque=1, lubricant=Lubricant(lubrication=lubrication))
    duty = forward(stated)
    assert [coefficient(stated, duty, index) for index in (0, 1)] == expected
    for index, depth in enumerate(wear_depths(stated, duty)):
        assert (depth is None) == (expected[index] is None)


def test_one_pair_alone_wears_by_the_closed_form():
    """With a contact ratio under 1 there is no load sharing to estimate."""
    stub = gear(30, addendum=0.5, material=STEEL)
    stated = design(stub, stub, torque=5)
    duty, base = forward(stated), 15 * math.cos(math.radians(20))
    at_tip = math.sqrt(15.5**2 - base**2)
    at_root = 30 * math.sin(math.radians(20)) - at_tip
    depth = 1e-11 * 5e3 / base / 10 * (at_tip / at_root - 1) * duty.cycles[0]
    assert wear_depths(stated, duty) == pytest.approx((depth, depth), rel=1e-5)


def test_the_depth_is_in_proportion_to_torque_and_cycles():
    def depths(torque, speed):
        gears = gear(19, material=STEEL), gear(50, material=PLASTIC)
        stated = design(*gears, torque=torque, speed=speed, helix_angle=15)
        return np.array(wear_depths(stated, forward(stated)))

    assert depths(3, 500) == pytest.approx(15 * depths(1, 100))


@st.composite
def wearing_pairs(draw):
    def some(*values):
        return draw(st.sampled_from(values))

    def one(teeth, **form):
        material = some(STEEL, PLASTIC)
        return gear(teeth, 20, material=material, tip_relief_um=some(0, 20), **form)

    first = one(draw(st.integers(17, 35)), crowning_um=some(0, 10))
    form = some({}, {"internal": True, "addendum": 0.8}, {"rack": True})
    second = one(draw(st.integers(55, 80)), **form)
    contact = ContactOptions(
        misalignment_um=some(0, 15, -60),
        profile_form_error_um=some(0, 8),
        tip_contact=some(False, True),
    )
    torque = some(0.2, 2, 6) * (1 if first.material.plastic or second.material.plastic else 20)
    more = {"angles": draw(usual_angles), "helix_angle": draw(helices), "contact": contact}
    return design(first, second, module=2, torque=torque, **more)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(wearing_pairs(), st.sampled_from([1e-4, 0.03, 1]))
def test_the_bound_is_never_below_the_simulation(stated, share_of_limit):
    try:
        duty = forward(stated)
        contact = loaded_contact(duty, stated.contact.quick())
    except DesignError:
        reject()
    per_cycle = np.array(wear_depths(stated, duty)) / duty.cycles[0]
    rate, limit = wear_per_load(stated, duty, contact.cycle.position), wear_limit(stated, duty)
    worn = wear(contact, rate, share_of_limit * limit / per_cycle.max(), limit)
    assert np.all(worn.depth.max(axis=(1, 2, 3)) <= per_cycle * worn.cycles * (1 + 1e-9))
    assert per_cycle.max() < 2.5 * (rate * contact.line_load).max(), "near that of new flanks"


def test_oiled_steel_has_an_assumed_depth_that_nothing_judges_or_shows(tmp_path):
    result = analyze(example("pair"))
    flank = result.to_dict()["meshes"][0]["drive"]
    json.dumps(flank, allow_nan=False)
    worn = flank["wear"]
    assert worn["assumed"] and worn["upper_bound"] and worn["worn_out"]
    assert max(worn["depth_um"]) == pytest.approx(worn["limit_um"])
    assert max(flank["along_path"]["wear_1_um"]) == pytest.approx(worn["depth_um"][0])
    assert result.verdict.passes and not any("wear" in text for text in result.warnings)
    with open(write_curves(result, tmp_path)[0], newline="", encoding="utf-8") as file:
        assert {row["wear_1_um"] + row["worn_x_2"] for row in csv.DictReader(file)} == {""}


def test_the_assumed_coefficient_of_steel_is_that_of_the_first_release():
    stated = example("pair")
    steel = Material(wear_coefficient=5e-16)
    measured = analyze(stated.with_gear(0, material=steel).with_gear(1, material=steel))
    assumed = analyze(stated)
    first, second = measured.meshes[0].drive.wear, assumed.meshes[0].drive.wear
    assert not first.assumed and not first.upper_bound
    assert (first.depth_um, first.cycles_to_limit) == (second.depth_um, second.cycles_to_limit)
    assert np.array_equal(measured.worn_flank(), assumed.worn_flank())


def test_assumed_wear_is_simulated_only_when_it_is_read(tmp_path, monkeypatch):
    runs = []
    monkeypatch.setattr(
        "asymgear.analysis.wear.wear", lambda *given: runs.append(1) or wear(*given)
    )
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)
    result = write_report(example("pair"), tmp_path / "report.html")
    write_curves(result, tmp_path)
    assert not runs and "Deepest wear" not in (tmp_path / "report.html").read_text("utf-8")
    flank = pickle.loads(pickle.dumps(result.meshes[0].drive))
    assert flank.wear is flank.wear and flank.along_path["wear_1_um"].any() and len(runs) == 1


def test_steel_against_pom_has_empty_cells(tmp_path):
    result = analyze(design(20, gear(40, material="POM"), torque=0.2, speed=10))
    flank = result.meshes[0].drive
    steel, pom = flank.wear.depth_um
    assert flank.wear.assumed and flank.wear.depth_assumed == (True, False)
    assert flank.known_wear.depth_um == (None, pom)
    assert flank.known_wear.cycles_to_limit == flank.wear.cycles_to_limit
    with open(write_curves(result, tmp_path)[0], newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert steel > 0 and {row["wear_1_um"] + row["worn_x_1"] for row in rows} == {""}
    assert max(float(row["wear_2_um"]) for row in rows) == pytest.approx(pom)
