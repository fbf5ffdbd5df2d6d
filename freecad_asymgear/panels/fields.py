"""Input fields, made from the same description of each parameter as the properties."""

import importlib
import re
from collections.abc import Callable, Iterable
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from asymgear.report.units import INCH_UNITS, InchUnit
from freecad_asymgear.features.parameters.slots import AUTOMATIC, STATED, Slot
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.panels.guards import guard
from freecad_asymgear.support import noop, tr

Changed = Callable[[], None]
_FIELD_UNITS = {"Distance": "mm", "Angle": "deg"}
_LONG_UNIT = noop("modules")
"""It stands in the caption, as a narrow field would cut it off."""
_NONE = noop("none")
_LEFT_OUT = {
    "torque": _NONE,
    "peak_torque": _NONE,
    "shaper_teeth": _NONE,
    "coast_pressure_angle": noop("symmetric"),
    "micropitting_stage": noop("not rated"),
}
"""What it means to leave a parameter out, where nothing is then worked out in its place."""
_CAPTIONS = {
    "youngs_modulus": noop("Young's modulus"),
    "poisson_ratio": noop("Poisson's ratio"),
    "center_distance": noop("Centre distance"),
}


def caption(slot: Slot) -> str:
    key = slot.described.name
    words = key.removesuffix("_um").replace("_", " ")
    if key == "kind" and slot.name.endswith("Material"):
        words = "material"
    return _CAPTIONS.get(key, words.capitalize())


def left_out(slot: Slot) -> str:
    usual = noop("not stated") if "Material" in slot.name else AUTOMATIC
    return _LEFT_OUT.get(slot.described.name, usual)


class _Tick(QtGui.QCheckBox):
    """Its caption stands apart, so all of its width takes a click."""

    def hitButton(self, place: Any) -> bool:
        return self.rect().contains(place)


