"""The live drawing of the teeth in mesh."""

from typing import Any

import numpy as np
from PySide import QtCore, QtGui

from asymgear.geometry.drawing import LOADED_COLOURS, DrawnGear, drawing, pitch_points
from asymgear.geometry.train import Train
from asymgear.results import Values
from freecad_asymgear.support import tr

_MODULES_HIGH = 9
_FAR = 40
"""In modules: beyond this from a mesh, an outline is thinned out."""


class Preview(QtGui.QWidget):
    """A close-up of each of the first meshes, with the loaded flanks in colour."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("Preview")
        self.setFixedHeight(170)
        self.setToolTip(tr("Seen from +Z. The flanks that forward running loads are coloured."))
        self.gears: list[DrawnGear] = []
        self.points: list[complex] = []
        self.module = 1.0

    def draw(self, train: Train) -> None:
        self.gears, self.points, self.module = (
            drawing(train),
            pitch_points(train)[:3],
            train.design.module,
        )
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        for index, point in enumerate(self.points):
            width = self.width() / len(self.points)
            frame = QtCore.QRectF(index * width, 0, width - 2, self.height())
            painter.setClipRect(frame)
            painter.fillRect(frame, QtGui.QColor("white"))
            self._paint_mesh(painter, point, frame.center())
        painter.end()

    def _paint_mesh(self, painter: Any, point: complex, centre: Any) -> None:
        scale = self.height() / (_MODULES_HIGH * self.module)

        def polygon(points: Values) -> Any:
            kept = (np.abs(points - point) < _FAR * self.module) | (
                np.arange(len(points)) % 16 == 0
            )
            pixels = ((points[kept] if len(points) > 2000 else points) - point).conj() * scale
            return QtGui.QPolygonF(
                [centre + QtCore.QPointF(p.real, p.imag) for p in pixels.tolist()]
            )

        for gear in self.gears:
            path = QtGui.QPainterPath()
            for contour in gear.contours:
                path.addPolygon(polygon(contour))
                path.closeSubpath()
            painter.setPen(QtGui.QPen(QtGui.QColor("#404040"), 1))
            painter.setBrush(QtGui.QColor(gear.colour))
            painter.drawPath(path)
            for flank, lines in gear.loaded.items():
                painter.setPen(QtGui.QPen(QtGui.QColor(LOADED_COLOURS[flank]), 2.5))
                for line in lines[np.abs(lines[:, 0] - point) < _FAR * self.module]:
                    painter.drawPolyline(polygon(line))
