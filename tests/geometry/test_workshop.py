import math

import numpy as np
import pytest
import shapely
from hypothesis import given, strategies as st

from asymgear import DesignError, measure
from asymgear.geometry.cylindrical.outline import outline
from asymgear.workshop.measuring import cutter_profile
from makers import design, first_gear, gear, hundredths, region, usual_angles, valid, xy


@given(
    st.integers(14, 70),
    usual_angles,
    hundredths(-0.2, 0.4),
    st.sampled_from([0, 0, 20]),
    st.sampled_from(["", "internal", "rack"]),
)
def test_the_pin_rests_on_the_outline(teeth, angles, shift, helix, form):
    """Slide a ball round at the stated radius: where it is freest, it just touches."""
    stated = design(
        gear(teeth, shift=shift, **({form: True} if form else {})),
        angles=angles,
        helix_angle=helix,
        backlash=0.1,
    )
    geometry, found = valid(stated).gears[0], measure(stated)
    heights = np.linspace(-0.6, 0.6, 121) if helix else [0.0]
    section = outline(geometry, 1e-5)

    def centres(arcs):
        if form == "rack":
            return 2 * geometry.plan.pitch - arcs + 1j * found.pin_center_radius
        return found.pin_center_radius * np.exp(1j * arcs / abs(geometry.plan.radius))

    close = np.abs(section - centres(0.0)) < 9
    rim = shapely.STRtree(
        shapely.linestrings(xy(np.stack([section, np.roll(section, -1)], 1)[close]))
    )

    def room(arcs):
        turned = centres(arcs[:, None] - np.multiply(heights, math.tan(math.radians(helix))))
        flat = rim.query_nearest(
            shapely.points(xy(turned.ravel())), return_distance=True, all_matches=False
        )[1]
        return np.hypot(flat.reshape(turned.shape), heights).min(axis=1)

    arcs = np.linspace(-0.8, 0.8, 17) + (geometry.plan.pitch / 2 if not form else 0)
    for reach in 0.1, 0.02, 4e-3, 8e-4, 1.6e-4:
        arcs = arcs[np.argmax(room(arcs))] + np.linspace(-reach, reach, 11)
    assert room(arcs).max() == pytest.approx(found.pin_diameter / 2, abs=1e-4)
    assert not region(geometry).contains(shapely.Point(xy(centres(arcs[5]))))


def test_an_odd_count_and_a_ring_are_measured_across_the_right_chord():
    odd, ring = measure(design(21)), measure(design(gear(40, internal=True)))
    assert odd.over_pins == pytest.approx(
        2 * odd.pin_center_radius * math.cos(math.pi / 42) + odd.pin_diameter
    )
    assert ring.over_pins == pytest.approx(2 * ring.pin_center_radius - ring.pin_diameter)


def test_only_symmetric_teeth_have_a_span():
    assert measure(design(24, angles=(30, 20))).span is None
    with pytest.raises(DesignError, match="only symmetric"):
        measure(design(24, angles=(30, 20)), span_teeth=3)
    with pytest.raises(DesignError, match=r"pin = 9 .* use 1\.\d+ to \d"):
        measure(design(24), pin=9)


def test_the_cutter_profile_fills_the_space_of_a_rack_of_the_same_design():
    options = {"angles": (32, 18), "backlash": 0.1}
    tool = shapely.Polygon(xy(cutter_profile(design(20, **options)) + 3 * math.pi))
    rack = region(first_gear(gear(8, rack=True), **options))
    band = shapely.box(2 * math.pi, -1.25, 4 * math.pi, 1)
    assert tool.is_valid and tool.intersection(rack).area < 1e-3
    assert band.difference(tool.union(rack)).area < 1e-3
