"""Stages in series: what each one carries, which way it faces, and the train of them all."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from asymgear.design import Design, Load
from asymgear.design.model import TABLES
from asymgear.design.resolve import resolve
from asymgear.design.shaft import Shaft
from asymgear.errors import DesignError, about
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.loads.shafts.checks import check_shafts
from asymgear.loads.shafts.room import check_steps
from asymgear.loads.shafts.shared import has_shared_shafts, shared_gears, with_shared_shafts
from asymgear.machine.fit import check_fit
from asymgear.machine.kinds import in_series, scheme_of
from asymgear.machine.model import Train
from asymgear.machine.room import check_room
from asymgear.machine.scheme import Scheme


def stage_designs(design: Design) -> list[Design]:
    """Each stage as a design that stands alone, with the other stages' forces on its shafts."""
    stages = unjoined_stages(design)
    return with_shared_shafts(_lay_out(design), stages) if has_shared_shafts(design) else stages


def _lay_out(design: Design) -> Train:
    from asymgear.machine.layout import lay_out  # which builds on this module

    return lay_out(design)


def unjoined_stages(design: Design) -> list[Design]:
    """Each stage with the gearbox's tables and its own load, but without the shafts it shares.

    Torques flow through without losses, which is on the safe side. A stage is mirrored where
    forward running would otherwise load its coast flanks.
    """
    schemes = [checked_scheme(stage, number) for number, stage in enumerate(design.stages, 1)]
    sense = schemes[0].sense * (-1 if design.mirrored else 1)
    found, speed = [], 1.0
    for number, (stage, scheme, torque) in enumerate(
        zip(resolve(design).stages, schemes, torque_factors(schemes), strict=True), 1
    ):
        with about(f"stage {number}"):
            load = _scaled(stage.load, torque, speed)
            own = replace(stage, mirrored=sense != scheme.sense, load=load)
            found.append(_with_shafts(own, dict.fromkeys(shared_gears(design, number - 1))))
        speed *= abs(scheme.speeds[scheme.output])
        sense *= 1 if scheme.speeds[scheme.output] > 0 else -1
    return found


def _with_shafts(stage: Design, shafts: dict[int, Shaft | None]) -> Design:
    for index, shaft in shafts.items():
        if stage.gears[index].shaft != shaft:
            stage = stage.with_gear(index, shaft=shaft)
    return stage


def stage_design(design: Design, stage: int | None = None) -> Design:
    """One stage of a gearbox, counted from 1, as a design of its own with the load that it sees.

    Any other design is its own only stage.
    """
    stages = unjoined_stages(design) if design.stages else [design]
    if stage is None and len(stages) > 1:
        raise DesignError(f"this works on one stage of a gearbox; give stage = 1 to {len(stages)}")
    if not 1 <= (1 if stage is None else stage) <= len(stages):
        raise DesignError(f"stage {stage} does not exist; give 1 to {len(stages)}")
    index = (stage or 1) - 1
    # A stage that is refused has no forces yet, and is handed out all the same to be put right.
    if has_shared_shafts(design) and _can_be_made(stages[index]):
        stages = stage_designs(design)
    return replace(stages[index], compound=False)


def _can_be_made(design: Design) -> bool:
    try:
        _lay_out(design)
    except DesignError:
        return False
    return True


def with_stage(design: Design, stage: int | None, changed: Design) -> Design:
    """The inverse of `stage_design`: the design with that stage's changed keys and gears.

    A shaft that two stages share stays as the gearbox states it.
    """
    if not design.stages:
        return changed
    index = (stage or 1) - 1
    own = design.stages[index]
    shafts = {i: own.gears[i].shaft for i in shared_gears(design, index) if i < len(changed.gears)}
    changed = _with_shafts(changed, shafts)
    kept = {key: getattr(own, key) for key in ("mirrored", "compound", *TABLES)}
    stages = (*design.stages[:index], replace(changed, **kept), *design.stages[index + 1 :])
    return replace(design, stages=stages)


def torque_factors(schemes: Sequence[Scheme]) -> list[float]:
    """The torque on each stage's gear 1 over that at the gearbox's input."""
    found, torque = [], 1.0
    for scheme in schemes:
        found.append(torque * abs(scheme.torques[scheme.body_of(0)]))
        torque /= abs(scheme.speeds[scheme.output])
    return found


def checked_scheme(design: Design, stage: int | None = None) -> Scheme:
    """The scheme, unless its output would stand still."""
    scheme = scheme_of(design)
    if abs(scheme.speeds[scheme.output]) < 1e-12:
        last, more = len(design.gears), design.gears[-1].teeth + 1
        raise DesignError(
            f"{f'stage {stage}: ' * bool(stage)}the output would stand still, since both rings have"
            f" the same ratio to their planets; use teeth = {more} on gear {last}"
        )
    return scheme


def _scaled(load: Load, torque: float, speed: float) -> Load:
    return replace(
        load,
        torque=load.torque and torque * load.torque,
        speed=speed * load.speed,
        coast_torque=torque * load.coast_torque,
        peak_torque=load.peak_torque and torque * load.peak_torque,
        spectrum=tuple(
            replace(row, torque=torque * row.torque, speed=speed * row.speed)
            for row in load.spectrum
        ),
    )


def lay_out_stages(design: Design, lay_out: Callable[[Design], Train]) -> Train:
    designs = unjoined_stages(design)
    train = _in_series(design, designs, lay_out)
    check_fit(train)
    check_room(train)
    check_steps(train)
    if has_shared_shafts(design):
        return _in_series(design, with_shared_shafts(train, designs), lay_out)
    return train


def _in_series(design: Design, designs: list[Design], lay_out: Callable[[Design], Train]) -> Train:
    stages: list[Train] = []
    meshes: list[Mesh] = []
    for number, own in enumerate(designs, 1):
        with about(f"stage {number}"):
            stage = lay_out(own)
            check_shafts(stage)
            if own.compound:
                _check_compound(stages[-1], stage)
        before, gears = len(meshes), sum(len(other.gears) for other in stages)
        meshes += [replace(m, index=before + m.index, first=gears + m.first) for m in stage.meshes]
        stages.append(stage)
    return Train(
        design,
        in_series([stage.scheme for stage in stages]),
        stages[0].coast_pressure_angle,
        tuple(gear for stage in stages for gear in stage.gears),
        tuple(meshes),
        _of_all(stages, "doubts"),
        partial(_of_all, stages, "warnings"),
        _of_all(stages, "notes"),
        tuple(stages),
    )


def _of_all(stages: Sequence[Train], texts: str) -> tuple[str, ...]:
    return tuple(
        f"stage {n}: {text}" for n, own in enumerate(stages, 1) for text in getattr(own, texts)
    )


def _check_compound(before: Train, stage: Train) -> None:
    for train, body in (before, before.scheme.output), (stage, stage.scheme.input):
        if any(train.gears[i].gear.internal for i in train.scheme.bodies[body].gears):
            raise DesignError(
                "a ring cannot be one solid with a gear of another stage; set compound = false,"
                " and join them by the ring's bolts"
            )
