"""Does each job of a JSON file in an empty scene, and writes what it finds to another. Places are given with Y up."""

import json
import math
import sys
from pathlib import Path

import bpy
import numpy as np
from mathutils import Vector

ADD_ONS = str(Path(__file__).parents[2] / "integrations" / "blender")


def y_up(vector):
    return [vector[0], vector[2], -vector[1]]


def load(path, options):
    if options.get("by") == "gltf":
        bpy.context.scene.render.fps, bpy.context.scene.render.fps_base = options["fps"], options["base"]
        bpy.ops.import_scene.gltf(filepath=path)
    elif not path.endswith(".fbx"):
        bpy.ops.import_scene.crowdsketch(filepath=path, **options)
    elif bpy.app.version >= (5, 0):
        bpy.ops.wm.fbx_import(filepath=path, anim_offset=0)
    else:
        bpy.ops.import_scene.fbx(filepath=path, anim_offset=0)


def described(matrix, forward):
    facing = matrix.to_3x3() @ Vector(forward)
    return {"position": y_up(matrix.translation), "yaw": math.atan2(facing.x, -facing.y)}


def people(graph, is_fbx):
    found = {}
    for instance in graph.object_instances:
        thing = instance.object
        if instance.is_instance and thing.type == "MESH" and "crowdsketch_ids" in instance.parent.original.data:
            mesh = instance.parent.original.data
            numbers = [item.value for item in mesh.attributes["id"].data]
            name = json.loads(mesh["crowdsketch_ids"])[numbers.index(instance.persistent_id[0])]
            found[name] = described(instance.matrix_world, (0, -1, 0))
            found[name] |= {"pose": thing.name, "id": list(instance.persistent_id)}
        elif name := thing.get("crowdsketch_id") or thing.get("id"):
            if thing.scale.x > 0.001 and not thing.hide_render:
                found[name] = described(instance.matrix_world, (0, 0, 1) if is_fbx else (0, -1, 0))
    return found


def skin(graph):
    points = []
    for instance in graph.object_instances:
        if instance.object.type == "MESH" and instance.object.data.polygons:
            local = np.empty(3 * len(instance.object.data.vertices))
            instance.object.data.vertices.foreach_get("co", local)
            world = np.array(instance.matrix_world)
            points.append(local.reshape(-1, 3) @ world[:3, :3].T + world[:3, 3])
    return np.column_stack(y_up(np.vstack(points).T)).round(5).tolist()


def look(job):
    scene = bpy.context.scene
    moments = []
    for frame in job.get("frames", []):
        scene.frame_set(math.floor(frame), subframe=frame % 1)
        graph = bpy.context.evaluated_depsgraph_get()
        moments.append(
            {"skin": skin(graph)} if job.get("skin") else {"people": people(graph, job["file"].endswith(".fbx"))}
        )
    cameras = {
        thing.name: {
            "position": y_up(thing.matrix_world.translation),
            "looks": y_up((thing.matrix_world.to_3x3() @ Vector((0, 0, -1))).normalized()),
            "focalLength": thing.data.lens * 36 / thing.data.sensor_width,
        }
        for thing in scene.objects
        if thing.type == "CAMERA"
    }
    return {
        "moments": moments,
        "cameras": cameras,
        "camera": scene.camera and scene.camera.name,
        "fps": scene.render.fps / scene.render.fps_base,
        "start": scene.frame_start,
        "end": scene.frame_end,
        "objects": {thing.name: thing.type for thing in scene.objects},
        "pictures": [list(image.size) for image in bpy.data.images if image.packed_file],
    }


def census():
    kinds = ("objects", "meshes", "materials", "collections", "node_groups", "armatures", "actions", "cameras")
    return {kind: sorted(block.name for block in getattr(bpy.data, kind)) for kind in kinds}


def refuse(job):
    """Tries each spoilt file in turn on a scene that has a crowd."""
    before = census()
    errors = []
    for path in job["spoilt"]:
        try:
            load(path, {})
            errors.append("")
        except RuntimeError as error:
            errors.append(str(error))
    return {"errors": errors, "isUntouched": census() == before}


