"""The rows of a mesh that AGMA 2101 rates, in that standard's order and with its symbols."""

from typing import Any

from asymgear.rating.result import MeshResult
from asymgear.report.tables.symbols import Row


def _own(key: str, symbol: str, name: str, form: str = ".3f") -> Row:
    return Row(f"agma.{key}", symbol, name, form)


_DERATING = [
    _own("temperature_factor", "Yθ", "Temperature factor"),
    _own("reliability_factor", "YZ", "Reliability factor"),
]
_LOAD = [
    _own("working_diameter", "dw1", "Working pitch diameter of the pinion"),
    _own("pitch_speed", "vt", "Pitch line speed", "4"),
    _own("overload_factor", "KO", "Overload factor"),
    _own("dynamic_factor", "KV", "Dynamic factor, AGMA 2101"),
    _own("size_factor", "Ks", "Size factor"),
    _own("load_distribution_factor", "KH", "Load distribution factor, contact"),
    _own("load_distribution_factor_root", "KH", "Load distribution factor, root"),
]
_PITTING = [
    _own("elastic_coefficient", "ZE", "Elastic coefficient", "4"),
    _own("load_sharing_ratio", "mN", "Load sharing ratio"),
    _own("pitting_geometry_factor", "I", "Geometry factor for pitting", ".4f"),
    _own("contact_excess", "", "Raised for the 3D teeth's pressure by"),
    _own("contact_stress", "σH", "Contact stress, AGMA 2101", "stress"),
    _own("grade", "", "Grade of the steel"),
    _own("allowable_contact_stress", "σHP", "Allowable contact stress", "stress"),
    _own("contact_life_factor", "ZN", "Stress cycle factor"),
    *_DERATING,
]
_BREAKAGE = [
    _own("critical_thickness", "sF", "Tooth thickness at the critical section"),
    _own("bending_arm", "hF", "Height of Lewis's parabola"),
    _own("fillet_radius", "ρF", "Least radius of the fillet"),
    _own("stress_correction_factor", "Kf", "Stress correction factor"),
    _own("bending_geometry_factor", "J", "Geometry factor for bending"),
    _own("rim_factor", "KB", "Rim thickness factor"),
    _own("bending_excess", "", "Raised for the fillet's notch stress by"),
    _own("bending_stress", "σF", "Bending stress, AGMA 2101", "stress"),
    _own("allowable_bending_stress", "σFP", "Allowable bending stress", "stress"),
    _own("bending_life_factor", "YN", "Stress cycle factor"),
    _own("reversed_bending_factor", "", "Reversed bending factor"),
    *_DERATING,
]
_RING = [
    Row("form_factor", "YF", "Ring, ISO 6336: form factor"),
    Row("notch_factor", "YS", "Ring, ISO 6336: notch factor"),
    Row("root_stress_nominal", "σF0", "Ring, ISO 6336: nominal root stress", "stress"),
    _own("ring_load_factor", "", "Ring, ISO 6336: KA KV KFβ KFα"),
    _own("ring_root_stress", "σF", "Ring, ISO 6336: root stress", "stress"),
    Row("mean_stress_factor", "YM", "Ring, ISO 6336: mean stress factor"),
]
_IN_PLACE_OF = {
    "load_factors.application": _LOAD,
    "contact_stress": _PITTING,
    "root_stress": _BREAKAGE + _RING,
}
_OF_ISO = (
    "agma.",
    "load_factors.",
    "form_factor",
    "notch_factor",
    "root_stress_nominal",
    "mean_stress_factor",
    "single_stiffness",
    "mesh_stiffness",
)
"""How the keys of the rows that go begin. AGMA's own come back in their places."""


def rows(mesh: MeshResult[Any], group: str, usual: list[Row]) -> list[Row]:
    """One group's rows, with AGMA's in place of ISO's where it rates the mesh."""
    rated = mesh.drive.agma or mesh.coast.agma
    if not rated or group not in ("load", "pitting", "root breakage"):
        return usual
    kept = {old.key: [] if old.key.startswith(_OF_ISO) else [old] for old in usual}
    return [row for old in usual for row in _IN_PLACE_OF.get(old.key, kept[old.key])]
