"""The geometry nodes that play a crowd, so that a saved file needs no add-on."""

import bpy

from .graph import Graph, Input, Socket
from .ladders import BINS

# Metres that a root may be moved to keep a planted foot still. More would make the whole body shiver, and with what the
# package's keys miss by, it keeps a root within a centimetre of the take.
MOST_SHIFT = 0.0035


class Player(Graph):
    """
    Each point of the object is a person. A key is a point of `path`, with its place and yaw, and one of `gait`, whose
    x, y and z are its frame, rung and cycle. Blender 3.4 copies a mesh for each look at it, so both are kept lean.
    """

    def __init__(self, tree: bpy.types.NodeTree, *data: bpy.types.Object) -> None:
        super().__init__(tree)
        self.path, self.gait, self.table = (
            self.node("GeometryNodeObjectInfo", [each]).outputs["Geometry"] for each in data
        )
        self.position = self.value("GeometryNodeInputPosition")

    def attribute(self, name: str, kind: str = "FLOAT") -> Socket:
        return self.value("GeometryNodeInputNamedAttribute", [name], data_type=kind)

    def point(self, data: Socket, index: Socket) -> Socket:
        inputs = {"Geometry": data, "Value": self.position, "Index": index}
        return self.value("GeometryNodeSampleIndex", inputs, data_type="FLOAT_VECTOR")

    def keys_around(self, frame: Socket, most_keys: int) -> tuple[Socket, Socket]:
        """Nodes have no loops in Blender 3.4, so the binary search is written out."""
        key, last = self.attribute("first_key"), self.attribute("last_key")
        latest = self.math("MAXIMUM", key, self.math("SUBTRACT", last, 1))
        for power in reversed(range(most_keys.bit_length())):
            tried = self.math("MINIMUM", self.math("ADD", key, 2**power), latest)
            too_late = self.math("GREATER_THAN", self.parts(self.point(self.gait, tried))[0], frame)
            key = self.math("MULTIPLY_ADD", too_late, self.math("SUBTRACT", key, tried), tried)
        return key, self.math("MINIMUM", self.math("ADD", key, 1), last)

    def line(self, data: Socket, keys: tuple[Socket, Socket]) -> tuple[Socket, Socket]:
        """The first key's point, and the way from it to the second's."""
        start = self.point(data, keys[0])
        return start, self.vector("SUBTRACT", self.point(data, keys[1]), start)

    def pose(self, rung: Socket, cycle: Socket) -> tuple[Socket, Socket]:
        """The nearest pose, and the cycles by which it is early."""
        ring = self.parts(self.point(self.table, self.math("ROUND", rung)))[0]
        entry = self.math("FLOOR", self.math("MULTIPLY", self.math("FRACT", cycle), BINS))
        pose, phase, _ = self.parts(
            self.point(self.table, self.math("ADD", ring, self.math("MINIMUM", entry, BINS - 1)))
        )
        return pose, self.math("WRAP", self.math("SUBTRACT", phase, cycle), 0.5, -0.5)

    def placed(self, now: Socket, frame: Socket, most_keys: int) -> Socket:
        """The people at their places, each with a `playing` whose x is its pose and whose z is its yaw."""
        keys = self.keys_around(frame, most_keys)
        gait, gait_change = self.line(self.gait, keys)
        frames, _, cycles = self.parts(gait_change)
        start = self.parts(gait)[0]
        moving = self.math("DIVIDE", self.math("SUBTRACT", now, start), frames)
        held = self.math("DIVIDE", self.math("SUBTRACT", frame, start), frames, clamp=True)
        pose, early = self.pose(*self.parts(self.vector("MULTIPLY_ADD", gait_change, held, gait))[1:])

        place, way = self.line(self.path, keys)
        # An early pose has its planted foot too far back, so the root goes forward by as much.
        shift = self.vector("SCALE", way, self.math("DIVIDE", early, cycles))
        shift = self.vector("SCALE", shift, self.math("DIVIDE", MOST_SHIFT, self.vector("LENGTH", shift), clamp=True))
        place = self.vector("ADD", self.vector("MULTIPLY_ADD", way, moving, place), shift)
        yaws = [
            self.value("GeometryNodeSampleIndex", {"Geometry": self.path, "Value": self.attribute("yaw"), "Index": key})
            for key in keys
        ]
        yaw = self.math("MULTIPLY_ADD", self.math("SUBTRACT", yaws[1], yaws[0]), moving, yaws[0])
        playing = self.value("ShaderNodeCombineXYZ", {"X": pose, "Z": yaw})
        people = self.value("GeometryNodeSetPosition", {"Geometry": self.value("NodeGroupInput"), "Position": place})
        inputs = {"Geometry": people, "Name": "playing", "Value": playing}
        return self.value("GeometryNodeStoreNamedAttribute", inputs, data_type="FLOAT_VECTOR")

    def build(self, most_keys: int, figures: list[bpy.types.Collection]) -> None:
        now = self.node("GeometryNodeInputSceneTime").outputs["Frame"]
        # While the shutter is open the root moves on, but the pose and who is there must not change, or the blur tears.
        frame = self.math("CEIL", self.math("SUBTRACT", now, 0.5))
        people = self.placed(now, frame, most_keys)
        has_entered = self.math("GREATER_THAN", frame, self.attribute("enters"))
        is_there = self.math("MULTIPLY", has_entered, self.math("LESS_THAN", frame, self.attribute("leaves")))
        figure, playing = self.attribute("figure"), self.attribute("playing", "FLOAT_VECTOR")
        shared: dict[str, Input] = {
            "Points": people,
            "Pick Instance": True,
            "Instance Index": self.parts(playing)[0],
            "Rotation": self.vector("MULTIPLY", playing, (0, 0, 1)),
            "Scale": self.attribute("scale"),
        }
        # Instancing takes time as the square of the poses to pick from, so each figure has a node of its own.
        groups = []
        for nth, poses in enumerate(figures):
            library = {"Collection": poses, "Separate Children": True, "Reset Children": True}
            own = {
                "Selection": self.math("MULTIPLY", is_there, self.math("COMPARE", figure, nth, 0.5)),
                "Instance": self.value("GeometryNodeCollectionInfo", library),
            }
            groups.append(self.value("GeometryNodeInstanceOnPoints", shared | own))
        whole = self.node("GeometryNodeGeometryToInstance")
        for group in groups:
            self.tree.links.new(group, whole.inputs[0])
        self.node("NodeGroupOutput", [whole.outputs[0]])
        self.lay_out()


def add_sockets(tree: bpy.types.NodeTree) -> None:
    if hasattr(tree, "interface"):  # Blender 4.0 and later
        tree.is_modifier = True
        for way in ("INPUT", "OUTPUT"):
            tree.interface.new_socket("Geometry", in_out=way, socket_type="NodeSocketGeometry")
    else:
        for sockets in (tree.inputs, tree.outputs):
            sockets.new("NodeSocketGeometry", "Geometry")