class Form(QtGui.QWidget):
    """Fields that edit the attributes of `holder`: a feature, or any plain object.

    A field writes only when it is edited, so a display's rounding never reaches a value.
    """

    def __init__(
        self, holder: Any, slots: Iterable[Slot], changed: Changed, columns: int = 0
    ) -> None:
        """With `columns`, the fields stand side by side, each under its caption."""
        super().__init__()
        self.holder, self.changed = holder, changed
        self.bindings: list[Any] = []
        self.captions: dict[str, Any] = {}
        self.loaders: list[Changed] = []
        self.loading = False
        cells = []
        for slot in slots:
            field = self._field(slot)
            field.setObjectName(slot.name)
            row = self._with_mode(slot, field) if slot.mode else field
            label = self.captions[slot.name] = QtGui.QLabel(tr(caption(slot)))
            if slot.unit == _LONG_UNIT:
                label.setText(f"{label.text()} ({tr(_LONG_UNIT)})")
            elif slot.zero_is_automatic and slot.type in _FIELD_UNITS:  # it cannot show a word
                label.setText(f"{label.text()} ({tr('0: auto')})")
            for part in row, label:
                part.setToolTip(tr(slot.described.help))
            cells.append((label, row, 2 if slot.mode else 1))
        self.rows = _grid(self, cells, columns) if columns else _rows(self, cells)
        self.rows.setContentsMargins(0, 0, 0, 0)

    def reload(self) -> None:
        """Show the holder's values, without writing any."""
        self.loading = True
        try:
            for load in self.loaders:
                load()
        finally:
            self.loading = False

    def _set(self, name: str, value: Any) -> None:
        """Some fields announce their value again when they lose the focus."""
        old = getattr(self.holder, name)
        if not self.loading and value != getattr(old, "Value", old):
            setattr(self.holder, name, value)
            self.changed()

    def _follow(self, widget: Any, setting: str, name: str, shown: Callable[[Any], Any]) -> None:
        self.loaders.append(lambda: widget.setProperty(setting, shown(getattr(self.holder, name))))

    def _field(self, slot: Slot) -> Any:
        value = getattr(self.holder, slot.name)
        if slot.type == "Enumeration":
            return self._choice(slot.name, slot.choices, left_out(slot))
        if slot.type == "Bool":
            box = _Tick()
            box.setChecked(value)
            self._follow(box, "checked", slot.name, bool)
            box.toggled.connect(lambda on: self._set(slot.name, on))
            return box
        if slot.type == "String":
            line = QtGui.QLineEdit(value)
            if slot.described.name.endswith("bearing"):
                line.setPlaceholderText(tr("none; 608, or 8x22x7"))
            line.textChanged.connect(lambda text: self._set(slot.name, text))
            return line
        return self._list(slot, value) if slot.type == "FloatList" else self._number(slot, value)

    def _choice(self, name: str, words: list[str], automatic: str = AUTOMATIC) -> Any:
        box = guard(QtGui.QComboBox())
        box.addItems([tr(automatic if word == AUTOMATIC else word) for word in words])
        self._follow(box, "currentIndex", name, words.index)
        box.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(6)
        widths = (box.fontMetrics().horizontalAdvance(box.itemText(i)) for i in range(box.count()))
        box.view().setMinimumWidth(max(widths) + 40)  # the open list shows whole names
        box.setCurrentIndex(words.index(getattr(self.holder, name)))
        box.currentIndexChanged.connect(lambda index: self._set(name, words[index]))
        return box

    def _list(self, slot: Slot, values: list[float]) -> Any:
        line = QtGui.QLineEdit(" ".join(f"{value:.10g}" for value in values))
        line.setPlaceholderText(tr("numbers, with spaces between"))

        def edited(text: str) -> None:
            try:
                words = re.split(r",?[\s;/:]+", text.strip("[] "))
                numbers: list[Any] = [float(word.replace(",", ".")) for word in words if word]
            except ValueError:
                # The engine refuses either by name, but a property holds only numbers.
                is_feature = hasattr(self.holder, "ExpressionEngine")
                numbers = [float("nan") if is_feature else text]
            self._set(slot.name, numbers)

        line.textChanged.connect(edited)
        return line

    def _number(self, slot: Slot, value: Any) -> Any:
        described, whole, is_quantity = (
            slot.described,
            slot.type == "Integer",
            slot.type in _FIELD_UNITS,
        )
        kind = "QuantitySpinBox" if is_quantity else "IntSpinBox" if whole else "DoubleSpinBox"
        box = _spin_box(kind)
        if kind == "DoubleSpinBox" and (inch := self._inch_unit(slot)):
            return self._in_inches(box, slot, inch)
        number: Any = int if whole else float
        settings = {
            "minimum": number(min(described.low, 0) / slot.scale),
            "maximum": number(min(described.high / slot.scale, 2e9 if whole else 1e15)),
        }
        if is_quantity:  # no limits: they would block the "m" on the way to "mm"
            settings = {
                "unit": _FIELD_UNITS[slot.type],
                "rawValue": float(getattr(value, "Value", value)),
            }
        elif whole:
            settings |= {"value": value}
        else:
            small = described.high / slot.scale <= 100
            settings |= {
                "decimals": 4 if described.unit == "modules" else 3,
                "singleStep": 0.05 if small else 1.0,
                "value": value,
            }
            if slot.unit != _LONG_UNIT:
                settings |= {"suffix": f" {slot.unit}".rstrip()}
        if slot.zero_is_automatic and not is_quantity:
            settings |= {"specialValueText": tr(left_out(slot))}
        guard(box, decimals=not whole)
        shown = "rawValue" if is_quantity else "value"
        self._follow(box, shown, slot.name, lambda new: getattr(new, "Value", new))
        for name, setting in settings.items():
            box.setProperty(name, setting)
        box.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        box.setMinimumWidth(100)
        if hasattr(self.holder, "ExpressionEngine"):
            self._bind(box, slot.name)
        signal = QtCore.SIGNAL(f"valueChanged({'int' if whole else 'double'})")
        QtCore.QObject.connect(box, signal, lambda new: self._set(slot.name, new))
        return box

    def _inch_unit(self, slot: Slot) -> InchUnit | None:
        """A feature's plain numbers stay metric, as its expressions and the property editor do."""
        in_dialog = not hasattr(self.holder, "ExpressionEngine")
        return INCH_UNITS.get(slot.unit) if in_dialog and unit_system() == "inch" else None

    def _in_inches(self, box: Any, slot: Slot, inch: InchUnit) -> Any:
        described = slot.described
        settings = {
            "decimals": 3,
            "minimum": inch.from_metric(min(described.low, 0)),
            "maximum": min(inch.from_metric(described.high), 1e15),
            "value": inch.from_metric(getattr(self.holder, slot.name)),
            "suffix": f" {inch.name}",
            "specialValueText": tr(left_out(slot)) if slot.zero_is_automatic else "",
        }
        guard(box, decimals=True)
        for name, setting in settings.items():
            box.setProperty(name, setting)
        self._follow(box, "value", slot.name, inch.from_metric)
        box.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        box.setMinimumWidth(100)
        signal = QtCore.SIGNAL("valueChanged(double)")
        QtCore.QObject.connect(box, signal, lambda new: self._set(slot.name, inch.to_metric(new)))
        return box

    def _bind(self, box: Any, name: str) -> None:
        """Let the field show and take an expression."""
        try:
            self.bindings.append(FreeCADGui.ExpressionBinding(box))
        except TypeError:  # FreeCAD 0.20 binds only some kinds of field
            box.setEnabled(name not in dict(self.holder.ExpressionEngine))
        else:
            self.bindings[-1].bind(self.holder, name)

    def _with_mode(self, slot: Slot, field: Any) -> Any:
        name = slot.mode or ""
        row, mode = QtGui.QWidget(), self._choice(name, slot.modes, left_out(slot))
        mode.setObjectName(name)
        signal = QtCore.SIGNAL("valueChanged(double)")
        QtCore.QObject.connect(
            field, signal, lambda _: self.loading or mode.setCurrentIndex(slot.modes.index(STATED))
        )
        layout = QtGui.QHBoxLayout(row)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(field, 1)
        layout.addWidget(mode, 1)
        mode.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        mode.setMinimumWidth(80)
        if slot.described.low >= 0:  # a number that is not in force would only mislead
            field.setVisible(getattr(self.holder, name) == STATED)
            mode.currentIndexChanged.connect(lambda i: field.setVisible(slot.modes[i] == STATED))
        return row


