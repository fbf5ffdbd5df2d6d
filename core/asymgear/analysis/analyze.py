"""The full analysis of a design: the rating, finite elements, loaded contact, wear and losses."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from asymgear.analysis.elements import elements, with_running
from asymgear.analysis.flank import METHODS, FlankAnalysis, flank_figures
from asymgear.analysis.rate import use_of_elements
from asymgear.contact import friction
from asymgear.contact.averaging import AVERAGING
from asymgear.contact.loaded import loaded_contact
from asymgear.design import Design
from asymgear.errors import DesignError, refuse
from asymgear.findings import Change, Finding, all_of
from asymgear.geometry import Flank
from asymgear.layout import lay_out
from asymgear.loads.cases import Case, nominal_case
from asymgear.loads.duty import Duty
from asymgear.loads.state import LoadState, duties
from asymgear.machine import Machine
from asymgear.rating.result import MeshResult, Rating, grouped, rate_stage
from asymgear.rating.safety import Elements
from asymgear.results import Nm, Progress, Values, extended, no_progress, part_of

_MODELS = {
    "slices": "Finite elements: quadratic plane triangles on five teeth, with Hertz compliance"
    " after Weber. Helical gears are independent slices of their virtual spur gear.",
    "3d": "Finite elements in 3D: five teeth on the true helicoid, with free end faces and Hertz"
    " compliance after Weber. Root stress, and the load behind pressure, film and flash"
    " temperature, are averaged over half a module of the line of contact.",
}
_METHODS = [
    "Losses: sliding and rolling between the teeth. Bearings, seals, churning and windage are"
    " left out.",
    *METHODS,
]
_LOCKS = (
    "the train is self-locking: friction takes all the power when the output drives. Vibration can"
    " still let it creep, so do not use it as a brake"
)


@dataclass(frozen=True, kw_only=True)
class Analysis(Rating[FlankAnalysis]):
    """What `analyze` returns."""

    efficiency: float
    """Of the whole train in forward running."""
    efficiency_backward: float
    """While the output drives the input, as a load that is lowered does. At 0 the train locks."""
    output_torque: Nm[float | None]
    """In N·m, at the nominal torque and after the losses. A rack has none."""

    def worn_flank(self, mesh: int = 1, gear: int = 1, direction: str = "drive") -> Values:
        """The worn flank of a mesh's first or second gear, as x + iy on that gear's tooth 0.

        Without a known wear coefficient it is worn by the assumed one; see `wear.assumed`.
        """
        if self.stages:
            raise DesignError("a gearbox has its flanks in its stages; use stages[0].worn_flank()")
        for key, number, most in ("mesh", mesh, len(self.meshes)), ("gear", gear, 2):
            if not (isinstance(number, Integral) and 1 <= number <= most):
                raise refuse("{} does not exist here; give 1 to {}", Change(key, number), most)
        result: FlankAnalysis = getattr(self.meshes[mesh - 1], Flank(direction).value)
        if result.contact is None or result.along_path is None:
            raise DesignError(f'the {direction} flanks do not meet; use direction = "drive"')
        duty, curves = result.contact.duty, result.along_path
        rolls = duty.path.roll(gear - 1, curves["position"])
        depth = curves[f"wear_{gear}_um"]
        arc, height = duty.path.sides[gear - 1].flank(rolls, 1e-3 * depth)
        return duty.mesh.gears[gear - 1].point(duty.mesh.loaded(duty.direction).sign * arc, height)


def analyze(design: Design, progress: Progress = no_progress) -> Analysis:
    """Everything that `rate` gives, and how each mesh runs in each direction."""
    machine = lay_out(design)
    machine.mesh(1)
    count = len(machine.stages)
    steps = [part_of(progress, n / count, (n + 1) / count) for n in range(count)]
    stages = [_of_stage(machine, n, step) for n, step in enumerate(steps)]
    rating, torque = grouped(machine, stages), nominal_case(design.load, Flank.DRIVE)[0].torque
    forward = math.prod(stage.efficiency for stage in stages)
    taken = LoadState(machine, Flank.DRIVE, Case(torque, 0, 0)).torques[machine.scheme.output]
    backward = math.prod(stage.efficiency_backward for stage in stages)
    delivered = rating.ratio and forward * abs(float(taken))
    return extended(
        rating, Analysis, efficiency=forward, efficiency_backward=backward, output_torque=delivered
    )


def _of_stage(machine: Machine, index: int, progress: Progress) -> Analysis:
    stage, contacts, laws, figures = machine.stages[index], {}, {}, {}
    design, of_meshes = stage.design, [duties(machine, mesh) for mesh in machine.meshes_in(index)]
    for duty in itertools.chain(*of_meshes):
        progress((duty.mesh.index + (duty.direction is Flank.COAST) / 2) / len(stage.meshes))
        contacts[duty.name] = loaded_contact(duty, design.contact)
        laws[duty.name] = friction.friction_for(duty, design.lubricant)
        figures[duty.name] = flank_figures(design, contacts[duty.name], laws[duty.name])

    def simulated(_: int, duty: Duty) -> Elements:
        """So that no stress that the analysis shows lies beyond what the verdict has checked."""
        known = elements(design, contacts[duty.name], use_of_elements(design, duty), pressure=True)
        return with_running(design, known, figures[duty.name])

    rating = rate_stage(machine, index, simulated)
    warnings, meshes = list(rating.warnings), []
    for of_mesh, rated in zip(of_meshes, rating.meshes, strict=True):
        flanks = {way.value: extended(getattr(rated, way.value), FlankAnalysis) for way in Flank}
        for duty in of_mesh:
            law, way = laws[duty.name], duty.direction.value
            flanks[way] = extended(flanks[way], FlankAnalysis, **figures[duty.name])
            if duty.stated:
                remarks = [*law.warnings, *_warnings(duty, flanks[way])]
                warnings += all_of(duty.name, remarks)
        meshes.append(extended(rated, MeshResult, **flanks))
    progress(1.0)
    methods = [*rating.methods, *(_MODELS[m] for m in sorted({c.model for c in contacts.values()}))]
    methods += _METHODS
    for law_name in sorted({law.law for law in laws.values()}):
        methods.append(Finding("Friction: {}.", friction.METHODS[law_name]))
    # Only the power that rolls through a mesh, as its carrier sees it, meets its losses.
    kept = [mesh.drive.efficiency or 0.0 for mesh in meshes]
    forward, backward = (stage.scheme.efficiency(kept, backward=way) for way in (False, True))
    torque = nominal_case(design.load, Flank.DRIVE)[0].torque / abs(stage.scheme.torques[0])
    return extended(
        rating,
        Analysis,
        meshes=meshes,
        methods=methods,
        warnings=warnings + [_LOCKS] * bool(stage.scheme.planet and not backward),
        efficiency=forward,
        efficiency_backward=backward,
        output_torque=rating.ratio and torque * forward * abs(rating.ratio),
    )


def _warnings(duty: Duty, result: FlankAnalysis) -> Iterator[str]:
    if result.film_ratio_min is not None and result.film_ratio_min < 0.4:
        yield f"the film is only {result.film_ratio_min:.2f} of the roughness: boundary lubrication"
    if not all(side.has_fillet for side in duty.path.sides):
        yield "a root has a sharp corner, where finite-element stress has no limit"
    if result.contact and np.max(result.contact.approach) > 0.1 * duty.mesh.plans[0].module:
        yield "the teeth deflect by over 0.1 modules, beyond linear elasticity"
    length, module = result.pressure_averaging_length or 0.0, duty.mesh.plans[0].module
    if length > 1.05 * AVERAGING * module:
        yield (
            f"the face is so wide that the pressure is averaged over {length / module:.2g} modules;"
            " at an unrelieved edge it is higher than shown"
        )
    if not result.efficiency:
        yield "the rolling loss exceeds the power; the loss model does not suit so light a load"
    if (wear := result.known_wear) and wear.worn_out:
        yield Finding("the flanks wear by {:g µm} after {:.3g} cycles", wear.limit_um, wear.cycles)
