"""DXF and SVG, read by ezdxf and an XML parser, against Shapely's offsets of the fine outline."""

import math
import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.math import bulge_to_arc
from hypothesis import given, settings, strategies as st

from asymgear import DesignError, build
from asymgear.cad import flat
from asymgear.geometry.cylindrical.outline import contours
from makers import design, first_gear, gear, hundredths, usual_angles, valid, xy

GEARS = {
    "keyed": gear(13, shift=0.3, bore=5, keyway_width=1.5, keyway_depth=0.6),
    "undercut": gear(9, bore=3, bore_shape="hexagon"),
    "flats": gear(17, bore=5, bore_shape="double D"),
    "ring": gear(30, internal=True, addendum=0.7, bolt_holes=3, bolt_diameter=3),
    "rack": gear(4, rack=True),
    "sector": gear(30, bore=5, sector_teeth=5),
    "ring sector": gear(40, internal=True, addendum=0.7, sector_teeth=5),
}


def drawn(geometry, folder, kerf=0.0):
    flat.write_dxf(flat.section(geometry, kerf), folder / "a.dxf")
    document = ezdxf.readfile(folder / "a.dxf")
    audit = document.audit()
    assert not audit.errors and not audit.fixes and document.units == ezdxf.units.MM
    return list(document.modelspace())


def polygon(entity):
    if entity.dxftype() == "CIRCLE":
        return shapely.Point(entity.dxf.center.vec2).buffer(entity.dxf.radius, 600)
    rows, points = entity.get_points("xyb"), []
    assert entity.closed
    for (*start, bulge), (*end, _) in zip(rows, rows[1:] + rows[:1], strict=True):
        assert math.dist(start, end) > 1e-5
        points.append([complex(*start)])
        if bulge:
            centre, _, _, radius = bulge_to_arc(start, end, bulge)
            centre, angle = complex(*centre), 4 * math.atan(bulge)
            turns = np.linspace(0, angle, 3 + int(abs(angle) * math.sqrt(radius / 4e-5)))[1:-1]
            points.append(centre + (complex(*start) - centre) * np.exp(1j * turns))
    return shapely.Polygon(xy(np.concatenate(points)))


def material(polygons):
    outer, *holes = sorted(polygons, key=lambda own: -own.area)
    assert all(own.is_valid for own in polygons)
    return shapely.Polygon(outer.exterior, [hole.exterior for hole in holes])


