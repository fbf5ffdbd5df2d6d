"""The full analysis of a design: the rating, finite elements, loaded contact, wear and losses."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from asymgear.analysis.elements import elements, with_running
from asymgear.analysis.flank import METHODS, FlankAnalysis, flank_figures
from asymgear.analysis.rate import role_of_elements
from asymgear.contact import friction
from asymgear.contact.averaging import AVERAGING
from asymgear.contact.loaded import loaded_contact
from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.geometry.flank import Flank
from asymgear.loads.cases import nominal_case
from asymgear.loads.duty import Duty, duties
from asymgear.machine.gearbox import stage_designs
from asymgear.machine.layout import lay_out
from asymgear.machine.model import Train
from asymgear.rating.gearbox import rate_gearbox
from asymgear.rating.result import MeshResult, Rating, rate_train
from asymgear.rating.safety import Elements
from asymgear.results import Progress, Values, extended, no_progress, part_of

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
    output_torque: float | None
    """In N·m, at the nominal torque and after the losses. A rack has none."""

    def worn_flank(self, mesh: int = 1, gear: int = 1, direction: str = "drive") -> Values:
        """The worn flank of a mesh's first or second gear, as x + iy on that gear's tooth 0.

        Without a known wear coefficient it is worn by the assumed one; see `wear.assumed`.
        """
        if self.stages:
            raise DesignError("a gearbox has its flanks in its stages; use stages[0].worn_flank()")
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
    train = lay_out(design)
    train.mesh(1)
    if train.stages:
        steps = 1 / len(train.stages)
        stages = [
            analyze(stage, part_of(progress, i * steps, (i + 1) * steps))
            for i, stage in enumerate(stage_designs(design))
        ]
        return _with_losses(train, rate_gearbox(train, stages))
    contacts, laws, figures = {}, {}, {}
    for mesh in train.meshes:
        for duty in duties(train, mesh):
            progress((mesh.index + (duty.direction is Flank.COAST) / 2) / len(train.meshes))
            contacts[duty.name] = loaded_contact(duty, design.contact)
            laws[duty.name] = friction.friction_for(duty, design.lubricant)
            figures[duty.name] = flank_figures(design, contacts[duty.name], laws[duty.name])

    def witness(duty: Duty) -> Elements:
        """So that no stress that the analysis shows lies beyond what the verdict has checked."""
        known = elements(design, contacts[duty.name], role_of_elements(design, duty), pressure=True)
        return with_running(design, known, figures[duty.name])

    rating = rate_train(train, witness)
    warnings, meshes = list(rating.warnings), []
    for mesh, rated in zip(train.meshes, rating.meshes, strict=True):
        flanks = {way.value: extended(getattr(rated, way.value), FlankAnalysis) for way in Flank}
        for duty in duties(train, mesh):
            law, way = laws[duty.name], duty.direction.value
            flanks[way] = extended(flanks[way], FlankAnalysis, **figures[duty.name])
            if duty.stated:
                found = [*law.warnings, *_warnings(duty, flanks[way])]
                warnings += [f"{duty.name}: {text}" for text in found]
        meshes.append(extended(rated, MeshResult, **flanks))
    progress(1.0)
    methods = [
        *rating.methods,
        *(_MODELS[name] for name in sorted({own.model for own in contacts.values()})),
        *_METHODS,
        *(
            f"Friction: {friction.METHODS[law]}."
            for law in sorted({own.law for own in laws.values()})
        ),
    ]
    return _with_losses(
        train, extended(rating, Rating, meshes=meshes, methods=methods, warnings=warnings)
    )


def _with_losses(train: Train, rating: Rating[FlankAnalysis]) -> Analysis:
    """Only the power that rolls through a mesh, as its carrier sees it, meets its losses."""
    forward = backward = 1.0
    for stage, rated in zip(train.stages or [train], rating.stages or [rating], strict=True):
        of_meshes = [mesh.drive.efficiency or 0.0 for mesh in rated.meshes]
        forward *= stage.scheme.efficiency(of_meshes)
        backward *= stage.scheme.efficiency(of_meshes, backward=True)
    torque = nominal_case(train.design.load, Flank.DRIVE)[0].torque
    if not train.stages:  # a design states the torque on gear 1, also where that is held
        torque /= abs(train.scheme.torques[0])
    locks = [] if backward or train.stages or not train.scheme.planet else [_LOCKS]
    return extended(
        rating,
        Analysis,
        warnings=[*rating.warnings, *locks],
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
        yield f"the flanks wear by {wear.limit_um:g} µm after {wear.cycles:.3g} cycles"
