"""An animated empty for each agent, which instances one of the user's own objects or collections."""

import zlib

import bpy

from .curves import Curves, Timing
from .keyframes import Json


def wrap(source: bpy.types.Object) -> bpy.types.Collection:
    """A collection that shows an object and its children as if it stood at the origin."""
    collection = bpy.data.collections.new(source.name)
    for member in (source, *source.children_recursive):
        collection.objects.link(member)
    collection.instance_offset = source.matrix_world.translation
    return collection


def bodies_from(body: str, name: str) -> list[bpy.types.Collection]:
    if body == "EMPTY":
        return []
    kind, sources = ("object", bpy.data.objects) if body == "OBJECT" else ("collection", bpy.data.collections)
    source = sources.get(name)
    if source is None:
        raise ValueError(f'there is no {kind} named "{name}"')
    if body == "OBJECT":
        return [wrap(source)]
    if not source.all_objects:
        raise ValueError(f'the collection "{name}" is empty')
    if body == "COLLECTION":
        return [source]
    return [wrap(member) for member in source.objects if member.parent is None] + list(source.children)


def add_agent(agent: Json, bodies: list[bpy.types.Collection], timing: Timing) -> bpy.types.Object:
    target = bpy.data.objects.new(agent["id"], None)
    target["crowdsketch_id"] = agent["id"]
    target.color = (*agent["color"], 1)
    target.empty_display_type = "ARROWS"
    target.empty_display_size = 0.3
    if bodies:
        target.instance_type = "COLLECTION"
        target.instance_collection = bodies[zlib.crc32(agent["id"].encode()) % len(bodies)]
    target["speed"] = target["phase"] = 0.0
    curves = Curves(target, timing)
    for (path, index), values in agent["curves"].items():
        curves.add(path, index, agent["frames"], values)
    curves.show_only(agent["frames"][0], agent["frames"][-1])
    return target


def add_empties(
    scene: bpy.types.Scene, agents: list[Json], bodies: list[bpy.types.Collection], height: float, timing: Timing
) -> None:
    crowds = {}
    for agent in agents:
        if agent["crowd"] not in crowds:
            crowds[agent["crowd"]] = bpy.data.collections.new(agent["crowd"])
        target = add_agent(agent, bodies, timing)
        if bodies and height > 0:
            target.scale = [agent["height"] / height] * 3
        crowds[agent["crowd"]].objects.link(target)
    # Under the scene's own collection, since the active one may be the source, which would then hold itself.
    for crowd in crowds.values():
        scene.collection.children.link(crowd)
