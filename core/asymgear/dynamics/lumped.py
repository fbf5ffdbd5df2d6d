"""One lumped model of a whole train: rigid members joined by springs. In SI units.

With the freedoms q, and the forces F ≥ 0 on each mesh's forward and back flanks,

    masses q̈ + stiffness q + Σ (forward F_forward + back F_back) = load.

Every member turns unless it is held rigidly, and moves in the plane if its bearing gives. The keys
are `mass`, `inertia`, `bearing_stiffness` (left out, rigid; 0, floating; on a planet, that of its
pin) and `torsional_stiffness` on `Gear` and `Carrier`, and the motor's and load's in `[dynamics]`.
`Carrier.pin_errors_um` alters no matrix: `Coupling.pin_lever` turns it into an approach.
"""

from dataclasses import dataclass, replace

import numpy as np

from asymgear.dynamics import elements
from asymgear.dynamics.checks import check_keys
from asymgear.dynamics.elements import TURN, Spring, Y, index_of, shift, unit
from asymgear.dynamics.freedoms import Freedom, free_motions, freedoms_of, rigid_turn
from asymgear.dynamics.members import Member, members_of
from asymgear.geometry import Flank
from asymgear.loads.state import load_states
from asymgear.machine import Machine
from asymgear.results import Array


@dataclass(frozen=True)
class Coupling:
    """One mesh of one planet. A row times the freedoms is the approach of those flanks, in m."""

    mesh: int
    """Counted from 0 through the whole train."""
    planet: int
    """Counted from 0; 0 where there are no planets."""
    forward: Array
    back: Array
    """Along the back flanks' own line of action; they touch once it has used up the backlash."""
    pin_lever: tuple[float, float] = (0.0, 0.0)
    """The approach of the forward and back flanks as the planet moves 1 m counter-clockwise."""
    name: str = ""


@dataclass(frozen=True)
class Bearing:
    """The force that a member puts on its bearing, rigid or not, along its own x and y."""

    member: Member
    constant: Array
    of_motion: Array
    of_forward: Array
    of_back: Array

    @property
    def name(self) -> str:
        return self.member.name

    def force(self, motion: Array, forward: Array, back: Array | None = None) -> Array:
        """In N. The last axes run over the freedoms, over the couplings, and over x and y."""
        total = self.constant + motion @ self.of_motion.T + forward @ self.of_forward.T
        return total if back is None else total + back @ self.of_back.T


@dataclass(frozen=True)
class LumpedModel:
    freedoms: tuple[Freedom, ...]
    masses: Array
    """The diagonal of the mass matrix."""
    stiffness: Array
    """Of all the `springs`; without the meshes."""
    load: Array
    """The nominal torques of forward running, without losses and Kγ; 0 if none is stated."""
    couplings: tuple[Coupling, ...]
    bearings: tuple[Bearing, ...]
    springs: tuple[Spring, ...]
    rigid_turn: Array
    """The freedoms when the input turns one radian forward, and nothing is strained."""
    free_motions: Array
    """Columns that span all motions without strain: that turn, and any of a floating member."""

    @property
    def names(self) -> list[str]:
        return [freedom.name for freedom in self.freedoms]

    @property
    def forward(self) -> Array:
        """The forward rows of all couplings."""
        return np.array([coupling.forward for coupling in self.couplings])

    @property
    def back(self) -> Array:
        return np.array([coupling.back for coupling in self.couplings])


