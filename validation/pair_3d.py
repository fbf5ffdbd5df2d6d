"""A misaligned asymmetric helical pair: our loaded contact against surface contact in CalculiX.

`python -m validation.pair_3d` takes some minutes, and prints the tables of docs/validation-3d.md.
"""

import dataclasses
import itertools

import numpy as np

from asymgear import Design, Gear, Load
from asymgear.contact.loaded import elastic_teeth, solve
from asymgear.design import ContactOptions
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.duty import Duty
from asymgear.loads.state import duty
from validation import ccx
from validation.pair_deck import PLANES, pair_deck, positions

PAIR = Design(
    kind="pair",
    module=3,
    helix_angle=12,
    drive_pressure_angle=30,
    coast_pressure_angle=20,
    gears=(Gear(teeth=25, face_width=15), Gear(teeth=50, face_width=15)),
    load=Load(torque=200, speed=1500),
)
MISALIGNMENT, APPROACH = 0.015, 0.033
"""In mm. CalculiX is given the approach and finds the torque; we are given that torque."""
_SLICES = 30
"""Their edges include those of the bricks' layers."""


def by_calculix(loaded: Duty) -> tuple[float, list[float]]:
    """The torque in N·m; and the approach, both root stresses and each layer's line load."""
    solved = ccx.solve(pair_deck(loaded.mesh, MISALIGNMENT, APPROACH))
    reactions = solved.printed("forces (fx,fy,fz) for set TURNED")[-1]
    arms = solved.nodes[reactions[:, 0].astype(int) - 1]
    torque = abs(np.cross(arms, reactions[:, 1:]).sum(axis=0)[2])
    widths = np.diff(PLANES)
    layers = solved.printed("total surface force")[-len(widths) :]
    forces = np.array([np.hypot(*layer[0, :2]) for layer in layers])
    assert abs(forces.sum() * loaded.path.base_radius / torque - 1) < 0.005, "out of balance"
    # Stresses are extrapolated to the nodes, which overshoots a peak; a layer's mean does not.
    roots = [np.convolve(solved.tension(f"ROOT{n}")[1], [0.5, 0.5], "valid").max() for n in (1, 2)]
    return 1e-3 * torque, [1e3 * APPROACH, *roots, *forces / widths]


def by_us(loaded: Duty, model: str) -> list[float]:
    """The same figures, in the same position of the mesh."""
    mesh, path = loaded.mesh, loaded.path
    options = ContactOptions(model=model, misalignment_um=1e3 * MISALIGNMENT)
    contact = solve(elastic_teeth(loaded, options, np.array([path.length / 2]), _SLICES))
    z, load = contact.cycle.z + mesh.span / 2, contact.load[0]
    carrying = contact.cycle.position[0][np.arange(len(z)), load.argmax(axis=1)]
    assert np.allclose(carrying, positions(mesh, z)), "another line of contact"
    layer = np.searchsorted(PLANES, z) - 1

    def means(values: np.ndarray) -> np.ndarray:
        return np.bincount(layer, values) / np.bincount(layer)

    roots = [means(contact.root_stress(gear)[0].max(axis=1)).max() for gear in (0, 1)]
    return [1e3 * contact.approach[0], *roots, *means(load.sum(axis=1))]


def main() -> None:
    train = lay_out(PAIR)
    loaded = duty(train, train.meshes[0], Flank.DRIVE)
    torque, theirs = by_calculix(loaded)
    ours = [by_us(dataclasses.replace(loaded, torque=torque), model) for model in ("3d", "slices")]
    names = ["Approach [µm]", "Pinion's root stress [MPa]", "Wheel's root stress [MPa]"]
    names += [f"Load from {a:g} to {b:g} mm [N/mm]" for a, b in itertools.pairwise(PLANES)]
    print(f"| At {torque:.1f} N·m | CalculiX | 3D teeth | Difference | Slices | Difference |")
    print("|---" * 6 + "|")
    for name, peer, *found in zip(names, theirs, *ours, strict=True):
        cells = "".join(f" {own:.1f} | {100 * (own / peer - 1):+.1f} % |" for own in found)
        print(f"| {name} | {peer:.1f} |{cells}")


if __name__ == "__main__":
    main()
