"""The engine's findings in the panel's words, with the fields that they are about."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from asymgear.design.model import TABLES
from asymgear.findings import Change, Key, Place, as_finding
from asymgear.report.sentences import inch_value, inch_word
from freecad_asymgear.features.parameters import outline
from freecad_asymgear.features.parameters.sections import design_table, gear_table, stage_prefix
from freecad_asymgear.features.parameters.slots import Slot
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.panels.fields import caption
from freecad_asymgear.support import noop, tr

_SUN, _PLANET, _SECOND = noop("Sun"), noop("Planet"), noop("Second planet")
_GEAR_TITLES = {
    "planetary": (_SUN, _PLANET, noop("Ring")),
    "stepped-planetary": (_SUN, _PLANET, _SECOND, noop("Ring")),
    "split-ring": (_SUN, _PLANET, noop("Held ring"), _SECOND, noop("Output ring")),
}
TABLE_TITLES = {
    "load": noop("More on the load"),
    "rating": noop("Rating"),
    "contact": noop("Finite elements and errors"),
    "lubricant": noop("Lubrication"),
    "wear": noop("Wear"),
    "dynamics": noop("Dynamics"),
    "carrier": noop("Carrier"),
    "material": noop("Own material data"),
}


class Message(NamedTuple):
    text: str
    fields: tuple[str, ...] = ()
    """The names of the properties that it speaks of; without any, the titles of its gears."""


def table_title(key: str) -> str:
    return tr(TABLE_TITLES.get(key, key.replace("_", " ").capitalize()))


def gear_titles(feature: Any, stage: int = 0) -> dict[int | None, str]:
    roles = dict(enumerate(_GEAR_TITLES.get(outline.kind_of(feature, stage), ()), 1))
    return {
        number: tr(roles[number]) if number in roles else f"{tr('Gear')} {number or ''}".strip()
        for number in outline.gear_numbers(feature, stage)
    }


class Wording:
    """It reads the document only when it is made, so any thread may call it."""

    def __init__(self, feature: Any, stage: int = 0, inputs: Iterable[Slot] = ()) -> None:
        """`stage` is the one that a message is about unless it names another.

        The keys of a dialog's `inputs` come before those of the feature, which may be None.
        """
        stages = (0, *outline.stage_numbers(feature)) if feature else ()
        self.stage, self.inch = stage, unit_system() == "inch"
        self.inputs = {slot.described.name: slot for slot in inputs}
        self.kinds = {n: outline.kind_of(feature, n) for n in stages}
        self.titles = {n: list(gear_titles(feature, n).items()) for n in stages}

    def __call__(self, text: str, *, refusal: bool = False) -> Message:
        """A key belongs to the stage and gear that were named last, unless a change names its own.

        For inch users, a `refusal` keeps its metric figures beside theirs.
        """
        finding = as_finding(text)
        stages = [p.number for p in finding.items(Place) if p.kind == "stage"]
        stage, gear = self._known(stages[0] if stages else None, self.stage), 1
        home, numbers = stage, [p.number for p in finding.items(Place) if p.kind == "gear"]
        tables = [key.table for key in finding.items(Key) if not key.name]
        fields: list[str] = []
        gears: list[str] = []

        def word(item: Any, form: str) -> str:
            nonlocal gear, stage
            if isinstance(item, Place) and item.kind == "stage":
                stage = self._known(item.number, stage)
            elif isinstance(item, Place) and (title := self._title(item, stage)):
                gear = item.number
                gears.append(stage_prefix(stage) + title)
                return item.name or title
            elif isinstance(item, Key) and not item.name and item.table in TABLE_TITLES:
                return f"“{table_title(item.table)}”"
            elif isinstance(item, Key | Change):
                change = (
                    item if isinstance(item, Change) else Change(item.name, None, table=item.table)
                )
                # A shaft is stated on the gear that is named first, whatever else sits on it.
                of = (home, numbers[0]) if change.table == "shaft" and numbers else (stage, gear)
                where = self._known(change.stage, of[0]), change.gear or of[1]
                if slot := self._slot(change.key, *where, [change.table, *tables]):
                    fields.append(slot.name)
                    name = tr(caption(slot))
                    return name if isinstance(item, Key) else self._changed(name, item, form)
            return inch_word(item, form, beside=refusal) if self.inch else format(item, form)

        said = finding.worded(word)
        named = fields or gears or [stage_prefix(stage)] * bool(stages and stage)
        return Message(said[:1].upper() + said[1:], tuple(dict.fromkeys(named)))

    def _changed(self, name: str, change: Change, form: str) -> str:
        if isinstance(change.after, bool):
            return f"{name} = {tr('on') if change.after else tr('off')}"
        if self.inch and (value := inch_value(change, form)):
            return f"{name} = {value}"
        return format(replace(change, key=name), form)

    def _known(self, stage: int | None, otherwise: int) -> int:
        return stage if stage and stage in self.kinds else otherwise

    def _title(self, place: Place, stage: int) -> str:
        titles = self.titles.get(stage, [])
        return (
            titles[place.number - 1][1]
            if place.kind == "gear" and 0 < place.number <= len(titles)
            else ""
        )

    def _slot(self, key: str, stage: int, gear: int, tables: list[str]) -> Slot | None:
        """In the first of the `tables` that has it. What stages share is sought in the gearbox."""
        if key in self.inputs or not self.kinds:
            return self.inputs.get(key)
        here, top = design_table(self.kinds[stage], stage), design_table(self.kinds[0])
        for name in tables:
            table = (top if name in TABLES else here).tables.get(name)
            if table and (slot := table.find(key)):
                return slot
        numbers = [number for number, _ in self.titles[stage]]
        number = numbers[gear - 1 if gear <= len(numbers) else 0] if numbers else 0
        of_gear = gear_table(number, stage).find(key) if numbers else None
        return of_gear or here.slots.get(key) or top.find(key) or here.find(key)
