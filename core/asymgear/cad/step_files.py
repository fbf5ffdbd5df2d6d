"""STEP files (AP214) as text: one described solid, and an assembly of finished files."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from asymgear.cad.parts import put_names, stand_in
from asymgear.machine import Pose
from asymgear.machine.frames import UPRIGHT, Frame
from asymgear.solids.shapes import Solid
from asymgear.solids.step import Entities, add_solid, real

_REFERENCE = re.compile(r"#(\d+)")
_PRODUCT = re.compile(r"=\s*PRODUCT\(\s*'[^']*',\s*'[^']*'")


class _Product(NamedTuple):
    definition: str
    shape: str


def write_solid(solid: Solid, path: Path) -> None:
    out = Entities()
    items = [_frame(out), add_solid(out, solid)]
    _product(out, "part", "ADVANCED_BREP_SHAPE_REPRESENTATION", items, solid.tolerance)
    _write(out, path)


def write_assembly(name: str, parts: Iterable[tuple[str, Path, Pose]], path: Path) -> None:
    """Place the solids of STEP files, each under a label. Each file's text is taken over once."""
    placed, out, names = list(parts), Entities(), [name]

    def named(label: str) -> str:
        names.append(label)
        return stand_in(len(names) - 1)

    uses = Counter(file for _, file, _ in placed)
    labels = {file: label if uses[file] == 1 else file.stem for label, file, _ in placed}
    largest_first = sorted(uses, key=lambda file: -file.stat().st_size)
    products = {file: _include(out, file, named(labels[file])) for file in largest_first}
    zero, frames = _frame(out), [_frame(out, pose.frame) for _, _, pose in placed]
    whole = _product(out, stand_in(0), "SHAPE_REPRESENTATION", [zero, *frames], 1e-7)
    for number, ((label, file, _), frame) in enumerate(zip(placed, frames, strict=True), 1):
        part, origin = products[file]
        move = out.add(f"ITEM_DEFINED_TRANSFORMATION('','',{origin},{frame})")
        relation = out.add(
            f"(REPRESENTATION_RELATIONSHIP('','',{part.shape},{whole.shape})"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})"
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        parties = f"{whole.definition},{part.definition}"
        use = out.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}','{named(label)}','',{parties},$)")
        shape = out.add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{use})")
        out.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")
    _write(out, path)
    put_names(path, names)


def _include(out: Entities, file: Path, name: str) -> tuple[_Product, str]:
    """Copy a file of one product, whose entities are numbered in order. Also gives its frame."""
    text, offset = file.read_text("ascii"), out.count
    data = text[text.index("DATA;") + 6 : text.rindex("ENDSEC;")]
    if offset:
        data = _REFERENCE.sub(lambda match: f"#{int(match[1]) + offset}", data)
    out.lines.append(_PRODUCT.sub(f"=PRODUCT('{name}','{name}'", data, count=1))
    out.count = int(re.findall(r"\n#(\d+) ?=", data[-2000:])[-1])

    def references(start: str) -> list[str]:
        match = re.search(start + r"([^;]*);", data)
        if match is None:
            raise ValueError(f"{file} does not hold one product")
        return re.findall(r"#\d+", match[1])

    definition, shape = references(r"SHAPE_DEFINITION_REPRESENTATION\(")
    product = _Product(references(rf"\n{definition} ?=")[0], shape)
    return product, references(rf"\n{shape} ?=")[0]


def _frame(out: Entities, frame: Frame = UPRIGHT) -> str:
    return out.frame(np.array(frame.origin), frame.z, frame.x)


def _product(out: Entities, name: str, kind: str, items: list[str], tolerance: float) -> _Product:
    add = out.add
    length = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
    angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    solid_angle = add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
    uncertainty = add(
        f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({real(tolerance)}),{length},"
        "'distance_accuracy_value','confusion accuracy')"
    )
    space = add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))"
        f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))"
        "REPRESENTATION_CONTEXT('','3D'))"
    )
    shape = add(f"{kind}('',({','.join(items)}),{space})")
    field = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
    protocol = "'international standard','automotive_design',2000"
    add(f"APPLICATION_PROTOCOL_DEFINITION({protocol},{field})")
    context = add(f"PRODUCT_CONTEXT('',{field},'mechanical')")
    product = add(f"PRODUCT('{name}','{name}','',({context}))")
    add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{field},'design')")
    definition = add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
    product_shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({product_shape},{shape})")
    return _Product(definition, shape)


def _write(out: Entities, path: Path) -> None:
    now = datetime.now().isoformat(timespec="seconds")
    head = (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        f"FILE_NAME('','{now}',(''),(''),'asymgear','asymgear','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )
    path.write_text("".join([head, *out.lines, "ENDSEC;\nEND-ISO-10303-21;\n"]), "ascii")
