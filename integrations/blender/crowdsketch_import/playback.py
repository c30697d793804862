"""The geometry nodes that play a crowd, so that a saved file needs no add-on."""

import bpy

from .graph import Graph, Input, Socket
from .ladders import BINS

# Metres that a root may be moved to keep a planted foot still. More would make the whole body shiver, and with what the
# package's keys miss by, it keeps a root within a centimetre of the take.
MOST_SHIFT = 0.0035


class Player(Graph):
    """Each point of the object is a person. Its keys are points of `keys`, and `table` leads to its pose."""

    def __init__(self, tree: bpy.types.NodeTree, keys: bpy.types.Object, table: bpy.types.Object, most_keys: int) -> None:
        super().__init__(tree)
        self.keys, self.table = (self.node("GeometryNodeObjectInfo", [data]).outputs["Geometry"] for data in (keys, table))
        self.most_keys = most_keys
        self.attributes: dict[str, Socket] = {}

    def attribute(self, name: str, kind: str = "FLOAT") -> Socket:
        if name not in self.attributes:
            self.attributes[name] = self.value("GeometryNodeInputNamedAttribute", [name], data_type=kind)
        return self.attributes[name]

    def look_up(self, data: Socket, name: str, index: Socket, kind: str = "FLOAT") -> Socket:
        inputs = {"Geometry": data, "Value": self.attribute(name, kind), "Index": index}
        return self.value("GeometryNodeSampleIndex", inputs, data_type=kind)

    def keys_around(self, frame: Socket) -> tuple[Socket, Socket, Socket]:
        """Two keys, and the share of the way between them. Nodes have no loops here, so the search is written out."""
        key, last = self.attribute("first_key"), self.attribute("last_key")
        for power in reversed(range(self.most_keys.bit_length())):
            tried = self.math("MINIMUM", self.math("ADD", key, 2**power), last)
            too_late = self.math("GREATER_THAN", self.look_up(self.keys, "frame", tried), frame)
            key = self.math("MULTIPLY_ADD", too_late, self.math("SUBTRACT", key, tried), tried)
        after = self.math("MINIMUM", self.math("ADD", key, 1), last)
        start, end = (self.look_up(self.keys, "frame", index) for index in (key, after))
        share = self.math("DIVIDE", self.math("SUBTRACT", frame, start), self.math("SUBTRACT", end, start), clamp=True)
        return key, after, share

    def keyed(self, name: str, around: tuple[Socket, Socket, Socket]) -> tuple[Socket, Socket]:
        """A vector's value, and its change from the one key to the other."""
        start, end = (self.look_up(self.keys, name, index, "FLOAT_VECTOR") for index in around[:2])
        change = self.vector("SUBTRACT", end, start)
        return self.vector("MULTIPLY_ADD", change, around[2], start), change

    def pose(self, frame: Socket) -> tuple[Socket, Socket]:
        """The nearest pose, and the move of the root that makes up for its being a little early or late."""
        around = self.keys_around(frame)
        gait, change = self.keyed("gait", around)
        _, rung, cycle = self.parts(gait)
        ring = self.look_up(self.table, "entry", self.math("ROUND", rung))
        entry = self.math("FLOOR", self.math("MULTIPLY", self.math("FRACT", cycle), BINS))
        entry = self.math("ADD", ring, self.math("MINIMUM", entry, BINS - 1))
        early = self.math("WRAP", self.math("SUBTRACT", self.look_up(self.table, "phase", entry), cycle), 0.5, -0.5)
        moved = self.keyed("position", around)[1]
        shift = self.vector("SCALE", moved, self.math("DIVIDE", early, self.parts(change)[2]))
        allowed = self.math("DIVIDE", MOST_SHIFT, self.vector("LENGTH", shift), clamp=True)
        return self.look_up(self.table, "entry", entry), self.vector("SCALE", shift, allowed)

    def build(self, poses: bpy.types.Collection) -> None:
        people = self.value("NodeGroupInput")
        now = self.node("GeometryNodeInputSceneTime").outputs["Frame"]
        # While the shutter is open the root moves on, but the pose and who is there must not change, or the blur tears.
        frame = self.math("CEIL", self.math("SUBTRACT", now, 0.5))
        pose, shift = self.pose(frame)
        around = self.keys_around(now)
        place = self.vector("ADD", self.keyed("position", around)[0], shift)
        yaw = self.parts(self.keyed("gait", around)[0])[0]
        has_entered = self.math("GREATER_THAN", frame, self.attribute("enters"))
        inputs: dict[str, Input] = {
            "Points": self.value("GeometryNodeSetPosition", {"Geometry": people, "Position": place}),
            "Selection": self.math("MULTIPLY", has_entered, self.math("LESS_THAN", frame, self.attribute("leaves"))),
            "Instance": self.value(
                "GeometryNodeCollectionInfo", {"Collection": poses, "Separate Children": True, "Reset Children": True}
            ),
            "Pick Instance": True,
            "Instance Index": pose,
            "Rotation": self.value("ShaderNodeCombineXYZ", {"Z": yaw}),
            "Scale": self.attribute("scale"),
        }
        self.node("NodeGroupOutput", [self.value("GeometryNodeInstanceOnPoints", inputs)])
        self.lay_out()


def add_sockets(tree: bpy.types.NodeTree) -> None:
    if hasattr(tree, "interface"):  # Blender 4.0 and later
        tree.is_modifier = True
        for way in ("INPUT", "OUTPUT"):
            tree.interface.new_socket("Geometry", in_out=way, socket_type="NodeSocketGeometry")
    else:
        for sockets in (tree.inputs, tree.outputs):
            sockets.new("NodeSocketGeometry", "Geometry")
