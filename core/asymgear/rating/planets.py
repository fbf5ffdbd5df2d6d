"""What a verdict takes for granted, and leaves out, about how planets share the load."""

import math
from collections.abc import Iterator

from asymgear.errors import at_least
from asymgear.findings import Finding
from asymgear.geometry import Flank
from asymgear.loads.cases import nominal_case
from asymgear.loads.sharing import load_sharing, pin_stiffness, supports
from asymgear.machine import Stage
from asymgear.rating import modes
from asymgear.rating.outcome import Unchecked


def assumptions(stage: Stage) -> Iterator[str]:
    design = stage.design
    if stage.scheme.planet is None or design.planets == 1:
        return
    sharing = load_sharing(stage, Flank.DRIVE)
    if sharing is None:
        if not design.mesh_load_factor:
            yield Finding(
                "Sun, ring or carrier floats to share the load; else state {mesh_load_factor}."
            )
        return
    if design.mesh_load_factor:
        torque = nominal_case(design.load, Flank.DRIVE)[0].torque
        factor = max(sharing.factor(torque, mesh.index) for mesh in stage.meshes)
        yield Finding(
            "The stated {mesh_load_factor} is used, not the Kγ of {:.2f} that {pin_errors_um} and"
            " the gears' tolerances give.",
            factor,
        )
        return
    yield Finding(
        "Kγ comes from {pin_errors_um}, not from the table. It is found at each torque, and adds"
        " the runout and pitch errors that the gears' accuracy classes allow."
    )
    stiffnesses = supports(stage)
    if floating := [name for name, stiffness in stiffnesses.items() if not stiffness]:
        yield f"For Kγ, friction and inertia do not hinder what floats: {', '.join(floating)}."
    stiffnesses["planets' pins"] = pin_stiffness(stage)
    if rigid := [name for name, stiffness in stiffnesses.items() if math.isinf(stiffness)]:
        yield Finding(
            "For Kγ, these are held rigidly: {}. Where one gives way, state its"
            " {bearing_stiffness}.",
            ", ".join(rigid),
        )


def gaps(stage: Stage) -> Iterator[Unchecked]:
    """A pin's error takes twice its size from the play between sun and ring.

    Beyond that play the back flanks may wedge, which the sharing leaves out. A design without any
    backlash says nothing of its play, and is not checked for jamming.
    """
    if load_sharing(stage, Flank.DRIVE) is None:
        return
    errors = stage.design.carrier.pin_errors_um
    spread = 1e-3 * (max(errors) - min(errors))
    play = sum(sorted(max(mesh.backlash, 0.0) for mesh in stage.meshes)[:2])
    if 2 * spread > play + 1e-9:
        least = at_least(spread)
        advice = Finding("a backlash of {: mm} in each mesh, or smaller {pin_errors_um}", least)
        yield Unchecked(f"{modes.JAMMING} by pin errors", 2, advice, needed=play > 1e-6)
