"""A hero is an armature with a skinned mesh, keyed on every frame."""

import bpy
import numpy as np

from .curves import Curves, Timing
from .materials import Materials, color_attribute
from .meshes import fill_body
from .package import FRAME, POSITION, YAW, Character, Figure, Person
from .stage import Stage
from .transforms import Z_UP, Floats, decompose

# A channel that changes by less keeps one value.
STILL = 1e-5


def bone_tail(heads: Floats, parents: list[int], joint: int, shortest: float) -> Floats:
    """A bone points to the child that carries most joints, or else on the way that it came."""
    weights = [1] * len(parents)
    for child in reversed(range(1, len(parents))):
        weights[parents[child]] += weights[child]
    apart = np.linalg.norm(heads - heads[joint], axis=1) > shortest
    children = [child for child, parent in enumerate(parents) if parent == joint and apart[child]]
    if children:
        return np.array(
            heads[max(children, key=lambda child: weights[child] - abs(heads[child][0] - heads[joint][0]) / shortest)]
        )
    if parents[joint] >= 0 and apart[parents[joint]]:
        return np.array(1.6 * heads[joint] - 0.6 * heads[parents[joint]])
    return np.array(heads[joint] + [0, 0, 10 * shortest])


class Heroes:
    def __init__(self, context: bpy.types.Context, stage: Stage, timing: Timing, materials: Materials) -> None:
        self.context, self.stage, self.timing, self.materials = context, stage, timing, materials
        self.armatures: dict[int, tuple[bpy.types.Armature, list[str]]] = {}
        self.meshes: dict[Figure, bpy.types.Mesh] = {}

    def add(self, person: Person, animation: int) -> None:
        package, nth = self.stage.package, person.figure.character
        character = package.characters[nth]
        if nth not in self.armatures:
            self.armatures[nth] = self.make_armature(character)
        armature, bones = self.armatures[nth]
        hero = self.stage.add(f"hero {person.id}", person.id, armature)
        hero["crowdsketch_id"] = person.id
        hero.scale = [person.scale] * 3
        curves = Curves(hero, self.timing)
        self.stage.own(curves.action)
        frames = person.keys[:, FRAME]
        curves.add_columns("location", frames, person.keys[:, POSITION])
        curves.add("rotation_euler", 2, frames, person.keys[:, YAW])
        curves.show_only(frames[0], frames[-1])
        times, matrices = package.cast.animation(animation, character.rig)
        self.key_bones(curves, (times * package.fps).round(3), matrices, armature, bones, character.rig.parents)
        self.add_body(person, hero, bones)

    def make_armature(self, character: Character) -> tuple[bpy.types.Armature, list[str]]:
        """Bones can be made only in edit mode, on an object that is active and shown."""
        armature = self.stage.new("armatures", character.name)
        armature.display_type = "STICK"
        holder = self.stage.own(bpy.data.objects.new(character.name, armature))
        self.context.scene.collection.objects.link(holder)
        layer = self.context.view_layer
        active = layer.objects.active
        layer.objects.active = holder
        bpy.ops.object.mode_set(mode="EDIT")
        try:
            heads = (Z_UP @ np.linalg.pinv(character.rig.inverse_binds))[:, :3, 3]
            bones: list[bpy.types.EditBone] = []
            for joint, (name, parent) in enumerate(zip(character.rig.names, character.rig.parents)):
                bones.append(armature.edit_bones.new(name))
                bones[joint].head = heads[joint]
                bones[joint].tail = bone_tail(heads, character.rig.parents, joint, 0.005 * character.height)
                bones[joint].parent = bones[parent] if parent >= 0 else None
            return armature, [bone.name for bone in bones]
        finally:
            bpy.ops.object.mode_set(mode="OBJECT")
            layer.objects.active = active
            bpy.data.objects.remove(holder)

    @staticmethod
    def key_bones(
        curves: Curves,
        frames: Floats,
        matrices: Floats,
        armature: bpy.types.Armature,
        bones: list[str],
        parents: list[int],
    ) -> None:
        for joint, (name, parent) in enumerate(zip(bones, parents)):
            rest = np.array(armature.bones[name].matrix_local)
            own = matrices[:, joint] if parent < 0 else inverse(matrices[:, parent]) @ matrices[:, joint]
            location, scale, rotation = decompose(np.linalg.inv(rest) @ own @ rest)
            path = f'pose.bones["{bpy.utils.escape_identifier(name)}"]'
            for channel, rows, at_rest in (
                ("location", location, 0),
                ("scale", scale, 1),
                ("rotation_quaternion", rotation, None),
            ):
                if at_rest is None or np.abs(rows - at_rest).max() > STILL:
                    keys = len(frames) if np.ptp(rows, axis=0).max() > STILL else 1
                    curves.add_columns(f"{path}.{channel}", frames[:keys], rows[:keys])

    def add_body(self, person: Person, hero: bpy.types.Object, bones: list[str]) -> None:
        figure, package = person.figure, self.stage.package
        character = package.characters[figure.character]
        is_new = figure not in self.meshes
        if is_new:
            self.meshes[figure] = self.stage.new("meshes", character.name)
        skin = self.stage.add(f"body {person.id}", f"{person.id} body", self.meshes[figure])
        if is_new:
            body = package.cast.body(character.bodies[figure.body][0])
            fill_body(skin.data, body, body.shaped(figure.shape))
            self.materials.dress(skin.data, figure.character, body.slots)
            groups = [skin.vertex_groups.new(name=name) for name in bones]
            for vertex, nth in zip(*np.nonzero(body.weights)):
                groups[body.joints[vertex, nth]].add([int(vertex)], body.weights[vertex, nth], "ADD")
        skin.parent = hero
        skin.modifiers.new("Armature", "ARMATURE").object = hero
        for zone, color in zip(package.zones, person.colors):
            skin[color_attribute(zone)] = color.tolist()
            skin.id_properties_ui(color_attribute(zone)).update(subtype="COLOR", min=0, max=1)
        first, last = person.keys[[0, -1], FRAME]
        if first > 0 or last < self.timing.frame_count - 1:
            curves = Curves(skin, self.timing)
            self.stage.own(curves.action)
            curves.show_only(first, last)


def inverse(matrices: Floats) -> Floats:
    """A clip may scale a joint to nothing."""
    return np.linalg.pinv(matrices) if np.abs(np.linalg.det(matrices)).min() < 1e-12 else np.linalg.inv(matrices)
