"""Seeded random designs, sensible and absurd, through `rate`, and through solids and `analyze`.

Each must give finite results and valid solids, or a DesignError.
Usage: python -m validation.campaign [RATED [BUILT]]
"""

import json
import math
import random
import signal
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import replace

import asymgear
from asymgear import DesignError
from asymgear.design.gear import ONLY_FOR
from asymgear.design.materials import LIBRARY
from asymgear.design.model import RINGS, TABLES
from asymgear.design.parameter import parameters
from asymgear.layout import lay_out

KINDS = ("gear", "pair", "pair", "pair", "chain", *RINGS, "gearbox")
"""Each as often as it is to be drawn."""
_HANG = 120
"""Seconds."""


def _spread(draw, low, high):
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def _anywhere(draw, described):
    """A value from a parameter's whole range, its ends included."""
    if described.kind is bool or described.words:
        return draw.choice(described.words or [True, False])
    inside = _spread(
        draw,
        max(described.low, 1e-4 * min(described.high, 1)) if described.low <= 0 else described.low,
        described.high,
    )
    return described.kind(draw.choice([described.low, described.high, inside, inside, inside]))


def _wild(draw, section, chance, skipped=()):
    known = parameters(section).items()
    return {
        k: _anywhere(draw, p)
        for k, p in known
        if (p.kind not in (str, tuple) or p.words) and k not in skipped and draw.random() < chance
    }


def _gear(draw, module, teeth, form):
    sometimes = {
        "profile_shift": (0.6, draw.uniform(-0.5, 0.8)),
        "addendum": (0.7 if form == "internal" else 0.3, draw.uniform(0.5, 1.1)),
        "dedendum": (0.2, draw.uniform(1.0, 1.5)),
        "cutter_tip_radius": (0.4, draw.choice(["full", 0, draw.uniform(0, 0.3)])),
        "coast_cutter_tip_radius": (0.1, draw.uniform(0, 0.2)),
        "tip_relief_um": (0.2, module * draw.uniform(0, 12)),
        "tip_relief_shape": (0.5, "linear"),
        "crowning_um": (0.15, module * draw.uniform(0, 8)),
        "chamfer": (0.15, module * draw.uniform(0, 1)),
        "direction_mark": (0.1, True),
        "rim_thickness": (0.1, module * draw.uniform(0.5, 3)),
        "bore": (0 if form else 0.3, module * teeth * draw.uniform(0.1, 0.7)),
        "material": (0.3, draw.choice([kind for kind in LIBRARY if kind != "plastic"])),
    }
    values = {key: value for key, (chance, value) in sometimes.items() if draw.random() < chance}
    if "bore" in values and draw.random() < 0.4:
        values |= {"keyway_width": 0.3 * values["bore"], "keyway_depth": 0.1 * values["bore"]}
    elif "bore" in values and draw.random() < 0.3:
        values["bore_shape"] = draw.choice(parameters(asymgear.Gear)["bore_shape"].words)
    if "bore" in values and draw.random() < 0.15:
        values["hub_diameter"] = values["bore"] * draw.uniform(1.2, 2)
        values["hub_length"] = module * draw.uniform(2, 10)
    if form == "internal" and draw.random() < 0.1:
        values["bolt_holes"] = draw.randint(2, 12)
        values["bolt_diameter"] = module * draw.uniform(0.3, 2)
    if form == "internal" and draw.random() < 0.4:
        values["shaper_teeth"] = min(max(round(teeth * draw.uniform(0.2, 0.7)), 6), 5000)
        values["shaper_shift"] = draw.choice([0, draw.uniform(-0.4, 0.4)])
    values |= {"teeth": min(teeth, 5000), "face_width": module * _spread(draw, 2, 30)} | (
        {form: True} if form else {}
    )
    return asymgear.Gear(
        **values | _wild(draw, asymgear.Gear, 0.008, ("internal", "rack", "teeth", *ONLY_FOR))
    )


