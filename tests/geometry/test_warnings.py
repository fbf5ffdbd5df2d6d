"""What a mesh is warned of."""

from asymgear.geometry.cylindrical.interference import rub_depth
from asymgear.layout import lay_out
from makers import design, gear


def test_the_rub_depth_is_the_one_in_the_warning_and_nil_once_cured():
    rubbing = design(20, gear(60, internal=True), module=2)
    train = lay_out(rubbing)
    assert rub_depth(train.mesh(1), 0) == 0
    assert f"gear 2 run {1e3 * rub_depth(train.mesh(1), 1):.1f} µm" in train.warnings[0]
    assert rub_depth(lay_out(rubbing.with_gear(1, addendum=0.87)).mesh(1), 1) == 0


def test_helical_teeth_are_judged_by_their_total_contact_ratio():
    def warned(width):
        gears = gear(38, width, 1.6915, tip_diameter=76.23), gear(57, width, 2, tip_diameter=111.73)
        warnings = lay_out(design(*gears, module=1.75, helix_angle=15)).warnings
        return [warning for warning in warnings if "contact ratio" in warning]

    assert not warned(21.24)
    assert "total contact ratio" in warned(2)[0]
