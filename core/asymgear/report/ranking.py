"""A search's result as tables and as files."""

from pathlib import Path

from asymgear.design import save_design
from asymgear.files import PathLike
from asymgear.report.canvas import save_figure
from asymgear.report.figures.maps import tradeoff_figure
from asymgear.report.labels import figures, label, shown
from asymgear.report.tables.table import Table, listing, side_by_side
from asymgear.synthesis.search.run import Candidate, Ranking

JOURNAL = "journal.jsonl"


def summary_table(ranking: Ranking, title: str = "") -> Table:
    summary = {key: figures(ranking)[key] for key in ("volume_saving", "screened")}
    return side_by_side(title, {"": summary}, 3)


def candidate_table(ranking: Ranking) -> Table:
    """One row a design. Gearboxes show their teeth here, and the rest in `stage_table`."""
    columns = [_cells(row) for row in ranking.candidates]
    return Table("Candidates", list(columns[0]), [list(cells.values()) for cells in columns])


def stage_table(ranking: Ranking) -> list[Table]:
    """Every stage of every gearbox; no table where the designs have one stage."""
    staged = [(row.rank, enumerate(row.stages, 1)) for row in ranking.candidates if row.stages[1:]]
    rows = [{"rank": rank, "stage": n, **figures(s)} for rank, each in staged for n, s in each]
    return [listing("Stages", rows)] if rows else []


def teeth_of(row: Candidate) -> str:
    return ", ".join("/".join(map(str, stage.teeth)) for stage in row.stages)


def _cells(row: Candidate) -> dict[str, str]:
    of_teeth = "module", "pressure_angles", "face_width", "center_distance"
    keys = ["rank", "volume", "symmetric", "teeth", *(of_teeth if len(row.stages) == 1 else ())]
    keys += ["outer_size", "ratio", "torque_capacity", "limit", "efficiency"]
    keys += ["safety_contact", "safety_root", "transmission_error_um"]
    known = figures(row) | {"teeth": teeth_of(row)}
    between = dict.fromkeys(keys, " / ") | {"outer_size": " × "}
    return {label(key, known[key]): shown(known[key], 4, between[key]) for key in keys}


def write_ranking(ranking: Ranking, folder: PathLike) -> None:
    """A design file for each row, and the trade-off plot."""
    for row in ranking.candidates:
        save_design(row.design, Path(folder) / f"rank{row.rank:02}.toml")
    save_figure(tradeoff_figure(ranking), Path(folder) / "tradeoff.png")