def _planets(draw, kind, module):
    """Teeth that are coaxial or nearly so, and the keys that go with them."""
    sun, planet = (round(_spread(draw, 9, draw.choice([30, 100]))) for _ in range(2))
    most = max(n for n in range(1, 6) if n == 1 or (sun + planet) * math.sin(math.pi / n) > planet)
    teeth, values = [sun, planet], {"planets": draw.randint(1, most)}
    if kind != "stepped-planetary":
        teeth.append(sun + 2 * planet + draw.choice([0, 0, 1, -1]))
    if kind != "split-ring":
        values["held"] = draw.choice(["ring", "sun", "carrier"])
    if kind != "planetary":
        second = max(planet + draw.choice([0, -1, 1, -2, 3, -planet // 2]), 8)
        apart = sun + planet + draw.choice([0, 0, 1, -1])
        if draw.random() < 0.4:
            apart = round(apart * draw.uniform(0.7, 1.4))
            values["second_module"] = module * (sun + planet) / apart
        teeth += [second, second + apart]
    return teeth, values


def _train(draw, kind, module, ends=("", "", "", "internal", "rack")):
    """The keys of one stage, without its tables."""
    if kind in RINGS:
        teeth, values = _planets(draw, kind, module)
        forms = ["internal" * (i in RINGS[kind]) for i in range(len(teeth))]
    else:
        count, last, values = {"gear": 1, "pair": 2}.get(kind, 3), draw.choice(ends), {}
        teeth = [round(_spread(draw, 6, draw.choice([40, 100, 400]))) for _ in range(count)]
        teeth[-1] += sum(teeth[:-1]) * (count - 1) * (last == "internal")
        forms = [""] * (count - 1) + [last]
    gears = [_gear(draw, module, z, form) for z, form in zip(teeth, forms, strict=True)]
    if kind in RINGS and draw.random() < 0.8:  # shifts drawn for all gears are never coaxial
        gears = [
            replace(
                g, profile_shift=None if g.internal else g.profile_shift and g.profile_shift / 3
            )
            for g in gears
        ]
    angles = [
        draw.uniform(10, 45) if draw.random() < 0.4 else draw.uniform(16, 30) for _ in range(2)
    ]
    values |= {
        "module": module,
        "drive_pressure_angle": angles[0],
        "coast_pressure_angle": "equal-stress"
        if len(teeth) == 3 and draw.random() < 0.15
        else angles[1],
        "helix_angle": draw.choice([0, 0, draw.uniform(-45, 45)]),
        "herringbone": draw.random() < 0.3,
        "mirrored": draw.random() < 0.3,
        "backlash": draw.choice([0, module * draw.uniform(0, 0.2)]),
    }
    if kind == "pair" and draw.random() < 0.1:
        values["center_distance"] = (
            module * abs(teeth[0] + teeth[1] * (-1 if forms[-1] else 1)) * draw.uniform(0.49, 0.53)
        )
    values |= _wild(draw, asymgear.Design, 0.01, ("kind",))
    return values | {"kind": kind, "gears": tuple(gears)}


def _stage(draw, module):
    """One that exists by itself if a few draws find it, or hardly any gearbox would."""
    for _ in range(8):
        with suppress(DesignError):
            values = _train(draw, draw.choice(KINDS[1:-1]), module, ("", "", "", "internal"))
            return lay_out(asymgear.Design(**values | {"mirrored": False})).design
    return asymgear.Design(**_train(draw, "pair", module))


def _gearbox(draw, module):
    stages = [_stage(draw, module * 1.5**i) for i in range(draw.choice([1, 2, 2, 3]))]
    stages[1:] = [replace(stage, compound=draw.random() < 0.3) for stage in stages[1:]]
    shafts, mirrored = draw.choice(["through", "overhung"]), draw.random() < 0.3
    return {"kind": "gearbox", "stages": stages, "shafts": shafts, "mirrored": mirrored}


def random_design(seed: int, kinds: Sequence[str] = KINDS) -> asymgear.Design:
    draw = random.Random(seed)
    kind, module = draw.choice(kinds), _spread(draw, 0.05, 50)
    values = _gearbox(draw, module) if kind == "gearbox" else _train(draw, kind, module)
    first = (values["stages"][0].gears if kind == "gearbox" else values["gears"])[0]
    eased = 0.05 if kind in ("split-ring", "gearbox") else 1  # their outputs carry far more
    tables = {name: _wild(draw, section, 0.03, ("refinement",)) for name, section in TABLES.items()}
    usual = {
        "torque": eased * module**3 * first.teeth * _spread(draw, 1e-3, 3),
        "speed": _spread(draw, 1, 2e4),
    }
    tables["load"] = (
        usual | {"coast_torque": draw.choice([0, usual["torque"] / 2])} | tables["load"]
    )
    if draw.random() < 0.1:
        rows = [
            (usual["torque"] * draw.uniform(-1, 1.5), usual["speed"] * draw.choice([0, 0.3, 1]), 50)
            for _ in range(draw.randint(1, 6))
        ]
        tables["load"] |= {"spectrum": rows, "torque": None, "coast_torque": 0}
    return asymgear.Design(**values, **{name: TABLES[name](**t) for name, t in tables.items()})


def outcome(seed: int, build: bool, kinds: Sequence[str] = KINDS) -> str:
    """`done`, `refused`, or the story of a fault."""

    def hang(*_):
        raise TimeoutError

    signal.signal(signal.SIGALRM, hang)
    signal.alarm(_HANG)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            design = random_design(seed, kinds)
            result = (
                asymgear.analyze(design)
                if build and design.kind != "gear"
                else asymgear.rate(design)
            )
            json.dumps(result.to_dict(), allow_nan=False)
            if build:
                _check_solids(design)
    except DesignError:
        return "refused"
    except Exception:
        return f"seed {seed}: {traceback.format_exc(limit=-2)}"
    finally:
        signal.alarm(0)
    return "done"


def _check_solids(design: asymgear.Design) -> None:
    from asymgear.cad import kernel

    if len(lay_out(design).scheme.rows) > 1:  # compounds, which `build` checks piece by piece
        with tempfile.TemporaryDirectory() as folder:
            built = asymgear.build(design, folder)
        assert built.passed, built
        return
    for number, gear in enumerate(lay_out(design).gears, 1):
        shape = asymgear.solid(design, number)
        accuracy = kernel.accuracy(shape, gear)
        assert accuracy.passed, (number, accuracy)
        assert shape.isValid(), number


def buildable(count: int, kinds: Sequence[str] = KINDS) -> list[int]:
    """The first seeds whose geometry exists, so that each really is built."""
    seeds, seed = [], 1_000_000
    while len(seeds) < count:
        try:
            lay_out(random_design(seed := seed + 1, kinds))
            seeds.append(seed)
        except DesignError:
            continue
    return seeds


if __name__ == "__main__":
    counts = [int(word) for word in sys.argv[1:]]
    rated, built = counts + [10_000, 1_000][len(counts) :]
    faults = []
    with ProcessPoolExecutor() as pool:
        for name, seeds, build in (
            ("rate", range(rated), False),
            ("solids and analyze", buildable(built), True),
        ):
            counted = Counter()
            for story in pool.map(outcome, seeds, [build] * len(seeds), chunksize=5):
                if story.startswith("seed"):
                    faults.append(story)
                    print(story, flush=True)
                counted[story if len(story) < 10 else "faults"] += 1
            print(name, dict(counted), flush=True)
    sys.exit(bool(faults))
