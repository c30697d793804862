"""Reads a package's cast.glb into arrays, in Blender's axes. Blender's own importer would make objects of it all."""

import json
import struct
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np

from .keyframes import Json
from .transforms import Z_UP, Floats, Ints, compose, z_up

COMPONENTS = {5121: "<u1", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
AT_REST = {"translation": [0.0, 0, 0], "rotation": [0.0, 0, 0, 1], "scale": [1.0, 1, 1]}


@dataclass
class Rig:
    names: list[str]
    parents: list[int]
    nodes: list[int]
    inverse_binds: Floats


@dataclass
class Body:
    """All parts of a mesh as one. Vertices that differ only in their picture's place are joined, to shade smoothly."""

    positions: Floats
    morphs: Floats
    joints: Ints
    weights: Floats
    triangles: Ints
    corner_uvs: Optional[Floats]
    corner_colors: Optional[Floats]
    # Each slot is a glTF material, a zone, and whether its vertices have colours.
    slots: list[tuple[int, int, bool]]
    triangle_slots: Ints

    def shaped(self, shape: tuple[float, ...]) -> Floats:
        shaped: Floats = self.positions + np.tensordot(shape, self.morphs[: len(shape)], 1)
        return shaped.astype(np.float32)


class Cast:
    def __init__(self, glb: bytes) -> None:
        if len(glb) < 20 or glb[:4] != b"glTF" or struct.unpack_from("<I", glb, 8)[0] > len(glb):
            raise ValueError("the file is damaged (its glTF is cut short, or is none)")
        end = 20 + struct.unpack_from("<I", glb, 12)[0]
        self.json: Json = json.loads(glb[20:end])
        self.binary = memoryview(glb)[end + 8 :]

    def view(self, index: int) -> memoryview:
        view = self.json["bufferViews"][index]
        return self.binary[view.get("byteOffset", 0) :][: view["byteLength"]]

    def values(self, index: int) -> Any:
        accessor = self.json["accessors"][index]
        width, kind = WIDTHS[accessor["type"]], np.dtype(COMPONENTS[accessor["componentType"]])
        data = self.view(accessor["bufferView"])[accessor.get("byteOffset", 0) :]
        if accessor["count"] * width * kind.itemsize > len(data):
            raise ValueError("the file is damaged (some numbers of its cast.glb are missing)")
        return np.frombuffer(data, kind, accessor["count"] * width).reshape(-1, width)

    def rig(self, index: int) -> Rig:
        skin, nodes = self.json["skins"][index], self.json["nodes"]
        joints = skin["joints"]
        parent_of = {child: joint for joint, node in enumerate(joints) for child in nodes[node].get("children", [])}
        names = [str(nodes[node].get("name", "Joint")) for node in joints]
        inverse_binds = self.values(skin["inverseBindMatrices"]).reshape(-1, 4, 4).transpose(0, 2, 1)
        return Rig(names, [parent_of.get(node, -1) for node in joints], joints, inverse_binds.astype(float))

    def animation(self, index: int, rig: Rig) -> tuple[Floats, Floats]:
        """Its times, and for each of them what each joint does to the vertices that follow it."""
        animation = self.json["animations"][index]
        times = self.values(animation["samplers"][0]["input"])[:, 0]
        outputs = {
            (channel["target"]["node"], channel["target"]["path"]): animation["samplers"][channel["sampler"]]["output"]
            for channel in animation["channels"]
        }
        parts = {path: np.empty((len(times), len(rig.nodes), len(rest))) for path, rest in AT_REST.items()}
        for joint, node in enumerate(rig.nodes):
            for path, rest in AT_REST.items():
                output = outputs.get((node, path))
                parts[path][:, joint] = (
                    self.json["nodes"][node].get(path, rest) if output is None else self.values(output)
                )
        matrices = compose(**parts)
        for joint, parent in enumerate(rig.parents):
            matrices[:, joint] = (Z_UP if parent < 0 else matrices[:, parent]) @ matrices[:, joint]
        return times.astype(float), matrices @ (rig.inverse_binds @ Z_UP.T)

    def body(self, index: int) -> Body:
        parts = self.json["meshes"][index]["primitives"]
        counts = [len(self.values(part["attributes"]["POSITION"])) for part in parts]

        def joined(accessors: list[Optional[int]], absent: list[float]) -> Any:
            found = zip(accessors, counts)
            return np.vstack([np.tile(absent, (count, 1)) if at is None else self.values(at) for at, count in found])

        def attribute(name: str, absent: list[float]) -> Any:
            return joined([part["attributes"].get(name) for part in parts], absent)

        def morph(nth: int) -> Any:
            targets = [part.get("targets", [])[nth : nth + 1] for part in parts]
            return joined([target[0]["POSITION"] if target else None for target in targets], [0, 0, 0])

        positions, normals = attribute("POSITION", [0, 0, 0]), attribute("NORMAL", [0, 1, 0])
        joints, weights = attribute("JOINTS_0", [0, 0, 0, 0]), attribute("WEIGHTS_0", [1, 0, 0, 0])
        alike = np.hstack([positions, normals.round(2), joints, weights]).astype(np.float32) + 0
        rows = np.ascontiguousarray(alike).view(f"V{4 * alike.shape[1]}")[:, 0]
        _, kept, renumbered = np.unique(rows, return_index=True, return_inverse=True)

        indices = [self.values(part["indices"]).reshape(-1, 3).astype(int) for part in parts]
        corners = np.vstack([own + first for own, first in zip(indices, np.cumsum([0, *counts]))])
        triangles = renumbered[corners]
        has_area = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
        corners = corners[has_area].ravel()
        kinds = [(part["material"], part["extras"]["zone"], "COLOR_0" in part["attributes"]) for part in parts]
        slots = list(dict.fromkeys(kinds))
        has_uvs = any("TEXCOORD_0" in part["attributes"] for part in parts)
        return Body(
            positions=z_up(positions[kept]),
            morphs=z_up(np.array([morph(0)[kept], morph(1)[kept]])),
            joints=joints[kept].astype(int),
            weights=weights[kept].astype(np.float32),
            triangles=triangles[has_area],
            corner_uvs=attribute("TEXCOORD_0", [0, 0])[corners] * [1, -1] + [0, 1] if has_uvs else None,
            corner_colors=attribute("COLOR_0", [1, 1, 1])[corners] if any(slot[2] for slot in slots) else None,
            slots=slots,
            triangle_slots=np.repeat([slots.index(kind) for kind in kinds], [len(own) for own in indices])[has_area],
        )