def _spin_box(kind: str) -> Any:
    """One of FreeCAD's spin boxes, in a wrapper that PySide has made itself.

    The wrapper that FreeCAD returns is not told when its box is deleted. PySide would hand it out
    for the next widget at that address, and spoil it later. So it is given up at once.
    """
    shiboken = importlib.import_module("shiboken6" if QtCore.qVersion() >= "6" else "shiboken2")
    cradle, foreign = QtGui.QWidget(), FreeCADGui.UiLoader().createWidget(f"Gui::{kind}")
    foreign.setParent(cradle)
    if not shiboken.createdByPython(foreign):
        shiboken.invalidate(foreign)
    box = cradle.findChild(QtGui.QAbstractSpinBox)
    box.setParent(None)
    return box


def _rows(form: Any, cells: list[tuple[Any, Any, int]]) -> Any:
    rows = QtGui.QFormLayout(form)
    rows.setVerticalSpacing(3)
    rows.setRowWrapPolicy(QtGui.QFormLayout.WrapLongRows)
    for label, field, _ in cells:
        rows.addRow(label, field)
    return rows


def _grid(form: Any, cells: list[tuple[Any, Any, int]], columns: int) -> Any:
    """Each cell takes the first row that has room for it."""
    grid = QtGui.QGridLayout(form)
    grid.setHorizontalSpacing(3)
    grid.setVerticalSpacing(0)
    filled, placed = [0] * len(cells), []
    for label, field, span in cells:
        row = next(row for row, used in enumerate(filled) if used + span <= columns)
        placed.append((row, filled[row], span, small(label), field))
        filled[row] += span
    for row, start, span, *parts in sorted(placed, key=lambda cell: cell[:2]):  # the order of Tab
        for line, part in enumerate(parts):
            for inner in part, *part.findChildren(QtGui.QAbstractSpinBox):
                inner.setMinimumWidth(40)
            part.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
            grid.addWidget(part, 2 * row + line, start, 1, span)
    for index in range(columns):
        grid.setColumnStretch(index, 1)
    return grid


class Fold(QtGui.QWidget):
    """A heading whose content is made when it is first opened."""

    def __init__(self, title: str, make: Callable[[], Any]) -> None:
        super().__init__()
        self.make = make
        self.names: set[str] = set()
        self.content: Any = None
        self.button = QtGui.QToolButton()
        self.button.setText(title)
        self.button.setCheckable(True)
        self.button.setAutoRaise(True)
        self.button.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self.button.setArrowType(QtCore.Qt.RightArrow)
        self.button.toggled.connect(self._toggle)
        column(self, self.button)

    def _toggle(self, opened: bool) -> None:
        if self.content is None:
            self.content = self.make()
            self.layout().addWidget(self.content)
        self.content.setVisible(opened)
        self.button.setArrowType(QtCore.Qt.DownArrow if opened else QtCore.Qt.RightArrow)


def column(parent: Any, *widgets: Any, margin: int = 0) -> Any:
    """Stack widgets in a parent, and return it."""
    layout = QtGui.QVBoxLayout(parent)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget)
    return parent


def scrolling(content: Any, name: str) -> Any:
    """Its scroll bar is always there, so that the content's width never changes."""
    area = QtGui.QScrollArea()
    area.setObjectName(name)
    area.setFrameShape(QtGui.QFrame.NoFrame)
    area.setFocusPolicy(QtCore.Qt.NoFocus)
    area.setWidgetResizable(True)
    area.setVerticalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOn)
    content.layout().addStretch()
    area.setWidget(content)
    return area


def settle_layouts() -> None:
    """Give what has just been shown its size, through all the layouts around it."""
    for _ in range(5):
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.LayoutRequest)


def small(widget: Any) -> Any:
    font = widget.font()
    font.setPointSizeF(0.88 * QtGui.QFontInfo(QtGui.QApplication.font()).pointSizeF())
    widget.setFont(font)
    return widget


def highlight(widget: Any, marked: bool) -> None:
    style = "background: #fbe4e1; color: #a02010;" if marked else ""
    if widget.styleSheet() != style:
        widget.setStyleSheet(style)


def text_label(name: str) -> Any:
    """For text that may be the user's, and so must never be read as markup."""
    label = QtGui.QLabel()
    label.setObjectName(name)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return label


def show_text(label: Any, text: str, mood: str = "plain") -> None:
    """Colours are set in twos, so that they hold on light and dark themes."""
    colours = {"good": "#e3f3e5", "bad": "#fbe4e1", "doubtful": "#fdf3d7", "plain": "#eef1f5"}
    style = f"background: {colours[mood]}; color: #1c2430; padding: 4px;"
    if label.styleSheet() != style:
        label.setStyleSheet(style)
    label.setText(text)
    label.setVisible(bool(text))
