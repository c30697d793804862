"""Chooses the poses to build: only those that the take shows, as finely spaced as the memory allows."""

from collections.abc import Iterator
from dataclasses import dataclass

import bpy
import numpy as np

from .ladders import BINS, Ladder
from .package import Figure, Package
from .transforms import Floats, Ints

# Metres that a joint moves from one pose to the next: the finest worth having, and the coarsest that a heavy mesh is
# worth. Between neighbouring rings it may move further, since people change speed less often than they step.
FINEST = 0.008
COARSEST = 0.04
RING_SPACING = 2.0
FEWEST_STEPS = 16
# A mesh with fewer vertices is not worth making lighter.
HEAVY = 3000
# Bytes for a pose and for each of its vertices. From Blender 4, copies of a mesh share all but their positions.
POSE_BYTES = 70_000
VERTEX_BYTES = 30 if bpy.app.version >= (4, 0) else 220


@dataclass
class PoseOptions:
    mesh: str
    megabytes: float


@dataclass
class Ring:
    """The poses round one cycle that stand for some neighbouring rungs."""

    ladder: Ladder
    rungs: Ints
    # Their mean, as the take uses them.
    rung: float
    phases: Floats


@dataclass
class PosePlan:
    rings: list[Ring]
    # For each character, which of its meshes the poses have.
    details: list[int]
    spacing: float

    def mesh_of(self, package: Package, figure: Figure) -> int:
        meshes = package.characters[figure.character].bodies[figure.body]
        return meshes[min(self.details[figure.character], len(meshes) - 1)]


def rings_of(ladder: Ladder, spacing: float, busiest: int) -> Iterator[Ring]:
    """For the least error on screen, a ring's poses grow as the cube root of its use."""
    by_rung = ladder.uses.sum(axis=1)
    groups = (ladder.motion.distance / (RING_SPACING * max(spacing, FINEST / 2)) + 0.5).astype(int)
    for group in np.unique(groups[by_rung > 0]):
        rungs = np.flatnonzero(groups == group)
        rung = float(np.average(rungs, weights=by_rung[rungs]))
        travel = ladder.motion.travel[round(rung)]
        wanted = travel / spacing * (by_rung[rungs].sum() / busiest) ** (1 / 3)
        steps = int(np.clip(min(max(wanted, FEWEST_STEPS), travel / FINEST), 1, BINS))
        phases = (np.flatnonzero(ladder.uses[rungs].any(axis=0)) + 0.5) / BINS
        slots = (phases * steps).astype(int)
        counts = np.bincount(slots)
        yield Ring(ladder, rungs, rung, np.bincount(slots, phases)[counts > 0] / counts[counts > 0])


def vertex_count(package: Package, mesh: int) -> int:
    gltf = package.cast.json
    return sum(
        gltf["accessors"][part["attributes"]["POSITION"]]["count"] for part in gltf["meshes"][mesh]["primitives"]
    )


def finest_plan(package: Package, ladders: list[Ladder], details: list[int], megabytes: float) -> PosePlan:
    busiest = max(ladder.uses.sum(axis=1).max() for ladder in ladders)
    spacings = np.geomspace(FINEST / 32, 1, 128)

    def plan_at(nth: int) -> PosePlan:
        return PosePlan(
            [ring for ladder in ladders for ring in rings_of(ladder, spacings[nth], busiest)], details, spacings[nth]
        )

    def fits(plan: PosePlan) -> bool:
        vertices = {ladder.figure: vertex_count(package, plan.mesh_of(package, ladder.figure)) for ladder in ladders}
        sizes = (len(ring.phases) * (POSE_BYTES + VERTEX_BYTES * vertices[ring.ladder.figure]) for ring in plan.rings)
        return sum(sizes) <= 1e6 * megabytes

    low, high = 0, len(spacings) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if fits(plan_at(middle)) else (middle + 1, high)
    return plan_at(low)


def plan_poses(package: Package, ladders: list[Ladder], options: PoseOptions) -> PosePlan:
    details = [int(options.mesh == "LIGHT")] * len(package.characters)
    while True:
        plan = finest_plan(package, ladders, details, options.megabytes)
        sizes = [
            (vertex_count(package, character.bodies[0][detail]), nth)
            for nth, (character, detail) in enumerate(zip(package.characters, details))
            if detail + 1 < len(character.bodies[0])
        ]
        if options.mesh != "AUTO" or plan.spacing <= COARSEST or max(sizes, default=(0, 0))[0] < HEAVY:
            return plan
        details[max(sizes)[1]] += 1


def pose_table(plan: PosePlan, ladders: list[Ladder]) -> Floats:
    """
    First, for each rung, where in this table its ring begins. Then for each ring and bin the nearest of its figure's
    poses, and that pose's phase. So a frame that was not planned for still finds a pose.
    """
    rungs = sum(len(ladder.uses) for ladder in ladders)
    entries, phases = [np.zeros(rungs, int)], [np.zeros(rungs)]
    middles = (np.arange(BINS) + 0.5) / BINS
    poses = dict.fromkeys((ladder.figure for ladder in ladders), 0)
    for ring in plan.rings:
        nearest = np.abs((middles[:, None] - ring.phases + 0.5) % 1 - 0.5).argmin(axis=1)
        entries.append(poses[ring.ladder.figure] + nearest)
        phases.append(ring.phases[nearest])
        poses[ring.ladder.figure] += len(ring.phases)
    for ladder in ladders:
        own = [(rung, nth) for nth, ring in enumerate(plan.rings) if ring.ladder is ladder for rung in ring.rungs]
        if own:
            served, rings = np.array(own).T
            nearest = np.abs(np.arange(len(ladder.uses))[:, None] - served).argmin(axis=1)
            entries[0][ladder.first :][: len(nearest)] = rungs + BINS * rings[nearest]
    return np.column_stack([np.concatenate(entries), np.concatenate(phases), np.zeros(sum(map(len, phases)))])
