"""The notes under the views."""

from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.relief import modification
from asymgear.report.sentences import in_inches
from asymgear.report.sheet.subject import Subject
from asymgear.workshop.tolerances import tolerance_warnings


def notes(subject: Subject) -> list[str]:
    gear = subject.geometry
    stated, texts = gear.gear, []
    if gear.tooth.drive.involute != gear.tooth.coast.involute:
        texts.append(
            "THE FLANKS DIFFER: a blank or a cutter that is turned over gives scrap. Mark the top"
            " face before the part leaves the machine."
        )
    texts.append(
        "Left and right flanks are seen from the top face, with the tooth's tip up. Modifications"
        " are depths along the transverse line of action."
    )
    for flank in Flank:
        if amounts := _amounts(subject, flank):
            texts.append(f"{flank.value.capitalize()} flank: {amounts}.")
    warnings = [*tolerance_warnings(gear), "no pin rests on both flanks; measure them on a machine"]
    warnings = subject.measurement.warnings if subject.measurement else warnings
    warnings = list(map(in_inches, warnings)) if subject.units == "inch" else warnings
    texts += [f"{text[0].upper()}{text[1:]}." for text in warnings]
    if subject.train.design.coast_relief:
        texts.append("The coast side is relieved and carries no load: make it to the model.")
    if stated.direction_mark:
        texts.append("Sink an arrow into the top face that points the way the drive flanks face.")
    if stated.bore and (stated.keyway[0] or stated.bore_shape != "round"):
        tooth = "the first tooth" if stated.sector_teeth else "a tooth"
        part = "keyway" if stated.keyway[0] else "upper flat"
        texts.append(f"The {part} is centred on {tooth} at the bottom face.")
    if gear.fit_allowance:
        allowance = f"{subject.size(gear.fit_allowance)} {subject.unit('mm')}"
        texts.append(f"Bores, seats and holes include a fit allowance of {allowance}.")
    scheme = subject.train.scheme
    others = [str(i + 1) for i in scheme.bodies[scheme.body_of(subject.index)].gears]
    if len(others) > 1:
        numbers = " and ".join(others)
        texts.append(f"Gears {numbers} are one part; its STEP file gives their timing.")
    if subject.joined:
        texts.append(f"This gear is one part with {subject.joined}; see its STEP file.")
    texts.append("Sizes of the blank are nominal: agree its fits and tolerances before cutting.")
    return texts


def _amounts(subject: Subject, flank: Flank) -> str:
    """What a grinder is set to. The diagrams show only the sums."""
    gear = subject.geometry.gear
    shared = [("tip_relief_um", gear.tip_relief_um), ("crowning_um", gear.crowning_um)]
    amounts = []
    for key, depth in [*shared, *modification(gear, flank).depths.items()]:
        name = key.removesuffix("_um").replace("_", " ")
        if key in ("tip_relief_um", "root_relief_um"):
            name = f"{gear.tip_relief_shape} {name}"
        deepest = f" towards the {'top' if depth > 0 else 'bottom'} face" * ("slope" in key)
        if depth:
            amounts.append(f"{name} {subject.fine(abs(depth))} {subject.unit('µm')}{deepest}")
    return " + ".join(amounts)
