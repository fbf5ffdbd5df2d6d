import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy import sparse

from asymgear import ContactOptions, DesignError
from asymgear.fem.elasticity import factorised
from asymgear.fem.helicoid import face_tables, line_load
from asymgear.fem.helicoid.screw import stiffness, surface_stress
from asymgear.fem.influence import influences, load_rolls
from asymgear.geometry.flank import Flank
from makers import design, first_gear, gear, tenths, valid

DRIVE = Flank.DRIVE
COARSE = 0.5


def helical(width=10, helix=20, **more):
    return first_gear(gear(25, width), helix_angle=helix, angles=(30, 20), **more)


def reshaped(body, herringbone=False, **changes):
    tooth = body.tooth.with_gear(**changes)
    return dataclasses.replace(body, tooth=tooth, herringbone=herringbone)


def upper(body, flank=DRIVE, position=14):
    return load_rolls(body.tooth.side(flank))[position]


def answers(response):
    return np.array([response.deflection, response.tension, response.compression])


@pytest.mark.parametrize(
    ("kind", "flank"),
    [({}, Flank.COAST), ({"internal": True}, DRIVE), ({"rack": True}, DRIVE)],
    ids=["external", "ring", "rack"],
)
@pytest.mark.parametrize(("width", "plane"), [(100, "strain"), (0.05, "stress")])
def test_a_wide_spur_gear_is_in_plane_strain_and_a_thin_one_in_plane_stress(
    kind, flank, width, plane
):
    body = first_gear(gear(50, width, **kind), angles=(28, 20))
    flat = influences(body, ContactOptions(plane=plane))[flank]
    found = answers(line_load(body, flank, upper(body, flank), width, slices=5))[:, 2]
    expected = flat.compliance[14], flat.tension[0][14].max(), -flat.compression[0][14].min()
    assert found == pytest.approx(expected, rel=0.015)


def test_the_neighbours_of_a_wide_spur_gear_act_as_in_the_plane():
    body = first_gear(gear(50, 100), angles=(28, 20))
    flank = Flank.COAST
    flat, tables = influences(body, ContactOptions())[flank], face_tables(body, flank, [0, 100])
    rolls = load_rolls(body.tooth.side(flank))[[15, 5]]
    for tooth in -2, -1, 1, 2:
        moved = 100 * tables.deflections(0, rolls, [0, tooth])[0, 1]
        assert moved == pytest.approx(flat.coupling[tooth][15, 5], abs=0.003 * flat.compliance[15])
        stress = tables.root_stress(0, rolls, [0, tooth], 100.0).tension[max(-tooth, 0), 0]
        assert stress == pytest.approx((flat.tension[0][15] + flat.tension[tooth][5]).max(), 0.02)
    assert tables.compliance(0, rolls, [0, 3])[0, 1] == 0


def test_a_rigid_motion_of_the_helicoid_strains_nothing():
    body = helical()
    flanks = face_tables(body, DRIVE, [0, 10], COARSE).section.flanks
    mesh, screw, material = flanks.model.structure.mesh, flanks.screw, body.gear.material
    k00, k01, k11 = stiffness(mesh, screw, material)

    def seen_at(z, shift=(1, 2, 3), turn=(0.3, -0.2, 0.1)):
        """The motion in space, at the nodes of the section at z, in that section's frame."""
        radius = body.plan.radius
        frame = np.exp(-1j * body.sense * body.twist(z) / radius)
        points = (mesh.nodes + 1j * radius) * frame
        moved = shift + np.cross(
            turn, np.column_stack([points.real, points.imag, z + 0 * points.real])
        )
        plane = (moved[:, 0] + 1j * moved[:, 1]) / frame
        return np.column_stack([plane.real, plane.imag, moved[:, 2]]).ravel()

    u, slope = seen_at(0), (seen_at(1e-4) - seen_at(-1e-4)) / 2e-4
    assert abs(u @ k00 @ u + 2 * u @ k01 @ slope + slope @ k11 @ slope) < 1e-8 * (u @ k00 @ u)
    shapes = np.column_stack([u, slope]).reshape(-1, 3, 2)
    circle = surface_stress(mesh, screw, material, flanks.model.root_edges(DRIVE), shapes)[1]
    assert np.abs(circle[0] + circle[3]).max() < 1e-6 * np.abs(circle[0]).max()


