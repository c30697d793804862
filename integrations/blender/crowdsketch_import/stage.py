"""What one import makes. It joins the scene whole or not at all, and can take the place of an earlier one."""

import json
import uuid
from typing import Any, Optional

import bpy

from .materials import PART, SLOTS
from .package import Package

# On the crowd's collection: which shot it is. On all that an import made: which import, and for an object its role.
SHOT = "crowdsketch_shot"
OWNER = "crowdsketch_import"
ROLE = "crowdsketch_role"
KINDS = ("objects", "meshes", "collections", "node_groups", "armatures", "cameras", "actions")


def shot_of(package: Package) -> dict[str, Any]:
    return {"file": package.stem, "scene": package.name, "crowds": sorted({person.crowd for person in package.people})}


def earlier_import(scene: bpy.types.Scene, package: Package) -> Optional[bpy.types.Collection]:
    """One from a file of this name, or else from a scene of this name with one of these crowds."""
    shot = shot_of(package)
    found = [(json.loads(each[SHOT]), each) for each in scene.collection.children_recursive if SHOT in each]
    of_file = [each for other, each in found if other["file"] == shot["file"]]
    of_scene = [
        each for other, each in found if other["scene"] == shot["scene"] and {*other["crowds"]} & {*shot["crowds"]}
    ]
    return next((each for each in of_file + of_scene if not each.library), None)


def made_by(owner: str) -> list[bpy.types.ID]:
    return [block for kind in KINDS for block in getattr(bpy.data, kind) if block.get(OWNER) == owner]


def remove_unused(blocks: list[bpy.types.ID]) -> None:
    """Whatever a copy of the user's still needs stays."""
    while unused := [block for block in blocks if block.users == 0]:
        blocks = [block for block in blocks if block.users > 0]
        bpy.data.batch_remove(unused)


def worn_instead(mesh: bpy.types.Mesh, materials: list[Optional[bpy.types.Material]]) -> dict[str, bpy.types.Material]:
    """The user's own materials in a mesh's slots, by the part that each slot is for."""
    parts = zip(json.loads(mesh.get(SLOTS, "[]")), materials)
    return {part: material for part, material in parts if material and material.get(PART) != part}


def hand_over_zoom(kept: bpy.types.Camera, new: bpy.types.Camera) -> None:
    """The lens that stays takes the new one's zoom, or loses an earlier import's. The user's own keys stay."""
    if new.animation_data:
        keyed = kept.animation_data_create()
        keyed.action = new.animation_data.action
        if hasattr(keyed, "action_slot"):  # Blender 4.4 and later
            keyed.action_slot = new.animation_data.action_slot
    elif kept.animation_data and kept.animation_data.action and OWNER in kept.animation_data.action:
        kept.animation_data_clear()


class Stage:
    def __init__(self, context: bpy.types.Context, package: Package, replace: bool) -> None:
        self.scene = context.scene
        self.package = package
        self.owner = uuid.uuid4().hex
        self.looks = {*bpy.data.materials, *bpy.data.images}
        self.names: dict[bpy.types.ID, str] = {}
        self.objects: dict[str, bpy.types.Object] = {}
        self.earlier = earlier_import(self.scene, package) if replace else None
        self.old = made_by(self.earlier[OWNER]) if self.earlier else []
        self.collection = self.new("collections", package.name or package.stem)
        self.collection[SHOT] = json.dumps(shot_of(package))
        self.scene.collection.children.link(self.collection)
        self.root = self.add("root", package.name or package.stem, None)
        self.root.delta_location = package.origin

    def own(self, block: bpy.types.ID) -> Any:
        block[OWNER] = self.owner
        return block

    def new(self, kind: str, name: str, *details: Any) -> Any:
        block = self.own(getattr(bpy.data, kind).new(name, *details))
        self.names[block] = name
        return block

    def add(self, role: str, name: str, data: Optional[bpy.types.ID]) -> bpy.types.Object:
        """An object in the scene. The next import's object of the same role takes over what the user hangs on it."""
        added = self.objects[role] = self.new("objects", name, data)
        added[ROLE] = role
        added.parent = self.objects["root"] if role != "root" else None
        self.collection.objects.link(added)
        return added

    def swapped_materials(self) -> dict[str, bpy.types.Material]:
        """Those that the user has put in the place of ours: on a crowd's object, or on the poses themselves."""
        swapped: dict[str, bpy.types.Material] = {}
        for block in self.old:
            if isinstance(block, bpy.types.Object) and block.type == "MESH" and not block.vertex_groups:
                swapped |= worn_instead(block.data, [slot.material for slot in block.material_slots])
        return swapped

    def abandon(self) -> None:
        new_looks = {*bpy.data.materials, *bpy.data.images} - self.looks
        bpy.data.batch_remove([*made_by(self.owner), *new_looks])

    def finish(self) -> None:
        if not self.earlier:
            return
        # What the user has copied is the user's: only the first of each role goes.
        roles: dict[str, bpy.types.Object] = {}
        for block in self.old:
            if ROLE in block:
                roles.setdefault(block[ROLE], block)
        for role, old in roles.items():
            self.hand_over(old, self.objects.get(role))
        for added in self.objects.values():
            self.earlier.objects.link(added)
        self.earlier[SHOT], self.earlier[OWNER] = self.collection[SHOT], self.owner
        del self.names[self.collection]
        rest = [block for block in self.old if block != self.earlier and ROLE not in block]
        bpy.data.batch_remove([self.collection, *roles.values()])
        remove_unused(rest)
        for block, name in self.names.items():
            block.name = name

    def hand_over(self, old: bpy.types.Object, new: Optional[bpy.types.Object]) -> None:
        if new is None:
            for child in old.children:
                place = child.matrix_world.copy()
                child.parent = None
                child.matrix_world = place
            return
        if new is self.root:
            new.parent, new.matrix_parent_inverse = old.parent, old.matrix_parent_inverse
            new.location, new.rotation_euler, new.scale = old.location, old.rotation_euler, old.scale
        elif new.type == "CAMERA":
            # The old data has the user's depth of field.
            old.data.lens, old.data.sensor_width = new.data.lens, new.data.sensor_width
            hand_over_zoom(old.data, new.data)
            self.names.pop(new.data)
            self.old.append(new.data)
            new.data = self.own(old.data)
        elif new.vertex_groups:
            worn = worn_instead(old.data, [slot.material for slot in old.material_slots])
            for slot, part in zip(new.material_slots, json.loads(new.data[SLOTS])):
                if part in worn:
                    slot.link, slot.material = "OBJECT", worn[part]
        for collection in old.users_collection:
            collection.objects.unlink(old)
            if collection != self.earlier:
                collection.objects.link(new)
        old.user_remap(new)
