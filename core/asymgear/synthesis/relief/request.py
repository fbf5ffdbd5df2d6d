"""What `suggest_relief` can be asked for."""

from dataclasses import dataclass

from asymgear.design import a_list, one_of
from asymgear.errors import refuse
from asymgear.synthesis.reserve import Reserve

MODIFY = "automatic", "flanks", "tips"


@dataclass(frozen=True, kw_only=True)
class ReliefRequest(Reserve):
    modify: str = one_of(*MODIFY)(
        "Shape each loaded flank, or find one tip relief. Automatic takes the tips only for a spur"
        " mesh that is aligned, has no shafts and runs one way at one torque.",
        MODIFY[0],
    )
    torque_range: tuple[float, ...] = a_list(1e-9, 1e9, "N·m")(
        "The lowest and highest torque to shape the flanks for. Left out, the design's torque or"
        " spectrum."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.torque_range) not in (0, 2):
            raise refuse("{torque_range} needs two torques, such as [50, 200]")
        if self.torque_range and self.modify == "tips":
            raise refuse('a {torque_range} needs {modify="flanks"}; or leave it out')
