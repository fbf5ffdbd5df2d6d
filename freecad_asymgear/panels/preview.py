"""The live drawing of the teeth in mesh."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide import QtCore, QtGui

from asymgear.machine.kinds import scheme_for
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses
from asymgear.machine.stage import Stage
from asymgear.report.figures.section import LOADED_COLOURS, DrawnGear, drawing, pitch_points
from asymgear.results import Values
from freecad_asymgear.support import tr

_MODULES_HIGH = 9
_PIXELS_PER_MODULE = 14
"""The least, so that a low drawing shows fewer teeth and not smaller ones."""
_THINNING = 16


class Preview(QtGui.QWidget):
    """A close-up of each of the first meshes, with the loaded flanks in colour."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("Preview")
        self.setToolTip(tr("Seen from +Z. The flanks that forward running loads are coloured."))
        self.views: list[tuple[complex, float, list[DrawnGear]]] = []
        """For each mesh: its pitch point, its module and its gears."""
        self.faded = False
        self.picture: Any = None

    def draw(self, stage: Stage) -> None:
        """A view shows only its own gears, as others may lie in another plane."""
        if stage.scheme.planet:  # only the first planet is in view
            kind, held = stage.design.kind, stage.design.held
            stage = replace(stage, scheme=scheme_for(kind, stage.scheme.teeth, 1, held))
        train = Machine.alone(stage)
        indices = [pose.gear for pose in piece_poses(train) if pose.gear is not None]
        drawn = dict(reversed(list(zip(indices, drawing(train), strict=True))))
        groups = [mesh.indices for mesh in train.meshes] or [(0,)]  # type: ignore[list-item]
        self.views = [
            (point, train.gears[group[0]].plan.module, [drawn[index] for index in group])
            for point, group in zip(pitch_points(train)[:3], groups, strict=False)
        ]
        self.picture, self.faded = None, False
        self.update()

    def fade(self) -> None:
        """The design is refused, so this is the last one that was not."""
        self.faded = True
        self.update()

    def resizeEvent(self, event: Any) -> None:
        self.picture = None

    def paintEvent(self, event: Any) -> None:
        if self.picture is None:
            self._paint_picture()
        painter = QtGui.QPainter(self)
        painter.setOpacity(0.3 if self.faded else 1.0)
        painter.drawPixmap(0, 0, self.picture)
        painter.end()

    def _paint_picture(self) -> None:
        self.picture = QtGui.QPixmap(self.size() * self.devicePixelRatioF())
        self.picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.picture.fill(QtCore.Qt.transparent)
        painter = QtGui.QPainter(self.picture)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        for index, view in enumerate(self.views):
            width = self.width() / len(self.views)
            frame = QtCore.QRectF(index * width, 0, width - 2, self.height())
            painter.setClipRect(frame)
            painter.fillRect(frame, QtGui.QColor("white"))
            self._paint_mesh(painter, frame, *view)
        painter.end()

    def _paint_mesh(
        self, painter: Any, frame: Any, point: complex, module: float, gears: list[DrawnGear]
    ) -> None:
        scale = max(self.height() / _MODULES_HIGH, _PIXELS_PER_MODULE) / module
        centre = complex(frame.center().x(), frame.center().y())
        reach = abs(complex(frame.width(), frame.height())) / 2 / scale + 3 * module

        def polygon(points: Values) -> Any:
            """Out of sight, only the ends of long lines and a few points between are kept."""
            long = np.abs(points - np.roll(points, 1)) > module
            kept = (np.abs(points - point) < reach) | long | np.roll(long, -1)
            kept[::_THINNING] = True
            pixels = centre + (points[kept] - point).conj() * scale
            corners = map(QtCore.QPointF, pixels.real.tolist(), pixels.imag.tolist())
            return QtGui.QPolygonF(list(corners))

        for gear in gears:
            path = QtGui.QPainterPath()
            for contour in gear.contours:
                path.addPolygon(polygon(contour))
                path.closeSubpath()
            painter.setPen(QtGui.QPen(QtGui.QColor("#404040"), 1))
            painter.setBrush(QtGui.QColor(gear.colour))
            painter.drawPath(path)
            for flank, lines in gear.loaded.items():
                painter.setPen(QtGui.QPen(QtGui.QColor(LOADED_COLOURS[flank]), 2.5))
                for line in lines[np.abs(lines[:, 0] - point) < reach]:
                    painter.drawPolyline(polygon(line))
