"""The rows of a rating: grouped, in the order of ISO 6336's calculation, with its symbols.

Their units are those of the results' fields.
"""

from typing import NamedTuple


class Row(NamedTuple):
    key: str
    """Of the result; a dot leads into a nested one."""
    symbol: str
    name: str
    form: str = ".3f"


def _stress(key: str, symbol: str, name: str) -> Row:
    return Row(key, symbol, name, "stress")


def _heat(key: str, symbol: str, name: str) -> Row:
    return Row(key, symbol, name, ".1f")


def _safety(key: str, symbol: str, name: str) -> Row:
    return Row(key, symbol, name, ".2f")


DESIGN = [
    Row("kind", "", "Kind"),
    Row("module", "mn", "Normal module", "g"),
    Row("second_module", "mn2", "Normal module of the second row", "g"),
    Row("drive_pressure_angle", "αnd", "Drive pressure angle", ".5g"),
    Row("coast_pressure_angle", "αnc", "Coast pressure angle", ".5g"),
    Row("asymmetry_factor", "K", "Asymmetry factor"),
    Row("ratio", "i", "Ratio", ".5g"),
    Row("center_distance", "a", "Centre distance"),
    Row("backlash", "jwt", "Backlash"),
    Row("clearance", "c", "Tip clearance"),
    Row("planets", "", "Planets"),
    Row("held", "", "Held"),
    Row("mesh_load_factor", "Kγ", "Mesh load factor"),
    Row("neighbour_gap", "", "Gap between planets"),
    Row("planet_angles", "φ", "Planets stand at", ".5g"),
    Row("unbalanced_force", "Fu", "Unbalanced force on the sun", "3"),
    Row("clockings", "Δφ", "Clocking of each planet's second gear"),
    Row("circulating_power", "Pw/P", "Most rolling power in a mesh, over the input's"),
    Row("speeds", "n", "Speeds", "4"),
    Row("torques", "T", "Torques without losses", "4"),
    Row("input_speed", "nin", "Input speed", "4"),
    Row("output_speed", "nout", "Output speed", "4"),
    Row("input_torque", "Tin", "Input torque", "4"),
    Row("ideal_torque", "", "Output torque without losses", "4"),
    Row("output_torque", "Tout", "Output torque after the teeth's losses", "4"),
    Row("efficiency", "η", "Efficiency of the teeth", ".2%"),
    Row("efficiency_backward", "η′", "The same when the output drives", ".2%"),
]

GEAR = [
    Row("form", "", "Form"),
    Row("material", "", "Material"),
    Row("teeth", "z", "Teeth"),
    Row("profile_shift", "x", "Profile shift", ".4f"),
    Row("face_width", "b", "Face width", "g"),
    Row("helix_angle", "β", "Helix angle", "g"),
    Row("reference_diameter", "d", "Reference diameter"),
    Row("base_diameters", "db", "Base diameter"),
    Row("tip_diameter", "da", "Tip diameter"),
    Row("root_diameter", "df", "Root diameter"),
    Row("form_diameters", "dFf", "Root form diameter"),
    Row("length", "", "Length"),
    Row("transverse_pitch", "pt", "Transverse pitch"),
    Row("thickness", "sn", "Tooth thickness"),
    Row("top_land", "sa", "Top land"),
    Row("undercut", "", "Undercut"),
    Row("speed", "n", "Speed", "4"),
]

MESH = [
    Row("working_pitch_diameters", "dw", "Working pitch diameters"),
    Row("center_distance_tolerance", "Aa", "Tolerance of the centre distance, ±", ".4f"),
    Row("cold_backlash", "jwt", "Backlash when cold, least / most"),
    Row("running_backlash", "jwt", "Backlash when running, least / most"),
    Row("least_clearance", "cmin", "Least tip clearance"),
    _heat("gear_temperatures", "", "The gears' temperatures when running"),
    _heat("housing_temperature", "", "The housing's temperature when running"),
]

