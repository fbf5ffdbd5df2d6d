"""Shafts so slender that the load across the face and their bending never agree."""

import dataclasses
import re

import pytest

from asymgear import (
    ContactOptions,
    Design,
    DesignError,
    Gear,
    Load,
    RatingOptions,
    Shaft,
    analyze,
    rate,
)
from asymgear.contact import loaded


def slender(modulus, **pinion):
    shaft = Shaft(
        diameters=(15,),
        lengths=(400,),
        bearings=(10, 390),
        position=200,
        torque_side="bottom",
        elastic_modulus=modulus,
    )
    return Design(
        module=3,
        helix_angle=25,
        gears=(
            Gear(teeth=21, face_width=150, shaft=shaft, **pinion),
            Gear(teeth=40, face_width=150),
        ),
        load=Load(torque=3),
        contact=ContactOptions(model="slices"),
        rating=RatingOptions(root_stress="finite-elements"),
    )


def test_the_refusal_gives_a_misalignment_that_works():
    design = slender(100)
    with pytest.raises(DesignError, match="does not settle") as refusal:
        analyze(design)
    stated = float(re.search(r"misalignment_um = (\d+)", str(refusal.value))[1])
    options = ContactOptions(model="slices", misalignment_um=stated)
    assert analyze(dataclasses.replace(design.with_gear(0, shaft=None), contact=options)).verdict


@pytest.mark.parametrize("torque", [3, 3000])
def test_the_capacity_errs_on_the_safe_side_where_only_other_torques_do_not_settle(
    torque, monkeypatch
):
    design = dataclasses.replace(slender(206000, crowning_um=30), load=Load(torque=torque))
    settled = rate(design).verdict.torque_capacity

    def unsettled(*_, **__):
        raise loaded.Unsettled("does not settle")

    monkeypatch.setattr(loaded.LoadedContact, "repressed", unsettled)
    assert 0 <= rate(design).verdict.torque_capacity <= settled
