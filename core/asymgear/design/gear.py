"""What the user states about one gear."""

from dataclasses import dataclass, field
from functools import partial

from asymgear.design.library.allowances import thickness_field
from asymgear.design.library.bearings import Bearing, bearing
from asymgear.design.library.keyways import LARGEST_SHAFT, SMALLEST_SHAFT, standard_keyway
from asymgear.design.materials import Material
from asymgear.design.modification import Modification
from asymgear.design.parameter import (
    REQUIRED,
    Remembering,
    Section,
    a_count,
    a_list,
    a_number,
    one_of,
    parameter,
)
from asymgear.design.shaft import Shaft
from asymgear.errors import DesignError, about, refuse

_RZ_PER_RA = 6.0
_USUAL_RA = 0.5
BORE_SHAPES = ("round", "D", "double D", "hexagon", "square")
GEAR_TABLES: dict[str, type[Section]] = {
    "drive_flank": Modification,
    "coast_flank": Modification,
    "shaft": Shaft,
}
"""The tables that a gear may have or leave out."""

_length = a_number(0, 1e5, "mm")
_microns = partial(parameter, float, unit="µm", low=0)


@dataclass(frozen=True, kw_only=True)
class Gear(Remembering):
    """One external gear, ring or rack of a design: a `[[gears]]` table."""

    remembers = ("flank_roughness_um",)

    teeth: int = a_count(4, 5000)("Number of teeth.", REQUIRED, basic=True)
    face_width: float = _length("Width along the axis.", REQUIRED, low=0.01, high=1e4, basic=True)
    profile_shift: float | None = a_number(-5, 10, "modules")(
        "Normal profile shift; a positive one enlarges a ring too. Left out, it is 0, or solved"
        " for where a centre distance is fixed.",
        basic=True,
    )
    name: str = parameter(str, "A label for assemblies and reports.", "", shapes=False)
    internal: bool = parameter(bool, "A ring: teeth on the inside.", False)
    rack: bool = parameter(bool, "A straight rack.", False)
    sector_teeth: int | None = a_count(1, 5000)(
        "Makes a sector with only this many teeth, from tooth 0 on, counter-clockwise. Left out,"
        " the gear is whole."
    )

    addendum: float = a_number(-2, 4, "modules")(
        "Height of the tip above the shifted rack line. A ring on which 1 is impossible gets the"
        " largest that works.",
        1.0,
    )
    dedendum: float = a_number(0.05, 4, "modules")(
        "Depth of the root: the cutter's addendum.", 1.25
    )
    tip_diameter: float | None = _length("Overrides the addendum.", None, low=0.01)
    generating_shift: float | None = a_number(-5, 10, "modules")(
        "The cutter's real shift (ISO's xE), which sets thickness and root. Left out, it is the"
        " profile shift."
    )
    thickness_tolerance: str = parameter(
        str,
        'Allowances of the tooth thickness after DIN 3967, such as "cd25". The solid lies in their'
        " middle, unless backlash or generating_shift sets its thickness.",
        "",
    )
    thickness_allowances_um: tuple[float, ...] = a_list(-20000, 0, "µm")(
        "In place of that: the upper and lower allowance of the normal tooth thickness, such as"
        " [-70, -110]."
    )
    cutter_tip_radius: float | str | None = a_number(0, 2, "modules")(
        "Radius of the cutter's tip; on a ring without a shaper, of the fillet. Left out, it is"
        " 0.38 or the full-round radius, whichever is smaller.",
        words=("full",),
    )
    coast_cutter_tip_radius: float | None = a_number(0, 2, "modules")(
        "Radius on the coast side, where it differs."
    )
    shaper_teeth: int | None = a_count(6, 5000)(
        "Teeth of the shaper that cuts a ring and generates its fillet. Left out, the fillet is a"
        " circular arc."
    )
    shaper_shift: float = a_number(-2, 2, "modules")("Profile shift of that shaper.", 0.0)
    root_fillet: tuple[float, ...] = a_list(-100, 100)(
        "A free-form root, as `asymgear optimize` writes it."
    )
    tip_relief_um: float = _microns("Tip relief on both flanks.", 0.0, high=2000)
    tip_relief_length: float | None = _length(
        "Length of the relief along the line of action. Left out, it is 0.3 base pitches.",
        None,
        low=0.001,
        high=1000,
    )
    tip_relief_shape: str = one_of("parabolic", "linear")(
        "How the relief grows towards the tip.", "parabolic"
    )
    crowning_um: float = _microns("Parabolic lead crowning, at each end face.", 0.0, high=2000)

    bore: float = _length(
        "Diameter of the bore, or a hexagon's or square's size across flats; 0 for none.",
        0.0,
        basic=True,
    )
    bore_shape: str = one_of(*BORE_SHAPES)("Section of the bore. One flat faces tooth 0.", "round")
    bore_flat: float | None = _length(
        "Size of a D or double D bore, measured across its flat. Left out, each flat is a tenth of"
        " the bore deep.",
        None,
        low=0.01,
    )
    standard_keyway: bool = parameter(
        bool, "Cut the keyway that DIN 6885-1 gives for a shaft of the bore's diameter.", False
    )
    keyway_width: float = _length("Width of the keyway, which points at tooth 0; 0 for none.", 0.0)
    keyway_depth: float = _length("Depth of the keyway beyond the bore (t2).", 0.0)
    bearing: str = parameter(
        str,
        'A seat for a bearing, in place of a bore: a size such as "608", or bore, outside and width'
        ' such as "8x22x7". It opens to the top face; a wider gear has a shoulder below it.',
        "",
    )
    hub_diameter: float = _length("Outside of a hub; 0 for none.", 0.0)
    hub_length: float = _length("How far the hub stands out from its face.", 0.0, high=1e4)
    hub_side: str = one_of("top", "bottom")("The face that has the hub.", "top")
    set_screw: float = _length(
        "Diameter of a radial hole through the hub, onto the flat or keyway; 0 for none. Give the"
        " tapping size, such as 2.5 for M3.",
        0.0,
    )
    bolt_holes: int = a_count(0, 360)("Number of equally spaced holes through a ring's rim.", 0)
    bolt_diameter: float = _length("Diameter of each bolt hole.", 0.0)
    bolt_circle: float | None = _length(
        "Diameter of the circle through the bolt holes. Left out, they are in the middle of the"
        " rim.",
        None,
        low=0.01,
    )
    bolt_angle: float = a_number(-360, 360, "°")(
        "From the ring's own X axis to the first bolt hole, counter-clockwise.", 0.0
    )
    outer_diameter: float | None = _length(
        "Outside of a ring. Left out, the rim is 3.5 modules thick, and more with bolt holes.",
        None,
        low=0.01,
    )
    rack_height: float | None = _length(
        "From a rack's back to its reference line. Left out, the back is 3.5 modules thick.",
        None,
        low=0.01,
    )
    rim_thickness: float | None = _length(
        "Rim under the teeth of a webbed gear, for strength only. Left out, the body is solid.",
        None,
        low=0.01,
        shapes=False,
    )
    herringbone_gap: float = _length(
        "Width of a groove between a herringbone's two helices, within the face width.",
        0.0,
        high=1e4,
    )
    chamfer: float = _length("Chamfer of the tooth tips at both end faces.", 0.0, high=1000)
    direction_mark: bool = parameter(
        bool, "Sink an arrow into the top face that points the way the drive flanks face.", False
    )

    material: Material = field(default_factory=Material)
    """A library name is accepted too, and is replaced by its Material."""
    accuracy_class: int = a_count(1, 11)("Flank tolerance class after ISO 1328-1.", 6, shapes=False)
    flank_roughness_um: float = _microns(
        "Ra of the flanks.", _USUAL_RA, low=0.01, high=50, shapes=False
    )
    root_roughness_um: float = _microns("Ra of the fillets.", 3.0, low=0.01, high=50, shapes=False)
    flank_roughness_rz_um: float | None = _microns(
        "Rz of the flanks. Left out, 6 times Ra.", None, low=0.05, high=300, shapes=False
    )
    root_roughness_rz_um: float | None = _microns(
        "Rz of the fillets. Left out, 6 times Ra.", None, low=0.05, high=300, shapes=False
    )
    inertia: float | None = a_number(1e-18, 1e9, "kg·m²")(
        "Polar moment of inertia, for dynamics. Left out, it comes from the geometry.", shapes=False
    )
    mass: float | None = a_number(1e-12, 1e7, "kg")(
        "For dynamics, with all that moves with it. Left out, it comes from the geometry.",
        shapes=False,
    )
    bearing_stiffness: float | None = a_number(0, 1e6, "N/µm")(
        "Radial stiffness of all its bearings together, or of a planet's bearing and pin. At 0, a"
        " sun or ring floats. Left out, it is rigid, unless its shaft states a bearing_stiffness.",
        shapes=False,
    )
    torsional_stiffness: float | None = a_number(1e-6, 1e13, "N·m/rad")(
        "Of the support that keeps it from turning, where it is the held member. Left out, that"
        " is rigid.",
        shapes=False,
    )

    drive_flank: Modification | None = None
    """What is taken off the side of the teeth that has the drive pressure angle."""
    coast_flank: Modification | None = None
    shaft: Shaft | None = None
    """Without one, the gear is held rigidly."""

    def __post_init__(self) -> None:
        if type(self.bearing) is int:
            object.__setattr__(self, "bearing", str(self.bearing))
        super().__post_init__()
        if not isinstance(self.material, Material):
            with about("material"):
                object.__setattr__(self, "material", Material(kind=self.material))
        for name, section in GEAR_TABLES.items():
            if not isinstance(getattr(self, name), section | None):
                raise DesignError(f"{name} takes a {section.__name__}(…); give one or leave it out")
        if self.internal and self.rack:
            raise DesignError("internal and rack are both true; set one of them to false")
        if self.shaper_shift and self.shaper_teeth is None:
            raise refuse("{shaper_shift} needs {shaper_teeth}; give both, or {shaper_shift=0}")
        if bool(self.keyway_width) != bool(self.keyway_depth):
            raise refuse("{keyway_width} and {keyway_depth} go together; give both, or 0 for both")
        if (self.sector_teeth or 0) >= self.teeth:
            raise refuse(
                "{sector_teeth=} leaves no sector of {} teeth; give 1 to {}, or leave it out",
                *(self.sector_teeth, self.teeth, self.teeth - 1),
            )
        self._check_allowances()
        self._check_fittings()

    def _check_allowances(self) -> None:
        if self.thickness_tolerance:
            field = thickness_field(self.thickness_tolerance)
            object.__setattr__(self, "thickness_tolerance", field)
            if self.thickness_allowances_um:
                raise refuse(
                    "{thickness_tolerance} and {thickness_allowances_um} say the same thing; keep"
                    " one"
                )
        if len(self.thickness_allowances_um) not in (0, 2):
            raise refuse(
                "{thickness_allowances_um} takes the upper and the lower one, such as [-70, -110]"
            )

    def _check_fittings(self) -> None:
        """Keys that contradict each other. Whether the sizes fit is a matter of geometry."""
        if self.seat and (self.bore or self.keyway_width or self.set_screw):
            raise refuse(
                'a bearing takes the place of bore, keyway and {set_screw}; give {bearing=""}, or 0'
                " for those"
            )
        if self.bore_shape != "round" and not self.bore:
            raise refuse('{bore_shape} needs a bore; give its size, or {bore_shape="round"}')
        if self.bore_shape != "round" and (self.standard_keyway or self.keyway_width):
            raise refuse('a keyway needs {bore_shape="round"}; give that, or no keyway')
        if self.bore_flat and self.bore_shape not in ("D", "double D"):
            raise refuse('{bore_flat} needs {bore_shape="D"} or "double D"; or leave it out')
        if self.standard_keyway and self.keyway_width:
            raise refuse(
                "{standard_keyway} sets {keyway_width} and {keyway_depth}; give 0 for both, or"
                " {standard_keyway=false}"
            )
        if self.standard_keyway and not SMALLEST_SHAFT <= self.bore <= LARGEST_SHAFT:
            raise refuse(
                "{standard_keyway} needs a bore from {:g mm}; give one, or {standard_keyway=false}",
                (SMALLEST_SHAFT, LARGEST_SHAFT),
            )
        if bool(self.hub_diameter) != bool(self.hub_length):
            raise refuse("{hub_diameter} and {hub_length} go together; give both, or 0 for both")
        if self.set_screw and not (self.hub_length and self.bore):
            raise refuse(
                "{set_screw} needs a bore, {hub_diameter} and {hub_length}; give those, or"
                " {set_screw=0}"
            )
        if bool(self.bolt_holes) != bool(self.bolt_diameter):
            raise refuse("{bolt_holes} and {bolt_diameter} go together; give both, or 0 for both")

    @property
    def seat(self) -> Bearing | None:
        return bearing(self.bearing) if self.bearing else None

    @property
    def keyway(self) -> tuple[float, float]:
        """Width and depth, stated or standard; 0 for none."""
        if self.standard_keyway:
            return standard_keyway(self.bore)
        return self.keyway_width, self.keyway_depth

    @property
    def flank_ra(self) -> float:
        """In µm. An Ra that is left out gives way to a stated Rz that shows a rougher flank."""
        if not self.states("flank_roughness_um"):
            return max(_USUAL_RA, (self.flank_roughness_rz_um or 0) / 8)
        return self.flank_roughness_um

    @property
    def flank_rz(self) -> float:
        return self.flank_roughness_rz_um or _RZ_PER_RA * self.flank_roughness_um

    @property
    def root_rz(self) -> float:
        return self.root_roughness_rz_um or _RZ_PER_RA * self.root_roughness_um

    @property
    def form(self) -> str:
        """`external`, `ring` or `rack`."""
        return "ring" if self.internal else "rack" if self.rack else "external"


ONLY_FOR = {
    "tip_diameter": ("external", "ring"),
    "sector_teeth": ("external", "ring"),
    "bore": ("external",),
    "keyway_width": ("external",),
    "keyway_depth": ("external",),
    **dict.fromkeys(("bore_shape", "bore_flat", "standard_keyway", "bearing"), ("external",)),
    **dict.fromkeys(("hub_diameter", "hub_length", "hub_side", "set_screw"), ("external",)),
    **dict.fromkeys(("bolt_holes", "bolt_diameter", "bolt_circle", "bolt_angle"), ("ring",)),
    "outer_diameter": ("ring",),
    "shaper_teeth": ("ring",),
    "shaper_shift": ("ring",),
    "rack_height": ("rack",),
}
"""Parameters that only some forms of gear have."""
