"""Numbers as spreadsheets write them, where only the whole file tells what a comma means."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from asymgear.errors import DesignError

_PLAIN = str.maketrans("−–‒‐’", "----'")
_NUMBER = re.compile(
    r"([-+]?) ?((?:\d{1,3}(?:[ ']\d{3})+(?!\d)|\d+|(?=[.,]\d))[\d.,]*)([eE][-+]?\d+)?(-$)?\s*(.*)"
)
_CLOCK = re.compile(r"(\d+):([0-5]\d):([0-5]\d)")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?"),
    ",": re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}
"""For each decimal mark, a number whose thousands are marked with the other."""
_LONGEST = 80


@dataclass(frozen=True)
class Number:
    """A cell that starts with a number, in its parts."""

    sign: str
    digits: str
    exponent: str
    unit: str

    @property
    def decimal_mark(self) -> str | None:
        """The mark that this number proves to be the decimal one, if it proves any."""
        marks = re.findall(r"[.,]", self.digits)
        if not marks or (_EITHER.fullmatch(self.digits) and not self.exponent):
            return None
        grouped = [mark for mark in ".," if _GROUPED[mark].fullmatch(self.digits)]
        return grouped[0] if grouped and len(marks) > 1 else marks[-1]

    def value(self, mark_of_file: str | None) -> float:
        """Raises DesignError where neither the number nor its file tells what a mark means."""
        digits, mark = re.sub("[ ']", "", self.digits), self.decimal_mark or mark_of_file
        if mark is None and _EITHER.fullmatch(digits):
            raise DesignError(
                f'"{digits[-4]}" may mark decimals or thousands;'
                f" write {digits}0 or {re.sub('[.,]', '', digits)}"
            )
        if mark and _GROUPED[mark].fullmatch(digits):
            digits = digits.replace("," if mark == "." else ".", "")
        try:
            return float(self.sign + digits.replace(",", ".") + self.exponent)
        except ValueError:
            raise DesignError("write the number with one decimal mark, as in 1234.5") from None


def number_in(cell: str) -> Number | None:
    """A cell's number; None if it has none. Accountants' `(5)` and `5-` are negative."""
    if len(cell) > _LONGEST or re.search(r"\d[²³¹⁰⁴-⁻]", cell):
        return None
    text = unicodedata.normalize("NFKC", cell).translate(_PLAIN).lstrip("='").strip('"“” ')
    if clock := _CLOCK.fullmatch(text):
        return Number("", str(3600 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3])), "", "s")
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    match = _NUMBER.fullmatch(text)
    if not match or (match[1] and match[4]):
        return None
    return Number(match[1] or match[4] or "", match[2], match[3] or "", match[5])


def decimal_mark(numbers: Iterable[Number], separator: str) -> str | None:
    """The decimal mark of a file; None if its numbers disagree, or if nothing shows it."""
    numbers = list(numbers)
    proven = {number.decimal_mark for number in numbers} - {None}
    if proven:
        return proven.pop() if len(proven) == 1 else None
    has_comma = any("," in number.digits for number in numbers)
    return "." if separator in ", " and not has_comma else None