def unreduced(tables, hands, length, rolls):
    """Every freedom of the section at every node of one quadratic element for each slice."""
    flanks, count = tables.section.flanks, len(hands)
    mesh, material = flanks.model.structure.mesh, flanks.side.plan.gear.material
    x, w = np.polynomial.legendre.leggauss(3)
    values = np.array([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
    slopes, w = np.array([x - 0.5, -2 * x, x + 0.5]) * 2 / length, w * length / 2
    free = np.flatnonzero(
        ~np.isin(np.arange(3 * len(mesh.nodes)) // 3, flanks.model.structure.fixed)
    )
    matrix, load, readings = 0, 0, []
    for i, (hand, position) in enumerate(zip(hands, rolls, strict=True)):
        screw = dataclasses.replace(flanks.screw, lead=hand * flanks.screw.lead)
        own = dataclasses.replace(flanks, screw=screw)
        k00, k01, k11 = (k[free][:, free] for k in stiffness(mesh, screw, material))
        n, d = (np.eye(2 * count + 1)[:, 2 * i : 2 * i + 3] @ v for v in (values, slopes))
        for a, b, k in (n, n, k00), (n, d, k01), (d, n, k01.T), (d, d, k11):
            matrix = matrix + sparse.kron(sparse.coo_matrix(a * w @ b.T), k, "csr")
        patches, mean = own.patches()[0], n @ w / length
        load = load + np.kron(mean, (patches.mixes[position] @ patches.forces)[free])
        readings.append(np.kron(mean, own.readings()[position, free]))
    return np.array(readings) @ factorised(matrix).solve(load)


@pytest.mark.slow
@pytest.mark.parametrize("hands", [(1, 1, 1, 1), (1, 1, -1, -1)], ids=["helical", "herringbone"])
def test_the_shapes_carry_the_answer_of_the_unreduced_model(hands):
    body = reshaped(helical(), herringbone=hands[-1] < 0, face_width=2)
    tables, positions = face_tables(body, DRIVE, np.linspace(0, 2, 5), COARSE), [16, 14, 12, 10]
    found = tables.deflections(np.arange(4), load_rolls(tables.side)[positions], 0).sum(axis=1)
    assert found == pytest.approx(unreduced(tables, hands, 0.5, positions), rel=0.015)


def test_a_load_here_moves_the_flank_there_as_a_load_there_moves_it_here():
    """Betti's theorem, across a herringbone's middle, by both ways of solving the chain."""
    body = reshaped(helical(), herringbone=True)
    tables = face_tables(body, DRIVE, [1, 2, 4, 5, 5.5, 9], COARSE)
    chain, rows = tables.face.chain, tables.section.loads[[8, 16, 30]]
    loads = dict.fromkeys(tables.face.links.tolist(), rows)
    found = {(i, j): block for i, j, block in chain.influences(loads, loads, 9)}
    forces = np.zeros((tables.face.count, *rows.T.shape))
    forces[2] = rows.T
    means = chain.solve(forces)[0]
    assert len(found) == 25
    for (i, j), block in found.items():
        assert block == pytest.approx(found[j, i].T, rel=1e-6)
        assert found[i, 2] == pytest.approx(rows @ means[i], rel=1e-6)
    matrix = tables.compliance(np.arange(5), 0.3, [0, 0, 1, 0, 1])
    assert np.array_equal(matrix, matrix.T)


def test_the_other_hand_is_the_mirror_image():
    right, left = (
        answers(line_load(helical(helix=helix), DRIVE, 0.3, 1, 10, COARSE)) for helix in (20, -20)
    )
    assert right == pytest.approx(left[:, ::-1], rel=1e-3)
    assert right[0] != pytest.approx(left[0], rel=0.1)


def test_a_herringbone_is_symmetric_and_its_gap_frees_the_inner_ends():
    def loaded(gap):
        body = reshaped(helical(), herringbone=True, face_width=20 + gap, herringbone_gap=gap)
        return answers(line_load(body, DRIVE, 0.3, 2, 20, COARSE))

    joined, grooved = loaded(0), loaded(3)
    alone = answers(line_load(helical(), DRIVE, 0.3, 1, 10, COARSE))
    for found in joined, grooved:
        assert found == pytest.approx(found[:, ::-1], rel=1e-3)
        assert found[:, 0] == pytest.approx(alone[:, 0], rel=0.02)
    assert joined[0, 9] != pytest.approx(alone[0, 9], rel=0.05)
    assert 0.85 * alone[0, 9] < grooved[0, 9] < alone[0, 9], "the body still supports that end"


def test_a_face_wider_than_the_load_is_like_unloaded_slices_and_stiffens_the_ends():
    edges, cells = np.arange(11.0), np.arange(10)
    narrow = face_tables(helical(), DRIVE, edges, COARSE).compliance(cells, 0.3, 0)
    wide = face_tables(helical(16), DRIVE, edges + 3, COARSE).compliance(cells, 0.3, 0)
    whole = face_tables(helical(16), DRIVE, np.arange(17.0), COARSE).compliance(cells + 3, 0.3, 0)
    assert wide == pytest.approx(whole, abs=1e-3 * whole.max())
    assert np.all(np.diag(wide)[[0, -1]] < 0.8 * np.diag(narrow)[[0, -1]])


def test_friction_adds_the_stress_that_it_does_in_the_plane():
    body = first_gear(gear(50, 100), angles=(28, 20))
    flank = Flank.COAST
    flat = influences(body, ContactOptions(friction=0.1))[flank]
    found = face_tables(body, flank, [0, 100]).root_stress([0], upper(body, flank), 0, 100.0, 30.0)
    assert found.tension[0, 0] == pytest.approx(
        (flat.tension[0] + 0.3 * flat.friction)[14].max(), 0.02
    )


def test_tables_are_kept_while_only_modifications_change():
    body = helical()
    crowned = reshaped(body, crowning_um=8, tip_relief_um=10)
    assert face_tables(body, DRIVE, [0, 10], COARSE) is face_tables(crowned, DRIVE, [0, 10], COARSE)


def test_slices_and_lines_off_the_flank_are_refused():
    with pytest.raises(DesignError, match="roll 9 is off the flank"):
        line_load(helical(), DRIVE, 9, 1)
    for edges in [0, 11], [5, 2], [[0, 6], [4, 10]]:
        with pytest.raises(ValueError, match="slices must ascend"):
            face_tables(helical(), DRIVE, edges, COARSE)


@pytest.mark.slow
@settings(max_examples=5)
@given(st.integers(8, 120), tenths(15, 38), tenths(-40, 40), tenths(3, 40), st.sampled_from(Flank))
def test_any_tooth_gives_way_to_a_load_and_most_near_its_tip(teeth, angle, helix, width, flank):
    body = valid(design(gear(teeth, width), angles=(angle, 20), helix_angle=helix)).gears[0]
    tables = face_tables(body, flank, np.linspace(0, width, 5), COARSE)
    rolls = load_rolls(tables.side)[[6, 12, 18], None]
    matrices = tables.compliance(np.arange(4), rolls, 0)
    assert np.linalg.eigvalsh(matrices).min() > 0
    assert np.all(np.diff(matrices.sum(axis=(1, 2))) > 0)
    assert math.isfinite(tables.root_stress(np.arange(4), rolls, 0, 1.0).tension.sum())