def lumped_model(train: Machine) -> LumpedModel:
    """Of any train with a mesh, gearboxes too."""
    train.mesh(1)
    check_keys(train)
    members, springs, ends = _with_machines(train, members_of(train))
    springs += [elements.bearing(members, i) for i, member in enumerate(members) if member.bearing]
    springs += [elements.support(members, i) for i, member in enumerate(members) if member.support]
    freedoms, motions = freedoms_of(members)
    inertias = np.ravel([(member.mass, member.mass, member.inertia) for member in members])
    masses = inertias @ motions**2
    springs = [replace(spring, rows=spring.rows @ motions) for spring in springs]
    stiffness = sum((spring.matrix for spring in springs), np.zeros((len(masses),) * 2))
    turn = rigid_turn(train, members)
    load = _unit_load(members, ends, turn) @ motions
    meshes = _meshes(train, members)
    couplings = [replace(c, forward=c.forward @ motions, back=c.back @ motions) for c in meshes]
    of_meshes = (coupling.forward for coupling in couplings)
    strains = np.vstack([*of_meshes, *(spring.rows for spring in springs)])
    model = LumpedModel(
        tuple(freedoms),
        masses,
        stiffness,
        _input_torque(train) * load,
        tuple(couplings),
        (),
        tuple(springs),
        (inertias * turn) @ motions / masses,
        free_motions(freedoms, strains, load),
    )
    borne = (i for i, member in enumerate(members) if member.body is not None)
    accelerated = inertias[:, None] * motions / masses
    bearings = (_bearing(model, members, i, meshes, accelerated) for i in borne)
    return replace(model, bearings=tuple(bearings))


def _with_machines(
    train: Machine, members: list[Member]
) -> tuple[list[Member], list[Spring], list[int]]:
    """The members with motor and load, their couplings, and the two that take the torques."""
    options, scheme = train.design.dynamics, train.scheme
    members, joints, ends = list(members), [], []
    for name, body, inertia, stiffness in (
        ("motor", scheme.input, options.motor_inertia, options.motor_coupling_stiffness),
        ("load", scheme.output, options.load_inertia, options.load_coupling_stiffness),
    ):
        inner = index_of(members, body)
        driven = members[inner]
        if inertia and stiffness:
            joints.append((len(members), inner, stiffness))
            members.append(Member(name, 0.0, inertia, driven.speed))
        elif inertia:
            members[inner] = replace(driven, inertia=driven.inertia + inertia)
        ends.append(len(members) - 1 if stiffness else inner)
    return members, [elements.coupling(members, *joint) for joint in joints], ends


def _unit_load(members: list[Member], ends: list[int], turn: Array) -> Array:
    """1 N·m on the input, and the output's torque or force that takes the same work."""
    driving, driven = (unit(members, i, Y if members[i].rack else TURN) for i in ends)
    return driving / (driving @ turn) - driven / (driven @ turn)


def _input_torque(train: Machine) -> float:
    if train.design.load.reference_torque is None:
        return 0.0
    return float(load_states(train, Flank.DRIVE).nominal.torques[train.scheme.input])


def _meshes(train: Machine, members: list[Member]) -> list[Coupling]:
    """With rows over the motions of all members."""
    couplings = []
    for mesh, link in zip(train.meshes, train.scheme.links, strict=True):
        for planet in range(link.count):
            pair = [index_of(members, train.scheme.body_of(i), planet) for i in link.gears]
            forward, back = (elements.approach(members, mesh, pair[0], pair[1], f) for f in Flank)
            pin = sum(unit(members, i, Y) * (members[i].carrier is not None) for i in pair)
            levers = float(forward @ pin), float(back @ pin)
            couplings.append(Coupling(mesh.index, planet, forward, back, levers, mesh.name))
    return couplings


def _bearing(
    model: LumpedModel,
    members: list[Member],
    index: int,
    meshes: list[Coupling],
    accelerated: Array,
) -> Bearing:
    """The mesh forces on a member and on its planets, less what accelerates them.

    `accelerated` gives each member's mass times acceleration from the forces on the freedoms.
    """
    member = members[index]
    borne = [i for i, other in enumerate(members) if i == index or other.carrier == member.body]
    along = np.zeros((2, len(accelerated)))
    for row, direction in zip(along, elements.bearing_directions(member), strict=False):
        row += sum(shift(members, i, members[i].centre, direction) for i in borne)
    lost = along @ accelerated
    forward = lost @ model.forward.T - along @ np.transpose([mesh.forward for mesh in meshes])
    back = lost @ model.back.T - along @ np.transpose([mesh.back for mesh in meshes])
    return Bearing(member, -lost @ model.load, lost @ model.stiffness, forward, back)
