@tool
extends EditorImportPlugin
## Makes a scene of each .crowd in the project. One that cannot be read leaves its last import as it was.

const Reader := preload("reader.gd")


func _get_importer_name() -> String:
	return "crowdsketch.crowd"


func _get_visible_name() -> String:
	return "Crowd"


func _get_recognized_extensions() -> PackedStringArray:
	return ["crowd"]


func _get_save_extension() -> String:
	return "scn"


func _get_resource_type() -> String:
	return "PackedScene"


func _get_priority() -> float:
	return 1.0


func _get_import_order() -> int:
	return IMPORT_ORDER_DEFAULT


func _get_preset_count() -> int:
	return 0


func _get_import_options(_path: String, _preset: int) -> Array[Dictionary]:
	return []


func _import(
	source: String, save_path: String, _options: Dictionary, _variants: Array[String], _generated: Array[String]
) -> Error:
	var saved: String = "%s.%s" % [save_path, _get_save_extension()]
	var reader: Reader = Reader.new()
	var crowd: Node3D = reader.read(source)
	if crowd == null:
		var is_kept: bool = FileAccess.file_exists(saved)
		push_error("Could not import %s: %s.%s" % [source, reader.fault, " Its last import is kept." if is_kept else ""])
		return OK if is_kept else ERR_FILE_CORRUPT
	var scene: PackedScene = PackedScene.new()
	var packed: Error = scene.pack(crowd)
	crowd.free()
	return ResourceSaver.save(scene, saved, ResourceSaver.FLAG_COMPRESS) if packed == OK else packed
