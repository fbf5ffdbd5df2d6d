"""The carrier's table, and the refusals of parts that do not go together."""

import re
from dataclasses import replace

import pytest

from asymgear import Carrier, Design, DesignError, Load, format_design, parse_design
from asymgear.layout import lay_out
from asymgear.machine.cylindrical import stack
from asymgear.machine.cylindrical.fit import check_fit
from asymgear.machine.placement import poses
from asymgear.solids.parts import part_key
from makers import changed, design, example, gear, with_gears

NEMA = example("nema17-planetary")
PLAIN = replace(NEMA, motor="none", output_bearing="")
PAIR = design(18, 40, load=Load())


def fits(stated):
    check_fit(*lay_out(stated).stages)


def test_a_carrier_is_written_and_read_back():
    box = Design(kind="gearbox", stages=(replace(NEMA, load=Load()), PAIR))
    assert "[stages.carrier]" in format_design(box)
    for stated in NEMA, box:
        assert parse_design(format_design(stated)) == stated
    assert parse_design(format_design(NEMA).replace('"6804"', "6804")) == NEMA


def test_the_example_has_no_doubts():
    fits(NEMA)
    assert not lay_out(NEMA).doubts


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: replace(PAIR, carrier=Carrier(plates=2)), "a set with planets"),
        (lambda: Carrier(hub_length=3), "hub_diameter and hub_length go together"),
        (lambda: replace(NEMA, output_bearing="big"), "output_bearing"),
        (lambda: Design(kind="gearbox", stages=(PAIR, NEMA)), "only the first stage"),
        (lambda: fits(replace(NEMA, held="sun")), 'held = "ring"'),
        (lambda: fits(NEMA.with_gear(2, bolt_holes=0, bolt_diameter=0)), "bolt_holes = 4"),
        (lambda: fits(NEMA.with_gear(1, face_width=4)), "face_width = 5"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(DesignError, match=words):
        make()


@pytest.mark.parametrize(
    ("stated", "wrong"),
    [
        (PLAIN, {"screw_diameter": 20}),
        (PLAIN, {"hub_diameter": 90}),
        (PLAIN, {"hub_diameter": 8}),
        (PLAIN, {"hub_length": 2}),
        (PLAIN, {"bore_flat": 9}),
        (PLAIN, {"set_screw": 9}),
        (PLAIN, {"bore": 44, "bore_shape": "square", "bore_flat": None, "hub_diameter": 55}),
        (NEMA, {"hub_diameter": 17}),
        (NEMA, {"hub_length": 10}),
        (NEMA, {"hub_length": 3, "set_screw": 0}),
    ],
)
def test_the_value_in_a_refusal_works(stated, wrong):
    stated = changed(stated, carrier=wrong)
    with pytest.raises(DesignError) as refused:
        fits(stated)
    key, value = re.search(r"use (\w+) = ([\d.]+)", str(refused.value)).groups()
    fits(changed(stated, carrier={key: float(value)}))


def test_a_bore_that_would_part_a_compound_is_refused():
    def box(bore):
        stages = PAIR.with_gear(1, bore=bore), replace(PAIR, compound=True)
        return Design(kind="gearbox", stages=stages, shafts="overhung")

    with pytest.raises(DesignError, match="too wide for the web") as refused:
        lay_out(box(20))
    lay_out(box(float(re.search(r"bore = ([\d.]+)", str(refused.value))[1])))


def test_a_hub_clears_every_gear_of_a_chain():
    first = gear(18, 14, hub_diameter=42, hub_length=3)
    chain = design(first, 18, gear(18, 20), layout_angles=(0, 75))
    with pytest.raises(DesignError, match="hub of gear 1 collides with gear 3"):
        fits(chain)


def test_stages_are_stacked_beyond_hubs_and_plates():
    second = PAIR.with_gear(0, hub_diameter=10, hub_length=6)
    box = Design(kind="gearbox", stages=(replace(PLAIN, load=Load()), second), axial_gap=2)
    pinion = next(pose for pose in poses(lay_out(box)) if pose.name == "stage2-gear1")
    assert stack.extent(lay_out(PLAIN).stages[0]) == (-0.5 - 4 - 18, 10 + 0.5 + 4 + 3)
    assert pinion.z == -22.5 - 2 - 6 - 10


def test_a_part_keeps_its_key_while_its_solid_stays():
    def keys(stated):
        train = lay_out(stated)
        return {pose.name: part_key(train, pose.name) for pose in poses(train)}

    before = keys(NEMA)
    assert before["planet1"] == before["planet3"]
    assert keys(with_gears(changed(NEMA, load={"torque": 9}), material="POM")) == before
    after = keys(changed(NEMA, carrier={"thickness": 5}))
    assert {name for name in before if before[name] == after[name]} == {
        *("sun", "planet1", "planet2", "planet3", "ring")
    }
