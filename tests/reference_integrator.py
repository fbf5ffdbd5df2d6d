"""The mesh oscillator by scipy's solve_ivp, for the tests and the benchmark to compare with."""

from bisect import bisect

import numpy as np
from scipy.integrate import solve_ivp

from asymgear.dynamics.oscillator import resampled

_ROWS = 2048


class Reference:
    def __init__(self, oscillator):
        self.oscillator = oscillator
        self.rows = list(zip(*(array.tolist() for array in oscillator.pieces(_ROWS)), strict=True))

    def steady(self, frequency, friction, start, tolerance):
        """The dynamic factor and the last state. It stops by the same rule as the product."""
        own, rows = self.oscillator, self.rows
        scale, effect = float(own.static_approach.min()), resampled(friction, _ROWS).tolist()

        def force(t, x):
            row = int(t * frequency * _ROWS) % _ROWS
            knots, offset, stiffness, damping = rows[row]
            piece = bisect(knots, x)
            return offset[piece] + stiffness[piece] * x, damping[piece], effect[row]

        def slope(t, y):
            elastic, damping, friction_effect = force(t, y[0])
            return y[1], own.mobility * (
                own.static_force - friction_effect * elastic
            ) - damping * y[1]

        weights = np.array([1, 1 / own.fastest]) / scale
        state = np.array(start or (own.static_approach[0], 0.0))
        for _ in range(200):
            solved = solve_ivp(
                slope,
                (0, 1 / frequency),
                state,
                rtol=tolerance,
                atol=tolerance / weights,
                dense_output=True,
            )
            change, state = np.hypot(*((solved.y[:, -1] - state) * weights)), solved.y[:, -1]
            if change < 2e-4:
                break
        times = (np.arange(512) + 0.5) / 512 / frequency
        peak = max(
            force(t, x)[0]
            for t, x in zip(times.tolist(), solved.sol(times)[0].tolist(), strict=True)
        )
        return peak / own.static_force, tuple(state)
