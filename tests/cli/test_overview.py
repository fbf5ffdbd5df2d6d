"""What the reader sees first, and the change that is advised."""

import dataclasses
import re

import pytest

from asymgear import Load, Material, rate
from asymgear.analysis.advice import best_change, written_safety
from asymgear.report.tables.overview import overview
from asymgear.report.tables.ratings import rating_tables
from makers import design, example, gear


def loaded(torque):
    return dataclasses.replace(example("pair"), load=Load(torque=torque, speed=1500))


def followed(stated, advice):
    """The design after a reader has typed in what the advice says."""
    key, values, place = re.match(
        r"(\w+) = (.+?)(?: (?:on|in) (.+?))? (?:takes|removes)", advice
    ).groups()
    values = [
        v.strip('"') if '"' in v else int(v) if v.isdigit() else float(v)
        for v in values.split(" / ")
    ]
    if place is None:
        return dataclasses.replace(stated, **{key: values[0]})
    if place.startswith("["):
        table = place.strip("[]")
        return dataclasses.replace(
            stated, **{table: dataclasses.replace(getattr(stated, table), **{key: values[0]})}
        )
    names = [g.name for g in rate(stated).gears]
    chosen = [i for i, name in enumerate(names) if name in place or place.endswith("gears")]
    for index, value in zip(chosen, values * len(chosen), strict=False):
        stated = stated.with_gear(index, **{key: value})
    return stated


@pytest.mark.parametrize(
    "stated",
    [
        loaded(200),
        loaded(700),
        loaded(3000),
        example("planetary"),
        example("rack"),
        design(gear(20, material="POM"), gear(30, material="POM"), torque=2),
        design(gear(20, addendum=0.5), gear(30, addendum=0.5), load=Load(torque=1)),
    ],
)
def test_following_the_advice_has_the_effect_that_it_names(stated):
    before = rate(stated).verdict
    advice = best_change(stated, before)
    after = rate(followed(stated, advice)).verdict
    assert after.safety / after.required_safety > before.safety / before.required_safety
    assert written_safety(after) in advice
    assert ("then holds" in advice) == (after.passes and not before.passes)


def test_an_incomplete_verdict_asks_for_the_missing_input():
    unknown = Material(kind="plastic", youngs_modulus=2500)
    stated = loaded(1).with_gear(1, material=unknown, name="idler")
    rating = rate(stated)
    first, advice = overview(rating), best_change(stated, rating.verdict)
    assert first.status == "incomplete" and "idler" in first.notes["Not checked"][0]
    assert "bending_limit" in advice and "idler" in advice


def test_a_long_chain_shows_each_mode_once_with_the_limit_first():
    rating = rate(design(*range(20, 30), kind="chain", load=Load(torque=20)))
    rows, verdict = overview(rating).checks, rating.verdict
    assert sorted(row.mode.lower() for row in rows) == sorted({c.mode for c in verdict.checks})
    assert rows[0].mode.lower() == verdict.mode
    assert float(rows[0].safety) == pytest.approx(verdict.safety, abs=0.005)


def test_a_near_miss_is_not_rounded_up_to_its_requirement():
    row = overview(rate(loaded(1.0005 * rate(loaded(200)).verdict.torque_capacity))).checks[0]
    assert not row.passes and float(row.safety) < float(row.required)


def test_the_symbols_let_a_reader_check_the_root_stress_by_hand():
    stated = loaded(200)
    tables = [table for table in rating_tables(stated, rate(stated)) if table.title != "Materials"]
    rows = {row[0]: row[3] for table in tables for row in table.rows}
    product = 1.0
    for symbol in "σF0", "KA", "KV", "KFβ", "KFα":
        product *= float(rows[symbol].split(" / ")[0])
    assert product == pytest.approx(float(rows["σF"].split(" / ")[0]), rel=0.01)
