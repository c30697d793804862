extends RefCounted
## Reads a package's cast.glb: its numbers, and its animations as the shader wants them.

const Fields := preload("fields.gd")

const WIDTHS: Dictionary = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
const UNSIGNED_SHORT: int = 5123
const FLOAT: int = 5126

var fields: Fields
var _json: Variant
var _binary: PackedByteArray


func _init(glb: PackedByteArray, checked: Fields) -> void:
	fields = checked
	if fields.expect(glb.size() >= 20 and glb.decode_u32(8) <= glb.size(), "its cast.glb is cut short"):
		var end: int = 20 + glb.decode_u32(12)
		_json = JSON.parse_string(glb.slice(20, end).get_string_from_utf8())
		_binary = glb.slice(end + 8)


func item(list: String, index: int) -> Dictionary:
	return fields.entry(fields.list(_json, list), index)


func bytes_of(view_index: int, skipped: int = 0, length: int = -1) -> PackedByteArray:
	var view: Dictionary = item("bufferViews", view_index)
	var start: int = fields.index(view, "byteOffset", 0.0) + skipped
	var end: int = start + (length if length >= 0 else fields.index(view, "byteLength"))
	if not fields.expect(start >= 0 and start <= end and end <= _binary.size(), "numbers of its cast.glb are missing"):
		return PackedByteArray()
	return _binary.slice(start, end)


## With a [param count], there are always so many.
func values(index: int, count: int = -1) -> PackedFloat32Array:
	var accessor: Dictionary = item("accessors", index)
	var kind: int = fields.index(accessor, "componentType")
	var width: int = WIDTHS.get(fields.text(accessor, "type"), 0)
	var length: int = fields.index(accessor, "count") * width * (2 if kind == UNSIGNED_SHORT else 4)
	var bytes: PackedByteArray = bytes_of(
		fields.index(accessor, "bufferView"), fields.index(accessor, "byteOffset", 0.0), length
	)
	var found: PackedFloat32Array = bytes.to_float32_array() if kind == FLOAT else PackedFloat32Array()
	if kind != FLOAT:
		for at: int in range(0, bytes.size(), 2 if kind == UNSIGNED_SHORT else 4):
			found.append(bytes.decode_u16(at) if kind == UNSIGNED_SHORT else bytes.decode_u32(at))
	if count >= 0:
		fields.expect(found.size() == count, "some lists in its cast.glb differ in length")
		found.resize(count)
	return found


func joint_count(skin: int) -> int:
	return fields.list(item("skins", skin), "joints").size()


## The seconds of an animation's evenly spaced keys.
func times_of(animation: int) -> PackedFloat32Array:
	var sampler: Dictionary = fields.entry(fields.list(item("animations", animation), "samplers"), 0)
	return values(fields.index(sampler, "input"))


## For each key and joint, three rows of the matrix that moves the joint's vertices.
func poses_of(animation: int, skin: int) -> PackedFloat32Array:
	var joints: PackedInt32Array = PackedInt32Array(fields.list(item("skins", skin), "joints"))
	var count: int = times_of(animation).size()
	var binds: PackedFloat32Array = values(fields.index(item("skins", skin), "inverseBindMatrices"), 16 * joints.size())
	var outputs: Dictionary = _outputs_of(item("animations", animation))
	var poses: PackedFloat32Array = PackedFloat32Array()
	poses.resize(12 * count * joints.size())
	var parents: Dictionary = {}
	for joint: int in joints.size():
		var places: Array[Transform3D] = _own_places(joints[joint], outputs, count)
		var above: Array = parents.get(joints[joint], [])
		var bind: Transform3D = Transform3D(
			vector_at(binds, 16 * joint),
			vector_at(binds, 16 * joint + 4),
			vector_at(binds, 16 * joint + 8),
			vector_at(binds, 16 * joint + 12)
		)
		for key: int in count:
			if not above.is_empty():
				places[key] = above[key] * places[key]
			var moved: Transform3D = places[key] * bind
			for row: int in 3:
				var at: int = 12 * (key * joints.size() + joint) + 4 * row
				poses[at] = moved.basis.x[row]
				poses[at + 1] = moved.basis.y[row]
				poses[at + 2] = moved.basis.z[row]
				poses[at + 3] = moved.origin[row]
		for child: int in PackedInt32Array(fields.list(item("nodes", joints[joint]), "children", [])):
			parents[child] = places
	return poses


static func vector_at(numbers: PackedFloat32Array, at: int) -> Vector3:
	return Vector3(numbers[at], numbers[at + 1], numbers[at + 2])


## The accessor of each channel, by its node and path.
func _outputs_of(animation: Dictionary) -> Dictionary:
	var outputs: Dictionary = {}
	for channel: Variant in fields.list(animation, "channels"):
		var target: Dictionary = fields.entry(channel, "target")
		var sampler: Dictionary = fields.entry(fields.list(animation, "samplers"), fields.index(channel, "sampler"))
		outputs[[fields.index(target, "node"), fields.text(target, "path")]] = fields.index(sampler, "output")
	return outputs


## One key's values for a channel that rests, and every key's for one that moves.
func _curve(node: int, path: String, rest: Array, outputs: Dictionary, count: int) -> PackedFloat32Array:
	var output: int = outputs.get([node, path], -1)
	if output >= 0:
		return values(output, count * rest.size())
	return PackedFloat32Array(Array(fields.numbers(item("nodes", node), path, rest.size(), rest)))


func _own_places(node: int, outputs: Dictionary, count: int) -> Array[Transform3D]:
	var moves: PackedFloat32Array = _curve(node, "translation", [0, 0, 0], outputs, count)
	var turns: PackedFloat32Array = _curve(node, "rotation", [0, 0, 0, 1], outputs, count)
	var sizes: PackedFloat32Array = _curve(node, "scale", [1, 1, 1], outputs, count)
	var places: Array[Transform3D] = []
	for key: int in count:
		var at: int = 4 * key % turns.size()
		var turn: Quaternion = Quaternion(turns[at], turns[at + 1], turns[at + 2], turns[at + 3]).normalized()
		var shape: Basis = Basis(turn) * Basis.from_scale(vector_at(sizes, 3 * key % sizes.size()))
		places.append(Transform3D(shape, vector_at(moves, 3 * key % moves.size())))
	return places