FLANK = {
    "geometry": [
        Row("pressure_angle", "αn", "Pressure angle"),
        Row("working_pressure_angle", "αwt", "Working pressure angle"),
        Row("contact_ratio", "εα", "Transverse contact ratio"),
        Row("overlap_ratio", "εβ", "Overlap ratio"),
        Row("path_points", "", "Path points A, B, …", ".2f"),
        Row("specific_sliding", "ζ", "Specific sliding", ".2f"),
    ],
    "load": [
        Row("torque", "T", "Torque on the first gear, this mesh", "4"),
        Row("equivalent_torque", "Teq", "Equivalent torque", "4"),
        Row("load_cycles", "NL", "Load cycles", ".3g"),
        Row("forces.tangential", "Fwt", "Tangential force", "4"),
        Row("forces.radial", "Fr", "Radial force", "4"),
        Row("forces.axial", "Fa", "Axial force", "4"),
        Row("forces.normal", "Fbn", "Normal force", "4"),
        Row("single_stiffness", "c′", "Single stiffness", "3"),
        Row("mesh_stiffness", "cγα", "Mesh stiffness", "3"),
        Row("load_factors.application", "KA", "Application factor"),
        Row("load_factors.dynamic", "KV", "Dynamic factor"),
        Row("load_factors.face_contact", "KHβ", "Face load factor, contact"),
        Row("load_factors.face_root", "KFβ", "Face load factor, root"),
        Row("load_factors.transverse_contact", "KHα", "Transverse load factor, contact"),
        Row("load_factors.transverse_root", "KFα", "Transverse load factor, root"),
    ],
    "pitting": [
        _stress("contact_stress_pitch", "", "Nominal Hertz stress, pitch point"),
        _stress("contact_stress_path", "", "Nominal Hertz stress at A, B, …"),
        Row("contact_half_width_um", "bH", "Nominal half width of contact", "3"),
        _stress("contact_stress_nominal", "σH0", "Nominal contact stress"),
        Row("flank_modification_factor", "fZCa", "Flank modification factor"),
        _stress("contact_stress", "σH", "Contact stress, with K factors"),
        _safety("safety_contact", "SH", "Safety against pitting"),
        Row("life_contact", "", "Life against pitting", "3"),
        _safety("safety_static_contact", "SHst", "Safety at the peak torque"),
    ],
    "root breakage": [
        Row("form_factor_tip", "YFa", "Form factor, tip load"),
        Row("notch_factor_tip", "YSa", "Notch factor, tip load"),
        _stress("root_stress_tip", "", "Nominal root stress, tip load"),
        Row("form_factor", "YF", "Form factor"),
        Row("notch_factor", "YS", "Notch factor"),
        _stress("root_stress_nominal", "σF0", "Nominal root stress"),
        _stress("root_stress", "σF", "Root stress, with K factors"),
        Row("mean_stress_factor", "YM", "Mean stress factor"),
        _safety("safety_root", "SF", "Safety against breakage"),
        Row("life_root", "", "Life against breakage", "3"),
        _safety("safety_static_root", "SFst", "Safety at the peak torque"),
    ],
    "scuffing": [
        Row("scuffing.stage", "", "The oil's FZG stage"),
        _heat("scuffing.oil_temperature", "θoil", "Oil temperature"),
        Row("scuffing.friction", "μmC", "Friction coefficient of the method"),
        Row("scuffing.relief_factor", "XCa", "Tip relief factor"),
        _heat("scuffing.mean_flash_temperature", "θflaint", "Mean flash temperature"),
        _heat("scuffing.bulk_temperature", "θM", "Bulk temperature of the method"),
        _heat("scuffing.integral_temperature", "θint", "Integral temperature"),
        _heat("scuffing.permissible_integral_temperature", "θintS", "Its limit"),
        _safety("safety_scuffing", "SintS", "Safety by integral temperature"),
        _heat("scuffing.flash_temperature", "θfl", "Highest flash, with K factors"),
        Row("scuffing.hottest_position", "", "Its place, from the pitch point", ".2f"),
        _heat("scuffing.contact_temperature", "θB", "Highest contact temperature"),
        _heat("scuffing.permissible_contact_temperature", "θS", "Its limit"),
        _safety("safety_scuffing_flash", "SB", "Safety by flash temperature"),
    ],
    "micropitting": [
        Row("micropitting.friction", "μm", "Friction coefficient of the method"),
        _heat("micropitting.bulk_temperature", "θM", "Bulk temperature of the method"),
        Row("micropitting.position", "", "Thinnest film, from the pitch point", ".2f"),
        _stress("micropitting.contact_stress", "pdyn,Y", "Contact stress there, with K factors"),
        _heat("micropitting.flash_temperature", "θfl,Y", "Flash temperature there"),
        Row("micropitting.film_thickness_um", "hY", "Film there, thinned by that heat"),
        Row("micropitting.specific_film", "λGF", "That film over the mean Ra"),
        Row("micropitting.permissible_specific_film", "λGFP", "Its limit"),
        _safety("safety_micropitting", "Sλ", "Safety against micropitting"),
    ],
    "heat and wear": [
        Row("flank_temperature", "ϑFla", "Flank temperature", ".0f"),
        Row("wear.cycles", "", "Cycles of the wear run", ".3g"),
        Row("wear.depth_um", "", "Deepest wear, simulated", "3"),
        Row("wear.limit_um", "", "Wear limit", "3"),
        Row("wear.worn_out", "", "Wear reaches its limit"),
        Row("wear.cycles_to_limit", "", "Cycles to the wear limit", ".3g"),
        _safety("safety_wear", "", "Safety against wear"),
    ],
    "loaded contact at nominal load, without K factors": [
        Row("contact_model", "", "Model of the teeth"),
        _stress("root_stress_fe", "", "Root stress, finite elements"),
        _stress("root_stress_fe_friction", "", "The same with friction"),
        _stress("root_compression_fe", "", "Root compression, other side"),
        _stress("contact_pressure_max", "", "Highest contact pressure"),
        Row("pressure_averaging_length", "", "It is a mean over a line this long", "3"),
        Row("load_share_max", "", "Highest load share"),
        Row("stiffness_mean", "", "Mean stiffness, finite elements", "3"),
        Row("transmission_error_um", "", "Transmission error, peak to peak", "3"),
        Row("film_min_um", "hmin", "Thinnest film, isothermal", "3"),
        Row("film_ratio_min", "", "Thinnest film over RMS roughness", ".2f"),
        Row("flash_temperature_max", "", "Highest flash temperature", "3"),
        Row("flash_position", "", "Its place, from the pitch point", ".2f"),
        Row("friction_law", "", "Friction law"),
        Row("friction_mean", "μ", "Mean friction coefficient"),
        Row("loss_factor", "HV", "Loss factor"),
        Row("loss_factor_equal_sharing", "", "The same with equal load sharing"),
        Row("sliding_loss", "", "Sliding loss", "3"),
        Row("rolling_loss", "", "Rolling loss", "3"),
        Row("efficiency", "η", "Efficiency of the mesh", ".2%"),
    ],
}

WITH_FINITE_ELEMENTS = {
    "root_stress_nominal": "Nominal stress by formula (unused)",
    "root_stress": "Finite-element stress times K factors",
}
"""Other names, where the rating takes its root stress from finite elements."""

HEADLINES = (
    "root_stress_fe",
    "contact_pressure_max",
    "transmission_error_um",
    "film_ratio_min",
    "wear.depth_um",
)
"""What `analyze` shows without `--details`."""
