"""STEP written from a description, as OpenCASCADE reads it with and without repairs."""

import cadquery as cq
import pytest

from asymgear.cad import kernel, step_files
from asymgear.cad.validity import is_plainly_valid, is_valid
from asymgear.machine.frames import Pose
from asymgear.solids.bodies import gear_solid
from asymgear.solids.recipe import gear_recipe
from asymgear.solids.shapes import Solid
from makers import first_gear, gear

GEARS = {
    "chamfers": (gear(21, chamfer=0.3, bore=4, bore_shape="D"), {"helix_angle": 20}),
    "ring": (gear(24, internal=True, bolt_holes=3, bolt_diameter=2), {}),
    "groove": (
        gear(21, herringbone_gap=2, bore=3),
        {"helix_angle": 25, "herringbone": True},
    ),
    "rack": (gear(20, rack=True, crowning_um=8), {"helix_angle": -15}),
}
"""Each has enough edges on its end faces for the quick check to apply."""


@pytest.mark.slow
@pytest.mark.parametrize("name", GEARS)
def test_a_described_solid_needs_no_repair_and_survives_the_usual_ones(name, tmp_path):
    geometry, path = first_gear(GEARS[name][0], **GEARS[name][1]), tmp_path / "a.step"
    recipe = gear_recipe(geometry)
    shape = kernel.build(recipe)
    kernel.write_step(shape, path, recipe)
    bare = kernel.read_step(path, kernel.ALL_REPAIRS)[0]
    assert is_plainly_valid(bare)
    for read in bare, cq.importers.importStep(str(path)).val():
        assert read.isValid() and len(read.Faces()) == len(shape.Faces())
        assert read.Volume() == pytest.approx(shape.Volume(), rel=1e-6)
    assert kernel.accuracy(bare, geometry).passed


def test_the_quick_check_finds_what_the_full_one_finds():
    sound = gear_solid(first_gear(gear(20, bore=5)))
    broken = [Solid(sound.faces[:-1], sound.tolerance, sound.steps)]
    for bore in 20, 30:  # through the teeth, and round them
        own = first_gear(20)
        broken.append(gear_solid(type(own)(own.tooth.with_gear(bore=bore), False, False)))
    assert is_plainly_valid(kernel.make(sound))
    for shape in map(kernel.make, broken):
        assert not is_plainly_valid(shape) and not is_valid(shape)


def test_an_assembly_places_files_of_both_writers(tmp_path):
    recipe = gear_recipe(first_gear(12))
    wheel, box = kernel.build(recipe), cq.Solid.makeBox(1, 2, 3)
    kernel.write_step(wheel, tmp_path / "wheel.step", recipe)
    kernel.write_step(box, tmp_path / "box.step")
    parts = [
        (f"it's #{n}", tmp_path / f"{stem}.step", Pose("", None, 20j * n, 1.0, -n, "", 0))
        for n, stem in enumerate(("box", "wheel", "box"))
    ]
    step_files.write_assembly("all", parts, tmp_path / "all.step")
    solids = cq.importers.importStep(str(tmp_path / "all.step")).val().Solids()
    for n, (read, shape) in enumerate(zip(solids, (box, wheel, box), strict=True)):
        placed = shape.rotate((0, 0, 0), (0, 0, 1), 57.29578).translate((0, 20 * n, -n))
        assert read.Center().toTuple() == pytest.approx(placed.Center().toTuple(), abs=1e-5)
