"""The geometry of a tooth, a gear and a mesh. Lengths in mm, angles in radians."""

from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.involute import Involute, unroll
from asymgear.geometry.cylindrical.mesh import Mesh, Path
from asymgear.geometry.cylindrical.tooth import Side, Tooth, ToothPlan
from asymgear.geometry.faults import Fault, Refusal, refusal
from asymgear.geometry.flank import Flank
