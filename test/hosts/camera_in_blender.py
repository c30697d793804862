"""
For each job of a JSON file: makes a moving camera and writes it in each format, or opens a `file` that has one. Then it
renders three `marks`, which are given with Y up, and finds them in the picture at some `frames`.
"""

import json
import math
import sys
from pathlib import Path

import bpy
import numpy as np
from mathutils import Matrix

ADD_ONS = str(Path(__file__).parents[2] / "integrations" / "blender")


def make_camera(scene, job):
    """It pans, tilts, rolls and zooms on a crane that turns."""
    crane = bpy.data.objects.new("Crane", None)
    camera = bpy.data.objects.new("Tracked", bpy.data.cameras.new("Lens"))
    camera.parent, camera.data.sensor_width = crane, 24.89
    for thing in (crane, camera):
        scene.collection.objects.link(thing)
    scene.camera, scene.render.fps = camera, 25
    scene.frame_start, scene.frame_end = job["frames"][0], job["frames"][-1]
    for frame, turn, place, angles, lens in (
        (scene.frame_start, 20, (1, -14, 3), (78, 3, 2), 20),
        (scene.frame_end, 48, (-1, -12, 4.5), (70, -4, -6), 24),
    ):
        crane.rotation_euler.z = math.radians(turn)
        camera.location, camera.rotation_euler, camera.data.lens = place, [math.radians(a) for a in angles], lens
        keyed = ((crane, "rotation_euler"), (camera, "location"), (camera, "rotation_euler"), (camera.data, "lens"))
        for owner, path in keyed:
            owner.keyframe_insert(path, frame=frame)


def write_chan(scene, path, order):
    """As Nuke has it: Y is up, and the last column is the angle from the frame's bottom to its top."""
    lines = []
    for frame in range(scene.frame_start, scene.frame_end + 1):
        scene.frame_set(frame)
        matrix = Matrix.Rotation(-math.pi / 2, 4, "X") @ scene.camera.matrix_world
        lens, render = scene.camera.data, scene.render
        angle = 2 * math.atan(lens.sensor_width * render.resolution_y / render.resolution_x / 2 / lens.lens)
        angles = [math.degrees(each) for each in (*matrix.to_euler(order), angle)]
        lines.append("\t".join(f"{value:.8g}" for value in (frame, *matrix.translation, *angles)))
    Path(path).write_text("\n".join(lines) + "\n")


def write_all(scene, stem):
    bpy.ops.export_scene.gltf(
        filepath=f"{stem}.glb",
        export_cameras=True,
        export_pointer_animation=True,
        export_animation_mode="SCENE",
        export_anim_scene_split_object=False,
    )
    alone = {"bake_anim_use_all_actions": False, "bake_anim_use_nla_strips": False, "bake_anim_simplify_factor": 0}
    bpy.ops.export_scene.fbx(filepath=f"{stem}.fbx", **alone)
    bpy.ops.export_scene.fbx(filepath=f"{stem}.z-up.fbx", axis_up="Z", axis_forward="Y", **alone)
    write_chan(scene, f"{stem}.chan", "ZXY")
    write_chan(scene, f"{stem}.xyz.chan", "XYZ")


def open_file(scene, path):
    if path.endswith(".fbx"):
        bpy.ops.wm.fbx_import(filepath=path, anim_offset=0)
    else:
        if "crowdsketch_import" not in sys.modules:
            sys.path.insert(0, ADD_ONS)
            __import__("crowdsketch_import").register()
        bpy.ops.import_scene.crowdsketch(filepath=path)
    for thing in scene.objects:
        thing.hide_render = True
        if thing.type == "CAMERA":
            scene.camera = thing
        elif thing.animation_data and not thing.children:
            thing.animation_data_clear()


def add_mark(place, channel):
    bpy.ops.mesh.primitive_ico_sphere_add(radius=0.08, location=(place[0], -place[2], place[1]))
    material = bpy.data.materials.new("Mark")
    nodes = material.node_tree.nodes
    glow = nodes.new("ShaderNodeEmission")
    glow.inputs["Color"].default_value = [float(n in (channel, 3)) for n in range(4)]
    material.node_tree.links.new(glow.outputs[0], nodes["Material Output"].inputs["Surface"])
    bpy.context.object.data.materials.append(material)


def marks_at(scene, frame, path):
    """The middle of each, in pixels from the top left corner."""
    scene.frame_set(frame)
    scene.render.filepath = path
    bpy.ops.render.render(write_still=True)
    picture = bpy.data.images.load(path)
    width, height = picture.size
    pixels = np.array(picture.pixels).reshape(height, width, 4)[::-1]
    down, across = np.mgrid[:height, :width] + 0.5
    return [[float(np.average(axis, weights=pixels[..., n])) for axis in (across, down)] for n in range(3)]


def do(job):
    bpy.ops.wm.read_homefile(use_empty=True)
    scene = bpy.context.scene
    render = scene.render
    render.resolution_x, render.resolution_y = job["size"]
    if "file" in job:
        open_file(scene, job["file"])
    else:
        make_camera(scene, job)
        write_all(scene, job["stem"])
    render.resolution_x, render.resolution_y = job["size"]
    render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 2, False
    render.image_settings.file_format = "OPEN_EXR"
    for channel, place in enumerate(job["marks"]):
        add_mark(place, channel)
    stem = job.get("file") or job["stem"]
    return [marks_at(scene, frame, f"{stem}.{frame}.exr") for frame in job["frames"]]


jobs_path, results_path = map(Path, sys.argv[-2:])
results_path.write_text(json.dumps([do(job) for job in json.loads(jobs_path.read_text())]))
