"""Imports Crowdsketch's keyframe JSON, and puts any object or collection on each agent."""

import json
import math
import zlib

import bpy
from bpy.props import BoolProperty, EnumProperty, FloatProperty, IntProperty, StringProperty
from bpy_extras.io_utils import ImportHelper

bl_info = {
    "name": "Crowdsketch keyframes",
    "description": "Import a Crowdsketch crowd, and put any object or collection on each agent",
    "version": (1, 0, 0),
    "blender": (3, 0, 0),
    "location": "File > Import > Crowdsketch Keyframes",
    "category": "Import-Export",
}

# By the file's up axis and handedness: a position and a yaw in Blender's axes, where yaw 0 faces -Y.
TO_BLENDER = {
    ("Y", "right"): lambda x, y, z, yaw: (x, -z, y, yaw),
    ("Z", "right"): lambda x, y, z, yaw: (x, y, z, yaw),
    ("Y", "left"): lambda x, y, z, yaw: (-x, -z, y, -yaw),
    ("Z", "left"): lambda x, y, z, yaw: (x, -y, z, math.pi / 2 - yaw),
}
METRES = {"m": 1.0, "cm": 0.01}
CONSTANT, LINEAR = 0, 1


def read_agent(agent, to_blender, metres):
    frames, position = [float(frame) for frame in agent["frames"]], agent["position"]
    lengths = {len(frames), len(position) / 3, len(agent["yaw"]), len(agent["speed"]), len(agent["phase"])}
    if len(lengths) > 1 or not frames:
        raise ValueError(f"the keys of {agent['id']} differ in number")
    rows = [
        to_blender(*(metres * value for value in position[3 * key : 3 * key + 3]), float(yaw))
        for key, yaw in enumerate(agent["yaw"])
    ]
    x, y, z, yaw = zip(*rows)
    return {
        "id": str(agent["id"]),
        "crowd": "Guides" if "role" in agent else str(agent["crowd"]),
        "height": metres * agent["height"] if "height" in agent else 1.75,
        "color": [(channel / 255) ** 2.2 for channel in bytes.fromhex(agent.get("color", "#cccccc")[1:])],
        "frames": frames,
        "curves": {
            ("location", 0): x,
            ("location", 1): y,
            ("location", 2): z,
            ("rotation_euler", 2): yaw,
            ('["speed"]', 0): [metres * speed for speed in agent["speed"]],
            ('["phase"]', 0): [float(phase) for phase in agent["phase"]],
        },
    }


def read_take(path):
    """The whole file is checked before the scene is touched."""
    with open(path, "rb") as file:
        data = json.loads(file.read())
    if not isinstance(data, dict) or data.get("format") != "crowdsketch-keyframes":
        raise ValueError("it is not Crowdsketch keyframes; export Keyframe JSON from the scene")
    if data["version"] > 1:
        raise ValueError("it is from a newer Crowdsketch; install that one's add-on")
    if not (data["fps"] > 0 and data["frameCount"] >= 1):
        raise ValueError("it has no frames")
    to_blender = TO_BLENDER[data["up"], data.get("handedness", "right")]
    tracks = data["agents"] + data.get("guides", [])
    agents = [read_agent(track, to_blender, METRES[data["units"]]) for track in tracks]
    return {"fps": data["fps"], "frame_count": int(data["frameCount"]), "agents": agents}


def curves_of(target):
    target.keyframe_insert("location", index=0)
    data = target.animation_data
    if hasattr(data, "action_slot"):  # Blender 4.4 and later
        curves = data.action.layers[0].strips[0].channelbag(data.action_slot).fcurves
    else:
        curves = data.action.fcurves
    curves.remove(curves[0])
    return curves


def add_curve(curves, path, index, frames, values, interpolation):
    curve = curves.new(path, index=index)
    points = curve.keyframe_points
    points.add(len(frames))
    points.foreach_set("co", [number for key in zip(frames, values) for number in key])
    points.foreach_set("interpolation", [interpolation] * len(frames))
    curve.update()


def animate(target, agent, frame_count, scene_frame):
    target["speed"] = target["phase"] = 0.0
    curves = curves_of(target)
    frames = [scene_frame(frame) for frame in agent["frames"]]
    for (path, index), values in agent["curves"].items():
        add_curve(curves, path, index, frames, values, LINEAR)
    first, last = agent["frames"][0], agent["frames"][-1]
    hidden = [(first - 1, 1)] * (first > 0) + [(first - 0.5, 0)] + [(last + 0.5, 1)] * (last < frame_count - 1)
    if len(hidden) > 1:
        for path in ("hide_viewport", "hide_render"):
            add_curve(curves, path, 0, [scene_frame(at) for at, _ in hidden], [on for _, on in hidden], CONSTANT)


def wrap(source):
    """A collection that shows an object and its children as if it stood at the origin."""
    collection = bpy.data.collections.new(source.name)
    for member in (source, *source.children_recursive):
        collection.objects.link(member)
    collection.instance_offset = source.matrix_world.translation
    return collection


