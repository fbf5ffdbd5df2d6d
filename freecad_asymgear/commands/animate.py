"""Play and pause. Only placements move; nothing is recomputed."""

from typing import Any

from PySide import QtCore

from freecad_asymgear import window
from freecad_asymgear.features.assembly import place_links
from freecad_asymgear.features.membership import body_of, housings
from freecad_asymgear.scripting import design_of, members
from freecad_asymgear.support import tr

_INTERVAL = 40
"""In ms."""
_TEETH_PER_SECOND = 1.5


class Animation:
    playing: "Animation | None" = None

    def __init__(self, feature: Any) -> None:
        from asymgear.layout import lay_out

        self.feature, self.rotation = feature, feature.Rotation
        train = lay_out(design_of(feature))
        teeth = abs(train.scheme.teeth[train.scheme.bodies[train.scheme.input].gears[0]])
        self.step = train.sense * 360 / teeth * _TEETH_PER_SECOND * _INTERVAL / 1000
        self.timer = QtCore.QTimer()
        self.timer.timeout.connect(self.advance)
        self.timer.start(_INTERVAL)

    def advance(self) -> None:
        from asymgear.machine.placement import poses
        from freecad_asymgear.solids import placement

        feature = self.feature
        if not window.alive(feature) or feature.Error or "Touched" in feature.State:
            self.stop()
            return
        self.rotation += self.step
        train = feature.Proxy.laid_out(feature)
        placed = {pose.name: pose for pose in poses(train, self.rotation)}
        for member in (member for member in members(feature) if member.Role in placed):
            for part in filter(None, (member, body_of(member))):
                part.Placement = feature.Placement.multiply(placement(placed[member.Role]))
                part.purgeTouched()
        for housing in housings(feature):
            place_links(housing, train, self.rotation)

    def stop(self) -> None:
        self.timer.stop()
        Animation.playing = None

    def pause(self) -> None:
        """Keep the position, as the train's rotation."""
        self.stop()
        if window.alive(self.feature):
            with window.transaction(self.feature.Document, tr("Turn the gears")):
                self.feature.Rotation = self.rotation
                self.feature.Document.recompute()


def toggle() -> None:
    if Animation.playing:
        Animation.playing.pause()
    else:
        feature = window.at_hand(window.TRAINS)
        feature.Document.recompute()
        Animation.playing = Animation(feature)
