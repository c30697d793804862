extends RefCounted
## Makes meshes that the figure shader can skin. Parts that differ only in colour become one, to save draw calls.

const Cast := preload("cast.gd")
const Fields := preload("fields.gd")

const SOLID: Shader = preload("figure_solid.gdshader")
const CUT_OUT: Shader = preload("figure_cut_out.gdshader")
## The shader's name for each of a glTF material's textures.
const PICTURES: Dictionary = {
	"baseColorTexture": "base_picture",
	"metallicRoughnessTexture": "finish_picture",
	"normalTexture": "normal_picture",
	"emissiveTexture": "glow_picture",
}
const CUSTOM_FORMAT: int = (
	Mesh.ARRAY_CUSTOM_RGBA_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT
	| Mesh.ARRAY_CUSTOM_RGBA_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM1_SHIFT
	| Mesh.ARRAY_CUSTOM_RGBA_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM2_SHIFT
	| Mesh.ARRAY_CUSTOM_RGBA_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM3_SHIFT
)

var _cast: Cast
var _fields: Fields
var _textures: Dictionary = {}


func _init(cast: Cast) -> void:
	_cast = cast
	_fields = cast.fields


## Each has one surface, with its material.
func pieces_of(mesh: int) -> Array[ArrayMesh]:
	var parts_by_look: Dictionary = {}
	for part: Variant in _fields.list(_cast.item("meshes", mesh), "primitives"):
		var look: Dictionary = _look_of(_cast.item("materials", _fields.index(part, "material")))
		parts_by_look[look] = parts_by_look.get(look, []) + [part]
	var pieces: Array[ArrayMesh] = []
	for look: Dictionary in parts_by_look:
		var parts: Array = parts_by_look[look]
		var arrays: Array = _arrays_of(parts)
		if not _fields.fault.is_empty():
			break
		var piece: ArrayMesh = ArrayMesh.new()
		piece.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, CUSTOM_FORMAT)
		var material: ShaderMaterial = ShaderMaterial.new()
		material.shader = CUT_OUT if look.has("cutoff") else SOLID
		for parameter: String in look:
			material.set_shader_parameter(parameter, look[parameter])
		piece.surface_set_material(0, material)
		pieces.append(piece)
	return pieces


## The shader's parameters for a glTF material, but for its colour, which the vertices carry.
func _look_of(material: Dictionary) -> Dictionary:
	var all: Dictionary = material.duplicate()
	all.merge(_fields.entry(material, "pbrMetallicRoughness"))
	var glow: PackedFloat64Array = _fields.numbers(all, "emissiveFactor", 3)
	var look: Dictionary = {
		"metallic": _fields.number(all, "metallicFactor"),
		"roughness": _fields.number(all, "roughnessFactor"),
		"glow": Vector3(glow[0], glow[1], glow[2]),
		"has_normals": all.has("normalTexture"),
	}
	for slot: String in PICTURES:
		if all.has(slot):
			look[PICTURES[slot]] = _texture(_fields.index(all[slot], "index"))
	if all.get("alphaMode") != "OPAQUE":
		look["cutoff"] = _fields.number(all, "alphaCutoff", 0.5)
	elif all.get("doubleSided") == true:
		look["cutoff"] = 0.0
	return look


func _texture(index: int) -> Texture2D:
	var source: int = _fields.index(_cast.item("textures", index), "source")
	if not _textures.has(source):
		var entry: Dictionary = _cast.item("images", source)
		var bytes: PackedByteArray = _cast.bytes_of(_fields.index(entry, "bufferView"))
		var image: Image = Image.new()
		var is_jpeg: bool = entry.get("mimeType") == "image/jpeg"
		var loaded: Error = image.load_jpg_from_buffer(bytes) if is_jpeg else image.load_png_from_buffer(bytes)
		_textures[source] = ImageTexture.create_from_image(image) if loaded == OK and image.generate_mipmaps() == OK else null
	return _textures[source]


