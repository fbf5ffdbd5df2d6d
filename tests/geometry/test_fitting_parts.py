"""Bores, seats, hubs, bolt holes and gaps: their tables, their refusals and their rating."""

import math

import pytest
import shapely
from hypothesis import given, settings, strategies as st

import asymgear
from asymgear import ContactOptions, DesignError
from asymgear.contact.loaded import loaded_contact
from asymgear.design.library.bearings import bearing
from asymgear.geometry.bores import bore_contour
from asymgear.geometry.cylindrical.outline import contours
from asymgear.layout import lay_out
from asymgear.machine.cylindrical.inertia import inertia
from followed_advice import followed
from makers import changed, design, first_gear, forward, gear, tenths, xy

HUB = {"bore": 5, "hub_diameter": 12, "hub_length": 6}
BOLTS = {"internal": True, "bolt_holes": 4, "bolt_diameter": 3}
HERRINGBONE = {"helix_angle": 25, "herringbone": True}


@pytest.mark.parametrize("size", ["608", "608zz", "608-2RS", " 8 x 22 × 7 "])
def test_a_bearing_is_known_as_people_write_it(size):
    assert bearing(size) == (8, 22, 7)


@pytest.mark.parametrize(
    ("shaft", "keyway"), [(6, (2, 1)), (8, (2, 1)), (14, (5, 2.3)), (30, (8, 3.3)), (45, (14, 3.8))]
)
def test_keyways_follow_din_6885(shaft, keyway):
    assert gear(60, bore=shaft, standard_keyway=True).keyway == keyway


@pytest.mark.parametrize(
    ("own", "named"),
    [
        ({"bearing": "6o8"}, "8x22x7"),
        ({"bearing": "22x8x7"}, "8x22x7"),
        ({"bearing": "608", "bore": 8}, "bearing"),
        ({"bore_shape": "D"}, "bore"),
        ({"bore": 5, "bore_flat": 4.5}, "bore_shape"),
        ({"bore": 5, "standard_keyway": True}, "from 6"),
        ({"bore": 5, "set_screw": 2.5}, "hub_length"),
        ({"hub_length": 5}, "hub_diameter"),
        ({"bolt_holes": 4, "bolt_diameter": 3}, "ring"),
    ],
)
def test_keys_that_contradict_each_other_are_named(own, named):
    with pytest.raises(DesignError, match=named):
        design(gear(30, **own))


def assert_advice_works(stated, message):
    cured = followed(stated, message)
    assert cured, message
    for each in cured:
        lay_out(each)


@pytest.mark.parametrize(
    ("gears", "cause"),
    [
        ([gear(20, bore=14, bore_shape="square")], "no rim"),
        ([gear(20, bore=5, bore_shape="D", bore_flat=0.5)], "across the shaft"),
        ([gear(20, bore=15, standard_keyway=True)], "keyway breaks"),
        ([gear(20, bearing="608")], "bearing leaves no rim"),
        ([gear(20, **HUB | {"hub_diameter": 5})], "no wall"),
        ([gear(20, **HUB, set_screw=5)], "too wide"),
        ([gear(20, **HUB | {"hub_length": 2}, set_screw=3)], "too short"),
        ([gear(12, **HUB, direction_mark=True)], "covers"),
        ([gear(40, **BOLTS, bolt_circle=43.84)], "into the teeth"),
        ([gear(40, **BOLTS, bolt_circle=50, outer_diameter=52)], "out of the ring"),
        ([gear(40, **BOLTS | {"bolt_holes": 80})], "each other"),
        ([gear(20, herringbone_gap=10)], "no teeth"),
        ([gear(20, 30, herringbone_gap=12), gear(30)], "no teeth"),
        ([gear(20, **HUB | {"hub_diameter": 22}), gear(30, 12)], "runs into"),
        (
            [gear(20, 12, **HUB | {"hub_diameter": 36}), gear(30, **HUB | {"hub_diameter": 20})],
            "collide",
        ),
    ],
)
def test_a_part_that_does_not_fit_is_refused_with_advice_that_works(gears, cause):
    stated = design(*gears, fit_allowance=0.2, **HERRINGBONE)
    with pytest.raises(DesignError, match=cause) as refused:
        lay_out(stated)
    assert_advice_works(stated, str(refused.value))


