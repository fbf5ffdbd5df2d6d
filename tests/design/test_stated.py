"""A value that is stated at its default is still stated."""

import copy
import pickle
from dataclasses import asdict, replace
from pathlib import Path

import pytest
from hypothesis import given, strategies as st

import asymgear
from asymgear import Design, DesignError, Load, Lubricant, RatingOptions, rate, stage_design
from asymgear.design.model import TABLES
from asymgear.design.parameter import parameters
from asymgear.design.running import OF_MACHINES
from makers import design, gear

CASES = Path(__file__).parents[1] / "cases"
PAIR = Design(module=2, gears=(gear(20, 20), gear(41, 20)))
WITH_DEFAULTS = [
    (table, key, described.default)
    for table, section in TABLES.items()
    for key, described in parameters(section).items()
    if described.default is not None
]


def test_a_life_of_20000_hours_repeats_a_shorter_spectrum():
    stated = asymgear.load_design(CASES / "life-of-20000.toml")
    less, usual, more = (
        rate(replace(stated, load=replace(stated.load, life=life))).verdict
        for life in (19999, 20000, 20001)
    )
    assert rate(stated).verdict == usual and usual.text.startswith("Overloaded")
    assert less.safety > usual.safety > more.safety == pytest.approx(1.198, abs=1e-3)
    left_out = replace(stated, load=Load(spectrum=stated.load.spectrum))
    assert left_out.load.life == 20000 and rate(left_out).verdict.text.endswith("for 10 h.")


@pytest.mark.parametrize(("table", "key", "default"), WITH_DEFAULTS)
def test_it_counts_in_equality_and_survives_copies_and_files(table, key, default):
    section = TABLES[table]
    stated, left_out = section(**{key: default}), section()
    assert stated != left_out and hash(stated) != hash(left_out)
    assert replace(left_out, **{key: default}) == stated and replace(left_out) == left_out
    assert section.filled(**{key: default}) == left_out
    for own in stated, left_out:
        copies = replace(own), copy.deepcopy(own), pickle.loads(pickle.dumps(own))
        assert {*copies, section(**asdict(own))} == {own}
        assert type(getattr(own, key)) is type(default)
        whole = replace(PAIR, **{table: own})
        assert asymgear.parse_design(asymgear.format_design(whole)) == whole


@given(st.permutations(["speed", "life", "application_factor"]), st.integers(0, 3))
def test_each_change_adds_to_what_is_stated(keys, count):
    load = Load()
    for key in keys[:count]:
        load = replace(replace(load, **{key: getattr(load, key)}), torque=5)
    assert set(load.stated()) - {"torque"} == set(keys[:count])


def gearbox(first, **tables):
    stages = replace(PAIR, **first), replace(PAIR, module=3)
    return Design(kind="gearbox", stages=stages, **{"load": Load(torque=20)} | tables)


def test_a_stage_overrides_the_gearbox_with_a_default():
    stated = gearbox(
        {"lubricant": Lubricant(grade=220), "rating": RatingOptions(limited_pitting=False)},
        lubricant=Lubricant(grade=680),
        rating=RatingOptions(limited_pitting=True),
    )
    for own in stated, asymgear.parse_design(asymgear.format_design(stated)):
        stages = [stage_design(own, number) for number in (1, 2)]
        assert own.lubricant.grade == 680
        assert [(s.lubricant.grade, s.rating.limited_pitting) for s in stages] == [
            (220, False),
            (680, True),
        ]
    alone = rate(replace(PAIR, load=Load(torque=20)))
    assert rate(stated).stages[0].verdict.safety == pytest.approx(alone.verdict.safety, rel=1e-12)


