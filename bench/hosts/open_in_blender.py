"""Prints the seconds to import a .crowd, the seconds for each further frame, and the peak megabytes."""

import resource
import sys
import time
from pathlib import Path

import bpy

FRAMES = range(96, 106)

sys.path.insert(0, str(Path(__file__).parents[2] / "integrations" / "blender"))
__import__("crowdsketch_import").register()
bpy.ops.wm.read_homefile(use_empty=True)
began = time.perf_counter()
bpy.ops.import_scene.crowdsketch(filepath=sys.argv[-1])
opened = time.perf_counter()
for frame in FRAMES:
    bpy.context.scene.frame_set(frame)
each = (time.perf_counter() - opened) / len(FRAMES)
print("FIGURES", [opened - began, each, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000])
