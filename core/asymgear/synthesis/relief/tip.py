"""The one tip relief for both gears that makes the transmission error smallest at one torque."""

import numpy as np
from scipy.optimize import minimize

from asymgear.contact.loaded import loaded_contact
from asymgear.design import Design
from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.gear import SHORTEST_RELIEF
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.results import Array, Progress
from asymgear.synthesis.relief.shape import SHAPES, deepest_tip_relief


def with_quietest_tips(design: Design, number: int, progress: Progress) -> Design:
    """For forward running of that mesh at the nominal torque."""
    index = lay_out(design).mesh(number).first

    def relieved(**relief: object) -> Design:
        return design.with_gear(index, **relief).with_gear(index + 1, **relief)

    plain = lay_out(relieved(tip_relief_um=0.0))
    mesh = plain.mesh(number)
    contact = loaded_contact(duty(plain, mesh, Flank.DRIVE), design.contact)
    cycle, deflection = contact.cycle, 1e3 * float(contact.approach.max())
    path, flank, deepest = cycle.path, mesh.loaded(Flank.DRIVE), deepest_tip_relief(mesh)
    shortest = SHORTEST_RELIEF * mesh.plans[0].module + 1e-3
    rolls = [path.roll(i, cycle.position) for i in (0, 1)]
    rest = cycle.gap - sum(side.relief(roll) for side, roll in zip(path.sides, rolls, strict=True))

    def parameters(x: Array, shape: str) -> dict[str, object]:
        depth = round(min(float(x[0]) * deflection, deepest), 2)
        length = round(max(float(x[1]) * path.length, shortest), 3)
        return {"tip_relief_um": depth, "tip_relief_length": length, "tip_relief_shape": shape}

    def error(x: Array, shape: str) -> float:
        sides = [gear.tooth.with_gear(**parameters(x, shape)).side(flank) for gear in mesh.gears]
        gap = sum(side.relief(roll) for side, roll in zip(sides, rolls, strict=True))
        return float(np.ptp(contact.repressed(rest + gap).approach))

    optima = []
    lengths = (0.08, 0.2, 0.3, 0.45)
    starts = [np.array([depth, length]) for depth in (0.3, 0.7, 1.1) for length in lengths]
    for count, shape in enumerate(SHAPES):
        progress(count / len(SHAPES))
        start = min(starts, key=lambda x: error(x, shape))
        bounds, options = [(0, 2), (0.01, 0.6)], {"maxfev": 120}
        best = minimize(error, start, (shape,), "Nelder-Mead", bounds=bounds, options=options)
        optima.append((best.fun, parameters(best.x, shape)))
    return relieved(**min(optima, key=lambda item: item[0])[1])
