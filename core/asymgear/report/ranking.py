"""A search's result as files."""

from pathlib import Path

from asymgear.design import save_design
from asymgear.files import PathLike
from asymgear.report.canvas import save_figure
from asymgear.report.maps import tradeoff_figure
from asymgear.synthesis.search import Ranking

JOURNAL = "journal.jsonl"


def write_ranking(ranking: Ranking, folder: PathLike) -> None:
    """A design file for each row, and the trade-off plot."""
    for row in ranking.candidates:
        save_design(row.design, Path(folder) / f"rank{row.rank:02}.toml")
    save_figure(tradeoff_figure(ranking), Path(folder) / "tradeoff.png")