## Zeros, if there is no such attribute.
func _attribute(attributes: Dictionary, name: String, count: int) -> PackedFloat32Array:
	if attributes.has(name):
		return _cast.values(_fields.index(attributes, name), count)
	var zeros: PackedFloat32Array = PackedFloat32Array()
	zeros.resize(count)
	return zeros


func _arrays_of(parts: Array) -> Array:
	var vertices: PackedVector3Array = []
	var normals: PackedVector3Array = []
	var uvs: PackedVector2Array = []
	var colors: PackedColorArray = []
	var indices: PackedInt32Array = []
	var customs: Array[PackedFloat32Array] = [[], [], [], []]
	for part: Variant in parts:
		var attributes: Dictionary = _fields.entry(part, "attributes")
		var count: int = _fields.index(_cast.item("accessors", _fields.index(attributes, "POSITION")), "count")
		var corners: PackedFloat32Array = _cast.values(_fields.index(part, "indices"))
		# Godot's triangles go clockwise.
		corners.reverse()
		for corner: float in corners:
			_fields.expect(corner < count, "a triangle has no vertex")
			indices.append(vertices.size() + int(corner))
		var places: PackedFloat32Array = _attribute(attributes, "POSITION", 3 * count)
		var directions: PackedFloat32Array = _attribute(attributes, "NORMAL", 3 * count)
		var mapping: PackedFloat32Array = _attribute(attributes, "TEXCOORD_0", 2 * count)
		for vertex: int in count:
			vertices.append(Cast.vector_at(places, 3 * vertex))
			normals.append(Cast.vector_at(directions, 3 * vertex))
			uvs.append(Vector2(mapping[2 * vertex], mapping[2 * vertex + 1]))
		colors.append_array(_colors_of(part, count))
		customs[0].append_array(_attribute(attributes, "JOINTS_0", 4 * count))
		customs[1].append_array(_attribute(attributes, "WEIGHTS_0", 4 * count))
		for nth: int in 2:
			customs[2 + nth].append_array(_morph_of(part, nth, count))
	var arrays: Array = []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = vertices
	arrays[Mesh.ARRAY_NORMAL] = normals
	arrays[Mesh.ARRAY_TEX_UV] = uvs
	arrays[Mesh.ARRAY_COLOR] = colors
	arrays[Mesh.ARRAY_INDEX] = indices
	for nth: int in 4:
		arrays[Mesh.ARRAY_CUSTOM0 + nth] = customs[nth]
	return arrays


## In sRGB, since Godot keeps only eight bits of each.
func _colors_of(part: Variant, count: int) -> PackedColorArray:
	var material: Dictionary = _cast.item("materials", _fields.index(part, "material"))
	var factor: PackedFloat64Array = _fields.numbers(material.get("pbrMetallicRoughness"), "baseColorFactor", 4)
	var attributes: Dictionary = _fields.entry(part, "attributes")
	var painted: PackedFloat32Array = _attribute(attributes, "COLOR_0", 3 * count)
	if not attributes.has("COLOR_0"):
		painted.fill(1)
	var colors: PackedColorArray = []
	for at: int in range(0, 3 * count, 3):
		var own: Color = Color(painted[at], painted[at + 1], painted[at + 2])
		colors.append((own * Color(factor[0], factor[1], factor[2], factor[3])).linear_to_srgb())
	return colors


## For each vertex: what a morph target adds to it, and its zone.
func _morph_of(part: Variant, nth: int, count: int) -> PackedFloat32Array:
	var target: Dictionary = _fields.entry(_fields.list(part, "targets", []), nth, {})
	var moves: PackedFloat32Array = _attribute(target, "POSITION", 3 * count)
	var zone: float = _fields.number(_fields.entry(part, "extras"), "zone")
	var rows: PackedFloat32Array = []
	for at: int in range(0, 3 * count, 3):
		rows.append_array([moves[at], moves[at + 1], moves[at + 2], zone])
	return rows
