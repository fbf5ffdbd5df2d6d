"""The modifications that give a mesh the least peak pressure and transmission error."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from asymgear.analysis.rate import rate
from asymgear.design import Design
from asymgear.errors import DesignError, about
from asymgear.findings import Finding, Key
from asymgear.geometry import Flank, Mesh
from asymgear.layout import lay_out
from asymgear.loads.cases import nominal_case
from asymgear.loads.state import duties, duty
from asymgear.results import Progress, no_progress, part_of
from asymgear.synthesis.one_stage import on_stage
from asymgear.synthesis.relief import result as results
from asymgear.synthesis.relief.request import MODIFY, ReliefRequest
from asymgear.synthesis.relief.result import Relief
from asymgear.synthesis.relief.search import Search
from asymgear.synthesis.relief.shape import SHAPES, cleared, shaped, table_name, with_tip_shape
from asymgear.synthesis.relief.tip import with_quietest_tips
from asymgear.synthesis.relief.trials import Trials, levels
from asymgear.synthesis.reserve import RESERVE, Judgement, judge

_EASED = (1, 1), (0.5, 1), (1, 0.6), (0.5, 0.6), (0, 0.6), (0, 0)
"""Shares of the best depths across the face and along the profile, tried in turn on the verdict."""
_SAME = 0.995
_EASED_DEPTHS = "the depths are eased, since the best ones would lower the torque capacity"
_KEPT = "nothing is changed: every shape that was found would lower the torque capacity"
_IDLE = "no modification gains enough to be worth grinding"
_METHODS = {
    "tips": "One tip relief for both gears, with the least transmission error in forward running at"
    " the nominal torque.",
    "flanks": "Each loaded flank is shaped for the least peak pressure, of exact gears and of those"
    " at the limits of their class (ISO 1328-1), and the least transmission error.",
}
_FIGURES = Finding(
    "Before and after count the contact of deflected tips, as the new design does with"
    " {tip_contact}; an analysis without it gives other figures. The pressure on a tip's corner is"
    " not resolved."
)


def suggest_relief(
    design: Design,
    mesh: int = 1,
    progress: Progress = no_progress,
    *,
    reserve: float = RESERVE,
    stage: int | None = None,
    modify: str = MODIFY[0],
    torque_range: tuple[float, ...] = (),
) -> Relief:
    """With contact of the tips counted. `ReliefRequest` describes the last two arguments."""
    request = ReliefRequest(reserve=reserve, modify=modify, torque_range=torque_range)
    shares: tuple[float, ...] = ()
    if request.torque_range:
        nominal = nominal_case(design.load, Flank.DRIVE)[0].torque
        shares = tuple(torque / nominal for torque in sorted(request.torque_range))
    work = partial(_relief, number=mesh, request=request, shares=shares, progress=progress)
    return on_stage(work, design, stage, reserve)


def _relief(
    given: Design,
    number: int,
    request: ReliefRequest,
    shares: tuple[float, ...],
    progress: Progress,
) -> Relief:
    design = replace(given, contact=replace(given.contact, tip_contact=True))
    train = lay_out(design)
    mesh = train.mesh(number)
    ways = [loaded.direction for loaded in duties(train, mesh) if loaded.stated] or [Flank.DRIVE]
    modify = request.modify
    if modify == "automatic":
        modify = "tips" if not shares and _is_plain(design, number, ways) else "flanks"
    both_tips = ways == [Flank.DRIVE] and not any(duty(train, mesh, ways[0]).reversed_bending)
    bare = cleared(design, mesh, ways, keep_tips=not both_tips)
    trials = [Trials(bare, number, way, levels(design.load, way, shares)) for way in ways]
    if shares:
        with about(Key("torque_range")):  # too high a torque is refused here
            trials[0].pressed(trials[0].contact.cycle.gap)
    if modify == "tips":
        answer = with_quietest_tips(design, number, part_of(progress, 0, 0.7))
        judged = judge(given, answer, request.reserve)
    else:
        answers = _answers(trials, mesh, both_tips, part_of(progress, 0, 0.7))
        answer, judged = _first_sound(given, answers, request.reserve)
    progress(0.85)
    both = [design, answer if judged.accepted else design]
    rated = {Flank.DRIVE, *ways}
    nominal = {way: [results.nominal_contact(each, number, way) for each in both] for way in rated}
    (before, after), modifications = nominal[Flank.DRIVE], results.modified_flanks(both[1], mesh)
    directions = [results.compared(trial, both, nominal[trial.direction]) for trial in trials]
    idle = judged.accepted and not any(side.modification.depths for side in modifications)
    progress(1.0)
    return Relief(
        modifications[0].modification.tip_relief_um,
        modifications[0].modification.tip_relief_length or 0.0,
        both[1].gears[mesh.first].tip_relief_shape,
        results.error_um(before),
        results.error_um(after),
        [*[_IDLE] * idle, *judged.warnings, *lay_out(both[1]).warnings],
        answer if judged.accepted else given,
        judged.verdict,
        float(before.pressure.max()),
        float(after.pressure.max()),
        modifications,
        directions,
        [_METHODS[modify], _FIGURES],
    )


def _is_plain(design: Design, number: int, ways: list[Flank]) -> bool:
    train = lay_out(design)
    mesh = train.mesh(number)
    plain = ways == [Flank.DRIVE] and len(levels(design.load, Flank.DRIVE, ())) <= 1
    modified = any(gear.gear.drive_flank or gear.gear.coast_flank for gear in mesh.gears)
    uneven = mesh.overlap_ratio > 1e-3 or design.contact.misalignment_um
    return plain and not (uneven or modified or duty(train, mesh, Flank.DRIVE).shafts)


def _answers(
    trials: list[Trials], mesh: Mesh, both_tips: bool, progress: Progress
) -> Iterator[Design]:
    """The best design, and then gentler ones."""
    bare, first = trials[0].design, trials[0]
    searches = [Search(first)]
    gears = bare.gears[mesh.first : mesh.first + 2]
    tables = [getattr(gear, table_name(flank)) for gear in gears for flank in Flank]
    if not any(table and (table.tip_relief_um or table.root_relief_um) for table in tables):
        searches = [Search(first.on(with_tip_shape(bare, mesh, shape))) for shape in SHAPES]
    searches = [min(searches, key=lambda search: search.start[0])]
    bare = searches[0].trials.design
    searches += [Search(trial.on(bare)) for trial in trials[1:]]
    step = 1 / len(searches)
    steps = [part_of(progress, i * step, (i + 1) * step) for i in range(len(searches))]
    shapes = [search.best(part) for search, part in zip(searches, steps, strict=True)]
    for shares in _EASED:
        design = bare
        for search, best in zip(searches, shapes, strict=True):
            shape = best.eased(*shares).rounded(mesh, search.unshaped[0])
            design = shaped(design, mesh, search.trials.direction, shape, both_tips=both_tips)
        yield design


def _first_sound(
    given: Design, answers: Iterator[Design], reserve: float
) -> tuple[Design, Judgement]:
    """The first answer that costs no torque capacity, and its judgement."""
    wanted = _SAME * _strength(given)
    for count, answer in enumerate(answers):
        try:
            if _strength(answer) < wanted:
                continue
        except DesignError:  # the depths of both flanks together are too much for the tooth
            continue
        judged = judge(given, answer, reserve)
        eased = [_EASED_DEPTHS] * bool(count and judged.accepted)
        return answer, replace(judged, warnings=[*eased, *judged.warnings])
    kept = judge(given, given, reserve)
    return given, Judgement(False, kept.verdict, [_KEPT, *kept.warnings])


def _strength(design: Design) -> float:
    verdict = rate(design).verdict
    if verdict is None:
        return 0.0
    return verdict.torque_capacity or min((check.reserve for check in verdict.checks), default=0.0)
