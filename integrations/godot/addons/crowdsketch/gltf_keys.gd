@tool
extends EditorScenePostImportPlugin
## Godot's animation optimiser lets small errors add up, and moves people by decimetres. This turns it off for a .glb
## from Crowdsketch.

const GltfRate := preload("gltf_rate.gd")


func _pre_process(scene: Node) -> void:
	if not scene.has_meta(GltfRate.MARK):
		return
	var settings: Dictionary = get_option_value("_subresources")
	var nodes: Dictionary = settings.get_or_add("nodes", {})
	var player: Dictionary = nodes.get_or_add("PATH:AnimationPlayer", {})
	player["optimizer/enabled"] = false
