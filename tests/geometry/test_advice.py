"""The advice of refusals and warnings, followed as a script would: from the text alone."""

import dataclasses
import pickle
import random
import re

import pytest

from asymgear import Design, DesignError, Load, ToothCountRequest, find_tooth_counts, rate
from asymgear.errors import about
from asymgear.geometry.cylindrical.interference import rub_depth
from asymgear.layout import lay_out
from followed_advice import followed
from makers import case, design, gear
from validation.campaign import random_design


def refusal(stated):
    with pytest.raises(DesignError) as caught:
        lay_out(stated)
    return caught.value


def meshes_well(train):
    return not re.search("interference|contact ratio|do not meet", " ".join(train.doubts))


def random_planetary_set(seed):
    draw = random.Random(seed)
    sun, planet = draw.randint(10, 45), draw.randint(10, 35)
    ring = gear(sun + 2 * planet + draw.choice([0, 0, 0, 1, -1, 2]), internal=True)
    return design(sun, planet, ring, kind="planetary", planets=draw.randint(4, 7))


def random_two_rows(seed):
    draw = random.Random(seed)
    sun, planet = draw.randint(12, 30), draw.randint(14, 30)
    second = planet + draw.choice([-4, -2, -1, 1, 3])
    teeth = [sun, planet, sun + 2 * planet][: 2 + seed % 2]
    teeth += [second, second + sun + planet + draw.choice([3, -3, 4, 12, -9])]
    return design(*teeth, kind=("stepped-planetary", "split-ring")[seed % 2])


def random_gearbox(seed):
    stages = design(21, 40), (random_planetary_set, random_two_rows)[seed % 3 > 0](seed)
    return Design(kind="gearbox", stages=[dataclasses.replace(s, load=Load()) for s in stages])


def random_campaign_train(seed):
    return random_design(seed, ("pair", "chain", "planetary", "stepped-planetary", "split-ring"))


def refused_ones(draw, seeds):
    for seed in seeds:
        try:
            stated = draw(seed)
        except DesignError:
            continue
        try:
            lay_out(stated)
        except DesignError as error:
            yield stated, str(error)


@pytest.mark.parametrize(
    ("draw", "seeds"),
    [
        (random_campaign_train, 11),
        (random_planetary_set, 40),
        (random_two_rows, 12),
        (random_gearbox, 6),
    ],
)
def test_every_offer_of_a_refusal_is_accepted(draw, seeds):
    refused = list(refused_ones(draw, range(seeds)))
    assert len(refused) > seeds / 4
    for stated, message in refused:
        ways = followed(stated, message)
        assert ways, message
        for way in ways:
            train = lay_out(way)
            assert draw is random_campaign_train or meshes_well(train), message


def test_every_offer_of_a_warning_removes_it_and_brings_no_other():
    def kinds(train):
        return {
            re.sub(r"-?\d+\.\d+|; the gears lose.*|total ", "", doubt) for doubt in train.doubts
        }

    offers = 0
    for seed in range(80):
        try:
            train = lay_out(stated := random_design(seed))
        except DesignError:
            continue
        for doubt, warning in zip(train.doubts, train.warnings, strict=True):
            assert warning.startswith(doubt)
            for way in followed(stated, warning):
                offers += 1
                assert kinds(lay_out(way)) < kinds(train), warning
    assert offers > 8


@pytest.mark.parametrize(
    "name",
    ["small-tooth-difference", "low-loss-helical", "ring-shift-with-iso-sign"],
)
def test_one_message_leads_to_a_train_that_meshes_well(name):
    ways = followed(case(name), str(refusal(case(name))))
    assert ways
    assert all(meshes_well(lay_out(way)) for way in ways if way.planets == case(name).planets)


@pytest.mark.parametrize("name", ["ring-of-32", "stepper-planetary"])
def test_an_impossible_standard_ring_gets_the_largest_addendum_that_works(name):
    train = lay_out(case(name))
    addendum = train.gears[-1].gear.addendum
    assert meshes_well(train)
    assert f"the largest that works, {addendum:g}" in train.notes[0]
    longer = case(name).with_gear(-1, addendum=addendum + 0.01)
    if train.meshes:
        assert rub_depth(lay_out(longer).meshes[-1], 1) > 0
    else:
        assert "base circle" in refusal(longer).cause
    assert train.notes[0] in rate(case(name)).warnings


def test_a_ring_that_is_possible_or_has_its_own_addendum_is_left_alone():
    train = lay_out(design(20, gear(60, internal=True)))
    assert (train.gears[1].gear.addendum, train.notes) == (1, ())
    assert "base circle" in refusal(design(gear(32, internal=True, addendum=0.99))).cause


@pytest.mark.parametrize("ring_first", [False, True])
@pytest.mark.parametrize("shift", [0.4, -0.2])
def test_a_shift_with_the_other_sign_is_named_as_iso(ring_first, shift):
    gears = [
        gear(24, shift=0.3),
        gear(70, shift=shift, internal=True, addendum=0.7),
    ]
    right = design(*gears[:: -1 if ring_first else 1])
    right = dataclasses.replace(right, center_distance=lay_out(right).meshes[0].center_distance)
    wrong = right.with_gear(not ring_first, profile_shift=-shift)
    message = str(refusal(wrong)) if shift > 0 else lay_out(wrong).warnings[0]
    assert "ISO's convention" in message
    assert followed(wrong, message)[0] == right


def test_advice_is_found_only_when_the_message_is_read(monkeypatch):
    with monkeypatch.context() as patch:
        patch.delattr("asymgear.mending.advice.Adviser._alternatives")
        with pytest.raises(DesignError) as caught, about("stage 2"):
            lay_out(case("low-loss-helical"))
        error = caught.value
        assert error.cause.startswith("stage 2: mesh 1–2: there is no clearance")
    assert str(error).startswith(f"{error.cause}; use ")
    assert pickle.loads(pickle.dumps(error)).args == error.args == (str(error),)


def test_a_herringbone_without_a_helix_is_warned_of():
    assert "herringbone has no effect" in lay_out(design(20, 40, herringbone=True)).warnings[0]


def test_found_sets_have_backlash_and_no_warnings():
    for row in find_tooth_counts(ToothCountRequest(ratio=5, count=6)).sets:
        assert row.design.backlash > 0
        assert not lay_out(row.design).warnings
        assert tuple(g.teeth for g in row.design.gears) == row.teeth
