"""Following the advice of a message as a script would: from its text alone."""

import dataclasses
import re
import tomllib

from asymgear.mending.changes import with_stage

OFFER = re.compile(r"(?:no (\w+)|(\w+) = (.+?))(?: on gear (\d+))?")


def followed(stated, message):
    """The design after each alternative that the message offers."""
    cause, _, advice = message.partition("; use ")
    assert " = " not in cause
    if stage := re.match(r"stage (\d+): ", message):
        number = int(stage[1])
        ways = followed(stated.stages[number - 1], message[stage.end() :])
        return [with_stage(stated, number, way) for way in ways]
    return [changed(stated, way) for way in advice.split(". ")[0].split("; or ") if way]


def changed(stated, way):
    values = {number: {} for number in range(len(stated.gears) + 1)}
    for offer in way.split(" and "):
        dropped, key, value, number = OFFER.fullmatch(offer).groups()
        values[int(number or 0)][dropped or key] = value and tomllib.loads(f"v = {value}")["v"]
    gears = tuple(dataclasses.replace(g, **values[n]) for n, g in enumerate(stated.gears, 1))
    return dataclasses.replace(stated, gears=gears, **values[0])
