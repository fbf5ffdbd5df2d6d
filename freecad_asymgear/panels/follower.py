"""What follows an edit in the task panel: drawing, verdict, solids, and on request a mend."""

from functools import partial
from typing import Any

import FreeCAD

import asymgear
from asymgear.errors import DesignError
from asymgear.findings import Change, Finding, Quantity, as_finding
from asymgear.layout import lay_out
from asymgear.machine.model import Machine
from asymgear.rating.result import Rating
from asymgear.report.labels import shown
from asymgear.report.sentences import unit_of_key
from asymgear.report.units import diametral_pitch
from freecad_asymgear.features.base import refusal_of
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.features.parameters.sections import stage_prefix
from freecad_asymgear.features.train import members, rated
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.panels.background import Lane, Rebuilder, timer
from freecad_asymgear.panels.checks import MOODS
from freecad_asymgear.panels.fields import show_text
from freecad_asymgear.panels.job import Job
from freecad_asymgear.panels.messages import Messages
from freecad_asymgear.panels.preview import Preview
from freecad_asymgear.panels.sheet import Sheet
from freecad_asymgear.panels.wording import Message, Wording
from freecad_asymgear.support import tr
from freecad_asymgear.window import alive

_PATIENCE_MS = 150
"""After this, the last design's verdict gives way to a word that the rating is under way."""
_ADVICE_PAUSE_MS = 200


class Follower:
    """The form's property "busy" is true until the verdict or refusal of the last edit shows."""

    def __init__(
        self, form: Any, feature: Any, preview: Preview, messages: Messages, sheet: Sheet
    ) -> None:
        self.form, self.feature = form, feature
        self.preview, self.messages, self.sheet = preview, messages, sheet
        self.ratings, self.advice, self.mending = Lane(form, 2), Lane(form, 30), Lane(form, 30)
        self.solids = Rebuilder(form, feature, self._built)
        self.soon, self.overdue = timer(form, 0, self.refresh), timer(form, 0, self._waiting)
        self.words = Wording(feature)
        self.warnings: list[Message] = []
        self.stale_solids, self.last_edit = False, ""
        self.train: Machine | None = None
        messages.mend.clicked.connect(lambda *_: self._mend())

    def edited(self) -> None:
        """Keys that are already waiting are read before anything is calculated."""
        self.stop()
        self.stale_solids, self.last_edit = True, self.sheet.focused()
        self.messages.mended.say([])
        if not self.messages.details.isChecked():
            self.messages.area.verticalScrollBar().setValue(0)
        self.form.setProperty("busy", True)
        self.soon.start()

    def turned(self) -> None:
        """Draw the stage that is in front."""
        if self.train:
            stages, faded = self.train.stages, self.preview.faded
            self.preview.draw(stages[min(self.sheet.stage, len(stages)) - 1])
            self.preview.faded = faded

    def stop(self) -> None:
        for lane in self.ratings, self.advice, self.mending:
            lane.drop()
        for part in self.soon, self.overdue, self.solids, self.messages.checks:
            part.stop()
        self.messages.mend.setEnabled(True)
        self.messages.note.hide()
        self.form.setProperty("busy", False)

    def refresh(self) -> None:
        if not alive(self.feature):
            return
        self.sheet.arrange_tabs()
        self.words = Wording(self.feature)
        if train := self._laid_out():
            self.form.setProperty("busy", True)
            self.train, self.preview.faded = train, False
            self.turned()
            self.messages.mend.setVisible(bool(train.warnings))
            self.overdue.start(_PATIENCE_MS)
            self.ratings.ask(lambda _: rated(train.design), partial(self._rated, train))

    def finish(self) -> bool:
        """Bring the whole document up to date. False if the design is refused."""
        self.stop()
        if not self._laid_out():
            return False
        if not self.feature.Document.Recomputing:
            self.feature.Proxy.follow_outline(self.feature)  # after edits to a refused design
            self.feature.Document.recompute()
        if self.feature.Error:
            self._say_refusal(refusal_of(self.feature))
        return not self.feature.Error

    def _laid_out(self) -> Machine | None:
        design = None
        try:
            design = properties.read(self.feature)
            return lay_out(design)
        except DesignError as error:
            self.messages.mend.setVisible(design is not None)
            self.preview.fade()
            self._refused(error)
            return None

    def _refused(self, error: Exception) -> None:
        """The cause shows at once. Its advice has to be tried first, which takes a while."""
        self._say_refusal(error.cause if isinstance(error, DesignError) else repr(error))
        if isinstance(error, DesignError):
            self.advice.ask(lambda _: error.finding, self._advised, _ADVICE_PAUSE_MS)
        self.form.setProperty("busy", False)

    def _advised(self, job: Job) -> None:
        if job.result:
            self._say_refusal(job.result)

    def _say_refusal(self, text: str) -> None:
        """One that names no field points at the edit that led to it."""
        message = self.words(text, refusal=True)
        if self.last_edit and not any(hasattr(self.feature, name) for name in message.fields):
            message = message._replace(fields=(self.last_edit, *message.fields))
        self.messages.only(message, "bad")
        self.sheet.mark(message.fields)

    def _waiting(self) -> None:
        """A train rates itself when it is recomputed, so only its members go ahead."""
        self.messages.only(Message(tr("Rating…")), "plain")
        if self.stale_solids:
            self.solids.start(with_feature=False)

    def _rated(self, train: Machine, job: Job) -> None:
        self.overdue.stop()
        if job.error:
            self.solids.stop()
            self._refused(job.error)
            return
        rating, design, said = job.result, train.design, self.messages
        verdict, remarks = rating.verdict, list(getattr(train, "notes", ()))
        if verdict:
            said.verdict.say([self.words(verdict.text)], MOODS[verdict.status])
        else:
            unrated = Message(tr("Not rated, as there is no torque."), ("Torque",))
            said.verdict.say([unrated] if train.meshes else [])
        self.warnings = [self.words(text) for text in rating.warnings]
        for stage, part in enumerate((design, *design.stages)):
            if part.herringbone and not part.helix_angle:
                text = tr("Herringbone does nothing while Helix angle is 0; give one, such as 25°.")
                fields = (stage_prefix(stage) + name for name in ("HelixAngle", "Herringbone"))
                self.warnings.insert(0, Message(text, tuple(fields)))
        said.warn(self.warnings)
        said.remarks.say(map(self.words, remarks), bullet="• ")
        said.checks.present(design, rating, lambda text: self.words(text).text)
        show_text(said.figures, _figures(rating))
        self.sheet.mark(name for warning in self.warnings for name in warning.fields[:1])
        if self.stale_solids:
            self.solids.start(with_feature=True)
        self.form.setProperty("busy", False)

    def _built(self) -> None:
        """Some faults show only when a solid is made."""
        parts = members(self.feature) or [self.feature]
        faults = {refusal_of(part): part.Label for part in parts if part.Error}
        if faults and not self.ratings.wanted:
            said = [
                self.words(as_finding(e).of(label), refusal=True) for e, label in faults.items()
            ]
            self.messages.verdict.say(said, "bad")
            self.sheet.mark(name for message in said for name in message.fields)

    def _mend(self) -> None:
        design = properties.read(self.feature)
        self.messages.mend.setEnabled(False)
        self.messages.mended.say([Message(tr("Looking for the smallest change…"))])
        self.messages.scroll_to(self.messages.mended)
        self.advice.drop()
        self.mending.ask(lambda _: asymgear.mend(design), self._mended)

    def _mended(self, job: Job) -> None:
        self.messages.mend.setEnabled(True)
        if job.error:
            text = job.error.finding if isinstance(job.error, DesignError) else repr(job.error)
            self.messages.mended.say([self.words(text, refusal=True)], "bad")
        elif not job.result.changes:
            self.messages.mended.say([Message(tr("Mend finds nothing to change."))])
        else:
            properties.write(self.feature, job.result.design)
            self.sheet.reload()
            self.edited()
            changes = [self.words(_with_before(change)) for change in job.result.changes]
            self.messages.mended.say([Message(tr("Mend changed:")), *changes])
            self.messages.pop_up_changes()
            return
        self.messages.scroll_to(self.messages.mended)


