"""The differences between two records, grouped by kind."""

import difflib
import math
import re
from collections import defaultdict
from typing import Any

_FLOOR = 0.1
"""A smaller figure is compared as if it were this large, since it may be a rounded zero."""
_TINY = re.compile("coefficient|inertia", re.IGNORECASE)
"""Figures that are small by nature, and have no floor."""
_UNROUNDED = re.compile(r"(-?\d+\.\d+(?:e[-+]?\d+)?)")
_NUMBER = re.compile(r"[-+−]?\d[\d.]*(?:e[-+]?\d+)?")
_HEADINGS = "Crashes", "Refused or accepted", "Figures", "Texts", "Keys removed", "Keys added"


class Differences:
    def __init__(self, tolerance: float = 1e-9) -> None:
        self.tolerance = tolerance
        self.kinds: dict[str, dict[str, dict[str, str]]] = {h: defaultdict(dict) for h in _HEADINGS}
        """For each heading and kind, the designs that show it, each with its first instance."""
        self.crashes_in_both: dict[str, str] = {}
        self._design = ""

    def __bool__(self) -> bool:
        return any(self.kinds.values())

    def compare(self, aspect: str, design: str, old: Any, new: Any) -> None:
        self._design = design
        if isinstance(old, dict) and "crash" in old and old == new:
            self.crashes_in_both[f"{aspect} of {design}"] = old["crash"]
        self._walk(aspect, old, new)

    def report(self, examples: int = 1, most: int = 30) -> str:
        lines = [f"Both crash in {w}: {what}" for w, what in self.crashes_in_both.items()][:most]
        for heading, kinds in self.kinds.items():
            if kinds:
                designs = {design for shown in kinds.values() for design in shown}
                lines.append(f"{heading}: {len(kinds)} kinds, in {len(designs)} designs")
            for kind, shown in sorted(kinds.items(), key=lambda item: -len(item[1]))[:most]:
                lines.append(f"  {len(shown):4} × {kind}")
                lines += [f"         {d}: {text}" for d, text in list(shown.items())[:examples]]
            if len(kinds) > most:
                lines.append(f"  and {len(kinds) - most} more; --kinds shows them")
        return "\n".join(lines if self else [*lines, "No differences."])

    def _note(self, heading: str, path: str, text: str, wording: str = "") -> None:
        kind = re.sub(r"\[\d+\]|\.stages\[\d+\]|\.(drive|coast)\b|(?<=[a-z])\d+", "", path)
        self.kinds[heading][f"{kind} {wording}".strip()].setdefault(self._design, f"{path} {text}")

    def _walk(self, path: str, old: Any, new: Any) -> None:
        if old == new and type(old) is type(new):
            return
        if _ending(old) != _ending(new):
            heading = "Crashes" if _ending(new) == "crash" else "Refused or accepted"
            self._note(heading, path, _both(old, new), f"{_ending(old)} → {_ending(new)}")
        elif isinstance(old, dict) and isinstance(new, dict):
            for key in old:
                if key in new:
                    self._walk(f"{path}.{key}", old[key], new[key])
                else:
                    self._note("Keys removed", f"{path}.{key}", f"was {_short(old[key])}")
            for key in new.keys() - old.keys():
                self._note("Keys added", f"{path}.{key}", f"is {_short(new[key])}")
        elif isinstance(old, list) and isinstance(new, list):
            self._lists(path, old, new)
        elif isinstance(old, str) and isinstance(new, str):
            self._texts(path, old, new)
        elif not self._close(path, old, new):
            self._note("Figures", path, f"{_short(old)} → {_short(new)}")

    def _lists(self, path: str, old: list[Any], new: list[Any]) -> None:
        if all(isinstance(item, str) for item in old + new):
            matcher = difflib.SequenceMatcher(None, old, new, autojunk=False)
            for tag, first, last, start, end in matcher.get_opcodes():
                if tag != "equal" and last - first == end - start:
                    for before, after in zip(old[first:last], new[start:end], strict=True):
                        self._texts(path, before, after)
                elif tag != "equal":
                    self._texts(path, "\n".join(old[first:last]), "\n".join(new[start:end]))
        elif len(old) != len(new):
            self._note("Figures", path, f"{len(old)} → {len(new)} items", "length")
        else:
            for index, (before, after) in enumerate(zip(old, new, strict=True)):
                self._walk(f"{path}[{index}]", before, after)

    def _texts(self, path: str, old: str, new: str) -> None:
        """Exactly, but that a number written to its last binary digit counts as a figure."""
        before, after = _UNROUNDED.split(old), _UNROUNDED.split(new)
        if before[::2] == after[::2] and all(
            a == b or (max(len(a), len(b)) > 12 and self._close(a, float(a), float(b)))
            for a, b in zip(before[1::2], after[1::2], strict=True)
        ):
            return
        self._note("Texts", path, _both(old, new), _rewording(old, new))

    def _close(self, path: str, old: Any, new: Any) -> bool:
        if not {type(old), type(new)} <= {int, float}:
            return False
        floor = 0 if _TINY.search(path) else _FLOOR * self.tolerance
        return math.isclose(old, new, rel_tol=self.tolerance, abs_tol=floor) or (
            math.isnan(old) and math.isnan(new)
        )


def _ending(record: Any) -> str:
    if isinstance(record, dict) and list(record) in (["refusal"], ["crash"]):
        return next(iter(record))
    return "result"


def _rewording(old: str, new: str) -> str:
    """The first words that differ, whatever the numbers: alike for the same change anywhere."""
    before, after = (_NUMBER.sub("#", re.sub("[─■]", "", text)).split() for text in (old, new))
    for tag, first, last, start, end in difflib.SequenceMatcher(None, before, after).get_opcodes():
        if tag != "equal":
            return f"{' '.join(before[first:last][:4])!r} → {' '.join(after[start:end][:4])!r}"
    return "numbers or spacing"


def _both(old: Any, new: Any) -> str:
    """Both on lines of their own, from shortly before where they part."""
    before, after = repr(old), repr(new)
    same = next((n for n, (a, b) in enumerate(zip(before, after, strict=False)) if a != b), 0)
    start = max(same - 70, 0)
    return f"\n           - {before[start:][:220]}\n           + {after[start:][:220]}"


def _short(value: Any) -> str:
    return repr(value)[:80]
