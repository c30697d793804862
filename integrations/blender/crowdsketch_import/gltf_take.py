"""
Opens a Crowdsketch .glb with Blender's own importer, and puts its keys on the right frames. That importer gets rates
such as 23.976 wrong: Blender 3.4 ignores the rate's base, and Blender 5 multiplies by it where it should divide.
"""

from typing import Any

import bpy
import numpy as np

from .cast import Cast
from .curves import Timing
from .keyframes import first_number


def clock_of(path: str) -> tuple[float, int, int]:
    """The take's frame rate, its number of frames, and what the first is called."""
    with open(path, "rb") as file:
        asset = Cast(file.read()).json["asset"]
    if asset.get("generator") != "Crowdsketch":
        raise ValueError("it is not from Crowdsketch; use File > Import > glTF")
    return asset["extras"]["fps"], int(asset["extras"]["frameCount"]), first_number(asset["extras"])


def curves_in(action: bpy.types.Action) -> list[Any]:
    if not hasattr(action, "layers"):  # Before Blender 4.4
        return list(action.fcurves)
    bags = [bag for layer in action.layers for strip in layer.strips for bag in strip.channelbags]
    return [curve for bag in bags for curve in bag.fcurves]


def import_gltf(scene: bpy.types.Scene, path: str, timing: Timing) -> None:
    # Debian's Blender 3.4 uses an alias that Debian's numpy has dropped.
    vars(np).setdefault("bool", bool)
    render, earlier = scene.render, {*bpy.data.actions, *scene.objects}
    base, render.fps_base = render.fps_base, 1
    try:
        bpy.ops.import_scene.gltf(filepath=path)
    finally:
        render.fps_base = base
    for curve in (curve for action in bpy.data.actions if action not in earlier for curve in curves_in(action)):
        keys = np.empty(2 * len(curve.keyframe_points), np.float32)
        curve.keyframe_points.foreach_get("co", keys)
        keys[::2] = timing.scene_frames(keys[::2].astype(float) / render.fps * timing.fps)
        curve.keyframe_points.foreach_set("co", keys)
        curve.update()
    scene.camera = next((new for new in scene.objects if new.type == "CAMERA" and new not in earlier), scene.camera)
