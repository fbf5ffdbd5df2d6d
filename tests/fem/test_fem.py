import math

import numpy as np
import pytest
import skfem
from hypothesis import example, given, settings, strategies as st
from skfem.models.elasticity import lame_parameters, linear_elasticity

from asymgear import ContactOptions
from asymgear.fem.elasticity import Elastic, Structure, gradients
from asymgear.fem.influence import influence, influences, load_rolls
from asymgear.fem.sector import sector
from asymgear.fem.triangles import Piece, triangulate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from calculix import calculix_root_stresses
from makers import design, first_gear, gear, hundredths, tenths, valid
from validation.campaign import buildable, random_design


def test_a_thick_ring_under_pressure_follows_lame():
    """Held outside at r = 3, with a pressure inside at r = 1; a quarter of it is meshed."""
    nu, half = 0.3, math.pi / 4
    pieces = [
        Piece(lambda t: np.exp(1j * half * (1 - 2 * t)), 0.1),
        Piece(lambda t: (1 + 2 * t) * np.exp(-1j * half), 0.2),
        Piece(lambda t: 3 * np.exp(1j * half * (2 * t - 1)), 0.3),
        Piece(lambda t: (3 - 2 * t) * np.exp(1j * half), 0.2),
    ]
    mesh = triangulate(pieces, 2.5)
    b = 1 / ((1 + nu) / 9 + 1 - nu) * (1 - nu**2)  # u = b (1/r − r/9), for E = 1

    def stress(r, sign):
        return b / (1 - nu**2) * (-(1 + nu) / 9 + sign * (1 - nu) / r**2)

    forces = np.zeros((1, len(mesh.nodes)), complex)
    for piece in 0, 1, 3:  # the exact tractions: radial inside, hoop on the cuts
        for edge in mesh.edges[piece]:
            points = mesh.nodes[edge]
            tangents = np.array([[-1.5, 2, -0.5], [-0.5, 0, 0.5], [0.5, -2, 1.5]]) @ points
            forces[0, edge] += (
                -1j
                * tangents
                * np.array([1, 4, 1])
                / 3
                * stress(np.abs(points), 1 if piece else -1)
            )
    structure = Structure(mesh, Elastic(1.0, nu), np.unique(mesh.edges[2]))
    moved, radius = structure.displacements(forces), np.abs(mesh.nodes)
    assert moved[0] == pytest.approx(b * (1 / radius - radius / 9) * mesh.nodes / radius, abs=3e-4)
    along = structure.surface_stress(mesh.edges[0], moved)[1][0] + nu * stress(1, -1)
    assert along[4:-4] == pytest.approx(stress(1, 1), abs=3e-4), "away from the loaded cuts"


@settings(max_examples=10)
@given(
    st.integers(6, 200),
    st.tuples(tenths(12, 42), tenths(12, 28)),
    hundredths(-0.3, 0.5),
    st.sampled_from(Flank),
    st.sampled_from(
        [
            {},
            {"internal": True},
            {"rack": True},
            {"rim_thickness": 1.5},
            {"cutter_tip_radius": 0.08},
        ]
    ),
)
@example(34, (29.3, 24.9), -0.08, Flank.DRIVE, {"internal": True})
@example(114, (37.3, 13.3), 0.04, Flank.DRIVE, {"rim_thickness": 1.5})
def test_the_default_mesh_is_within_one_percent_of_a_fine_one(teeth, angles, shift, flank, own):
    geometry = valid(design(gear(teeth, shift=shift, **own), angles=angles)).gears[0]
    usual, fine = (influence(sector(geometry, ContactOptions(refinement=r)), flank) for r in (1, 3))
    tension, compression = fine.tension[0].max(axis=1), -fine.compression[0].min(axis=1)
    # A thin rim's bending can cancel the tension, so there the larger of the two is the measure.
    measure = np.maximum(tension, compression) if "rim_thickness" in own else tension
    assert np.all((np.abs(usual.tension[0].max(axis=1) - tension) <= 0.01 * measure)[6:])
    assert -usual.compression[0].min(axis=1) == pytest.approx(compression, rel=0.01)
    assert usual.compliance == pytest.approx(fine.compliance, rel=0.01)


