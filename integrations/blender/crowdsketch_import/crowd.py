"""Puts a package in the scene: its people, its heroes and its cameras."""

import bpy
import numpy as np

from .curves import Curves, Timing
from .heroes import Heroes
from .instances import Progress, add_instances
from .keyframes import Json
from .materials import Materials
from .package import Package
from .pose_plan import PoseOptions
from .stage import Stage
from .transforms import Z_UP, compose, decompose

# Metres.
FARTHEST = 10_000


def add_camera(stage: Stage, entry: Json, timing: Timing) -> bpy.types.Object:
    name = str(entry["name"])
    lens = stage.new("cameras", name)
    lens.lens, lens.sensor_width, lens.sensor_fit = entry["focalLength"], entry["gateWidth"], "HORIZONTAL"
    lens.clip_end = FARTHEST
    camera = stage.add(f"camera {name}", name, lens)
    places = np.reshape(entry["position"], (-1, 3))
    location, _, rotation = decompose(Z_UP @ compose(places, np.reshape(entry["rotation"], (-1, 4)), np.ones(3)))
    location = location - stage.package.origin
    camera.rotation_mode = "QUATERNION"
    camera.location, camera.rotation_quaternion = location[0], rotation[0]
    if len(entry["frames"]) > 1:
        curves = Curves(camera, timing)
        stage.own(curves.action)
        curves.add_columns("location", entry["frames"], location)
        curves.add_columns("rotation_quaternion", entry["frames"], rotation)
    if "zoom" in entry:
        zoom = Curves(lens, timing)
        stage.own(zoom.action)
        zoom.add("lens", 0, entry["frames"], entry["zoom"])
    return camera


def fill(context: bpy.types.Context, stage: Stage, timing: Timing, options: PoseOptions, progress: Progress) -> str:
    people = stage.package.people
    materials = Materials(stage.package, stage.swapped_materials())
    extras = [person for person in people if person.hero is None]
    said = [f"Imported {len(people):,} people"]
    if extras:
        said.append(add_instances(stage, extras, timing, options, materials, lambda share: progress(0.2 + 0.6 * share)))
    heroes = Heroes(context, stage, timing, materials)
    chosen = [(person, person.hero) for person in people if person.hero is not None]
    for done, (person, animation) in enumerate(chosen):
        heroes.add(person, animation)
        progress(0.8 + 0.2 * done / len(chosen))
    return "; ".join(said + [f"{len(chosen):,} heroes"] * bool(chosen))


def import_crowd(
    context: bpy.types.Context,
    package: Package,
    timing: Timing,
    options: PoseOptions,
    replace: bool,
    progress: Progress,
) -> str:
    """Gives a line on what it made."""
    if bpy.app.version < (3, 4):
        raise ValueError("a .crowd needs Blender 3.4 or later")
    if context.mode != "OBJECT":
        bpy.ops.object.mode_set(mode="OBJECT")
    progress(0.1)
    stage = Stage(context, package, replace)
    try:
        cameras = [add_camera(stage, entry, timing) for entry in package.cameras]
        shot = None if package.shot_camera is None else cameras[package.shot_camera]
        aspect = 1 if package.shot_camera is None else float(package.cameras[package.shot_camera]["aspect"])
        said = fill(context, stage, timing, options, progress)
    except BaseException:
        stage.abandon()
        raise
    stage.finish()
    # The second time, the user may have chosen another camera.
    if shot and aspect > 0 and not (stage.earlier and context.scene.camera):
        context.scene.camera = shot
        context.scene.render.resolution_y = round(context.scene.render.resolution_x / aspect)
    return said
