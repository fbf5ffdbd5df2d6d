"""The workshop drawing, read back with an XML parser and with pypdf."""

import dataclasses
import itertools
import math
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import numpy as np
import pypdf
import pytest
import shapely
from hypothesis import given, settings, strategies as st
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

import asymgear
from asymgear import DesignError, Housing, Modification
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.machine.placement import piece_poses
from asymgear.report.sheet import PLACES, data_rows, sheet_parts, sheet_svg
from makers import REPO, design, example, gear, helices, usual_angles, valid, xy

SVG = "{http://www.w3.org/2000/svg}"
ODD_NAME = "$x^2$ <b>&amp; \\frac{a}"


def lines(root, role=None):
    """With y upwards."""
    return [
        np.array([complex(*map(float, p.split(","))) for p in own.get("points").split()]).conj()
        for own in root.iter()
        if own.get("points") and role in (None, own.get("class"))
    ]


def texts(root):
    return [own.text for own in root.iter(f"{SVG}text")]


def text_box(element):
    x, y, *_, scale = map(float, re.findall(r"-?[\d.]+", element.get("transform")))
    font = FontProperties(family="DejaVu Sans", weight=element.get("font-weight"), size=100)
    wide = scale * text_to_path.get_text_width_height_descent(element.text, font, False)[0]
    start = -wide * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor")]
    corners = np.array([start - 15j * scale, start + wide + 72j * scale])
    a, b = complex(x, -y) + corners * (1j if "rotate" in element.get("transform") else 1)
    return shapely.box(a.real, a.imag, b.real, b.imag)


def assert_tidy(stated, number, units="metric"):
    """Everything stays in its part's box, and no text touches another or a line."""
    for name, svg in sheet_parts(stated, number, units).items():
        root, place = ET.fromstring(svg), PLACES[name]
        room = shapely.box(0, -place.height, place.width, 0).buffer(0.02)
        words, boxes = texts(root), [text_box(own) for own in root.iter(f"{SVG}text")]
        strokes = [shapely.LineString(xy(points)) for points in lines(root)]
        assert shapely.contains(room, boxes + strokes).all(), name
        hits = shapely.STRtree(boxes).query(boxes + strokes, "intersects")
        assert not [words[text] for other, text in hits.T if other != text], name


def table(stated, number=1, units="metric"):
    return {row.name: row.values for row in reversed(data_rows(stated, number, units))}


def fitted(**more):
    pinion = gear(
        23, 30, bore=20, standard_keyway=True, hub_diameter=36, hub_length=14, set_screw=5,
        chamfer=0.6, tip_relief_um=15, thickness_tolerance="cd25",
        drive_flank=Modification(helix_slope_um=8), coast_flank=Modification(end_relief_um=9),
        **more,
    )  # fmt: skip
    housing = Housing(center_distance_tolerance=0.027)
    return design(pinion, gear(61, 28), module=2.5, angles=(30, 20), housing=housing)


def planetary(held):
    return design(18, 21, 60, kind="planetary", held=held, angles=(25, 20))


TRAINS = {
    "chain": design(20, 31, 40, angles=(28, 20), helix_angle=20),
    "ring driven": design(20, gear(60, internal=True), angles=(25, 20)),
    "ring driving": design(gear(60, internal=True), 20, angles=(25, 20)),
    **{f"held {held}": planetary(held) for held in ("ring", "sun", "carrier")},
    **{name: example(name) for name in ("rack", "split-ring", "two-stage")},
}


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("name", TRAINS)
def test_arrows_show_how_the_assembly_moves_and_red_is_the_drive_flank(name, mirrored):
    stated = dataclasses.replace(TRAINS[name], mirrored=mirrored)
    train = lay_out(stated)
    sense = train.stages[0].sense
    before, after = (piece_poses(train, turn) for turn in (0, 0.01 * sense))
    moves = list(zip(before, after, strict=True))
    for index, geometry in enumerate(train.gears):
        old, new = next(move for move in moves if move[0].gear == index)
        turned = new.angle - old.angle
        if "planet" in old.name:
            turned -= np.angle((new.origin - before[0].origin) / (old.origin - before[0].origin))
        if geometry.gear.rack:
            turned = -((new.origin - old.origin) * np.exp(-1j * old.angle)).real
        root = ET.fromstring(sheet_svg(stated, index + 1))
        (drive,), (coast,) = lines(root, "drive-flank"), lines(root, "coast-flank")
        assert drive[-1].imag > drive[0].imag
        left = drive[-1].real < coast[-1].real
        own = geometry.point(Flank.DRIVE.sign * 0.1, 0.0) - geometry.point(0.0, 0.0)
        up = geometry.point(0.0, 0.1) - geometry.point(0.0, 0.0)
        assert left == ((own / up).imag > 0)
        assert table(stated, index + 1)["Side, from the top face, tip up"][0] == (
            "left" if left else "right"
        )
        if abs(turned) < 1e-12:
            assert not lines(root, "rotation") and "Held: does not turn" in texts(root)
            continue
        (arrow,), (motion,) = lines(root, "rotation"), lines(root, "motion")
        steps = np.diff(arrow)
        ccw = -steps[0].real if geometry.gear.rack else (steps[-1] / steps[0]).imag
        assert ccw * turned > 0
        to_left = motion[-1].real < motion[0].real
        assert to_left == ((turned > 0) != geometry.gear.internal)
        if not train.grouped and not train.scheme.planet and index < 2:
            assert (to_left == left) == (index == 0)  # a driver's leads, a driven gear's trails


