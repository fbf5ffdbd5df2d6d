"""Turning a train's outlines through the mesh."""

import numpy as np
import shapely

from asymgear.geometry.flank import Flank
from asymgear.machine.placement import piece_poses
from makers import region, xy


def mating(train, rotation):
    """Each mesh, with the poses of two gears that run in it."""
    placed = piece_poses(train, rotation)
    return [
        (mesh, a, b)
        for mesh in train.meshes
        for a in placed
        for b in placed
        if (a.gear, b.gear) == mesh.indices
    ]


def overlap_depth(first, second, module):
    """To within a factor of two, in modules."""
    common, depth = first.intersection(second), 2e-5
    while not common.buffer(-depth * module / 2).is_empty:
        depth *= 2
    return depth


def assert_runs(train, rotations, overlap=1e-4):
    """No overlap anywhere, and contact between the flanks that forward running loads."""
    for rotation in rotations:
        for mesh, *pair in mating(train, rotation):
            module, width = mesh.plans[0].module, mesh.face_width
            middle = pair[0].z + mesh.gears[0].gear.face_width / 2
            for z in middle, middle + 0.4 * width:
                first, second = (region(train.gears[p.gear], p, z) for p in pair)
                assert overlap_depth(first, second, module) <= overlap
            flanks = []
            for pose in pair:
                own = train.gears[pose.gear]
                flank = mesh.loaded(Flank.DRIVE)
                side = own.tooth.side(flank)
                arc, height = side.flank(np.linspace(side.form_roll, side.tip_roll, 120))
                factor, offset = own.step(np.arange(own.gear.teeth)[:, None])
                lines = pose.apply(
                    own.point(flank.sign * arc, height, middle - pose.z) * factor + offset
                )
                flanks.append(shapely.linestrings(xy(lines)))
            assert (
                shapely.STRtree(flanks[0]).query(flanks[1], "dwithin", distance=1e-4 * module).size
            )
