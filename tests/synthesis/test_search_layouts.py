import dataclasses
import math

import pytest

from asymgear import DesignError, Material, SearchRequest, analyze, parse_design, rate, search
from asymgear.design import format_design
from asymgear.layout import lay_out
from asymgear.machine.placement import piece_poses
from asymgear.report import ranking
from asymgear.synthesis.search import plan as search_plan
from asymgear.synthesis.search.family import standard_form
from asymgear.synthesis.search.sizing import improved, scaled
from asymgear.synthesis.search.stage import PINIONS, Stage, design_of, ratio_of, teeth_for

STEEL = SearchRequest(torque=20, speed=1450, ratio=20, layout="parallel", samples=8, keep=1)


def here(tasks):
    return [work(*arguments) for work, *arguments in tasks]


def measured_size(design):
    """From the placed gears, as the search does not."""
    train = lay_out(design)
    gears = [(p, train.gears[p.gear]) for p in piece_poses(train) if p.gear is not None]
    discs = [(p.origin, g.back_radius if g.gear.internal else g.tip_radius) for p, g in gears]
    return (
        max(o.real + r for o, r in discs) - min(o.real - r for o, r in discs),
        max(o.imag + r for o, r in discs) - min(o.imag - r for o, r in discs),
        max(p.z + g.gear.face_width for p, g in gears) - min(p.z for p, _ in gears),
    )


@pytest.mark.slow
def test_a_gearbox_holds_as_a_whole_within_its_space():
    found = search(dataclasses.replace(STEEL, max_length=280, max_height=160), workers=1)
    assert not found.candidates[0].symmetric and found.volume_saving > 0
    for row in found.candidates:
        design = parse_design(format_design(row.design))
        result = analyze(design)
        assert design.kind == "gearbox" and not lay_out(design).doubts
        assert result.verdict.passes and result.verdict.torque_capacity >= 22
        assert abs(result.ratio) == pytest.approx(20, rel=0.02)
        assert math.prod(stage.ratio for stage in row.stages) == pytest.approx(row.ratio)
        assert measured_size(design) == pytest.approx(row.outer_size)
        assert row.outer_size[0] <= 280 and row.outer_size[1] <= 160
    assert len(ranking.stage_table(found)[0].rows) == 4


@pytest.mark.slow
def test_a_planetary_set_in_the_users_own_plastic():
    own = Material(kind="plastic", name="Resin", youngs_modulus=2500, tensile_strength=55)
    duty = {"torque": 0.4, "speed": 100, "ratio": 5, "life": 200, "min_module": 0.8}
    request = SearchRequest(**duty, layout="planetary", material=own, samples=8, keep=1)
    assert SearchRequest(**dataclasses.asdict(request)).gear_material == own
    for row in search(request, workers=1).candidates:
        result = analyze(row.design)
        assert row.design.kind == "planetary" and row.module >= 0.8
        assert {gear.material for gear in row.design.gears} == {own}
        assert result.verdict.passes and result.ratio == pytest.approx(5, rel=0.02)
        assert measured_size(row.design)[:2] == pytest.approx(row.outer_size[:2])


@pytest.mark.slow
def test_a_high_ratio_takes_more_stages_and_its_first_takes_the_most():
    plan = search_plan.plans(dataclasses.replace(STEEL, ratio=200), here)[0]
    assert len(plan.kinds) in (3, 4) and plan.ratios == sorted(plan.ratios, reverse=True)
    assert math.prod(plan.ratios) == pytest.approx(200, rel=0.01)


def test_refining_from_two_starts_finds_one_volume():
    stage, teeth = Stage(dataclasses.replace(STEEL, ratio=3), "pair", 3), [20, 60]
    first = scaled(stage, teeth, standard_form(teeth))
    other = first.form | {"drive": 20.0, "shift0": 0.4, "width": -1.0}
    one, two = (improved(stage, teeth, form, {}, 10) for form in (first.form, other))
    assert one.merit == pytest.approx(two.merit, abs=0.01) and one.merit < first.merit - 0.05
    capacity = rate(design_of(stage, teeth, one.form)).verdict.torque_capacity
    assert capacity == pytest.approx(22, rel=0.01)


@pytest.mark.parametrize("kind", ["pair", "planetary"])
def test_without_a_tolerance_the_last_stage_can_still_be_exact(kind):
    request = dataclasses.replace(STEEL, tolerance=0)
    firsts = [teeth_for(Stage(request, kind, 5.37, later=(kind,)), z) for z in PINIONS]
    assert any(firsts)
    for teeth in filter(None, firsts):
        last = Stage(request, kind, 0, ratio_of(teeth))
        ratios = [ratio_of(own) for z in PINIONS if (own := teeth_for(last, z))]
        assert ratios and ratios == pytest.approx([20 / ratio_of(teeth)] * len(ratios))


@pytest.mark.parametrize(
    ("stated", "advice"),
    [
        ({"layout": "pair", "ratio": 50}, 'layout = "any"'),
        ({"layout": "pair", "stages": 2}, 'layout = "parallel"'),
        ({"layout": "planetary", "ratio": 2}, 'layout = "any"'),
        ({"ratio": 200, "stages": 2}, "leave stages out"),
        ({"material": "plastic"}, "youngs_modulus"),
        ({"material": "plastic", "youngs_modulus": 2000}, "bending_limit"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused_at_once(stated, advice):
    with pytest.raises(DesignError, match=advice):
        search(dataclasses.replace(STEEL, **stated), workers=1)