def replace(job):
    """Works on the scene as a user would, and imports a changed shot."""
    objects, materials = bpy.data.objects, bpy.data.materials
    materials["walker legs"].roughness = 0.125
    objects["walk"].material_slots["walker top"].material = materials.new("Silk")
    lamp = objects.new("Lamp", bpy.data.lights.new("Lamp", "POINT"))
    lamp.parent = next(thing for thing in objects if thing.type == "ARMATURE")
    lamp.parent.users_collection[0].objects.link(lamp)
    bpy.data.cameras["Near"].dof.use_dof = True
    before = census()
    load(job["changed"], {})
    after = census()
    pose = next(thing for thing in objects if thing.name.startswith("~pose"))
    return {
        "lampOn": lamp.parent.name,
        "worn": [material.name for material in pose.data.materials],
        "roughness": materials["walker legs"].roughness,
        "hasDof": bpy.context.scene.camera.data.dof.use_dof,
        "grown": [kind for kind in after if len(after[kind]) > len(before[kind])],
        "copies": [name for name in after["objects"] + after["materials"] if name.endswith(".001")],
    }


def undo(job):
    bpy.ops.wm.read_homefile(use_empty=True)
    bpy.ops.ed.undo_push()
    before = census()
    bpy.ops.import_scene.crowdsketch("EXEC_DEFAULT", True, filepath=job["file"])
    imported = census()
    bpy.ops.ed.undo()
    return {"changed": imported != before, "restored": census() == before}


def save(job):
    bpy.ops.wm.save_as_mainfile(filepath=job["blend"])
    return {}


def render(job):
    """Gives the mean colour of all that covers the background, and the share of those pixels that cover only part."""
    scene = bpy.context.scene
    scene.world = bpy.data.worlds.new("White")
    scene.world.color = (1, 1, 1)
    if bpy.app.version >= (5, 0):
        scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (1, 1, 1, 1)
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 16, False
    scene.render.film_transparent, scene.render.resolution_percentage = True, 12
    scene.view_settings.view_transform = "Standard"
    scene.frame_set(job["frames"][0])
    found = {}
    for name, blur in (("sharp", False), ("blurred", True)):
        scene.render.use_motion_blur, scene.render.filepath = blur, f"{job['file']}.{name}.png"
        bpy.ops.render.render(write_still=True)
        picture = bpy.data.images.load(scene.render.filepath)
        pixels = np.array(picture.pixels).reshape(picture.size[1], -1, 4)
        alpha = pixels[..., 3]
        found[name] = {
            "color": np.average(pixels[..., :3].reshape(-1, 3), axis=0, weights=alpha.ravel()).tolist(),
            "cover": float(alpha.sum()),
            "edge": float(((alpha > 0) & (alpha < 1)).sum()),
            "width": int((alpha.max(axis=0) > 0).sum()),
        }
    return found


def install(job):
    """From its zip, as a user would, and not from the source."""
    if bpy.app.version >= (4, 2):
        bpy.ops.extensions.package_install_files(filepath=job["zip"], repo="user_default", enable_on_install=True)
    else:
        bpy.ops.preferences.addon_install(filepath=job["zip"])
        bpy.ops.preferences.addon_enable(module="crowdsketch_import")


def do(job):
    if job["file"].endswith(".blend"):
        bpy.ops.wm.open_mainfile(filepath=job["file"])
    else:
        bpy.ops.wm.read_homefile(use_empty=True)
        if "zip" in job:
            install(job)
        elif "crowdsketch_import" not in sys.modules:
            sys.path.insert(0, ADD_ONS)
            __import__("crowdsketch_import").register()
        load(job["file"], job.get("options", {}))
    tasks = {"refuse": refuse, "replace": replace, "undo": undo, "save": save, "render": render}
    return (tasks[job["task"]](job) if "task" in job else {}) | look(job)


jobs_path, results_path = map(Path, sys.argv[-2:])
results_path.write_text(json.dumps([do(job) for job in json.loads(jobs_path.read_text())]))
