"""ISO 6336-1: KV (clause 6) and KHα (clause 8) by method B, put together with KHβ."""

import math
from dataclasses import dataclass, replace

from asymgear.design import Design
from asymgear.loads.duty import Duty
from asymgear.rating.iso6336 import face_load, formulas, mesh_data as data, relief_credit
from asymgear.results import Result


@dataclass(frozen=True)
class LoadFactors(Result):
    application: float
    """KA."""
    dynamic: float
    """KV."""
    face_contact: float
    """KHβ."""
    face_root: float
    """KFβ."""
    transverse_contact: float
    """KHα."""
    transverse_root: float
    """KFα."""

    @property
    def contact(self) -> float:
        return self.application * self.dynamic * self.face_contact * self.transverse_contact

    @property
    def root(self) -> float:
        return self.application * self.dynamic * self.face_root * self.transverse_root


@dataclass(frozen=True)
class MeshData:
    """What the load factors of a flank pair rest on, whatever its load and speed."""

    single_stiffness: float
    mesh_stiffness: float
    pitch_deviation: float
    """fpb in µm, from the classes and the stated errors."""
    form_deviation: float
    """ffα, likewise."""
    stated_deviation: float
    """The larger of the two, from the stated errors alone."""
    resonance: float
    """nE1 in rpm."""


@dataclass(frozen=True)
class Elastic:
    """A flank pair under the load KA Kγ Ft / b, in N/mm. Stiffnesses are in N/(mm·µm)."""

    mesh: MeshData
    application: float
    load: float
    single_stiffness: float
    mesh_stiffness: float
    resonance: float

    @property
    def deflection(self) -> float:
        """Of one tooth pair that carries it all, in µm."""
        return self.load / self.single_stiffness

    @property
    def resonance_starts(self) -> float:
        """NS, equation 11."""
        return 0.5 + 0.35 * math.sqrt(min(self.load / data.FULL_STIFFNESS_LOAD, 1.0))


def mesh_data(design: Design, duty: Duty, mobility: float) -> MeshData:
    """`mobility` is 1 / reduced mass. A stated error joins the tolerance as a root sum square."""
    gears, errors, stiffness = duty.mesh.gears, design.contact, data.mesh_stiffness(duty)
    pitch = abs(errors.profile_slope_error_um) / max(duty.path.contact_ratio, 1.0)
    form = abs(errors.profile_form_error_um)
    to_base = math.cos(duty.path.sides[0].involute.pressure_angle)
    natural = math.sqrt(1e6 * stiffness * duty.mesh.face_width * mobility)
    of_pitch = math.hypot(to_base * max(map(data.pitch_tolerance, gears)), pitch)
    of_form = math.hypot(max(map(data.form_tolerance, gears)), form)
    resonance = 30 / math.pi * natural / gears[0].gear.teeth
    single = data.single_stiffness(duty)
    return MeshData(single, stiffness, of_pitch, of_form, max(pitch, form), resonance)


def under_load(mesh: MeshData, duty: Duty, application: float) -> Elastic:
    load = application * duty.tangential_force / duty.mesh.face_width
    softer = 1.0 if has_plastic(duty) else data.light_load_softening(load)
    stiffnesses = softer * mesh.single_stiffness, softer * mesh.mesh_stiffness
    return Elastic(mesh, application, load, *stiffnesses, math.sqrt(softer) * mesh.resonance)


def has_plastic(duty: Duty) -> bool:
    return any(material.plastic for material in duty.mesh.materials)


