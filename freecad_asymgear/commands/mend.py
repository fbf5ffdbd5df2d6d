"""Mending the selected gear or train."""

import asymgear
from asymgear.errors import DesignError
from freecad_asymgear import scripting, window
from freecad_asymgear.support import tr


def mend() -> None:
    from freecad_asymgear.panels.wording import Wording

    feature = window.at_hand()
    worded = Wording(feature)
    with window.waiting():
        try:
            mended = asymgear.mend(scripting.design_of(feature))
        except DesignError as error:
            raise DesignError(worded(error.finding, refusal=True).text) from None
        if mended.changes:
            with window.transaction(feature.Document, tr("Mend")):
                scripting.apply_design(feature, mended.design)
    lead = tr("Changed in {label}:") if mended.changes else tr("{label} needs no mending.")
    changes = [f"• {worded(change.text).text}" for change in mended.changes]
    warnings = [worded(warning).text for warning in mended.warnings]
    window.tell("\n".join([lead.format(label=feature.Label), *changes, *warnings]))
