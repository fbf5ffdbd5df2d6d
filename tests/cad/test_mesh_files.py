"""STL and 3MF, read by trimesh and an XML parser, and measured against the exact shapes."""

import itertools
import math
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import trimesh

from asymgear import DesignError, build, solid
from asymgear.geometry.cylindrical.outline import outline
from asymgear.layout import lay_out
from makers import design, example, gear, xy


def on_the_bed(path):
    """The title, and each named part where the file puts it."""
    with zipfile.ZipFile(path) as archive:
        ElementTree.fromstring(archive.read("[Content_Types].xml"))
        (start,) = ElementTree.fromstring(archive.read("_rels/.rels"))
        model = ElementTree.fromstring(archive.read(start.get("Target")[1:]))
    assert model.get("unit") == "millimeter"
    found = {}
    for item in model.findall(".//{*}item"):
        part = model.find(f".//{{*}}object[@id='{item.get('objectid')}']")
        vertices = np.array([[float(v.get(k)) for k in "xyz"] for v in part[0][0]])
        faces = [[int(t.get(k)) for k in ("v1", "v2", "v3")] for t in part[0][1]]
        matrix = np.array(item.get("transform").split(), float).reshape(4, 3)
        placed = vertices @ matrix[:3] + matrix[3]
        found[part.get("name")] = trimesh.Trimesh(placed, faces, process=False)
    return model[0].text, found


def deviation(path, stated):
    """Of random points on the teeth and bore, within their own sections: never too little."""
    (geometry,) = lay_out(stated).gears
    mesh = trimesh.load(path)
    assert mesh.is_volume
    walls = mesh.triangles[np.abs(mesh.face_normals[:, 2]) < 0.999]
    weights = np.random.default_rng(1).dirichlet([0.7] * 3, 20000)
    x, y, z = np.einsum("ij,ijk->ki", weights, np.resize(walls, (len(weights), 3, 3)))
    points = (x + 1j * y) * np.exp(-1j * geometry.twist(z) / abs(geometry.plan.radius))
    exact = xy(outline(geometry))
    tree = shapely.STRtree(shapely.linestrings(np.stack([exact, np.roll(exact, 1, 0)], 1)))
    teeth = tree.query_nearest(shapely.points(xy(points)), return_distance=True, all_matches=False)
    return np.minimum(teeth[1], np.abs(np.abs(points) - geometry.back_radius)).max()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("own", "more", "tolerance"),
    [
        (gear(60, 10, bore=8), {"helix_angle": 20}, None),
        (gear(11, 4, 0.3, bore=4), {"helix_angle": 30, "herringbone": True}, 0.1),
        (gear(11, 2, bore=4), {"helix_angle": -12}, 0.003),
        (gear(36, 4, internal=True, addendum=0.7), {}, 0.005),
    ],
)
def test_stl_is_within_its_tolerance_and_small(own, more, tolerance, tmp_path):
    stated = design(own, **more)
    result = build(stated, tmp_path, ["stl"], tolerance=tolerance)
    assert result.tolerance == (tolerance or 0.02)
    assert 0.2 < deviation(tmp_path / "gear1.stl", stated) / result.tolerance <= 1
    assert (tmp_path / "gear1.stl").stat().st_size < 3e6


@pytest.mark.slow
def test_3mf_has_every_part_named_closed_and_apart(tmp_path):
    name = '<b>"Bob\'s" & 歯車</b>'
    stated = (
        example("planetary").with_gear(0, name=name).with_gear(1, name="").with_gear(2, name="")
    )
    steps = []
    assert build(stated, tmp_path, ["3mf"], tolerance=0.1, progress=steps.append).passed
    assert steps == sorted(steps) and (steps[0], steps[-1]) == (0, 1) and len(steps) > 8
    _, found = on_the_bed(tmp_path / "parts.3mf")
    assert list(found) == [f"sun {name}", "planet1", "planet2", "planet3", "ring", "carrier"]
    assert all(mesh.is_volume and mesh.bounds[0, 2] == 0 for mesh in found.values())
    boxes = [shapely.box(*mesh.bounds[:, :2].ravel()) for mesh in found.values()]
    assert min(a.distance(b) for a, b in itertools.combinations(boxes, 2)) > 4.99
    carrier = found["carrier"]
    assert carrier.center_mass[2] < carrier.bounds[1, 2] / 2


@pytest.mark.parametrize("side", ["top", "bottom"])
def test_a_hub_points_up_and_the_helix_keeps_its_hand(side, tmp_path):
    own = gear(14, 4, bore=3, hub_diameter=7, hub_length=5, hub_side=side)
    stated = design(own, helix_angle=20, name="a <&> b")
    build(stated, tmp_path, ["3mf"])
    title, found = on_the_bed(tmp_path / "parts.3mf")
    (mesh,) = found.values()
    assert title == "a <&> b" and mesh.volume == pytest.approx(solid(stated).Volume(), rel=5e-3)
    x, y, z = (mesh.vertices - [*mesh.center_mass[:2], 0]).T
    tips = np.hypot(x, y) > np.hypot(x, y).max() - 0.01
    assert z[tips].max() == pytest.approx(4) and z.max() == pytest.approx(9)
    low, high = (
        np.exp(14j * np.arctan2(y, x))[tips & (np.abs(z - h) < 1e-4)].sum() for h in (0, 4)
    )
    turn = 14 * 4 * math.tan(math.radians(20)) / (7 / math.cos(math.radians(20)))
    assert np.angle(high / low) == pytest.approx(turn, abs=0.05)


@pytest.mark.parametrize("tolerance", [0, -1, 1e-9, math.nan, math.inf])
def test_a_tolerance_that_cannot_be_used(tolerance, tmp_path):
    with pytest.raises(DesignError, match=r"tolerance = .* at least 0\.0001 mm"):
        build(design(20), tmp_path, ["stl"], tolerance=tolerance)


def test_options_without_their_format_are_named(tmp_path):
    result = build(design(20), tmp_path, tolerance=0.1, kerf=0.1)
    assert sum("is not used" in text for text in result.warnings) == 2 and not result.tolerance