def add_agent(agent, bodies):
    target = bpy.data.objects.new(agent["id"], None)
    target["crowdsketch_id"] = agent["id"]
    target.color = (*agent["color"], 1)
    target.empty_display_type = "ARROWS"
    target.empty_display_size = 0.3
    if bodies:
        target.instance_type = "COLLECTION"
        target.instance_collection = bodies[zlib.crc32(agent["id"].encode()) % len(bodies)]
    return target


class ImportCrowdsketch(bpy.types.Operator, ImportHelper):
    """Import a Crowdsketch crowd, and put any object or collection on each agent"""

    bl_idname = "import_scene.crowdsketch"
    bl_label = "Import Crowdsketch Keyframes"
    bl_options = {"REGISTER", "UNDO"}

    filename_ext = ".json"
    filter_glob: StringProperty(default="*.json", options={"HIDDEN"})
    body: EnumProperty(
        name="Body",
        items=[
            ("EMPTY", "Empty", "Only an animated empty for each agent"),
            ("OBJECT", "Object", "An object, with its children, on each agent"),
            ("COLLECTION", "Collection", "A whole collection on each agent"),
            ("MIX", "Mix", "One of a collection's objects or child collections on each agent"),
        ],
    )
    source: StringProperty(name="Source", description="The object or collection. It should face -Y")
    source_height: FloatProperty(
        name="Source Height",
        description="Scale a body of this height to each agent's. 0 keeps its size",
        min=0,
        unit="LENGTH",
    )
    start_frame: IntProperty(name="Start Frame", description="The frame on which the take begins", default=0)
    set_timing: BoolProperty(
        name="Set Frame Rate and Range",
        description="Give the scene the take's frame rate and range. Otherwise the keys are fitted to the scene's rate",
        default=True,
    )

    def draw(self, _context):
        layout = self.layout
        layout.use_property_split = True
        layout.prop(self, "body")
        if self.body != "EMPTY":
            layout.prop_search(self, "source", bpy.data, "objects" if self.body == "OBJECT" else "collections")
            layout.prop(self, "source_height")
        layout.prop(self, "start_frame")
        layout.prop(self, "set_timing")

    def bodies(self):
        if self.body == "EMPTY":
            return []
        kind, sources = ("object", bpy.data.objects) if self.body == "OBJECT" else ("collection", bpy.data.collections)
        source = sources.get(self.source)
        if source is None:
            raise ValueError(f'there is no {kind} named "{self.source}"')
        if self.body == "OBJECT":
            return [wrap(source)]
        if not source.all_objects:
            raise ValueError(f'the collection "{self.source}" is empty')
        if self.body == "COLLECTION":
            return [source]
        return [wrap(member) for member in source.objects if member.parent is None] + list(source.children)

    def execute(self, context):
        try:
            take = read_take(self.filepath)
            bodies = self.bodies()
        except (OSError, ValueError) as error:
            self.report({"ERROR"}, f"Could not import the crowd: {error}")
            return {"CANCELLED"}
        except (KeyError, TypeError) as error:
            self.report({"ERROR"}, f"Could not import the crowd: a field is missing or wrong ({error})")
            return {"CANCELLED"}

        scene = context.scene
        if self.set_timing:
            scene.render.fps = max(1, round(take["fps"]))
            scene.render.fps_base = scene.render.fps / take["fps"]
            scene.frame_start = self.start_frame
            scene.frame_end = self.start_frame + take["frame_count"] - 1
        stretch = 1 if self.set_timing else scene.render.fps / scene.render.fps_base / take["fps"]

        crowds = {}
        for agent in take["agents"]:
            if agent["crowd"] not in crowds:
                crowds[agent["crowd"]] = bpy.data.collections.new(agent["crowd"])
            target = add_agent(agent, bodies)
            if bodies and self.source_height > 0:
                target.scale = [agent["height"] / self.source_height] * 3
            animate(target, agent, take["frame_count"], lambda frame: self.start_frame + frame * stretch)
            crowds[agent["crowd"]].objects.link(target)
        # Under the scene's own collection, since the active one may be the source, which would then hold itself.
        for crowd in crowds.values():
            scene.collection.children.link(crowd)
        scene.frame_set(scene.frame_current)
        self.report({"INFO"}, f"Imported {len(take['agents'])} agents")
        return {"FINISHED"}


def menu_entry(self, _context):
    self.layout.operator(ImportCrowdsketch.bl_idname, text="Crowdsketch Keyframes (.json)")


def register():
    bpy.utils.register_class(ImportCrowdsketch)
    bpy.types.TOPBAR_MT_file_import.append(menu_entry)


def unregister():
    bpy.types.TOPBAR_MT_file_import.remove(menu_entry)
    bpy.utils.unregister_class(ImportCrowdsketch)