def load_factors(design: Design, duty: Duty, teeth: Elastic) -> LoadFactors:
    """Each factor as stated, or else computed. With a plastic gear, VDI 2736 takes 1 for each.

    Neither a stated factor nor that 1 hides what the stated gaps between the flanks cause.
    """
    options, metal = design.rating, not has_plastic(duty)
    dynamic = options.dynamic_factor or (_dynamic(duty, teeth) if metal else 1.0)
    load = dynamic * teeth.load
    if metal and options.face_load_factor is None:
        least = 1.0
        if design.contact.misalignment_um:  # which may not run in
            least = face_load.stated_face_factor(design, duty, load, teeth.mesh_stiffness, dynamic)
        face = max(face_load.face_factor(design, duty, load, teeth.mesh_stiffness, dynamic), least)
    else:
        least = face_load.stated_face_factor(design, duty, load, teeth.mesh_stiffness, dynamic)
        face = max(options.face_load_factor or 1.0, least)
    face_root = max(options.face_load_factor_root or _at_root(duty, face), _at_root(duty, least))
    transverse = (options.transverse_load_factor or 1.0,) * 2
    if metal and options.transverse_load_factor is None:
        transverse = _transverse(duty, teeth, load * face, _effective_deviation(duty, teeth))
    stated = stated_transverse(duty, teeth, load * face)
    shares = map(max, transverse, stated)
    return LoadFactors(teeth.application, dynamic, face, face_root, *shares)


def beyond_finite_elements(
    design: Design, duty: Duty, teeth: Elastic, factors: LoadFactors
) -> LoadFactors:
    """With the root's factors less what finite elements already hold: the stated gaps."""
    load = factors.dynamic * teeth.load
    face = face_load.stated_face_factor(design, duty, load, teeth.mesh_stiffness, factors.dynamic)
    transverse = stated_transverse(duty, teeth, load * factors.face_contact)[1]
    face_root = max(factors.face_root / _at_root(duty, face), 1.0)
    transverse_root = max(factors.transverse_root / transverse, 1.0)
    return replace(factors, face_root=face_root, transverse_root=transverse_root)


def _at_root(duty: Duty, face: float) -> float:
    depth = max(gear.tooth.depth for gear in duty.mesh.gears)
    return formulas.face_root_factor(face, duty.mesh.helix_width, depth)


def _dynamic(duty: Duty, teeth: Elastic) -> float:
    total, deviations = duty.path.contact_ratio + duty.mesh.overlap_ratio, teeth.mesh
    pitch = data.after_running_in(duty, deviations.pitch_deviation) / teeth.deflection
    form = data.after_running_in(duty, deviations.form_deviation) / teeth.deflection
    relief = 1.0
    if max(g.gear.accuracy_class for g in duty.mesh.gears) <= 5:
        depth = relief_credit.least_relief(duty) or data.relief_from_running_in(duty)
        relief = abs(1 - depth / teeth.deflection)
    speeds = duty.speed / teeth.resonance, teeth.resonance_starts
    return formulas.dynamic_factor(*speeds, total, pitch, form, relief)


def _effective_deviation(duty: Duty, teeth: Elastic) -> float:
    """Clause 8.3.2: less its running-in, and half of that where the relief suits the load."""
    deviation = max(teeth.mesh.pitch_deviation, teeth.mesh.form_deviation)
    fitted = relief_credit.fitted(duty, teeth.deflection, deviation)
    return data.after_running_in(duty, deviation) * (1 - fitted / 2)


def _transverse(duty: Duty, teeth: Elastic, load: float, deviation: float) -> tuple[float, float]:
    error = 0.4 * teeth.mesh_stiffness * deviation / load
    return formulas.transverse_factors(duty.path.contact_ratio, duty.mesh.overlap_ratio, error)


def stated_transverse(duty: Duty, teeth: Elastic, load: float) -> tuple[float, float]:
    """From the stated profile errors, and from a relief so deep that it shortens the path."""
    contact, root = _transverse(duty, teeth, load, teeth.mesh.stated_deviation)
    shorter = relief_credit.lost_contact(duty, load / teeth.single_stiffness)
    most = _transverse(duty, teeth, load, math.inf)
    return max(contact, min(shorter, most[0])), max(root, min(shorter, most[1]))
