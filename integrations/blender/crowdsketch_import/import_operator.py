"""The import command, its options and its messages."""

from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, FloatProperty, IntProperty, StringProperty
from bpy_extras.io_utils import ImportHelper

from .crowd import import_crowd
from .curves import Timing
from .empties import add_empties, bodies_from
from .gltf_take import clock_of, import_gltf
from .keyframes import is_package, read_take
from .package import read_package
from .pose_plan import PoseOptions

BODIES = [
    ("EMPTY", "As Exported", "The characters of a .crowd, or an animated empty for each agent of a .json"),
    ("OBJECT", "Object", "An object, with its children, on each agent"),
    ("COLLECTION", "Collection", "A whole collection on each agent"),
    ("MIX", "Mix", "One of a collection's objects or child collections on each agent"),
]
MESHES = [
    ("AUTO", "Automatic", "A lighter mesh only where the whole one would leave too few poses"),
    ("WHOLE", "Whole", "The whole mesh for everyone"),
    ("LIGHT", "Light", "A lighter mesh for all but the heroes"),
]
PROPERTIES = {
    "filter_glob": StringProperty(default="*.crowd;*.json;*.glb", options={"HIDDEN"}),
    "body": EnumProperty(name="Body", items=BODIES),
    "source": StringProperty(name="Source", description="The object or collection. It should face -Y"),
    "source_height": FloatProperty(
        name="Source Height",
        description="Scale a body of this height to each agent's. 0 keeps its size",
        min=0,
        unit="LENGTH",
    ),
    "mesh": EnumProperty(name="Mesh", items=MESHES),
    "pose_memory": IntProperty(
        name="Pose Memory", description="Megabytes for the poses that people share", default=600, min=10
    ),
    "replace": BoolProperty(
        name="Replace", description="Take the place of an earlier import of this shot", default=True
    ),
    "start_frame": IntProperty(
        name="Start Frame", description="The frame on which the take begins. 0 keeps the shot's own numbers", default=0
    ),
    "set_timing": BoolProperty(
        name="Set Frame Rate and Range",
        description="Give the scene the take's frame rate and range. Otherwise the keys are fitted to the scene's rate",
        default=True,
    ),
}


class ImportCrowdsketch(bpy.types.Operator, ImportHelper):
    """Import a Crowdsketch crowd"""

    bl_idname = "import_scene.crowdsketch"
    bl_label = "Import Crowd"
    bl_options = {"REGISTER", "UNDO"}
    filename_ext = ".crowd"
    check_extension = None
    # Blender reads properties from annotations, where a type checker would take them for types.
    __annotations__ = PROPERTIES

    def draw(self, _context: Any) -> None:
        names = ["body", "source", "source_height"] if self.body != "EMPTY" else ["body"]
        if self.body == "EMPTY" and not self.filepath.lower().endswith((".json", ".glb")):
            names += ["mesh", "pose_memory", "replace"]
        self.layout.use_property_split = True
        for name in (*names, "start_frame", "set_timing"):
            if name == "source":
                self.layout.prop_search(self, name, bpy.data, "objects" if self.body == "OBJECT" else "collections")
            else:
                self.layout.prop(self, name)

    def invoke(self, context: Any, event: Any) -> Any:
        # A file that was dropped on the window needs no browser.
        if hasattr(self, "invoke_popup"):
            return self.invoke_popup(context)
        return ImportHelper.invoke(self, context, event)

    def execute(self, context: Any) -> set[str]:
        context.window_manager.progress_begin(0, 100)
        try:
            done = self.load(context)
        except (OSError, ValueError) as error:
            self.report({"ERROR"}, f"Could not import the crowd: {error}")
            return {"CANCELLED"}
        except (LookupError, TypeError, AttributeError) as error:
            self.report(
                {"ERROR"}, f"Could not import the crowd: the file is damaged (a field is missing or wrong: {error})"
            )
            return {"CANCELLED"}
        finally:
            context.window_manager.progress_end()
        context.scene.frame_set(context.scene.frame_current)
        self.report({"INFO"}, done)
        return {"FINISHED"}

    def load(self, context: Any) -> str:
        def timing_of(fps: float, frame_count: int, first: int) -> Timing:
            render = context.scene.render
            stretch = 1 if self.set_timing else render.fps / render.fps_base / fps
            return Timing(fps, frame_count, self.start_frame or first, stretch)

        def progress(share: float) -> None:
            context.window_manager.progress_update(100 * share)

        if self.filepath.lower().endswith(".glb"):
            timing = timing_of(*clock_of(self.filepath))
            import_gltf(context.scene, self.filepath, timing)
            done = "Imported the crowd"
        elif self.body == "EMPTY" and is_package(self.filepath):
            package = read_package(self.filepath)
            timing = timing_of(package.fps, package.frame_count, package.first_number)
            options = PoseOptions(self.mesh, self.pose_memory)
            done = import_crowd(context, package, timing, options, self.replace, progress)
        else:
            take = read_take(self.filepath)
            timing = timing_of(take["fps"], take["frame_count"], take["first"])
            add_empties(context.scene, take["agents"], bodies_from(self.body, self.source), self.source_height, timing)
            done = f"Imported {len(take['agents'])} agents"
        if self.set_timing:
            timing.apply(context.scene)
        return done


CLASSES: list[type] = [ImportCrowdsketch]

if hasattr(bpy.types, "FileHandler"):  # Blender 4.1 and later

    class DropCrowd(bpy.types.FileHandler):
        bl_idname = "IO_FH_crowdsketch"
        bl_label = "Crowdsketch"
        bl_import_operator = ImportCrowdsketch.bl_idname
        bl_file_extensions = ".crowd"

        @classmethod
        def poll_drop(cls, context: Any) -> bool:
            return context.area is not None and context.area.type in {"VIEW_3D", "OUTLINER"}

    CLASSES.append(DropCrowd)