def test_an_idler_bears_on_both_flanks():
    words = " ".join(texts(ET.fromstring(sheet_parts(TRAINS["chain"], 2)["tooth"])))
    assert re.search("DRIVE FLANK 28°.*?on gear 1.*COAST FLANK 20°.*on gear 3", words)


def test_a_right_hand_rises_to_the_right_and_its_mate_to_the_left():
    for number, hand, lean in (1, "right hand", 1), (2, "left hand", -1):
        root = ET.fromstring(sheet_svg(TRAINS["chain"], number))
        assert f"20, {hand}" in texts(root)
        step = np.diff(lines(root, "helix")[0])[0]
        assert np.sign(step.real * step.imag) == lean


def test_the_views_are_to_the_stated_scale_and_dimensioned():
    root = ET.fromstring(sheet_svg(fitted()))
    assert (root.get("width"), root.get("viewBox")) == ("420.00mm", "0 0 420.00 297.00")
    words = texts(root)
    large, small = map(float, words[words.index("Scale") + 1].split(":"))
    assert np.ptp(lines(root, "reference")[0].real) == pytest.approx(57.5 * large / small, abs=0.02)
    wanted = {"Ø62.5", "(Ø57.5)", "Ø36", "30", "44", "Bore Ø20", "0.6 × 45°"}
    assert wanted | {"Keyway 6 wide", "22.8 over the bore"} <= set(words)


def test_the_table_holds_closed_forms_and_the_measurement():
    found, measured = table(fitted()), asymgear.measure(fitted())
    assert found["Base diameter"] == tuple(
        f"{57.5 * math.cos(math.radians(angle)):.3f}" for angle in (30, 20)
    )
    assert found["Over two pins"] == ("{:.3f} to {:.3f}".format(*measured.over_pins_limits),)
    half = 1.25 * math.pi  # DIN 3967 cd25 from 50 to 125 mm: −70 and −110 µm
    assert found["Normal, on the reference circle"] == (f"{half - 0.11:.3f} to {half - 0.07:.3f}",)
    assert (found["Centre distance"], found["Its tolerance"]) == (("105.000",), ("±0.027",))
    assert "Tooth thickness: no limits stated" in table(fitted(), 2)


def test_inches():
    assert table(fitted(), 1, "inch")["Tip diameter"] == (f"{62.5 / 25.4:.4f}",)
    words = texts(ET.fromstring(sheet_svg(fitted(), 1, "inch")))
    assert "Bore Ø0.7874" in words
    assert words.count("mm") == 1 and not [w for w in words if "µm" in w]  # only the module


def test_a_sector_is_measured_from_its_axis():
    stated = design(gear(61, sector_teeth=12), angles=(28, 20))
    measured = asymgear.measure(stated)
    over = measured.pin_center_radius + measured.pin_diameter / 2
    assert table(stated)["From the axis over one pin"] == (f"{over:.3f}",)