@pytest.mark.parametrize("steps", [200, 7])
def test_the_steps_of_gearbox_and_stage_each_stay(steps):
    stage = "[[stages]]\nmodule = {}\n" + "[[stages.gears]]\nteeth = 21\nface_width = 20\n" * 2
    text = f"[load]\ntorque = 20\n[dynamics]\nsteps = 20\n{stage.format(2)}"
    stated = asymgear.parse_design(f"{text}[stages.dynamics]\nsteps = {steps}\n{stage.format(3)}")
    assert [stage_design(stated, n).dynamics.steps for n in (1, 2)] == [steps, 20]
    swept = asymgear.sweep_speeds(stated)
    assert len(swept.speeds) == 20
    assert any(text.startswith("stage 1: its steps counts only") for text in swept.warnings)
    assert not any(getattr(stage_design(stated, 1).dynamics, key) for key in OF_MACHINES)


def test_the_flash_safety_falls_steadily_through_the_default_roughness():
    def safety(**ra):
        gears = (gear(z, 20, flank_roughness_rz_um=12, **ra) for z in (20, 41))
        return rate(design(*gears, module=2, load=Load(torque=40))).lowest("safety_scuffing_flash")

    smooth, usual, rough = (safety(flank_roughness_um=ra) for ra in (0.49, 0.5, 0.51))
    assert smooth > usual > rough > 0.98 * smooth
    assert safety() == safety(flank_roughness_um=12 / 8)


def test_a_stated_lubricant_factor_of_1_overrides_the_base_oil():
    assert Lubricant(base_oil="PAO").friction_factor == 0.8
    assert Lubricant(base_oil="PAO", lubricant_factor=1).friction_factor == 1


def test_what_is_stated_is_not_listed_as_assumed():
    def assumed(**load):
        return " ".join(rate(replace(PAIR, load=Load(torque=20, **load))).verdict.assumptions)

    assert "application_factor" in assumed()
    assert "application_factor" not in assumed(application_factor=1)


def test_the_verdict_says_where_the_torque_acts_while_the_sun_is_held():
    gears = gear(24, 20), gear(24, 20), gear(72, 20, addendum=0.8)
    stage, load = Design(kind="planetary", held="sun", module=2, gears=gears), Load(torque=300)
    alone = rate(replace(stage, load=load)).verdict
    within = rate(Design(kind="gearbox", stages=[stage], load=load)).verdict
    assert within.torque_capacity == pytest.approx(3 * alone.torque_capacity, rel=1e-5)
    for verdict, member in (alone, "on the held sun"), (within, "on the ring of stage 1"):
        assert member in verdict.text and any(member in text for text in verdict.assumptions)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda own: own.worn_flank(mesh=2), "mesh = 2 .* give 1 to 1"),
        (lambda own: own.worn_flank(mesh=0), "mesh = 0"),
        (lambda own: own.worn_flank(gear=0), "gear = 0 .* give 1 to 2"),
        (lambda own: own.worn_flank(gear=3), "gear = 3"),
        (lambda own: gearbox({}).with_gear(0, bore=5), r"stages\[0\].with_gear"),
        (lambda own: PAIR.with_gear(2, bore=5), "give 0 to 1"),
    ],
)
def test_a_gear_or_mesh_that_is_not_there_is_refused(call, words):
    with pytest.raises(DesignError, match=words):
        call(asymgear.analyze(replace(PAIR, load=Load(torque=20))))


@pytest.mark.parametrize("load", [Load(torque=5), Load(torque=5, life=20000)])
def test_what_is_stated_survives_sorted_keys_and_repr(load):
    assert Load(**dict(sorted(asdict(load).items()))) == load == eval(repr(load))


def test_a_file_whose_stage_contradicts_the_gearboxs_speed_is_refused():
    stated = gearbox({"load": Load(speed=1000)}, load=Load(torque=20, speed=2900))
    text = asymgear.format_design(stated)
    assert "1000" not in text and rate(asymgear.parse_design(text)).verdict == rate(stated).verdict
    with pytest.raises(DesignError, match="stage 2: speed follows from the stages before"):
        asymgear.parse_design(text + "\n[stages.load]\nspeed = 1000\n")
