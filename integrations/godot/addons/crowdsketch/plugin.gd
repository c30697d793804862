@tool
extends EditorPlugin

const GltfKeys := preload("gltf_keys.gd")
const GltfRate := preload("gltf_rate.gd")
const Importer := preload("importer.gd")

var _importer: Importer = Importer.new()
var _gltf_keys: GltfKeys = GltfKeys.new()
var _gltf_rate: GltfRate = GltfRate.new()


func _enter_tree() -> void:
	add_import_plugin(_importer)
	add_scene_post_import_plugin(_gltf_keys)
	GLTFDocument.register_gltf_document_extension(_gltf_rate)


func _exit_tree() -> void:
	remove_import_plugin(_importer)
	remove_scene_post_import_plugin(_gltf_keys)
	GLTFDocument.unregister_gltf_document_extension(_gltf_rate)
