"""The tutorial's last step: blender --background --python tutorial-render.py -- SHOT.glb PICTURE.jpg"""

import sys

import bpy
import numpy

numpy.bool = bool  # Debian's Blender 3.4 needs it; see docs/recipes.md.
shot, picture = sys.argv[sys.argv.index("--") + 1 :]

bpy.ops.wm.read_homefile(use_empty=True)
scene = bpy.context.scene
scene.render.fps = 24
bpy.ops.import_scene.gltf(filepath=shot)
scene.camera = next(thing for thing in scene.objects if thing.type == "CAMERA")
scene.frame_set(120)

bpy.ops.mesh.primitive_plane_add(size=1000)
ground = bpy.data.materials.new("Ground")
ground.diffuse_color = (0.3, 0.28, 0.25, 1)
bpy.context.object.data.materials.append(ground)
bpy.ops.object.light_add(type="SUN", rotation=(0.9, 0, 0.3))
bpy.context.object.data.energy = 3
scene.world = bpy.data.worlds.new("Sky")
scene.world.color = (0.35, 0.45, 0.6)

scene.render.engine = "CYCLES"
scene.cycles.samples = 24
scene.cycles.max_bounces = 1
scene.cycles.use_denoising = False
scene.view_settings.view_transform = "Standard"
scene.render.resolution_x, scene.render.resolution_y = 1120, 630
scene.render.image_settings.file_format = "JPEG"
scene.render.image_settings.quality = 85
scene.render.filepath = picture
bpy.ops.render.render(write_still=True)
