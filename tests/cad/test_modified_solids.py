import math

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check

from asymgear import Modification, Shaft, build, check_step, measure, solid
from asymgear.cad import kernel
from asymgear.layout import lay_out
from asymgear.solids.parts import part_key
from makers import design, gear, tenths, valid

DRIVE = Modification(
    helix_slope_um=14,
    crowning_um=6,
    end_relief_um=9,
    end_relief_length=3,
    tip_relief_um=20,
    tip_relief_length=1.5,
    root_relief_um=11,
    root_relief_length=1.2,
)
COAST = Modification(helix_slope_um=-25, profile_crowning_um=8)
WIDTH, MODULE, ANGLES = 20, 2, (28, 20)


def modified(teeth, helix, form="", herringbone=False, **more):
    own = gear(teeth, WIDTH, drive_flank=DRIVE, coast_flank=COAST, **({form: True} if form else {}))
    return design(
        own, module=MODULE, angles=ANGLES, helix_angle=helix, herringbone=herringbone, **more
    )


def asked_for(drive, from_tip, length, z, herringbone):
    """The two tables above in µm, written out by hand."""
    if not drive:
        return 25 * (1 - z / WIDTH) + 8 * (2 * from_tip / length - 1) ** 2
    half = WIDTH / (4 if herringbone else 2)
    off_middle = np.abs(np.minimum(z, WIDTH - z) - half)
    lead = 14 * z / WIDTH + 6 * (off_middle / half) ** 2
    lead += 9 * np.maximum(1 - (half - off_middle) / 3, 0) ** 2
    tip, root = 1 - from_tip / 1.5, 1 - (length - from_tip) / 1.2
    return lead + 20 * np.maximum(tip, 0) ** 2 + 11 * np.maximum(root, 0) ** 2


def face_points(face):
    sampled = kernel._sampled(face)
    u0, u1, v0, v1 = sampled.bounds
    grid = [(u, v) for u in np.linspace(u0, u1, 14) for v in np.linspace(v0, v1, 12)]
    return np.array([sampled.point(u, v) for u, v in grid]).T


@pytest.mark.parametrize(
    ("teeth", "helix", "form", "herringbone"),
    [
        (19, 0, "", False),
        (19, -22, "", False),
        (19, 30, "", True),
        (60, 15, "internal", False),
        (4, 0, "rack", False),
        (4, 20, "rack", True),
    ],
)
def test_the_faces_lie_the_stated_depths_under_the_helicoid(teeth, helix, form, herringbone):
    """Of the engine's geometry, this uses only the length of the involute."""
    stated = modified(teeth, helix, form, herringbone)
    shape, tooth = solid(stated), lay_out(stated).gears[0].tooth
    assert shape.isValid()
    beta, outward = math.radians(helix), -1 if form == "internal" else 1
    pitch = math.pi * MODULE / math.cos(beta)
    radius, flanks = teeth * pitch / math.tau, 0
    curved = [face for face in shape.Faces() if face.geomType() == "BSPLINE"]
    for face in curved[:: 1 if form == "rack" else 7]:
        x, y, z = face_points(face)
        r = y + radius if form == "rack" else np.hypot(x, y)
        if abs(r - radius - outward * MODULE).min() > 1e-4:
            continue
        twist = (np.minimum(z, WIDTH - z) if herringbone else z) * math.tan(beta)
        around = pitch / 2 - x if form == "rack" else radius * np.arctan2(y, x)
        arc = (around - twist + pitch / 2) % pitch - pitch / 2
        drive = arc.mean() > 0
        alpha = math.atan(math.tan(math.radians(ANGLES[not drive])) / math.cos(beta))
        if form == "rack":
            ideal, from_tip = pitch / 4 - y * math.tan(alpha), (MODULE - y) / math.sin(alpha)
        else:
            base = radius * math.cos(alpha)
            local = np.arccos(base / r)
            ideal = pitch / 4 + radius * (math.tan(alpha) - alpha - np.tan(local) + local)
            tip = math.sqrt((radius + outward * MODULE) ** 2 - base**2)
            from_tip = outward * (tip - base * np.tan(local))
        depth = 1e3 * outward * (ideal - np.abs(arc)) * math.cos(alpha)
        side = tooth.drive if drive else tooth.coast
        wanted = asked_for(drive, from_tip, side.tip_roll - side.form_roll, z, herringbone)
        assert depth == pytest.approx(wanted, abs=0.002)
        flanks |= 1 << int(drive)
    assert flanks == 3


