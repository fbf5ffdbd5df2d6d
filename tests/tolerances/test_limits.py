"""ISO 1328-1, DIN 3967 and the limits of measurement. K01 is a KISSsoft report of a spur pair."""

import csv
import dataclasses
import math

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq, minimize_scalar

import asymgear
from asymgear import DesignError, Modification, measure, parse_design
from asymgear.design.library.allowances import din_3967, iso_286
from asymgear.geometry.cylindrical.outline import outline
from asymgear.layout import lay_out
from asymgear.workshop.tolerances import flank_tolerances
from tests.makers import case, design, first_gear, gear, region, with_gears, xy


def k01():
    return with_gears(case("spur-25-76"), generating_shift=None, thickness_tolerance="cd25")


def test_flank_tolerances_of_k01():
    found = [dataclasses.astuple(flank_tolerances(own)) for own in lay_out(k01()).gears]
    assert found == [
        (6, 11, 33, 9.5, 12, 15, 10, 11, 15, 30, 15),
        (6, 11, 41, 9.5, 12, 15, 10, 12, 16, 37, 16),
    ]


@pytest.mark.parametrize(("grade", "form"), [(5, 11), (4, 7.5), (2, 3.7), (11, 84)])
def test_rounding_comes_last_and_takes_halves_up(grade, form):
    made = first_gear(gear(20, accuracy_class=grade), module=10)  # 10.5 µm in class 5
    assert flank_tolerances(made).profile_form_um == form


@pytest.mark.parametrize(
    ("stated", "word"),
    [
        (design(30, module=0.4), "modules from 0.5"),
        (design(gear(30, 3)), "face widths"),
        (design(1001), "tooth counts"),
        (design(30, helix_angle=-46), "helix angles"),
        (design(gear(8, shift=0.4), module=0.5), "reference diameters"),
        (design(gear(30, rack=True)), "not racks"),
    ],
)
def test_the_range_of_iso_1328(stated, word):
    assert any(word in text for text in measure(stated).warnings)


@pytest.mark.parametrize(
    ("field", "diameter", "expected"),
    [
        ("cd25", 150, (-95, -145)),
        ("cd25", 456, (-130, -190)),
        ("d24", 41.7, (-44, -64)),
        ("d25", 160.8, (-80, -130)),
        ("h21", 10, (0, -3)),
        ("a30", 10000, (-2000, -4400)),
    ],
)
def test_din_3967(field, diameter, expected):
    assert din_3967(field, diameter) == expected


def test_js_grades():
    assert (iso_286("js6", 303), iso_286("js7", 50), iso_286("js7", 50.1)) == (16, 12.5, 15)


def test_span_of_k01():
    assert measure(with_gears(k01(), thickness_tolerance="")).span == pytest.approx(
        65.115, abs=6e-4
    )
    found = measure(k01())
    assert found.span_teeth == 4
    assert found.span_limits == pytest.approx((64.979, 65.026), abs=6e-4)
    assert found.span == pytest.approx(sum(found.span_limits) / 2)
    cut = case("spur-25-76").gears[0].generating_shift
    assert found.generating_shift_limits[0] == pytest.approx(cut, abs=1e-4)


def test_backlash_or_a_generating_shift_keeps_its_solid():
    for plain in design(20, 31, backlash=0.02), design(gear(20, generating_shift=-0.01), 31):
        stated = with_gears(plain, thickness_tolerance="cd25")
        assert np.array_equal(*(outline(lay_out(own).gears[0]) for own in (plain, stated)))
        assert any("outside the stated" in text for text in asymgear.rate(stated).warnings)
        assert measure(stated).thickness_limits == pytest.approx(
            np.pi / 2 - np.array([0.084, 0.054])
        )


def _pin_centre(geometry, pin):
    """The deepest place in a tooth space at which a circle clears the outline."""
    edge, pitch = shapely.LineString(xy(outline(geometry, 2e-6))), geometry.plan.pitch

    def room(height):
        def crowding(arc):
            return -edge.distance(shapely.Point(xy(geometry.point(arc, height))))

        middle = -geometry.sense * pitch / 2 * (-1) ** (not geometry.gear.rack)
        bounds = middle - 0.2 * pitch, middle + 0.2 * pitch
        return -minimize_scalar(crowding, bounds=bounds, options={"xatol": 1e-8}).fun - pin / 2

    return geometry.radius_at(brentq(room, -1.0, 5.0, xtol=1e-8))


@pytest.mark.parametrize(
    ("teeth", "angles", "more"),
    [
        (24, (20, 20), {}),
        (23, (32, 18), {"shift": 0.3}),
        (41, (28, 20), {"internal": True, "addendum": 0.8}),
        (6, (30, 20), {"rack": True, "rack_height": 12}),
    ],
)
def test_pins_on_outlines_at_both_limits(teeth, angles, more):
    def made(*stated):
        return design(gear(teeth, thickness_allowances_um=stated, **more), module=2, angles=angles)

    found, placed = measure(made(-60, -190)), []
    for allowance in 0.06, 0.19:  # a lone gear is thinned by half the backlash
        geometry = lay_out(dataclasses.replace(made(), backlash=2 * allowance)).gears[0]
        radius, pin = _pin_centre(geometry, found.pin_diameter), found.pin_diameter
        apart = 2 * radius * (math.cos(math.pi / 2 / teeth) if teeth % 2 else 1)
        placed.append(
            radius + pin / 2 + 12 if "rack" in more else apart + pin * (-1) ** ("internal" in more)
        )
    assert found.over_pins_limits == pytest.approx(sorted(placed), abs=2e-5)
    assert found.over_pins_limits[0] < found.over_pins < found.over_pins_limits[1]


