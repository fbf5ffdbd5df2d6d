import dataclasses
import math
import re

import pytest
from hypothesis import given, strategies as st

from asymgear import (
    DesignError,
    Gear,
    Material,
    fit_proportions,
    format_design,
    load_design,
    parse_design,
    rate,
    save_design,
    write_calculix,
)
from asymgear.design.model import TABLES, Design
from asymgear.design.parameter import parameters
from makers import REPO, design, example, gear

CLEAN = (REPO / "examples" / "pair.toml").read_text(encoding="utf-8")
FORMAT_1 = REPO / "tests" / "fixtures" / "format-1.toml"


def edited(old, new):
    assert old in CLEAN
    return parse_design(CLEAN.replace(old, new, 1))


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    text = CLEAN.replace("angle = 30", 'angle = "30°"').replace("\n", newline)
    (tmp_path / "d.toml").write_bytes(text.encode(encoding))
    assert load_design(tmp_path / "d.toml") == example("pair")


@pytest.mark.parametrize(
    "change",
    [str.upper, str.title, lambda t: t.replace(" ", "\u00a0"), lambda t: t.replace("_", "-")],
)
def test_other_case_and_separators(change):
    assert parse_design(change(CLEAN)) == example("pair")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("teeth = 32", "teeth = 32.0"),
        ("teeth = 32", 'teeth = "32"'),
        ("[[gears]]", "[[Gears]]"),
        ("25.4", '"1 in"'),
        ("25.4", "1 in  # bare"),
        ("25.4", "25,4"),
        ("25.4", '"2,54 cm"'),
        ("module = 3", "module = 3\nherringbone = False"),
        ('"pair"', "“pair”"),
        ("backlash = 0.1", 'backlash = "100 µm"'),
        ("torque = 200", 'torque = "0.2 kNm"'),
        ("speed = 1500", 'speed = "25 Hz"'),
    ],
)
def test_values_as_people_write_them(old, new):
    assert edited(old, new) == example("pair")


def test_other_units():
    assert edited("torque = 200", 'torque = "150 lbf ft"').load.torque == pytest.approx(203.3727)
    assert edited("torque = 200", 'power = "31.41593 kW"').load.torque == pytest.approx(200)
    assert edited("torque = 200", 'power = "10 hp"').load.torque == pytest.approx(
        7457 / 157.0796, rel=1e-5
    )
    assert edited("module = 3", "diametral_pitch = 10").module == pytest.approx(2.54)
    assert edited("module = 3", 'module = "0.1 in"').module == 2.54
    assert parse_design(CLEAN + '[lubricant]\ntemperature = "212 °F"').lubricant.temperature == 100


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("module", "modul", "did you mean module"),
        ("face_width", "face_widht", "gear 1: unknown key face_widht; did you mean face_width"),
        ("[load]", "[lode]", "did you mean load"),
        ("speed = 1500", "speed = 1500\nmodule = 3", "belongs in the top"),
        ("speed = 1500", 'speed = "1,500"', "decimal comma"),
        ("module = 3", "module = nan", "module = nan .* 0.01 to 200"),
        ("module = 3", "module = inf", "module = inf"),
        ("module = 3", "module = -3", "module = -3"),
        ("module = 3", "module = true", "module = True"),
        ("module = 3", 'module = "3 kg"', "no unit of module"),
        ("module = 3", "module = 3\nModule = 4", "twice"),
        ("module = 3", "module = 3\ndiametral_pitch = 8", "keep one"),
        ("module = 3", "", "module is missing"),
        ("module = 3", "module = 3\nformat = 2", "newer"),
        ("module = 3", "module = 3\nplanets = 4", "planets applies to planetary"),
        ("teeth = 32", "teeth = 32.5", "whole number"),
        ("teeth = 32", "teeth = 1000000000000000000000000", "4 to 5000"),
        ("teeth = 32", 'teeth = 32\nmaterial = "unobtainium"', "case-hardened-steel"),
        ("teeth = 32", "teeth = 32\nmaterial = { youngs_modulus = 2000 }", 'kind = "plastic"'),
        ("teeth = 32", "teeth = 32\ninternal = true", "bore applies to external"),
        ("torque = 200", "torque = 200\npower = 5", "keep one"),
        ('"pair"', '"chain"', 'use kind = "pair"'),
        ("[[gears]]", "[gears]", r"\[\[gears\]\]"),
    ],
)
def test_refusals_name_the_cause(old, new, message):
    with pytest.raises(DesignError, match=message):
        edited(old, new)


@given(st.integers(0, len(CLEAN)), st.integers(0, 12), st.text(max_size=8))
def test_damage_is_read_or_refused(place, length, noise):
    try:
        read = parse_design(CLEAN[:place] + noise + CLEAN[place + length :])
    except DesignError as error:
        assert len(str(error)) < 700
    else:
        assert parse_design(format_design(read)) == read


@given(st.text())
def test_any_name_survives_a_file(name):
    named = design(gear(20, name=name, material=Material(name=name)), name=name)
    assert parse_design(format_design(named)) == named


def test_power_goes_in_at_the_ring_where_the_sun_is_held():
    text = (REPO / "examples" / "planetary.toml").read_text(encoding="utf-8")
    read = parse_design(
        text.replace("planets = 3", 'held = "sun"').replace("torque = 40", "power = 900")
    )
    found = rate(read).planetary
    assert found.torques["ring"] * found.speeds["ring"] * math.pi / 30 == pytest.approx(900)


def test_format_1_reads_whole(tmp_path):
    read = load_design(FORMAT_1)
    assert (
        read.gears[0].material.wear_coefficient,
        read.gears[2].tip_diameter,
        read.dynamics.steps,
    ) == (3e-19, 97.8, 20)
    save_design(read, tmp_path / "again.toml")
    assert load_design(tmp_path / "again.toml") == read
    stated = set(re.findall(r"(\w+) =", FORMAT_1.read_text(encoding="utf-8")))
    known = {
        key for section in (Design, Gear, Material, *TABLES.values()) for key in parameters(section)
    }
    assert stated - known == {"format"}


def test_python_input_is_checked_like_a_file():
    with pytest.raises(DesignError, match="face_width"):
        dataclasses.replace(gear(20), face_width=float("nan"))
    with pytest.raises(DesignError, match="backlash"):
        design(20, backlash=-0.1)


def test_library_limits_follow_the_hardness():
    alloy = Material(kind="through-hardened-steel", hardness=300).properties
    assert (alloy.contact_limit, alloy.bending_limit) == pytest.approx((766.9, 314.5))
    assert Material(kind="grey-iron", contact_limit=400).properties.contact_limit == 400


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda d, _: dataclasses.replace(d, gears=[{"teeth": 20}] * 2), "gears"),
        (lambda d, _: dataclasses.replace(d, gears=d.gears[0]), "gears"),
        (lambda d, _: dataclasses.replace(d, load=200), "load"),
        (lambda d, path: write_calculix(d, path, flank="left"), "flank"),
        (lambda d, _: fit_proportions(d, math.nan), "contact_ratio"),
        (lambda _, __: fit_proportions(design(gear(20))), "kind"),
    ],
)
def test_scripts_get_the_same_refusals(call, named, tmp_path):
    with pytest.raises(DesignError, match=named):
        call(example("pair"), tmp_path / "gear.inp")
