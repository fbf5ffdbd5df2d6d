"""All fields of a feature: the basic ones close together, and the others folded away below."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from PySide import QtCore, QtGui

from asymgear.design.model import TABLES
from asymgear.design.parameter import Parameter
from asymgear.design.stages import MOST_STAGES
from freecad_asymgear.features.parameters import outline, stages
from freecad_asymgear.features.parameters.sections import (
    Table,
    design_table,
    gear_table,
    stage_prefix,
)
from freecad_asymgear.features.parameters.slots import Slot
from freecad_asymgear.panels.fields import (
    Changed,
    Fold,
    Form,
    column,
    highlight,
    scrolling,
    settle_layouts,
    small,
    text_label,
)
from freecad_asymgear.panels.spectrum import SpectrumField
from freecad_asymgear.panels.tabs import Page, Tabs
from freecad_asymgear.panels.wording import gear_titles, table_title
from freecad_asymgear.support import noop, tr

ROTATION = Slot(
    "Rotation", "", Parameter(float, "Turn of the input.", "deg", -1e6, 1e6, name="rotation")
)
_APART = {
    noop("Bore and hub"): re.compile(r"bore_.*|.*keyway.*|bearing|hub_.*|set_screw"),
    noop("Rim and bolt holes"): re.compile(r"bolt_.*|outer_diameter"),
    noop("Motor and cover"): re.compile(r"motor|output_bearing"),
}
"""Keys that have a fold of their own."""
_DEEPEST = 4
"""A field is within no more tabs and folds than this."""


class Sheet:
    def __init__(self, feature: Any, changed: Changed, turned: Changed) -> None:
        """`turned` is called when another stage comes to the front."""
        self.feature, self.changed = feature, changed
        self.marked: set[str] = set()
        self.stages: Any = None
        table = design_table(feature.Kind)
        design = [*table.slots.values(), *[ROTATION] * hasattr(feature, ROTATION.name)]
        tables = table.tables if feature.Kind != "gear" else {}
        load = [slot for key in tables if key in TABLES for slot in tables[key].all]
        if feature.Kind == "gearbox":
            self.tabs = self.stages = self._stage_tabs(turned)
        else:
            design, self.tabs = outline.outline_slots(feature) + design, self._gear_tabs(0)
        self.above = [self._basic(s) for s in (design, load) if len(_rest(s)) < len(s)]
        parts = [self._fold(table_title(k), t.all) for k, t in tables.items() if k not in TABLES]
        parts += self._more(tr("More on the design"), design)
        parts += [SpectrumField(feature, changed)] if tables else []
        parts += [self._fold(table_title(k), _rest(tables[k].all)) for k in TABLES if k in tables]
        self.area = scrolling(column(QtGui.QWidget(), *self.above, self.tabs, *parts), "Fields")

    @property
    def stage(self) -> int:
        """The one in front; 0 without stages."""
        return self.stages.currentIndex() + 1 if self.stages else 0

    def basic_height(self) -> int:
        """Down to the first fold of a gear's tab."""
        parts, tabs = [*self.above], self.tabs
        if self.stages:
            parts += [tabs.tabBar(), tabs.content().findChild(Form)]
            tabs = tabs.content().findChild(Tabs)
        parts += [tabs.tabBar(), tabs.widget(0).findChild(Form)]
        return sum(part.sizeHint().height() + 4 for part in parts) + 2

    def arrange_tabs(self, *, anew: bool = False) -> None:
        """One tab for each stage and gear, made anew when its kind or form changes."""
        focused = self.focused()
        changed = self.tabs.arrange(anew=anew)
        for inner in self.tabs.findChildren(Tabs):
            changed |= inner.arrange()
        if self.stages:
            self.add.setEnabled(self.stages.count() < MOST_STAGES)
            self.remove.setEnabled(self.stages.count() > 1)
        if changed and focused != self.focused():
            self.reveal(focused)

    def focused(self) -> str:
        """The name of the field that takes the keys, if any."""
        focus = self.area.focusWidget()
        return focus.objectName() if focus else ""

    def reload(self) -> None:
        """Show values that were set from elsewhere."""
        self.arrange_tabs()
        for form in self.area.findChildren(Form):
            form.reload()

    def mark(self, names: Iterable[str]) -> None:
        """Colour the captions of these fields, and the tabs and folds that hide them."""
        if (names := set(names)) or self.marked:
            self.marked = names
            for form in self.area.findChildren(Form):
                for name, label in form.captions.items():
                    highlight(label, name in names)
            for fold in self.area.findChildren(Fold):
                highlight(fold.button, bool(fold.names & names))
            for tabs in self.area.findChildren(Tabs):
                tabs.flag(names)

    def reveal(self, name: str) -> None:
        for _ in range(_DEEPEST):  # what opens makes the tabs and folds within it
            for tabs in self.area.findChildren(Tabs):
                tabs.turn_to(name)
            for fold in self.area.findChildren(Fold):
                if name in fold.names:
                    fold.button.setChecked(True)
        self.mark(self.marked)
        settle_layouts()
        if field := name and self.area.findChild(QtGui.QWidget, name):
            if field.isHidden():
                field = field.parentWidget().findChild(QtGui.QComboBox) or field
            field.setFocus()
            if line := field.findChild(QtGui.QLineEdit):
                line.selectAll()
            settle_layouts()
            self.area.ensureWidgetVisible(field, 0, 20)

    def _stage_tabs(self, turned: Changed) -> Tabs:
        def page(stage: int) -> Page:
            return Page(
                tr("Stage {number}").format(number=stage),
                outline.kind_of(self.feature, stage),
                lambda name: name.startswith(stage_prefix(stage)),
                partial(self._stage, stage),
            )

        tabs = Tabs(
            "StageTabs", lambda: [*map(page, outline.stage_numbers(self.feature))], lazy=True
        )
        tabs.currentChanged.connect(lambda _: self.mark(self.marked))
        tabs.currentChanged.connect(lambda _: turned())
        self.add = _button("AddStage", tr("Add"), tr("Add a stage at the output."), self._add)
        self.remove = _button("RemoveStage", tr("Remove"), tr("Remove this stage."), self._remove)
        corner = QtGui.QWidget(tabs)
        row = QtGui.QHBoxLayout(corner)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        row.addWidget(self.add)
        row.addWidget(self.remove)
        tabs.setCornerWidget(corner)
        return tabs

    def _add(self) -> None:
        stages.add_stage(self.feature)
        self.arrange_tabs()
        self.stages.setCurrentIndex(self.stages.count() - 1)
        self.changed()

    def _remove(self) -> None:
        stages.remove_stage(self.feature, self.stage)
        self.arrange_tabs(anew=True)
        self.changed()

    def _stage(self, stage: int) -> Any:
        table = design_table(outline.kind_of(self.feature, stage), stage)
        design = [*outline.outline_slots(self.feature, stage), *table.slots.values()]
        of_stage = {key: inner for key, inner in table.tables.items() if key not in TABLES}
        shared = {key: table.tables[key] for key in TABLES}

        def overrides() -> Any:
            note = small(text_label("Inherited"))
            note.setText(tr("A field that keeps its default takes the gearbox's value."))
            return column(QtGui.QWidget(), note, *self._folds(shared), margin=4)

        others = [slot for inner in shared.values() for slot in inner.all]
        return column(
            QtGui.QWidget(),
            self._basic(design),
            self._gear_tabs(stage),
            *self._folds(of_stage),
            *self._more(tr("More on this stage"), design),
            self._fold(tr("Other conditions in this stage"), others, overrides),
        )

    def _gear_tabs(self, stage: int) -> Tabs:
        def page(number: int | None, title: str) -> Page:
            names = {stage_prefix(stage) + title, *(s.name for s in gear_table(number, stage).all)}
            unused = outline.unused_keys(self.feature, number, stage)
            return Page(title, unused, names.__contains__, partial(self._gear, number, stage))

        return Tabs(
            "GearTabs", lambda: [page(*g) for g in gear_titles(self.feature, stage).items()]
        )

    def _gear(self, number: int | None, stage: int) -> Any:
        table = outline.used_gear(self.feature, number, stage)
        tables = dict(table.tables)
        kind, *figures = tables.pop("material").all
        slots = [*table.slots.values(), kind]
        return column(
            QtGui.QWidget(),
            self._basic(slots),
            *self._more(tr("More on this gear"), slots),
            self._fold(table_title("material"), figures),
            *self._folds(tables),
        )

    def _basic(self, slots: list[Slot]) -> Form:
        basic = [slot for slot in slots if slot.described.basic]
        return Form(self.feature, basic, self.changed, columns=3)

    def _more(self, title: str, slots: list[Slot]) -> list[Fold]:
        """The folds for all but the basic fields."""
        folds, rest = [], _rest(slots)
        for heading, keys in _APART.items():
            if apart := [slot for slot in rest if keys.fullmatch(slot.described.name)]:
                folds.append(self._fold(tr(heading), apart))
                rest = [slot for slot in rest if not keys.fullmatch(slot.described.name)]
        return [*folds, self._fold(title, rest)]

    def _folds(self, tables: dict[str, Table]) -> list[Fold]:
        return [self._fold(table_title(key), table.all) for key, table in tables.items()]

    def _fold(
        self, title: str, slots: Iterable[Slot], make: Callable[[], Any] | None = None
    ) -> Fold:
        fold = Fold(title, make or (lambda: Form(self.feature, slots, self.changed)))
        fold.names = {slot.name for slot in slots}
        fold.button.toggled.connect(lambda _: self.mark(self.marked))
        return fold


def _button(name: str, text: str, tooltip: str, action: Changed) -> Any:
    button = QtGui.QToolButton()
    button.setObjectName(name)
    button.setText(text)
    button.setToolTip(tooltip)
    button.setFocusPolicy(QtCore.Qt.StrongFocus)
    button.clicked.connect(lambda *_: action())
    return button


def _rest(slots: Iterable[Slot]) -> list[Slot]:
    return [slot for slot in slots if not slot.described.basic]