def test_diagrams_show_each_flanks_own_modifications():
    root = ET.fromstring(sheet_parts(fitted())["modifications"])
    profile, slope, _, ends = lines(root, "modification")
    assert profile[-1].imag < profile[0].imag == profile[40].imag
    assert np.diff(slope.imag).max() < 0
    assert ends[0].imag == ends[-1].imag < ends[60].imag
    assert {"15", "8", "9"} <= set(texts(root))


def test_a_users_text_stays_text(tmp_path):
    stated = dataclasses.replace(fitted(name=ODD_NAME), name="歯車 ]]> \uffff")
    for kind in "pdf", "svg":
        asymgear.write_drawing(stated, tmp_path / f"gear.{kind}")
    assert {ODD_NAME, "歯車 ]]>"} <= set(texts(ET.parse(tmp_path / "gear.svg").getroot()))
    (page,) = pypdf.PdfReader(tmp_path / "gear.pdf", strict=True).pages
    assert [round(side / 72 * 25.4) for side in page.mediabox[2:]] == [420, 297]
    read = page.extract_text().replace(" ", "")
    for wanted in ODD_NAME, "DRIVE FLANK", table(stated)["Over two pins"][0]:
        assert wanted.replace(" ", "") in read


HARD = [
    (fitted(name="W" * 400), 1),
    (fitted(name="long name " * 50), 2),
    (design(gear(3000, 2, bore=5, bore_shape="D"), module=0.05), 1),
    (design(gear(400, 900, bore=800, hub_diameter=1500, hub_length=50), module=40), 1),
    (design(gear(9, 400, 0.4, bore=2, bore_shape="hexagon", chamfer=0.2)), 1),
    (design(gear(30, 20, bearing="608", herringbone_gap=3), herringbone=True, helix_angle=25), 1),
    (design(gear(60, sector_teeth=15, bore=10, bore_shape="double D")), 1),
    (design(gear(80, internal=True, sector_teeth=30, bolt_holes=12, bolt_diameter=3)), 1),
    (design(gear(4000, rack=True, chamfer=0.3)), 1),
    (design(gear(20, 200, rack=True, chamfer=0.1)), 1),
    (design(gear(1200, 30, internal=True, sector_teeth=3)), 1),
    (example("nema17-planetary"), 3),
    (example("one-way"), 1),
]


@pytest.mark.parametrize(("case", "units"), list(zip(HARD, itertools.cycle(["metric", "inch"]))))
def test_nothing_overlaps(case, units):
    assert_tidy(*case, units)


@pytest.mark.slow
@settings(max_examples=10, deadline=None, derandomize=True)
@given(
    st.integers(14, 300),
    st.sampled_from([0.1, 0.7, 3, 25]),
    st.sampled_from([1, 8, 60]),
    st.sampled_from(["plain", "hub", "ring", "rack"]),
    usual_angles,
    helices,
)
def test_nothing_overlaps_on_any_gear(teeth, module, width, form, angles, helix):
    size = teeth * module
    more = {
        "hub": {"bore": size / 9, "hub_diameter": size / 3, "hub_length": 3 * module},
        "ring": {"internal": True, "bolt_holes": 5, "bolt_diameter": 2 * module},
        "rack": {"rack": True},
    }.get(form, {})
    own = gear(teeth, width * module, chamfer=module / 5, tip_relief_um=module, **more)
    stated = design(own, module=module, angles=angles, helix_angle=helix)
    valid(stated)
    assert_tidy(stated, 1)


@pytest.mark.parametrize(
    ("name", "options", "advice"),
    [
        ("gear.png", {}, ".pdf or .svg"),
        ("gear.pdf", {"gear": 3}, "1 to 2"),
        ("gear.pdf", {"stage": 2}, "1 to 1"),
        ("gear.svg", {"units": "feet"}, '"inch"'),
    ],
)
def test_refusals_write_nothing(tmp_path, name, options, advice):
    with pytest.raises(DesignError, match=advice):
        asymgear.write_drawing(fitted(), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_the_command_draws_a_gear_of_a_stage(tmp_path):
    path, source = tmp_path / "gear.svg", REPO / "examples" / "two-stage.toml"
    options = "--stage", "2", "--gear", "2", "--units", "inch", "-o", path
    subprocess.run([sys.executable, "-m", "asymgear", "drawing", source, *options], check=True)
    words = texts(ET.parse(path).getroot())
    assert "in" in words and any(word.startswith("Gear 2 of stage 2") for word in words)
