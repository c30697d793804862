@tool
extends GLTFDocumentExtension
## Godot samples a glTF's animation at 30 frames a second, which cuts the corners of a take at any other rate. This
## samples a .glb from Crowdsketch at its own keys.

const MARK: StringName = &"crowdsketch_fps"
## Enough to keep a runner's planted foot still.
const KEYS_PER_SECOND: float = 47.0


func _import_preflight(state: GLTFState, _extensions: PackedStringArray) -> Error:
	var asset: Dictionary = state.json.get("asset", {})
	return OK if asset.get("generator") == "Crowdsketch" and asset.has("extras") else ERR_SKIP


func _import_pre_generate(state: GLTFState) -> Error:
	var fps: float = state.json["asset"]["extras"]["fps"]
	state.bake_fps = fps * ceilf(KEYS_PER_SECOND / fps)
	return OK


func _import_post(state: GLTFState, root: Node) -> Error:
	root.set_meta(MARK, state.bake_fps)
	return OK
