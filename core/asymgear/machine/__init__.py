"""Gears, axles and meshes in space, without loads."""

from asymgear.machine.axles import Axle, Seat, shafts_of
from asymgear.machine.frames import Pose
from asymgear.machine.kinds import scheme_of
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses, poses
from asymgear.machine.scheme import Scheme
from asymgear.machine.stage import Stage
