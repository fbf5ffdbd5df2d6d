"""The rating of a gearbox, from those of its stages."""

from collections.abc import Sequence
from dataclasses import replace

from asymgear.machine.gearbox import torque_factors
from asymgear.machine.model import Train
from asymgear.rating import summary
from asymgear.rating.outcome import FAILS, HOLDS, INCOMPLETE, Unchecked, Verdict
from asymgear.rating.result import Flanks, Rating
from asymgear.rating.verdict import capacity_sentence, lead


def rate_gearbox(train: Train, stages: Sequence[Rating[Flanks]]) -> Rating[Flanks]:
    verdicts = [stage.verdict for stage in stages if stage.verdict]
    return Rating(
        verdict=_verdict(train, verdicts) if verdicts else None,
        name=train.design.name,
        kind=train.design.kind,
        module=None,
        drive_pressure_angle=None,
        coast_pressure_angle=None,
        asymmetry_factor=None,
        ratio=summary.ratio(train),
        gears=[],
        meshes=[],
        planetary=None,
        methods=list(dict.fromkeys(text for stage in stages for text in stage.methods)),
        warnings=[f"stage {n}: {text}" for n, own in enumerate(stages, 1) for text in own.warnings],
        stages=list(stages),
    )


def _verdict(train: Train, verdicts: list[Verdict]) -> Verdict:
    def badness(index: int) -> tuple[int, bool, float]:
        own = verdicts[index]
        rank = (FAILS, INCOMPLETE, HOLDS).index(own.status)
        return rank, own.torque_capacity != 0, own.safety / own.required_safety

    index = min(range(len(verdicts)), key=badness)
    worst, capacity, life = verdicts[index], None, None
    if all(own.torque_capacity is not None for own in verdicts):
        factors = torque_factors([stage.scheme for stage in train.stages])
        capacity = min(
            (own.torque_capacity or 0.0) / f for own, f in zip(verdicts, factors, strict=True)
        )
        life = min(own.life or 0.0 for own in verdicts)
    own_capacity = capacity_sentence(train.stages[index].design, worst.torque_capacity)
    limit = worst.text.partition(": ")[2].removesuffix(own_capacity)
    return replace(
        worst,
        text=f"{lead(train, worst.status, capacity)}: in stage {index + 1}, {limit}"
        + capacity_sentence(train.design, capacity),
        stage=index + 1,
        torque_capacity=capacity,
        life=life,
        checks=[replace(c, stage=n) for n, own in enumerate(verdicts, 1) for c in own.checks],
        not_checked=_gaps(verdicts),
        assumptions=list(dict.fromkeys(text for own in verdicts for text in own.assumptions)),
    )


def _gaps(verdicts: list[Verdict]) -> list[Unchecked]:
    """What every stage leaves out is listed once, without a stage."""
    gaps = (
        gap
        if not gap.gear and all(gap in other.not_checked for other in verdicts)
        else replace(gap, stage=number)
        for number, own in enumerate(verdicts, 1)
        for gap in own.not_checked
    )
    return sorted(dict.fromkeys(gaps), key=lambda gap: not gap.needed)