@pytest.mark.slow
def test_the_accuracy_check_fails_a_solid_that_lacks_any_one_of_them(tmp_path):
    plain = design(gear(13, WIDTH), module=MODULE, angles=ANGLES, helix_angle=12)
    shape = solid(plain)
    for key in [*DRIVE.depths, "profile_crowning_um"]:
        for side in "drive_flank", "coast_flank":
            other = lay_out(plain.with_gear(0, **{side: Modification(**{key: 3})})).gears[0]
            found = kernel.accuracy(shape, other)
            assert not found.passed and 2 < found.deviation_um < 3, (side, key)
    for part in "tip", "root", "end":
        short = Modification(**{f"{part}_relief_um": 3, f"{part}_relief_length": 0.1})
        other = lay_out(plain.with_gear(0, drive_flank=short)).gears[0]
        assert not kernel.accuracy(shape, other).passed, part
    stated = plain.with_gear(0, drive_flank=DRIVE, coast_flank=COAST)
    build(stated, tmp_path, ["step"])
    path = tmp_path / "gear1.step"
    assert check_step(path, stated).passed
    assert not check_step(path, plain.with_gear(0, drive_flank=COAST, coast_flank=DRIVE)).passed


def test_each_helix_of_a_rack_ends_exactly_at_its_gap():
    stated = modified(4, 25, "rack", herringbone=True).with_gear(0, herringbone_gap=4)
    shape = solid(stated)
    assert shape.isValid() and kernel.accuracy(shape, lay_out(stated).gears[0]).deviation_um < 0.002


@pytest.mark.slow
def test_no_face_cuts_another():
    stated = modified(7, 20).with_gear(0, chamfer=0.8, profile_shift=0.2)
    assert BRepAlgoAPI_Check(solid(stated).wrapped).IsValid()


depths, lengths = st.just(0) | tenths(1, 40), st.none() | tenths(0.1, 6)
tables = st.none() | st.builds(
    Modification,
    helix_slope_um=tenths(-40, 40),
    **dict.fromkeys(("crowning_um", "end_relief_um", "profile_crowning_um"), depths),
    **dict.fromkeys(("tip_relief_um", "root_relief_um"), depths),
    **dict.fromkeys(("end_relief_length", "tip_relief_length", "root_relief_length"), lengths),
)


@pytest.mark.slow
@settings(max_examples=25)
@given(
    tables,
    tables,
    st.sampled_from(
        [{"teeth": 9}, {"teeth": 17}, {"teeth": 48, "internal": True}, {"teeth": 4, "rack": True}]
    ),
    st.sampled_from([{}, {"cutter_tip_radius": 0}, {"cutter_tip_radius": "full"}]),
    st.sampled_from([{}, {"chamfer": 0.5}, {"herringbone_gap": 2}]),
    st.sampled_from([{}, {"tip_relief_um": 8, "crowning_um": 5}, {"tip_relief_shape": "linear"}]),
    st.sampled_from([(0, False), (-25, False), (30, True)]),
    st.booleans(),
)
def test_any_modifications_give_a_valid_and_exact_solid(
    drive, coast, form, root, body, shared, helix, mirrored
):
    own = gear(drive_flank=drive, coast_flank=coast, **form, **root, **body, **shared)
    stated = design(
        own, angles=(26, 20), helix_angle=helix[0], herringbone=helix[1], mirrored=mirrored
    )
    geometry, shape = valid(stated).gears[0], solid(stated)
    found = kernel.accuracy(shape, geometry)
    assert shape.isValid() and found.passed and found.deviation_um < 0.005, found


@pytest.mark.parametrize(("helix", "mirrored"), [(0, False), (25, False), (-25, True), (25, True)])
def test_the_ball_of_the_measurement_touches_both_flanks_of_the_solid(helix, mirrored):
    from cadquery import Vertex

    stated = modified(16, helix, mirrored=mirrored)
    found = measure(stated)
    pitch_radius = 8 * MODULE / math.cos(math.radians(helix))
    middle = math.pi / 16 + WIDTH / 2 * math.tan(math.radians(helix)) / pitch_radius

    def centre(angle):
        radius = found.pin_center_radius
        return Vertex.makeVertex(radius * math.cos(angle), radius * math.sin(angle), WIDTH / 2)

    faces = [f for f in solid(stated).Faces() if f.geomType() == "BSPLINE"]
    near = sorted(faces, key=lambda f: (f.BoundingBox().center - centre(middle).Center()).Length)
    flanks = sorted(near[:6], key=centre(middle).distance)[:2]
    for _ in range(4):
        first, second = (centre(middle).distance(face) for face in flanks)
        rates = [(centre(middle + 1e-5).distance(face)) for face in flanks]
        middle -= 1e-5 * (first - second) / (rates[0] - first - rates[1] + second)
    assert first + second == pytest.approx(found.pin_diameter, abs=1e-4)


def test_a_solid_is_rebuilt_for_a_modification_but_not_for_a_shaft():
    def key(**changes):
        return part_key(lay_out(design(20, 30).with_gear(0, **changes)), "gear1")

    shaft = Shaft(diameters=[8], lengths=[60], bearings=[0, 60], position=20, torque_side="top")
    assert key(shaft=shaft) == key() != key(coast_flank=COAST)
