"""The tutorial's last step: blender --background --python tutorial_render.py -- SHOT.crowd PICTURE.jpg"""

import sys
from pathlib import Path

import bpy

shot, picture = sys.argv[sys.argv.index("--") + 1 :]

sys.path.insert(0, str(Path(__file__).parents[2] / "integrations" / "blender"))
__import__("crowdsketch_import").register()
bpy.ops.wm.read_homefile(use_empty=True)
bpy.ops.import_scene.crowdsketch(filepath=shot)
scene = bpy.context.scene
scene.frame_set(120)

bpy.ops.mesh.primitive_plane_add(size=20_000)
ground = bpy.data.materials.new("Ground")
ground.node_tree.nodes["Principled BSDF"].inputs["Base Color"].default_value = (0.3, 0.27, 0.23, 1)
ground.node_tree.nodes["Principled BSDF"].inputs["Roughness"].default_value = 1
bpy.context.object.data.materials.append(ground)
bpy.ops.object.light_add(type="SUN", rotation=(1.0, 0, 0.3))
bpy.context.object.data.energy = 3.5
scene.world = bpy.data.worlds.new("Sky")
scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (0.35, 0.45, 0.6, 1)

scene.render.engine = "CYCLES"
scene.cycles.samples = 28
scene.cycles.max_bounces = 2
scene.cycles.use_denoising = False
scene.render.use_motion_blur = True
scene.view_settings.view_transform = "Standard"
scene.render.resolution_x, scene.render.resolution_y = 1440, 810
# The bare ground in front is cropped.
scene.render.use_border = scene.render.use_crop_to_border = True
scene.render.border_min_y = 0.2
scene.render.image_settings.file_format = "JPEG"
scene.render.image_settings.quality = 85
scene.render.filepath = picture
bpy.ops.render.render(write_still=True)