@pytest.mark.parametrize("plane", ["strain", "stress"])
def test_scikit_fem_finds_the_same_displacements(plane):
    model = sector(
        first_gear(gear(50, internal=True), angles=(28, 20)), ContactOptions(plane=plane)
    )
    own = model.structure.mesh
    theirs = skfem.MeshTri2(np.array([own.nodes.real, own.nodes.imag]), own.elements.T)
    basis = skfem.Basis(theirs, skfem.ElementVector(skfem.ElementTriP2()))
    first, second = lame_parameters(206000, 0.3)
    first *= 2 * second / (first + 2 * second) if plane == "stress" else 1
    places = basis.doflocs[0, ::2] + 1j * basis.doflocs[1, ::2]
    node = np.argmin(np.abs(places[:, None] - own.nodes), axis=1)
    forces = model.forces(Flank.COAST, load_rolls(model.tooth.coast)[15:16])
    held = np.flatnonzero(np.repeat(np.isin(node, model.structure.fixed), 2))
    system = skfem.condense(
        linear_elasticity(first, second).assemble(basis), forces[0, node].view(float), D=held
    )
    ours = model.structure.displacements(forces)[0, node]
    assert np.abs(skfem.solve(*system).view(complex) - ours).max() < 1e-4 * np.abs(ours).max()


def test_calculix_finds_the_same_root_stress(tmp_path):
    stated = design(gear(12), module=2, angles=(30, 20))
    ours = influence(
        sector(first_gear(gear(12), module=2, angles=(30, 20)), stated.contact), Flank.DRIVE
    )
    assert calculix_root_stresses(stated, tmp_path)[6:] == pytest.approx(
        ours.tension[0].max(axis=1)[6:], rel=0.01
    )


def test_no_element_is_folded():
    for seed in buildable(25):
        for geometry in lay_out(random_design(seed)).gears:
            mesh = sector(geometry, ContactOptions()).structure.mesh
            assert min(gradients(mesh, *corner)[1].min() for corner in ((0, 0), (1, 0), (0, 1))) > 0


def test_neighbours_are_reciprocal_and_a_thin_rim_is_softer():
    solid, thin = (
        influence(sector(first_gear(gear(40, rim_thickness=t)), ContactOptions()), Flank.DRIVE)
        for t in (None, 1.2)
    )
    assert solid.coupling[1] == pytest.approx(solid.coupling[-1].T, abs=0.02 * solid.compliance[10])
    assert (
        np.all(thin.compliance > solid.compliance)
        and thin.compression[0].min() < solid.compression[0].min()
    )


def test_the_stress_picture_agrees_with_the_surface_stress():
    model = sector(first_gear(25), ContactOptions())
    moved = model.structure.displacements(
        model.forces(Flank.DRIVE, load_rolls(model.tooth.drive)[-3:-2])
    )
    edges = model.root_edges(Flank.DRIVE)
    field = model.structure.principal_stress(moved[0])[edges[:, 0]]
    assert field.max() == pytest.approx(
        model.structure.surface_stress(edges, moved)[1].max(), rel=0.01
    )


@pytest.mark.parametrize(
    ("angles", "radii", "shared"),
    [((20, 20), (0.3, 0.3), True), ((20, 20), (0.3, 0.1), False), ((21, 20), (0.3, 0.3), False)],
)
def test_only_a_symmetric_tooth_shares_its_tables_between_the_flanks(angles, radii, shared):
    stated = gear(23, cutter_tip_radius=radii[0], coast_cutter_tip_radius=radii[1])
    own, options = first_gear(stated, angles=angles), ContactOptions()
    tables, solved = influences(own, options), influence(sector(own, options), Flank.COAST)
    assert (tables[Flank.COAST] is tables[Flank.DRIVE]) == shared
    coast = tables[Flank.COAST]
    assert coast.compliance == pytest.approx(solved.compliance, rel=0.01)
    assert coast.tension[0].max() == pytest.approx(solved.tension[0].max(), rel=0.01)
    assert coast.compression[0].min() == pytest.approx(solved.compression[0].min(), rel=0.01)
