"""Finite elements as the rating asks for them: stresses at any torque."""

import math
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from asymgear.contact.loaded import LoadedContact, Unsettled
from asymgear.design import Design
from asymgear.errors import DesignError
from asymgear.geometry.cylindrical.cycle import PHASES
from asymgear.loads.duty import Duty
from asymgear.rating.safety import Elements, RootUse

_STEP = 1.5
"""Between the torques that are solved, where gaps make the stresses grow unevenly."""


def elements(design: Design, contact: LoadedContact, use: RootUse, *, pressure: bool) -> Elements:
    """From the solution at the nominal torque. Others are solved only as they are needed."""
    duty = contact.duty
    in_proportion = not contact.cycle.gap.any()
    off_pitch = np.where(contact.cycle.coverage > 0, np.abs(contact.cycle.position), np.inf)
    at_pitch = off_pitch <= off_pitch.min() + duty.path.base_pitch / PHASES

    @cache
    def solved(step: int) -> tuple[float, ...]:
        """Both root stresses and the squares of both pressures, for a unit of torque."""
        solution = contact
        if step:
            try:
                solution = contact.repressed(torque=duty.torque * _STEP**step)
            except Unsettled:  # on the safe side of the neighbour towards the nominal torque
                return tuple(_STEP * figure for figure in solved(step - int(np.sign(step))))
            except DesignError:  # too heavy for an elastic model
                return solved(step - 1)
        roots, squares = (solution.root_stress(gear).max() for gear in (0, 1)), solution.pressure**2
        figures = *roots, squares.max(), squares[at_pitch].max()
        return tuple(float(figure) / solution.duty.torque for figure in figures)

    def at(torque: float) -> tuple[float, ...]:
        step, share = divmod(0 if in_proportion else math.log(torque / duty.torque, _STEP), 1)
        low, high = solved(int(step)), solved(int(step) + (share > 0))
        ends = zip(low, high, strict=True)
        return tuple(torque * a * (b / a) ** share if a else 0.0 for a, b in ends)

    def peak(torque: float) -> float:
        return math.sqrt(at(torque)[2])

    def pitch(torque: float) -> float:
        return math.sqrt(at(torque)[3])

    meaningful = pressure and not design.contact.tip_contact  # on a tip's corner it is not
    solid_pitch = pitch if pressure and contact.model == "3d" else None
    return Elements(lambda torque: at(torque)[:2], peak if meaningful else None, use, solid_pitch)


def with_running(design: Design, known: Elements, figures: dict[str, Any]) -> Elements:
    """With the flash temperature and the wear that 3D teeth show, from `flank_figures`.

    The rating's own bounds cover those of slices.
    """
    if figures["contact_model"] != "3d":
        return known
    nominal, worn, pressure = figures["contact"].duty, figures["known_wear"], known.pressure

    def flash(duty: Duty) -> tuple[float, float]:
        """After Blok, it grows with the pressure to the power 1.5 and the root of the speed."""
        assert pressure
        harder = pressure(duty.torque) / pressure(nominal.torque)
        growth = harder**1.5 * math.sqrt(duty.speed / nominal.speed)
        return growth * figures["flash_temperature_max"], figures["flash_position"]

    def wear(torque: float) -> tuple[float, ...]:
        asked = design.wear.cycles or nominal.cycles[0]
        growth = torque / nominal.torque * asked / worn.cycles
        return tuple(1e-3 * growth * (depth or 0.0) for depth in worn.depth_um)

    # The simulation runs at one torque, so it says nothing of a spectrum's wear.
    simulated = any(worn.depth_um) and not design.load.spectrum
    return replace(known, flash=flash if pressure else None, wear=wear if simulated else None)