def _with_before(change: Change) -> Finding:
    """Its figure has no unit, but for inch users."""
    if not isinstance(change.before, int | float):
        return change.text
    unit = unit_of_key(change.key)
    was = Quantity(change.before, unit, bare=True)
    return Finding("{} ({} {:.6g})", change.text, tr("was"), was)


def _figures(rating: Rating[Any]) -> str:
    if rating.stages:
        ratios = " × ".join(shown(abs(stage.ratio), 3) for stage in rating.stages if stage.ratio)
        total = f"{tr('Ratio')} {shown(rating.ratio, 3)} · " if rating.ratio else ""
        return f"{total}{tr('stages')} {ratios}" if ratios else ""
    first, figures = rating.gears[0], {}
    lengths = {
        tr("Tip diameter"): first.tip_diameter,
        tr("Length"): first.length,
        tr("top land"): first.top_land,
    }
    if rating.meshes:
        lowest = min(mesh.drive.contact_ratio for mesh in rating.meshes)
        figures = {tr("Transverse contact ratio"): lowest, tr("ratio"): rating.ratio}
        lengths = {tr("centre distance"): rating.meshes[0].center_distance}
    texts = [f"{name} {shown(value, 3)}" for name, value in figures.items() if value]
    texts += [
        f"{name} {FreeCAD.Units.Quantity(mm, FreeCAD.Units.Length).UserString}"
        for name, mm in lengths.items()
        if mm
    ]
    if unit_system() == "inch" and rating.module:
        texts.append(f"{tr('diametral pitch')} {shown(diametral_pitch(rating.module))}")
    return " · ".join(texts)
