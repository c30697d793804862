"""Imports each file of a job into an empty scene, and writes where the agents are at some frames."""

import json
import math
import sys
from pathlib import Path

import bpy
import numpy
from mathutils import Vector

# Blender 3.4's glTF importer uses an alias that Debian's numpy has dropped.
numpy.bool = bool
sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "integrations" / "blender"))
import crowdsketch_import

crowdsketch_import.register()


def y_up(vector):
    return [vector.x, vector.z, -vector.y]


def add_props():
    """A collection "Props" with a cube and a cone, away from the origin."""
    props = bpy.data.collections.new("Props")
    for add in (bpy.ops.mesh.primitive_cube_add, bpy.ops.mesh.primitive_cone_add):
        add(location=(20, 30, 0))
        props.objects.link(bpy.context.object)


def describe(agent, graph):
    shown = not agent.hide_render and agent.matrix_world.to_scale().x > 0
    facing = agent.matrix_world.to_3x3() @ Vector((0, -1, 0))
    skin = [
        y_up(child.matrix_world @ vertex.co)
        for child in agent.children
        if child.type == "MESH"
        for vertex in child.evaluated_get(graph).data.vertices
    ]
    return {
        "shown": shown,
        "position": y_up(agent.matrix_world.translation),
        "yaw": math.atan2(facing.x, -facing.y),
        "skin": [numpy.min(skin, 0).tolist(), numpy.max(skin, 0).tolist()] if skin else None,
        "bodies": [
            {"name": instance.object.name, "position": y_up(instance.matrix_world.translation)}
            for instance in graph.object_instances
            if instance.is_instance and instance.parent.original == agent
        ],
    }


def read_back(job):
    bpy.ops.wm.read_homefile(use_empty=True)
    scene = bpy.context.scene
    scene.render.fps = job.get("sceneFps", 24)
    try:
        if job["file"].endswith(".glb"):
            bpy.ops.import_scene.gltf(filepath=job["file"])
        else:
            add_props()
            bpy.ops.import_scene.crowdsketch(filepath=job["file"], **job.get("options", {}))
    except RuntimeError as error:
        return {"error": str(error), "objects": len(bpy.data.objects)}
    agents = {item.get("crowdsketch_id") or item.get("id"): item for item in scene.objects}
    agents.pop(None, None)
    frames = []
    for frame in job["frames"]:
        scene.frame_set(frame)
        graph = bpy.context.evaluated_depsgraph_get()
        frames.append({name: describe(agent, graph) for name, agent in agents.items()})
    return {"fps": scene.render.fps / scene.render.fps_base, "end": scene.frame_end, "frames": frames}


jobs_path, results_path = map(Path, sys.argv[-2:])
results_path.write_text(json.dumps([read_back(job) for job in json.loads(jobs_path.read_text())]))