_bores = st.one_of(
    st.fixed_dictionaries({"bearing": st.sampled_from(["623", "608", "MR105", "6001"])}),
    st.fixed_dictionaries({"bore": tenths(6, 30), "standard_keyway": st.just(True)}),
    st.fixed_dictionaries(
        {
            "bore": tenths(1, 30),
            "bore_shape": st.sampled_from(["D", "double D", "hexagon", "square"]),
        }
    ),
)
_bolts = st.fixed_dictionaries(
    {"internal": st.just(True), "bolt_holes": st.integers(1, 40), "bolt_diameter": tenths(1, 8)},
    optional={"bolt_circle": tenths(20, 60), "outer_diameter": tenths(30, 70)},
)


@settings(max_examples=40)
@given(st.integers(20, 40), _bores | _bolts, tenths(0, 0.5))
def test_the_rim_is_the_least_distance_from_the_root_to_a_hole(teeth, own, allowance):
    stated = design(gear(teeth, **own), fit_allowance=allowance, angles=(25, 20))
    try:
        (geometry,) = lay_out(stated).gears
    except DesignError as refused:
        assert_advice_works(stated, str(refused))
        return
    root = shapely.Point(0, 0).buffer(geometry.root_radius, 256).exterior
    least = min(root.distance(shapely.LinearRing(xy(c))) for c in contours(geometry)[1:])
    assert geometry.rim_thickness == pytest.approx(least, abs=0.01)


@pytest.mark.parametrize("shape", ["round", "D", "double D", "hexagon", "square"])
def test_the_allowance_is_the_same_all_round(shape):
    tight, loose = (
        shapely.LinearRing(xy(bore_contour(shape, 8, None, allowance).points()))
        for allowance in (0, 0.3)
    )
    assert tight.distance(loose) == pytest.approx(0.15, abs=1e-3)


@pytest.mark.parametrize(
    ("material", "source"),
    [
        ("PA66", "formula"),
        ("case-hardened-steel", "formula"),
        ("case-hardened-steel", "finite-elements"),
    ],
)
def test_a_keyway_that_thins_the_rim_lowers_the_root_safety(material, source):
    def safety(**own):
        stated = design(gear(20, material=material, **own), 40, torque=0.5)
        flank = asymgear.rate(changed(stated, rating={"root_stress": source})).meshes[0].drive
        return flank.safety_root[0]

    rim = 8.75 - math.hypot(5 + 1.4, 1.5)
    expected = 1.6 * math.log(2.242 * 2.25 / rim)
    assert safety(bore=10) / safety(bore=10, standard_keyway=True) == pytest.approx(expected, 0.01)


def test_a_gap_carries_no_load():
    def duty(width, gap):
        gears = gear(20, width, herringbone_gap=gap), gear(40, width)
        return forward(design(*gears, torque=5, **HERRINGBONE))

    gapped, narrow = duty(14, 4), duty(10, 0)
    assert gapped.mesh.overlap_ratio == pytest.approx(5 * math.sin(math.radians(25)) / math.pi)
    assert gapped.line_load == pytest.approx(narrow.line_load)
    found, expected = (loaded_contact(d, ContactOptions(model="slices")) for d in (gapped, narrow))
    assert found.approach.mean() == pytest.approx(expected.approach.mean(), rel=2e-3)


def test_a_hub_adds_the_inertia_of_a_tube():
    plain, with_hub = first_gear(gear(20, bore=5)), first_gear(gear(20, **HUB))
    tube = plain.gear.material.properties.density * math.pi / 32 * (0.012**4 - 0.005**4) * 0.006
    assert inertia(with_hub) - inertia(plain) == pytest.approx(tube)