def distances(shape, other):
    """From points of one boundary to the other."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(other)]
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], 1) for ring in rings])
    points = shapely.get_coordinates(shape)
    points = shapely.points(points[:: 1 + len(points) // 800])
    return shapely.STRtree(shapely.linestrings(edges)).query_nearest(points, return_distance=True)[
        1
    ]


def finer(points):
    """The outline has 180 chords to an arc; here, each becomes 16."""
    centre = points.mean() if np.ptp(np.abs(points - points.mean())) < 1e-9 else 0
    start, end = points - centre, np.roll(points, -1) - centre
    angle = np.angle(end / start)
    arcs = (np.abs(np.abs(end) - np.abs(start)) < 1e-9) & (np.abs(angle) < 0.036)
    steps = [np.arange(16) / 16 if arc else np.zeros(1) for arc in arcs]
    return centre + np.concatenate(
        [p * np.exp(1j * a * t) for p, a, t in zip(start, angle, steps, strict=True)]
    )


def error(geometry, folder, kerf):
    exact = material([shapely.Polygon(xy(finer(c))) for c in contours(geometry, 5e-6)])
    found = material([polygon(entity) for entity in drawn(geometry, folder, kerf)])
    grown = exact.simplify(1e-3).buffer(kerf / 2)
    assert found.area == pytest.approx(grown.area, abs=2e-3 * exact.length)
    assert len(found.interiors) == len(exact.interiors)
    assert distances(grown, found).max() < 0.02
    return np.abs(distances(found, exact) - kerf / 2).max()


@pytest.mark.parametrize("name", GEARS)
def test_arcs_follow_the_outline_and_a_kerf_is_a_true_offset(name, tmp_path):
    geometry = first_gear(GEARS[name], angles=(26, 20))
    assert error(geometry, tmp_path, 0) < 1e-4
    assert error(geometry, tmp_path, 0.2) < 1e-4


@pytest.mark.parametrize("name", GEARS)
def test_the_advised_kerf_works(name, tmp_path):
    geometry = first_gear(GEARS[name], angles=(26, 20))
    with pytest.raises(DesignError, match="kerf = 3 closes the tooth spaces") as refusal:
        flat.section(geometry, 3)
    advised = float(re.search(r"at most (\S+)", str(refusal.value))[1])
    assert 0.5 < advised < math.pi / 2 and error(geometry, tmp_path, advised) < 1e-4


@pytest.mark.slow
@settings(max_examples=5, deadline=None, derandomize=True)
@given(
    st.integers(8, 24), hundredths(-0.2, 0.5), usual_angles, hundredths(0.01, 0.6), st.booleans()
)
def test_any_kerf_on_any_gear(tmp_path_factory, teeth, shift, angles, kerf, mirrored):
    (geometry,) = valid(design(gear(teeth, shift=shift), angles=angles, mirrored=mirrored)).gears
    assert error(geometry, tmp_path_factory.mktemp("kerf"), kerf) < 1e-4


@pytest.mark.parametrize("kerf", [0, 0.2])
def test_lands_bores_and_holes_are_true_arcs(kerf, tmp_path):
    teeth, bore = drawn(first_gear(gear(20, bore=6)), tmp_path, kerf)
    assert bore.dxftype() == "CIRCLE" and bore.dxf.radius == pytest.approx(3 - kerf / 2, abs=1e-9)
    arcs = [own.dxf for own in teeth.virtual_entities() if own.dxftype() == "ARC"]
    lands = sorted(arc.radius - kerf / 2 for arc in arcs if arc.center.magnitude < 1e-5)
    assert lands == pytest.approx([8.75] * 20 + [11] * 20, abs=1e-5) and len(teeth) < 20 * 36
    _, outside, *holes = drawn(first_gear(GEARS["ring"]), tmp_path, kerf)
    assert [hole.dxf.radius for hole in holes] == pytest.approx([1.5 - kerf / 2] * 3)
    assert outside.dxf.radius == pytest.approx(first_gear(GEARS["ring"]).back_radius + kerf / 2)


def test_a_rack_has_straight_flanks_and_no_empty_segment(tmp_path):
    (rack,) = drawn(first_gear(gear(10, 3, rack=True), module=2), tmp_path)
    lines = [e.dxf.end - e.dxf.start for e in rack.virtual_entities() if e.dxftype() == "LINE"]
    assert sum(abs(line.angle_deg % 180 - 90) == pytest.approx(20) for line in lines) == 20
    assert np.ptp(polygon(rack).bounds[::2]) == pytest.approx(20 * math.pi)


@pytest.mark.parametrize(
    ("own", "kerf", "words"),
    [
        (gear(20, bore=0.5), 0.6, "closes the bore; give at most 0.49"),
        (gear(20, bore=5, keyway_width=0.5, keyway_depth=1), 0.6, "closes the keyway"),
        (gear(40, internal=True, bolt_holes=3, bolt_diameter=0.5), 0.6, "closes the bolt holes"),
        (gear(20), -0.1, "kerf = -0.1 cannot"),
        (gear(20), math.nan, "kerf = nan cannot"),
    ],
)
def test_a_kerf_that_cannot_be_used_writes_nothing(own, kerf, words, tmp_path):
    with pytest.raises(DesignError, match=words):
        build(design(own), tmp_path, ["dxf"], kerf=kerf)
    assert not list(tmp_path.iterdir())


def test_the_svg_has_the_arcs_of_the_dxf(tmp_path):
    stated = design(GEARS["keyed"], angles=(28, 20)).with_gear(0, name="</title>&歯")
    build(stated, tmp_path, ["dxf", "svg"], kerf=0.2)
    title, *paths = ElementTree.parse(tmp_path / "gear1.svg").getroot()
    assert title.text == "</title>&歯"
    for path, entity in zip(
        paths, ezdxf.readfile(tmp_path / "gear1.dxf").modelspace(), strict=True
    ):
        steps = re.findall(r"(?:L|A (\S+) \S+ 0 (\d) (\d)) (\S+),(\S+)", path.get("d"))
        rows = entity.get_points("xyb")
        for (radius, large, clockwise, x, y), (*start, bulge), (*end, _) in zip(
            steps, rows, rows[1:] + rows[:1], strict=True
        ):
            assert (float(x), -float(y)) == pytest.approx(end, abs=1e-6)
            if bulge:
                assert float(radius) == pytest.approx(bulge_to_arc(start, end, bulge)[3], rel=1e-4)
                assert (int(large), int(clockwise)) == (abs(bulge) > 1, bulge < 0)
