"""The forces on a train's bearings, at rest and while it vibrates."""

import numpy as np

from asymgear.dynamics.coupled import CoupledTrain
from asymgear.results import Array


class Bearings:
    """Arrays hold the x components of all bearings, and then the y components."""

    def __init__(self, train: CoupledTrain) -> None:
        self.train, lumped = train, train.lumped
        motion = train.shapes @ (lumped.load @ train.shapes / train.natural**2) / 1e3
        forces = 1e3 * train.stiffness * (lumped.forward @ motion)
        mean = np.array([bearing.force(motion, forces) for bearing in lumped.bearings])
        # Every planet's meshes carry the most loaded one's share, and so must its bearing.
        for row, bearing in zip(mean, lumped.bearings, strict=True):
            if bearing.member.carrier is not None:
                borne = [freedom.member is bearing.member for freedom in lumped.freedoms]
                weights = np.abs(bearing.of_forward).sum(axis=0) + np.abs(lumped.forward) @ borne
                row *= (train.force / forces)[np.argmax(weights)]
        mean[np.abs(mean) < 1e-9 * train.force.max()] = 0
        self.static = np.hypot(*mean.T)
        keys = ("of_motion", "of_forward", "of_back")
        rows = (np.array([getattr(bearing, key) for bearing in lumped.bearings]) for key in keys)
        of_motion, self._of_forward, of_back = (row.T.reshape(-1, mean.size) for row in rows)
        self._of_place = train.shapes.T @ of_motion / 1e3
        self._of_back = -of_back / train.levers[:, None]
        self._constant = mean.T.ravel() - train.force @ self._of_forward

    def highest(self, place: Array, front: Array, back: Array | None) -> Array:
        """The largest radial forces along the first axis, from modes and both flanks' forces."""
        parts = place @ self._of_place + front @ self._of_forward + self._constant
        if back is not None:
            parts += back @ self._of_back
        parts *= parts
        count = len(self.static)
        return np.sqrt((parts[..., :count] + parts[..., count:]).max(axis=0))
