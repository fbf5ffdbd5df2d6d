"""The gears of one random stage, and the shafts that they sit on."""

from random import Random

from comparison.random_tables import Table, maybe

_ANGLES = [(20, None), (20, 20), (28, 20), (25, 20), (20, 25), (30, 22)]
_STEELS = [
    *("case-hardened-steel", "nitrided-steel", "through-hardened-steel", "nodular-iron"),
    {"kind": "through-hardened-steel", "hardness": 320, "wear_coefficient": 1e-18},
]
_PLASTICS = ["POM", "PA66", "POM", "PLA", "PETG", "case-hardened-steel"]


def stage(random: Random, kind: str, module: float, plastic: bool) -> Table:
    drive, coast = random.choice(_ANGLES)
    design: Table = {"kind": "pair" if kind in ("ring", "rack") else kind, "module": module}
    design |= {"drive_pressure_angle": drive} | ({"coast_pressure_angle": coast} if coast else {})
    maybe(random, design, 0.4, helix_angle=[12, -20, 25, 0], backlash=[0.04 * module, 0])
    maybe(random, design, 0.15, mirrored=[True, False])
    if design.get("helix_angle") and random.random() < 0.35:
        design["herringbone"] = True
    gears = _gears(random, kind, design)
    width, gap = module * random.randint(7, 13), module * random.choice([0, 2])
    materials = _PLASTICS if plastic else _STEELS if random.random() < 0.4 else []
    for gear in gears:
        gear["face_width"] = round(width + module * random.choice([0, 0, 1]), 3)
        if materials:
            gear["material"] = random.choice(materials)
        if gap and design.get("herringbone"):
            gear["herringbone_gap"] = gap
        _details(random, gear, module)
    if random.random() < 0.15 and "backlash" not in design:
        for gear in gears:
            gear["thickness_tolerance"] = random.choice(["cd25", "e26"])
        design["housing"] = {"center_distance_tolerance": random.choice(["js7", 0.02])}
        maybe(random, design["housing"], 0.5, material=["aluminium"], cold_temperature=[-20])
    return design | {"gears": gears}


def _gears(random: Random, kind: str, design: Table) -> list[Table]:
    first, second = random.randint(18, 30), random.randint(20, 29)
    ring = {"teeth": first + 2 * second, "addendum": 0.8}
    pinion: Table = {"teeth": first}
    if kind == "gear":
        return [random.choice([pinion, pinion | {"sector_teeth": 7}, ring | {"internal": True}])]
    if kind in ("pair", "ring", "rack", "chain"):
        maybe(random, pinion, 0.4, profile_shift=[0.2, 0.35, -0.1, 0])
        maybe(random, design, 0.3, layout_angles=[[random.randint(-180, 180)]])
    if kind == "pair":
        wheel = random.randint(25, 80)
        if not design.get("helix_angle"):
            distance = design["module"] * ((first + wheel) / 2 + 0.3)
            maybe(random, design, 0.2, center_distance=[round(distance, 3)])
        return [pinion, {"teeth": wheel}]
    if kind == "ring":
        maybe(random, ring, 0.3, shaper_teeth=[25])
        return [pinion, ring | {"internal": True}][:: random.choice([1, 1, -1])]
    if kind == "rack":
        return [pinion, {"teeth": 20, "rack": True}]
    if kind == "chain":
        maybe(random, design, 0.4, layout_angles=[[0, 40], [90, 60]])
        return [pinion, *({"teeth": second + 7 * n} for n in range(random.choice([2, 2, 3])))]
    planets = design["planets"] = random.choice([2, 3, 3, 4])
    if kind != "split-ring":
        maybe(random, design, 0.75, held=["ring", "carrier", "sun"])
    carrier: Table = {}
    maybe(random, carrier, 0.3, pin_errors_um=[[random.randint(-15, 15) for _ in range(planets)]])
    maybe(random, carrier, 0.15, plates=[2, 1], bearing_stiffness=[0, 300])
    maybe(random, pinion, 0.15, bearing_stiffness=[0, 100])
    design |= {"carrier": carrier} if carrier else {}
    planet = {"teeth": second, "bore": round(6 * design["module"], 3)}
    if kind == "planetary":
        return [pinion, planet, ring]
    step = second + random.choice([-2, -1, 2, 3])
    row = [planet | {"teeth": step}, ring | {"teeth": first + second + step}]
    return [pinion, planet, *([ring] if kind == "split-ring" else []), *row]


