"""Opens a Crowdsketch .crowd as a walking crowd, or puts any object on each agent of its keyframe JSON."""

from typing import Any

import bpy

from .import_operator import CLASSES, ImportCrowdsketch
from .keyframes import read_take

__all__ = ["ImportCrowdsketch", "read_take", "register", "unregister"]

# Blender 4.2 and later read blender_manifest.toml instead.
bl_info = {
    "name": "Crowdsketch",
    "description": "Open a Crowdsketch crowd as instanced, walking people",
    "version": (2, 0, 0),
    "blender": (3, 0, 0),
    "location": "File > Import > Crowdsketch",
    "category": "Import-Export",
}


def menu_entry(menu: Any, _context: Any) -> None:
    menu.layout.operator(ImportCrowdsketch.bl_idname, text="Crowdsketch (.crowd, .json, .glb)")


def register() -> None:
    for kind in CLASSES:
        bpy.utils.register_class(kind)
    bpy.types.TOPBAR_MT_file_import.append(menu_entry)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_import.remove(menu_entry)
    for kind in CLASSES:
        bpy.utils.unregister_class(kind)
