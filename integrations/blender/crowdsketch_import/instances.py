"""Everyone but the heroes: an object for each crowd, whose points are instances of shared poses."""

import json
from collections.abc import Callable
from functools import cache

import bpy
import numpy as np

from .cast import Body
from .curves import Timing
from .ladders import Keys, climb
from .materials import Materials, color_attribute
from .meshes import fill_body, fill_points, set_attribute, set_positions, skinned
from .package import CYCLE, FRAME, LEVEL, POSITION, YAW, Figure, Package, Person
from .playback import Player, add_sockets
from .pose_plan import PoseOptions, PosePlan, plan_poses, pose_table
from .stage import Stage
from .transforms import Floats

Progress = Callable[[float], None]
# The nodes count keys in single precision.
MOST_KEYS = 2**24


def data_object(stage: Stage, name: str, positions: Floats) -> bpy.types.Object:
    """Points that the nodes read, and that are in no scene."""
    mesh = stage.new("meshes", name)
    fill_points(mesh, positions)
    return stage.new("objects", name, mesh)


def add_poses(
    stage: Stage, plan: PosePlan, materials: Materials, progress: Progress
) -> dict[Figure, bpy.types.Collection]:
    package = stage.package

    @cache
    def template(character: int, index: int) -> tuple[Body, bpy.types.Mesh]:
        body, mesh = package.cast.body(index), stage.new("meshes", package.characters[character].name)
        fill_body(mesh, body, body.positions)
        materials.dress(mesh, character, body.slots)
        return body, mesh

    poses: dict[Figure, bpy.types.Collection] = {}
    made = 0
    for done, ring in enumerate(plan.rings):
        figure = ring.ladder.figure
        body, mesh = template(figure.character, plan.mesh_of(package, figure))
        positions = body.shaped(figure.shape)
        if figure not in poses:
            poses[figure] = stage.new("collections", f"{package.characters[figure.character].name} poses")
        for phase in ring.phases:
            # The nodes take a collection's objects in the order of their names.
            mesh.name = name = f"~pose {stage.owner[:6]} {made:06}"
            pose = mesh.copy()
            set_positions(pose, skinned(body, positions, ring.ladder.motion.matrices(ring.rung, phase)))
            pose.update()
            poses[figure].objects.link(stage.own(bpy.data.objects.new(name, pose)))
            made += 1
        progress(done / len(plan.rings))
    return poses


def add_crowd(
    stage: Stage, name: str, people: list[Person], members: list[int], keys: Keys, figures: list[Figure], timing: Timing
) -> bpy.types.Object:
    firsts, lasts = keys.starts[:-1][members], keys.starts[1:][members] - 1
    mesh = stage.new("meshes", name)
    fill_points(mesh, keys.rows[firsts, POSITION])
    # Motion blur follows an instance from one moment to the next by its id.
    set_attribute(mesh, "id", "INT", members)
    set_attribute(mesh, "figure", "INT", [figures.index(people[member].figure) for member in members])
    set_attribute(mesh, "first_key", "INT", firsts)
    set_attribute(mesh, "last_key", "INT", lasts)
    set_attribute(mesh, "enters", "FLOAT", keys.rows[firsts, FRAME] - timing.stretch / 2)
    set_attribute(mesh, "leaves", "FLOAT", keys.rows[lasts, FRAME] + timing.stretch / 2)
    set_attribute(mesh, "scale", "FLOAT", [people[member].scale for member in members])
    colors = np.array([people[member].colors for member in members])
    for zone, zone_name in enumerate(stage.package.zones):
        set_attribute(mesh, color_attribute(zone_name), "FLOAT_COLOR", colors[:, zone])
    mesh["crowdsketch_ids"] = json.dumps([people[member].id for member in members])
    return stage.add(f"crowd {name}", name, mesh)


def lighter_names(package: Package, plan: PosePlan) -> list[str]:
    return [character.name for character, detail in zip(package.characters, plan.details) if detail > 0]


def add_instances(
    stage: Stage, people: list[Person], timing: Timing, options: PoseOptions, materials: Materials, progress: Progress
) -> str:
    """Gives a few words on what it chose."""
    package = stage.package
    if sum(len(person.keys) for person in people) >= MOST_KEYS:
        raise ValueError(f"it has over {MOST_KEYS:,} keys; export fewer frames or crowds, or with a larger tolerance")
    keys, ladders = climb(package, people, timing)
    plan = plan_poses(package, ladders, options)
    poses = add_poses(stage, plan, materials, progress)

    path = data_object(stage, "Crowd paths", keys.rows[:, POSITION])
    set_attribute(path.data, "yaw", "FLOAT", keys.rows[:, YAW])
    gait = data_object(stage, "Crowd gaits", keys.rows[:, [FRAME, LEVEL, CYCLE]])
    table = data_object(stage, "Crowd pose table", pose_table(plan, ladders))
    tree = stage.new("node_groups", "Play crowd", "GeometryNodeTree")
    add_sockets(tree)
    Player(tree, path, gait, table).build(int(np.diff(keys.starts).max()), list(poses.values()))

    crowds: dict[str, list[int]] = {}
    for member, person in enumerate(people):
        crowds.setdefault(person.crowd, []).append(member)
    for name, members in crowds.items():
        crowd = add_crowd(stage, name, people, members, keys, list(poses), timing)
        crowd.modifiers.new("Play crowd", "NODES").node_group = tree
        # The poses are in no scene, so this is where the user finds their materials.
        for character in sorted({people[member].figure.character for member in members}):
            materials.show_on(crowd.data, character)
    lighter = lighter_names(package, plan)
    return f"{sum(len(ring.phases) for ring in plan.rings):,} shared poses" + (
        f"; a lighter mesh for {', '.join(lighter)}" if lighter else ""
    )