def _details(random: Random, gear: Table, module: float) -> None:
    maybe(random, gear, 0.1, accuracy_class=[5, 6, 8], flank_roughness_um=[0.3, 0.5, 0.8])
    maybe(random, gear, 0.06, tip_relief_um=[8, 20], crowning_um=[5, 0], dedendum=[1.25, 1.3])
    maybe(random, gear, 0.03, flank_roughness_rz_um=[4], cutter_tip_radius=["full", 0.2])
    maybe(random, gear, 0.04, drive_flank=[{"helix_slope_um": 6}, {"end_relief_um": 5}])
    maybe(random, gear, 0.03, name=["Wheel 3 mm"], chamfer=[0.2 * module], direction_mark=[True])
    if not {"addendum", "rack", "bore"} & set(gear) and random.random() < 0.15:
        gear["bore"] = round(7 * module, 3)
        maybe(random, gear, 0.3, bore_shape=["D", "hexagon"])
        if random.random() < 0.3:
            gear |= {"hub_diameter": round(12 * module, 3), "hub_length": round(3 * module, 3)}


def add_shafts(random: Random, stages: list[Table]) -> None:
    """A shaft that two stages share is stated once, on either of its gears."""
    stated_before = False
    for index, design in enumerate(stages):
        gears, last_stage = design["gears"], index == len(stages) - 1
        parallel = design["kind"] in ("pair", "chain")
        taken, stated_before = stated_before, False
        for place, gear in enumerate(gears if parallel else gears[:2]):
            first, last = place == 0, parallel and place == len(gears) - 1
            rigid = gear.get("internal") or gear.get("rack")
            if rigid or (first and taken) or random.random() < 0.35:
                continue
            before = stages[index - 1] if first and index else None
            after = stages[index + 1] if last and not last_stage else None
            shared = (before and before["kind"] in ("pair", "chain") and _is_input(design)) or (
                after and _is_input(after)
            )
            gear["shaft"] = _shaft(random, design, gear, long=bool(before or after))
            if (first or last) and not shared:
                gear["shaft"]["torque_side"] = random.choice(["bottom", "top"])
            stated_before = bool(after)


def _is_input(design: Table) -> bool:
    """Whether a stage's first gear is its input."""
    return design.get("held") != "sun"


def _shaft(random: Random, design: Table, gear: Table, *, long: bool) -> Table:
    module, planet = design["module"], "planets" in design and gear is design["gears"][1]
    length = round(gear["face_width"] * (9 if long else 6 if planet else 4))
    diameter = gear.get("bore") or round(module * random.uniform(8, 11), 1)
    shaft: Table = {"diameters": [diameter], "lengths": [length], "bearings": [2, length - 2]}
    shaft["position"] = round(length * random.uniform(0.45, 0.55), 1)
    if not long and not planet and random.random() < 0.3:
        shaft |= {"bearings": [2, round(0.6 * length)], "position": round(0.85 * length, 1)}
    if random.random() < 0.4:
        thin = round(0.85 * diameter, 2)
        shaft |= {"diameters": [thin, diameter], "lengths": [5, length - 5]}
    maybe(random, shaft, 0.35, bearing_stiffness=[[400], [300, 900]], thrust_on=[1, 2])
    maybe(random, shaft, 0.1, inner_diameter=[round(0.3 * diameter, 2)], elastic_modulus=[206000])
    if not long and not planet and random.random() < 0.15:
        shaft |= {"other_position": round(0.2 * length, 1), "other_force": [8, -5, 2]}
    return shaft