def test_helical_limits_are_those_of_gears_cut_at_the_limiting_shifts():
    plain = design(gear(27, 30, 0.2), module=2, angles=(22, 22), helix_angle=25)
    found = measure(with_gears(plain, thickness_tolerance="b27"))
    cut = [
        measure(with_gears(plain, generating_shift=x), 1, found.pin_diameter, found.span_teeth)
        for x in found.generating_shift_limits
    ]
    assert found.thickness_allowances_um == (-125, -225)
    assert found.thickness_limits == pytest.approx([own.thickness for own in cut])
    assert found.over_pins_limits == pytest.approx([own.over_pins for own in cut])
    assert found.span_limits == pytest.approx([own.span for own in cut])


def _points(stated, folder):
    asymgear.write_flank_points(stated, folder / "points.csv")
    with open(folder / "points.csv", newline="") as file:
        rows = list(csv.reader(file))[1:]
    figures = np.array([row[3:] for row in rows], float)
    return np.array([row[0] for row in rows]), figures[:, :3], figures[:, 3:6], figures[:, 6]


@pytest.mark.parametrize("more", [{}, {"internal": True, "addendum": 0.8}])
@pytest.mark.parametrize("mirrored", [False, True])
def test_flank_points_lie_on_the_outline_with_a_helicoids_normals(tmp_path, more, mirrored):
    stated = design(gear(40, **more), angles=(30, 18), helix_angle=20, mirrored=mirrored)
    flanks, points, normals, _ = _points(stated, tmp_path)
    own = points[:, 2] == points[60, 2]
    section = region(lay_out(stated).gears[0], z=points[60, 2])
    assert shapely.distance(section.boundary, shapely.points(points[own, :2])).max() < 5e-5
    assert not shapely.contains_xy(section, *(points + 0.01 * normals)[own, :2].T).any()
    angle, helix = np.radians(np.where(flanks == "drive", 30, 18)), math.radians(20)
    assert np.abs(normals[:, 2]) == pytest.approx(math.sin(helix) * np.cos(angle), abs=1e-6)
    assert np.abs(np.cross(points, normals)[:, 2]) == pytest.approx(20 * np.cos(angle), abs=1e-5)


def test_flank_points_include_modifications(tmp_path):
    stated = design(gear(30, 20, drive_flank=Modification(crowning_um=15)), module=3)
    flanks, points, normals, depth = _points(stated, tmp_path)
    _, plain, straight, _ = _points(design(gear(30, 20), module=3), tmp_path)
    across = (points[:, 2] / 10 - 1) * (flanks == "drive")
    assert depth == pytest.approx(15 * across**2, abs=1e-3)
    assert 1e3 * ((plain - points) * straight).sum(axis=1) == pytest.approx(depth, abs=5e-3)
    assert normals[:, 2] == pytest.approx(2 * 0.015 * across / 10, abs=1e-6)


GEARS = "[[gears]]\nteeth = 20\nface_width = 9\n[[gears]]\nteeth = 31\nface_width = 9\n"


@pytest.mark.parametrize(
    ("line", "diameter"),
    [
        ("transverse_module = 2", 40),
        ("transverse_diametral_pitch = 10", 50.8),
        ('transverse_circular_pitch = "0.25 in"', 127 / math.pi),
        ("circular_pitch = 5", 100 / math.pi / math.cos(math.pi / 6)),
    ],
)
def test_other_sizes_in_place_of_the_module(line, diameter):
    stage = "[[stages]]\n{}\n" + GEARS.replace("[[", "[[stages.")
    for stated in (
        parse_design(f"{line}\nhelix_angle = 30\n{GEARS}"),
        parse_design(f"{line}\n" + stage.format("helix_angle = 30")).stages[0],
        parse_design("module = 9\nhelix_angle = 30\n" + stage.format(line)).stages[0],
    ):
        assert asymgear.rate(stated).gears[0].reference_diameter == pytest.approx(diameter)
    with pytest.raises(DesignError, match="keep one"):
        parse_design(f"{line}\nmodule = 2\n{GEARS}")


@pytest.mark.parametrize("text", ["CD 25", "25 cd", "DIN 3967 cd25"])
def test_spellings_of_a_field(text):
    assert gear(20, thickness_tolerance=text).thickness_tolerance == "cd25"


@pytest.mark.parametrize(
    "keys",
    [
        {"thickness_tolerance": "cd31"},
        {"thickness_allowances_um": (-5,)},
        {"thickness_allowances_um": (50, 90)},
        {"thickness_tolerance": "e25", "thickness_allowances_um": (-5, -9)},
        {"sector_teeth": 20},
    ],
)
def test_refusals_name_the_key(keys):
    with pytest.raises(DesignError, match=next(iter(keys))):
        gear(20, **keys)
