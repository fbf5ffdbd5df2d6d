"""Carriers, housings and compound solids in real OpenCASCADE."""

import itertools
import math
from dataclasses import replace
from pathlib import Path

import cadquery as cq
import pytest
from hypothesis import Phase, given, settings, strategies as st

from asymgear import Carrier, Design, Load, build, check_step, solid
from asymgear.cad import kernel
from asymgear.layout import lay_out
from asymgear.machine.placement import piece_poses, poses
from asymgear.solids import recipe
from asymgear.solids.parts import part_key, part_recipe
from makers import design, example, gear, valid
from random_trains import stages


def placed(train, rotation=0.0):
    """Each part by name, in its place. Every one is a single valid solid."""
    built, found = {}, {}
    for pose in poses(train, rotation):
        key = part_key(train, pose.name)
        if key not in built:
            built[key] = kernel.build(part_recipe(train, pose.name))
            assert built[key].isValid() and len(built[key].Shells()) == 1, pose.name
        origin = cq.Vector(pose.origin.real, pose.origin.imag, pose.z)
        found[pose.name] = built[key].moved(
            cq.Location(origin, (0, 0, 1), math.degrees(pose.angle))
        )
    return found


def without_teeth(monkeypatch):
    """Builds each gear as the blank that it sweeps, which is quick and holds at every angle."""
    real = kernel.make

    def make(own):
        if not hasattr(own, "tip_radius"):
            return real(own)
        low, high = own.extent
        width = own.gear.face_width
        if own.gear.internal:
            return rod(own.back_radius, 0, width).cut(rod(own.tip_radius, 0, width))
        shape = rod(own.tip_radius, 0, width)
        if own.gear.hub_length:
            shape = shape.fuse(rod(own.gear.hub_diameter / 2, *own.hub_span))
        floor = low if own.seat_floor is None else own.seat_floor
        if own.seat:
            shape = shape.cut(rod(own.shoulder_radius, low, high))
        return shape.cut(rod(own.back_radius, floor, high)) if own.back_radius else shape

    monkeypatch.setattr(recipe, "gear_solid", lambda own: own)
    monkeypatch.setattr(kernel, "make", make)


def rod(radius, low, high, x=0.0, y=0.0):
    return cq.Solid.makeCylinder(radius, high - low, (x, y, low))


def common(first, second):
    return sum(piece.Volume() for piece in first.intersect(second).Solids())


