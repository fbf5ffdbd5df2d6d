"""A gear's finite-element model as a CalculiX input deck."""

import numpy as np

from asymgear.design import ContactOptions, Design
from asymgear.errors import DesignError
from asymgear.fem.calculix.solid import material_cards, set_cards, solid_deck, usual_line
from asymgear.fem.influence import load_rolls
from asymgear.fem.sector import sector
from asymgear.files import PathLike, write_text
from asymgear.findings import Finding, Place
from asymgear.geometry import Flank, GearGeometry
from asymgear.layout import lay_out


def write_calculix(
    design: Design, path: PathLike, gear: int = 1, flank: str = "drive", model: str = "plane"
) -> None:
    """Write a sector of a gear's teeth as a deck. Results are per N/mm of line load.

    "plane" is the section that `analyze` uses, 1 mm thick, with one step for each load position
    from root to tip. "3d" is a mesh of bricks on the true helicoid, over the whole face, with one
    step: the line of contact that crosses the middle of the flank.
    """
    if model not in ("plane", "3d"):
        raise DesignError(f'model "{model}" is not known; use "plane" or "3d"')
    geometry, loaded = lay_out(design).gear(gear), Flank(flank)
    if model == "3d":
        lines = solid_deck(usual_line(geometry, loaded), design.contact.refinement)
    else:
        lines = _plane_deck(geometry, loaded, design.contact)
    title = Finding("** asymgear: {}, {} flank; mm, N, MPa", Place("gear", gear), loaded.value)
    write_text(path, "\n".join([title, *lines]) + "\n")


def _plane_deck(geometry: GearGeometry, loaded: Flank, options: ContactOptions) -> list[str]:
    model = sector(geometry, options)
    mesh = model.structure.mesh
    element = "CPE6" if options.plane == "strain" else "CPS6"
    lines = ["*NODE, NSET=NALL"]
    lines += [f"{i}, {p.real:.12e}, {p.imag:.12e}" for i, p in enumerate(mesh.nodes.tolist(), 1)]
    lines.append(f"*ELEMENT, TYPE={element}, ELSET=GEAR")
    lines += [", ".join(map(str, [i, *nodes])) for i, nodes in enumerate(mesh.elements + 1, 1)]
    lines += set_cards("HELD", model.structure.fixed)
    lines += set_cards("ROOT", np.unique(model.root_edges(loaded)))
    lines += [*material_cards(geometry, "MATERIAL", "GEAR"), "1.0", "*BOUNDARY", "HELD, 1, 2"]
    for forces in model.forces(loaded, load_rolls(model.tooth.side(loaded))):
        lines += ["*STEP", "*STATIC", "*CLOAD, OP=NEW"]
        for node in np.flatnonzero(forces):
            force = forces[node]
            lines += [f"{node + 1}, 1, {force.real:.12e}", f"{node + 1}, 2, {force.imag:.12e}"]
        lines += ["*NODE FILE", "U", "*EL FILE", "S", "*END STEP"]
    return lines
