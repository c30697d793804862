"""A material for each part of a character. The outfit's colour comes from whoever wears it."""

import json
import zlib
from typing import Optional

import bpy

from .graph import Graph, Input, Socket
from .keyframes import Json
from .meshes import VERTEX_COLORS
from .package import Package

# On a material: the part that it was made for. On a mesh: the parts of its slots.
PART = "crowdsketch_part"
SLOTS = "crowdsketch_slots"
WRAPS = {33071: "EXTEND", 33648: "MIRROR" if bpy.app.version >= (3, 5) else "REPEAT"}
NEAREST = 9728


def color_attribute(zone: str) -> str:
    """An attribute of each instance, and a custom property of each hero's mesh."""
    return f"crowdsketch_{zone}"


class Materials:
    """Finds the materials of an earlier import before it makes any, so that the user's changes to them last."""

    def __init__(self, package: Package, swapped: dict[str, bpy.types.Material]) -> None:
        self.package = package
        self.gltf = package.cast.json
        self.images: dict[tuple[int, bool], bpy.types.Image] = {}
        self.by_part = {found[PART]: found for found in bpy.data.materials if PART in found and not found.library}
        self.by_part.update(swapped)
        self.worn: dict[int, dict[str, None]] = {}

    def dress(self, mesh: bpy.types.Mesh, character: int, slots: list[tuple[int, int, bool]]) -> None:
        parts = [self.part(character, *slot) for slot in slots]
        self.worn.setdefault(character, {}).update(dict.fromkeys(parts))
        self.add_slots(mesh, parts)

    def show_on(self, mesh: bpy.types.Mesh, character: int) -> None:
        self.add_slots(mesh, list(self.worn[character]))

    def add_slots(self, mesh: bpy.types.Mesh, parts: list[str]) -> None:
        for part in parts:
            mesh.materials.append(self.by_part[part])
        mesh[SLOTS] = json.dumps(json.loads(mesh.get(SLOTS, "[]")) + parts)

    def part(self, character: int, index: int, zone: int, has_colors: bool) -> str:
        entry, zone_name = self.gltf["materials"][index], self.package.zones[zone]
        owner = self.package.characters[character].name
        part = f"{owner}/{zone_name}/{has_colors}/{self.fingerprint(entry):08x}"
        if part not in self.by_part:
            name = zone_name if entry.get("name") == "plain" else entry.get("name", zone_name)
            material = bpy.data.materials.new(f"{owner} {name}")
            material[PART] = part
            self.shade(material, entry, zone_name, has_colors)
            worn = next(person.colors[zone] for person in self.package.people if person.figure.character == character)
            material.diffuse_color = worn * entry["pbrMetallicRoughness"]["baseColorFactor"]
            self.by_part[part] = material
        return part

    def picture(self, texture: int) -> bytes:
        image = self.gltf["images"][self.gltf["textures"][texture]["source"]]
        return bytes(self.package.cast.view(image["bufferView"]))

    def fingerprint(self, entry: Json) -> int:
        """Of what a material holds, and not of where the file keeps it."""
        by_content = json.loads(json.dumps(entry), object_hook=self.with_picture)
        return zlib.crc32(json.dumps(by_content, sort_keys=True).encode())

    def with_picture(self, item: Json) -> Json:
        return {"picture": zlib.crc32(self.picture(item["index"]))} if "index" in item else item

    def texture(self, graph: Graph, name: str, info: Optional[Json], is_color: bool) -> Optional[Socket]:
        if info is None:
            return None
        texture = self.gltf["textures"][info["index"]]
        if (texture["source"], is_color) not in self.images:
            picture = self.picture(info["index"])
            image = self.images[texture["source"], is_color] = bpy.data.images.new(name, 1, 1)
            image.pack(data=picture, data_len=len(picture))
            image.source = "FILE"
            image.alpha_mode = "CHANNEL_PACKED"
            image.colorspace_settings.is_data = not is_color
        sampler = self.gltf["samplers"][texture["sampler"]]
        return graph.value(
            "ShaderNodeTexImage",
            image=self.images[texture["source"], is_color],
            extension=WRAPS.get(sampler.get("wrapS"), "REPEAT"),
            interpolation="Closest" if sampler.get("magFilter") == NEAREST else "Linear",
        )

    def shade(self, material: bpy.types.Material, entry: Json, zone: str, has_colors: bool) -> None:
        if bpy.app.version < (5, 0):
            material.use_nodes = True
        material.node_tree.nodes.clear()
        graph, pbr, name = Graph(material.node_tree), entry["pbrMetallicRoughness"], material.name

        def times(factor: list[float], *colors: Optional[Socket]) -> Input:
            found = [color for color in colors if color is not None]
            if not found:
                return (*factor, 1)
            product = found[0] if factor == [1, 1, 1] else graph.vector("MULTIPLY", found[0], tuple(factor))
            for color in found[1:]:
                product = graph.vector("MULTIPLY", product, color)
            return product

        base = self.texture(graph, name, pbr.get("baseColorTexture"), True)
        worn = graph.value("ShaderNodeAttribute", attribute_type="INSTANCER", attribute_name=color_attribute(zone))
        painted = graph.value("ShaderNodeAttribute", attribute_name=VERTEX_COLORS) if has_colors else None
        glow = self.texture(graph, f"{name} glow", entry.get("emissiveTexture"), True)
        inputs: dict[str, Input] = {
            "Base Color": times(pbr["baseColorFactor"][:3], worn, base, painted),
            "Metallic": pbr["metallicFactor"],
            "Roughness": pbr["roughnessFactor"],
            "Emission Color" if bpy.app.version >= (4, 0) else "Emission": times(entry["emissiveFactor"], glow),
            "Emission Strength": 1,
        }
        finish = self.texture(graph, f"{name} finish", pbr.get("metallicRoughnessTexture"), False)
        if finish is not None:
            _, roughness, metallic = graph.parts(finish)
            inputs["Roughness"] = graph.math("MULTIPLY", roughness, inputs["Roughness"])
            inputs["Metallic"] = graph.math("MULTIPLY", metallic, inputs["Metallic"])
        normal = self.texture(graph, f"{name} normal", entry.get("normalTexture"), False)
        if normal is not None:
            inputs["Normal"] = graph.value("ShaderNodeNormalMap", {"Color": normal})
        if entry["alphaMode"] != "OPAQUE":
            alpha = graph.math("MULTIPLY", 1 if base is None else base.node.outputs["Alpha"], pbr["baseColorFactor"][3])
            is_cut = entry["alphaMode"] == "MASK"
            inputs["Alpha"] = graph.math("GREATER_THAN", alpha, entry["alphaCutoff"]) if is_cut else alpha
            if bpy.app.version < (4, 2):
                material.blend_method = material.shadow_method = "HASHED"
        graph.node("ShaderNodeOutputMaterial", [graph.value("ShaderNodeBsdfPrincipled", inputs)])
        graph.lay_out()
