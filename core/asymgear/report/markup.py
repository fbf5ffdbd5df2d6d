"""HTML fragments. All text is put into the units in force and escaped here, and only here."""

from collections.abc import Iterable
from html import escape

from asymgear.report import display
from asymgear.report.tables.overview import ADVICE, Overview
from asymgear.report.tables.table import Table

_ALIGN = {side: f'align="{side}"' for side in ("left", "right")}


def element(tag: str, text: str, attributes: str = "") -> str:
    return verbatim(tag, display.sentence(text), attributes)


def verbatim(tag: str, text: str, attributes: str = "") -> str:
    """For text whose units must stay as they are."""
    return f"<{tag}{attributes and ' '}{attributes}>{escape(text)}</{tag}>"


def bullets(items: Iterable[str]) -> str:
    listed = "".join(verbatim("li", display.remark(item)) for item in items)
    return listed and f"<ul>{listed}</ul>"


def table_html(metric: Table) -> str:
    table = display.table(metric)

    def row(tag: str, cells: list[str]) -> str:
        sides = ["left"] * table.text_columns + ["right"] * len(cells)
        placed = zip(cells, sides, strict=False)
        return f"<tr>{''.join(verbatim(tag, cell, _ALIGN[side]) for cell, side in placed)}</tr>"

    head = f"<thead>{row('th', table.header)}</thead>" if table.header else ""
    body = "\n".join(row("td", cells) for cells in table.rows)
    kind = ' class="symbols"' if table.text_columns == 3 else ""
    grid = f'<table{kind} cellpadding="3">{head}<tbody>{body}</tbody></table>'
    note = table.note and element("p", table.note, 'class="note"')
    return f"{verbatim('h3', table.title)}\n{grid}{note}"


def overview_html(overview: Overview, advice: str | None) -> str:
    """What follows the verdict's sentence. The bars need the report's style sheet."""
    rows = [
        f'<tr class="{"met" if check.passes else "missed"}">'
        + element("td", check.mode)
        + element("td", check.where)
        + element("td", check.safety, _ALIGN["right"])
        + element("td", check.required, _ALIGN["right"])
        + f'<td class="bar"><div><div style="width: {100 * check.bar:.1f}%"></div></div></td>'
        + element("td", "" if check.passes else "fails")
        + "</tr>"
        for check in overview.checks
    ]
    sides = "left", "left", "right", "right", "left", "left"
    names = "Check", "Where", "Safety", "Required", "", ""
    head = "".join(element("th", n, _ALIGN[side]) for n, side in zip(names, sides, strict=True))
    grid = f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    parts = [f'<table class="checks {overview.status}-checks" cellpadding="3">{grid}'] * bool(rows)
    notes = ({ADVICE: [advice]} if advice else {}) | overview.notes
    return "\n".join(parts + [element("h3", key) + bullets(notes[key]) for key in notes])
