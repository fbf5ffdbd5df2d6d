"""Short ways to state designs, and strategies that draw them."""

import dataclasses
from pathlib import Path

import numpy as np
import shapely
from hypothesis import reject, strategies as st

from asymgear import Design, DesignError, Gear, Load, load_design
from asymgear.geometry.cylindrical.outline import outline
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty

REPO = Path(__file__).resolve().parent.parent


def gear(teeth, face_width=10, shift=None, **more):
    return Gear(teeth=teeth, face_width=face_width, profile_shift=shift, **more)


def design(*gears, module=1, angles=(20, 20), torque=None, speed=1500, **more):
    """Gears are tooth counts or Gear objects."""
    more.setdefault("kind", {1: "gear", 2: "pair"}.get(len(gears), "chain"))
    more.setdefault("load", Load(torque=torque, speed=speed))
    gears = tuple(g if isinstance(g, Gear) else gear(g) for g in gears)
    return Design(
        module=module,
        drive_pressure_angle=angles[0],
        coast_pressure_angle=angles[1],
        gears=gears,
        **more,
    )


def example(name):
    return load_design(REPO / "examples" / f"{name}.toml")


def case(name):
    return load_design(REPO / "tests" / "cases" / f"{name}.toml")


def changed(stated, **tables):
    """A copy with other keys in its tables, as in changed(d, load={"torque": 5})."""
    new = {name: dataclasses.replace(getattr(stated, name), **k) for name, k in tables.items()}
    return dataclasses.replace(stated, **new)


def with_gears(stated, **changes):
    for index in range(len(stated.gears)):
        stated = stated.with_gear(index, **changes)
    return stated


def first_gear(*gears, **more):
    return lay_out(design(*gears, **more)).gears[0]


def forward(stated, mesh=1):
    train = lay_out(stated)
    return duty(train, train.mesh(mesh), Flank.DRIVE)


def valid(stated):
    """Inside a hypothesis test: the train, or another example if the design is refused."""
    try:
        return lay_out(stated)
    except DesignError:
        reject()


def xy(points):
    return np.stack([points.real, points.imag], axis=-1)


def region(geometry, pose=None, z=0.0, tolerance=2e-5):
    """A gear's section as a shapely polygon; z is the height in the assembly."""
    points = outline(geometry, tolerance * geometry.plan.module, z - (pose.z if pose else 0))
    inside = shapely.Polygon(xy(pose.apply(points) if pose else points))
    if not geometry.gear.internal:
        return inside
    centre = pose.origin if pose else 0j
    return shapely.Point(centre.real, centre.imag).buffer(geometry.back_radius).difference(inside)


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda n: n / 10)


def hundredths(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda n: n / 100)


usual_angles = st.tuples(tenths(16, 33), tenths(16, 26))
helices = st.sampled_from([0, 0, 12, -20, 31.5])