def fitted(stage, style):
    """With hubs, bores or bearings, and a carrier."""
    for index, own in enumerate(stage.gears):
        planet = index and stage.kind not in ("pair", "chain")
        if planet and not own.internal and style % 2:
            stage = stage.with_gear(index, bearing="MR105")
        elif not own.internal:
            side = ("top", "bottom")[(style // 2 + index) % 2]
            stage = stage.with_gear(index, bore=5, hub_diameter=11, hub_length=4, hub_side=side)
    if stage.kind not in ("pair", "chain"):
        carrier = Carrier(plates=2, hub_diameter=14, hub_length=7, bore=6, bore_shape="hexagon")
        stage = replace(stage, carrier=replace(carrier, set_screw=2.5 * (style % 2)))
    return replace(stage, fit_allowance=0.1 * (style // 2))


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", ["chain", "planetary", "stepped-planetary", "split-ring", "gearbox"]
)
@settings(max_examples=2, phases=[Phase.generate])
@given(st.data(), st.integers(0, 3), st.floats(0, 360))
def test_only_the_teeth_of_a_mesh_share_space(kind, data, style, rotation):
    if kind == "gearbox":
        first, second = (
            fitted(replace(data.draw(stages([own])), held="ring"), style + i)
            for i, own in enumerate(data.draw(st.permutations(["planetary", "pair"])))
        )
        both = first, replace(second, compound=True)
        train = valid(Design(kind=kind, stages=both, shafts="overhung"))
    else:
        train = valid(fitted(data.draw(stages([kind])), style))
    with pytest.MonkeyPatch.context() as patch:
        without_teeth(patch)
        parts = placed(train, rotation)
    shared = dict.fromkeys(itertools.combinations(parts, 2), 0.0)
    for a, b in itertools.permutations(piece_poses(train, rotation), 2):
        for mesh in train.meshes:
            if (a.gear, b.gear) == mesh.indices:
                pair = (a.part, b.part) if (a.part, b.part) in shared else (b.part, a.part)
                shared[pair] += lens(mesh) * mesh.span
    for (a, b), volume in shared.items():
        assert common(parts[a], parts[b]) == pytest.approx(volume, rel=1e-4, abs=1e-4), (a, b)


def lens(mesh):
    """The area that the blanks of a mesh share."""
    d, (r, s) = mesh.center_distance, sorted(own.tip_radius for own in mesh.gears)
    a, b = (math.acos((d * d + p * p - q * q) / (2 * d * p)) for p, q in ((r, s), (s, r)))
    area = r * r * a + s * s * b - d * r * math.sin(a)
    return math.pi * r * r - area if mesh.internal else area


def test_a_carrier_without_a_table_is_a_plate_with_pins():
    train = lay_out(design(gear(18, bore=6), gear(18, bore=8), 54, kind="planetary"))
    own = part_recipe(train, "carrier")
    plate = ((18 + 3.98 + 1) ** 2 - 3.15**2) * 2.5
    assert len(own.add) == 1 and not own.cut
    assert kernel.build(own).Volume() == pytest.approx(math.pi * (plate + 3 * 3.98**2 * 10.5))


@pytest.mark.slow
def test_the_motor_its_screws_and_the_bearings_fit_the_example():
    train = lay_out(example("nema17-planetary"))
    parts = placed(train)
    face, floor = parts["motor-plate"].BoundingBox().zmax, parts["cover"].BoundingBox().zmin
    turn = math.degrees(next(pose.angle for pose in poses(train) if pose.name == "ring"))
    x = train.meshes[0].center_distance
    screw = rod(1.5, face - 3, face, 15.5, 15.5).fuse(rod(2.75, face - 6, face - 3, 15.5, 15.5))
    shaft = rod(2.5, face - 24, face).cut(cq.Solid.makeBox(1, 6, 15, (2, -3, face - 24)))
    bought = {
        "boss": rod(11, face - 2, face),
        "screw": screw.rotate((0, 0, 0), (0, 0, 1), turn),
        "shaft": shaft,
        "625": rod(8, 4, 9, x).cut(rod(2.5, 4, 9, x)),
        "6804": rod(16, floor + 7 / 3, floor + 28 / 3).cut(rod(10, floor, floor + 10)),
    }
    plates = {name: parts[name] for name in ("carrier", "second-plate", "motor-plate", "cover")}
    near = plates | {name: parts[name] for name in ("sun", "planet1")}
    for (name, item), (other, part) in itertools.product(bought.items(), near.items()):
        assert common(item, part) < 1e-3, (name, other)
    for (name, first), (other, second) in itertools.combinations(plates.items(), 2):
        assert common(first, second) < 1e-3, (name, other)
    inner, outer = rod(3.5, 3.9, 9.1, x), rod(8, 3.9, 9.1, x).cut(rod(4.2, 3.9, 9.1, x))
    for plate in parts["carrier"], parts["second-plate"]:
        assert common(plate, inner.cut(rod(2.6, 3, 10, x))) > 1 and common(plate, outer) == 0


@pytest.mark.slow
def test_a_gearbox_has_a_file_for_each_solid(tmp_path):
    first = design(gear(13, 4, 0.3), gear(19, 4, bore=6), load=Load())
    second = design(
        gear(14, 5, 0.3, bore=4, bore_shape="D"), gear(17, 5), compound=True, load=Load()
    )
    box = Design(kind="gearbox", stages=(first, second), shafts="overhung")
    result = build(box, tmp_path)
    names = ["stage1-gear1", "stage1-gear2", "stage2-gear2", "assembly"]
    assert [Path(name).stem for name in result.files] == names
    assert result.passed and len(result.gears) == 4
    assert check_step(tmp_path / "stage1-gear2.step", box, 3).passed
    assert not check_step(tmp_path / "stage1-gear1.step", box, 3).passed
    compound = solid(box, 3)
    assert common(compound, rod(1.5, -1, 11)) == 0
    assert compound.BoundingBox().zmax == pytest.approx(5 + 1 + 4, abs=1e-3)


@pytest.mark.slow
def test_stepped_planets_that_differ_each_have_a_file(tmp_path):
    gears = gear(17, 3), gear(18, 3, bore=4), gear(17, 3), gear(52, 3, addendum=0.7)
    stepped = design(*gears, kind="stepped-planetary", planets=2, angles=(25, 25))
    result = build(stepped, tmp_path)
    names = ["gear1", "gear2-planet1", "gear2-planet2", "gear4", "carrier", "assembly"]
    assert result.passed and [Path(name).stem for name in result.files] == names
    assert check_step(tmp_path / "gear2-planet2.step", stepped, 3).passed
