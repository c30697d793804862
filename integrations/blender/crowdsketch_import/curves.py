"""Keys on objects, in the scene's frames."""

from dataclasses import dataclass
from typing import Any

import bpy
import numpy as np
from numpy.typing import ArrayLike

from .transforms import Floats

CONSTANT, LINEAR = 0, 1


@dataclass(frozen=True)
class Timing:
    """A take's clock, and where it lies on the scene's."""

    fps: float
    frame_count: int
    start: int
    stretch: float

    def scene_frames(self, frames: ArrayLike) -> Floats:
        return self.start + np.asarray(frames, dtype=float) * self.stretch

    def apply(self, scene: bpy.types.Scene) -> None:
        scene.render.fps = max(1, round(self.fps))
        scene.render.fps_base = scene.render.fps / self.fps
        scene.frame_start = self.start
        scene.frame_end = self.start + self.frame_count - 1
        if not scene.frame_start <= scene.frame_current <= scene.frame_end:
            scene.frame_current = scene.frame_start


class Curves:
    """A new action on an object or a lens. Frames are the take's."""

    def __init__(self, target: bpy.types.ID, timing: Timing) -> None:
        self.timing = timing
        target.keyframe_insert("lens" if isinstance(target, bpy.types.Camera) else "location", index=-1)
        data = target.animation_data
        self.action = data.action
        if hasattr(data, "action_slot"):  # Blender 4.4 and later
            self.curves: Any = data.action.layers[0].strips[0].channelbag(data.action_slot).fcurves
        else:
            self.curves = data.action.fcurves
        for curve in list(self.curves):
            self.curves.remove(curve)

    def add(self, path: str, index: int, frames: ArrayLike, values: ArrayLike, interpolation: int = LINEAR) -> None:
        keys = np.column_stack([self.timing.scene_frames(frames), np.asarray(values)]).astype(np.float32)
        curve = self.curves.new(path, index=index)
        curve.keyframe_points.add(len(keys))
        curve.keyframe_points.foreach_set("co", keys.ravel())
        curve.keyframe_points.foreach_set("interpolation", [interpolation] * len(keys))
        curve.update()

    def add_columns(self, path: str, frames: ArrayLike, rows: Floats) -> None:
        for index, values in enumerate(rows.T):
            self.add(path, index, frames, values)

    def show_only(self, first: float, last: float) -> None:
        """The steps lie just past halfway between frames, where no shutter of up to half a frame is open."""
        leaves = bool(last < self.timing.frame_count - 1)
        hidden = [(first - 1, 1)] * bool(first > 0) + [(first - 0.5, 0)] + [(last + 0.51, 1)] * leaves
        if len(hidden) > 1:
            for path in ("hide_viewport", "hide_render"):
                self.add(path, 0, [at for at, _ in hidden], [on for _, on in hidden], CONSTANT)
