"""Random loads and options, some of them stated at their defaults; and mistakes."""

from random import Random
from typing import Any

Table = dict[str, Any]


def maybe(random: Random, table: Table, chance: float, **choices: list[Any]) -> None:
    """State each key with that chance, as one of its choices."""
    for key, values in choices.items():
        if random.random() < chance:
            table[key] = random.choice(values)


def load(random: Random, torque: float) -> Table:
    def times(factor: float) -> float:
        return float(f"{torque * factor:.4g}")

    table: Table = {}
    if random.random() < 0.22:
        rows, least = random.choice([2, 3, 5, 8, 130]), random.choice([0.1, -0.8])
        table["spectrum"] = [
            {
                "torque": times(random.uniform(least, 1.4)),
                "speed": random.choice([300, 900, 1500, 2900, 0] if row else [1200]),
                "hours": random.randint(1, 9000 // rows),
            }
            for row in range(rows)
        ]
    else:
        table = {"torque": times(1)}
        maybe(random, table, 0.85, speed=[60, 400, 1000, 1450, 2900, 9000])
        if "speed" in table and random.random() < 0.1:
            table["power"] = round(table.pop("torque") * table["speed"] / 9.55, 3)
        maybe(random, table, 0.3, life=[100, 5000, 20000], coast_torque=[times(0.6), times(1), 0])
        if table.get("coast_torque"):
            maybe(random, table, 0.3, coast_life=[50], reversals=[10, 1e6])
    maybe(random, table, 0.25, peak_torque=[times(2), times(5)], application_factor=[1, 1.25])
    return table


def add_tables(random: Random, design: Table, plastic: bool, chance: float) -> None:
    rating: Table = {}
    maybe(random, rating, 0.1 if plastic else 0.35, standard=["agma", "agma", "iso"])
    maybe(random, rating, 0.2, minimum_safety_root=[1.2, 1.4], long_life_factor=[0.85, 1])
    maybe(random, rating, 0.1, face_load_factor=[1.3], dynamic_factor=[1.1], limited_pitting=[True])
    maybe(random, rating, 0.1, helix_correction=["none", "crowning"], agma_grade=[1, 2])
    maybe(random, rating, 0.04, root_stress=["finite-elements", "formula"])
    lubricant: Table = {}
    maybe(random, lubricant, 0.5, grade=[68, 220, 680], temperature=[40, 60, 80])
    maybe(random, lubricant, 0.25, micropitting_stage=[7, 10], scuffing_stage=[8, 12])
    maybe(random, lubricant, 0.15, base_oil=["mineral", "PAO"], lubrication=["oil", "dry"])
    contact: Table = {}
    maybe(random, contact, 0.3, misalignment_um=[-10, 0, 15], tip_contact=[True, False])
    maybe(random, contact, 0.5, model=["slices"])
    wear: Table = {}
    maybe(random, wear, 0.2, cycles=[1e7], limit_um=[50])
    dynamics: Table = {}
    maybe(random, dynamics, 0.5, steps=[20, 40], damping_ratio=[0.1, 0.17])
    tables = {"rating": rating, "lubricant": lubricant, "contact": contact, "wear": wear}
    for name, table in (tables | {"dynamics": dynamics}).items():
        if table and random.random() < chance:
            design[name] = table


def spoil(random: Random, design: Table) -> None:
    """One mistake, which is mostly refused: impossible geometry, or a bad key or value."""
    stage = random.choice(design.get("stages") or [design])
    gear, module = random.choice(stage["gears"]), stage["module"]
    table, key, value = random.choice(
        [
            (stage, "drive_pressure_angle", 44),
            (stage, "center_distance", 12 * module),
            (stage, "planets", 9),
            (stage, "backlash", 1.6 * module),
            (stage, "modul", 2),
            (stage, "helix_angle", "steep"),
            (stage, "load", {"torque": -3}),
            (stage, "lubricant", {"grade": "5 mm"}),
            (gear, "profile_shift", 1.7),
            (gear, "profile_shift", -1.2),
            (gear, "addendum", 1.6),
            (gear, "dedendum", 0.8),
            (gear, "teeth", 6),
            (gear, "teeth", gear["teeth"] + 5),
            (gear, "bore", 90 * module),
            (gear, "cutter_tip_radius", 0.9),
            (gear, "chamfer", 8 * module),
            (gear, "material", "cheese"),
            (gear, "shaft", {"diameters": [9], "lengths": [8], "bearings": [0, 8], "position": 4}),
        ]
    )
    table[key] = value
