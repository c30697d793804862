"""Blender's meshes, from arrays."""

import bpy
import numpy as np
from numpy.typing import ArrayLike

from .cast import Body
from .transforms import Floats

VERTEX_COLORS = "Color"
# By the kind of attribute: the field that holds its values, and their type.
FIELDS = {
    "INT": ("value", np.int32),
    "FLOAT": ("value", np.float32),
    "FLOAT_VECTOR": ("vector", np.float32),
    "FLOAT_COLOR": ("color", np.float32),
}


def set_attribute(mesh: bpy.types.Mesh, name: str, kind: str, values: ArrayLike, domain: str = "POINT") -> None:
    field, dtype = FIELDS[kind]
    attribute = mesh.attributes.get(name) or mesh.attributes.new(name, kind, domain)
    attribute.data.foreach_set(field, np.asarray(values, dtype).ravel())


def set_positions(mesh: bpy.types.Mesh, positions: Floats) -> None:
    if bpy.app.version >= (3, 5):
        set_attribute(mesh, "position", "FLOAT_VECTOR", positions)
    else:
        mesh.vertices.foreach_set("co", np.asarray(positions, np.float32).ravel())


def fill_points(mesh: bpy.types.Mesh, positions: Floats) -> None:
    mesh.vertices.add(len(positions))
    set_positions(mesh, positions)


def fill_body(mesh: bpy.types.Mesh, body: Body, positions: Floats) -> None:
    count = len(body.triangles)
    fill_points(mesh, positions)
    mesh.loops.add(3 * count)
    mesh.loops.foreach_set("vertex_index", body.triangles.astype(np.int32).ravel())
    mesh.polygons.add(count)
    mesh.polygons.foreach_set("loop_start", np.arange(0, 3 * count, 3, dtype=np.int32))
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", np.full(count, 3, np.int32))
    mesh.polygons.foreach_set("material_index", body.triangle_slots.astype(np.int32))
    mesh.polygons.foreach_set("use_smooth", np.ones(count, bool))
    if body.corner_uvs is not None:
        mesh.uv_layers.new().data.foreach_set("uv", body.corner_uvs.astype(np.float32).ravel())
    if body.corner_colors is not None:
        colors = np.column_stack([body.corner_colors, np.ones(3 * count)])
        set_attribute(mesh, VERTEX_COLORS, "FLOAT_COLOR", colors, "CORNER")
    mesh.update(calc_edges=True)


def skinned(body: Body, positions: Floats, matrices: Floats) -> Floats:
    """Where the vertices are when each joint does to them what its three rows of `matrices` say."""
    rows = matrices.reshape(-1, 12).astype(np.float32).take(body.joints, axis=0)
    blend = np.einsum("vi,vik->vk", body.weights, rows).reshape(-1, 3, 4)
    moved: Floats = np.einsum("vik,vk->vi", blend[:, :, :3], positions) + blend[:, :, 3]
    return moved
