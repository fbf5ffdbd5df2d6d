"""HTML fragments. All text is escaped here, and only here."""

from collections.abc import Iterable
from html import escape

from asymgear.report.tables import Table


def element(tag: str, text: str, attributes: str = "") -> str:
    return f"<{tag}{attributes and ' '}{attributes}>{escape(text)}</{tag}>"


def bullets(items: Iterable[str]) -> str:
    listed = "".join(element("li", item) for item in items)
    return listed and f"<ul>{listed}</ul>"


def table_html(table: Table) -> str:
    def row(tag: str, cells: list[str]) -> str:
        first, *others = cells
        rest = "".join(element(tag, cell, 'align="right"') for cell in others)
        return f"<tr>{element(tag, first)}{rest}</tr>"

    head = f"<thead>{row('th', table.header)}</thead>" if table.header else ""
    body = "\n".join(row("td", cells) for cells in table.rows)
    return (
        f'{element("h3", table.title)}\n<table cellpadding="3">{head}<tbody>{body}</tbody></table>'
    )
