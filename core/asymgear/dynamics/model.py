"""A mesh's oscillator, from its loaded contact."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from asymgear.contact import film
from asymgear.contact.friction import Friction, friction_for
from asymgear.contact.loaded import LoadedContact, elastic_teeth, solve
from asymgear.contact.teeth import model_for
from asymgear.dynamics.oscillator import Oscillator
from asymgear.errors import DesignError
from asymgear.geometry import Flank, Mesh
from asymgear.loads.duty import Duty
from asymgear.loads.state import duty
from asymgear.machine import Machine
from asymgear.machine.cylindrical.inertia import mobilities
from asymgear.results import Array

_PHASES = 256
_WIDE, _PHASES_IF_WIDE = 16, 64
"""3D helical teeth over so many modules wide are costly, and their force changes smoothly."""
KNOTS = np.array([0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.55, 1.8, 2.2, 3, 5])
"""From first touch, in static approaches: where the mesh force is tabulated."""


@dataclass(frozen=True)
class MeshModel:
    """Phases are in the order of time."""

    static: LoadedContact
    oscillator: Oscillator
    friction: Friction
    mobilities: tuple[float, float]
    back_lever: float = 1.0
    """How far the back flanks close along their line of action, as the forward ones open by 1."""

    @property
    def duty(self) -> Duty:
        return self.static.duty

    @property
    def has_back(self) -> bool:
        """Whether the back flanks can meet."""
        return self.oscillator.knots.shape[1] == 2 * len(KNOTS)

    @property
    def stiffness(self) -> float:
        """The mean over the cycle, in N/m."""
        return 1e6 * float(self.static.stiffness.mean()) * self.duty.mesh.face_width

    @cached_property
    def unit_stresses(self) -> list[Array]:
        """Each gear's highest root stress at each phase, over the mesh force."""
        return [self.static.root_stress(gear).max(axis=(1, 2)) / self.duty.force for gear in (0, 1)]

    @property
    def resonance(self) -> float:
        """The mesh frequency, in Hz, that meets the natural frequency of this mesh alone."""
        return math.sqrt(self.stiffness / 1e3 * self.oscillator.mobility) / math.tau

    @property
    def frequency(self) -> float:
        """The mesh frequency at the design's speed."""
        return self.duty.speed * self.duty.mesh.gears[0].gear.teeth / 60

    def friction_effect(self, speed_ratio: float) -> Array:
        """S = 1 ± μρ/rb, weighted over the pairs by their static load and over the gears by 1/M."""
        static, cycle = self.static, self.static.cycle
        running = dataclasses.replace(self.duty, speed=speed_ratio * self.duty.speed)
        speeds = film.surface_speeds(running, cycle.position)
        at = dataclasses.replace(film.conditions(static), speeds=speeds)
        ratios = (cycle.path.speed_ratio(gear, cycle.position) for gear in (0, 1))
        arm = sum(m * ratio for m, ratio in zip(self.mobilities, ratios, strict=True))
        # Sliding turns round over the width of the contact, not at a point.
        recess = np.clip(cycle.position / at.half_width, -1, 1) * (-1 if running.driver else 1)
        friction = self.friction.coefficient(running, at)
        drag = (static.load * friction * arm * recess).sum(axis=(1, 2))
        return np.maximum(1 + drag / (static.load.sum(axis=(1, 2)) * sum(self.mobilities)), 0.1)


def mesh_model(train: Machine, mesh: Mesh) -> MeshModel:
    forward, (stage, mesh) = duty(train, mesh, Flank.DRIVE), train.in_stage(mesh)
    design, path = stage.design, forward.path
    if path.contact_ratio + mesh.overlap_ratio < 0.95:
        raise DesignError(
            f"{mesh.name}: dynamics needs continuous contact, but the contact ratio is"
            f" {path.contact_ratio:.3f}; raise it to 1 with more addendum or more teeth"
        )
    options = dataclasses.replace(design.contact, tip_contact=True)
    wide = mesh.face_width > _WIDE * mesh.plans[0].module and mesh.overlap_ratio > 0.5
    count = _PHASES_IF_WIDE if wide and model_for(forward, options) == "3d" else _PHASES
    phases = path.base_pitch * (np.arange(count) + 0.5) / count
    phases = phases[::-1] if forward.driver else phases
    static = solve(elastic_teeth(forward, options, phases))
    first = static.springs.first_touch
    travel = (static.approach - first)[:, None] * KNOTS
    knots = first[:, None] + travel
    forces = mesh.face_width * static.springs.mean_loads(knots)

    back = mesh.path_of_contact(Flank.COAST)
    back_knots, back_forces, lever = -travel[:, -1:], np.zeros((count, 1)), 1.0
    if back.works and back.contact_ratio + mesh.overlap_ratio > 0.5:
        # Both flanks pass the pitch point at the same speed, one tooth thickness apart.
        cosines = [math.cos(p.working_pressure_angle) for p in (path, back)]
        thickness = mesh.plans[0].involute_thickness(mesh.pitch_heights[0])
        thickness *= mesh.pitch_radius / abs(mesh.plans[0].radius)
        positions = (thickness - (path.start + phases) / cosines[0]) * cosines[1]
        reverse = dataclasses.replace(forward, direction=Flank.COAST)
        teeth = elastic_teeth(reverse, options, positions - back.start)
        struck, lever = teeth.springs(reverse.line_load), cosines[1] / cosines[0]
        touch = struck.first_touch
        back_knots = -max(mesh.backlash, 0) * cosines[0] - (touch[:, None] + travel) / lever
        back_forces = -lever * mesh.face_width * struck.mean_loads(touch[:, None] + travel)

    masses = mobilities(stage, mesh, path)
    tables = (np.hstack([back_knots[:, ::-1], knots]), np.hstack([back_forces[:, ::-1], forces]))
    mobility = 1e3 * sum(masses)
    oscillator = Oscillator(
        *tables, forward.force, static.approach, mobility, design.dynamics.damping_ratio
    )
    return MeshModel(static, oscillator, friction_for(forward, design.lubricant), masses, lever)
