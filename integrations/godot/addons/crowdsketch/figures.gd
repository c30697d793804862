@tool
extends Node3D
## Draws a take: one call for each piece of each body and detail. The graphics card finds each person's place and pose,
## so all that is done here is to sort people by how large they look, some in each frame.

const Take := preload("take.gd")

## Shares of the view's height from which a person gets the whole mesh, and the middling one.
const WHOLE: float = 0.09
const MIDDLING: float = 0.025
## Metres by which a body may reach past its root.
const REACH: float = 12.0

var _take: Take
var _order: ImageTexture
var _materials: Array[ShaderMaterial] = []
## For each body and detail: what draws it, and who has been sorted into it so far.
var _draws: Array[Array] = []
var _members: Array[PackedFloat32Array] = []
var _first_group: PackedInt32Array
var _sorted: int = 0


func _init(take: Take) -> void:
	_take = take
	position = take.origin
	_order = ImageTexture.create_from_image(Take.image_of(_zeros(take.ids.size()), 1))
	var shared: Dictionary = {"order": _order, "last_frame": float(take.frame_count - 1)}
	for list: String in ["keys", "people", "poses"]:
		var numbers: PackedFloat32Array = take.get(list)
		shared[list] = ImageTexture.create_from_image(Take.image_of(numbers, 4))
	for body: int in take.bodies.size():
		_first_group.append(_draws.size())
		var identities: PackedFloat32Array = _identities(take.body_of.count(body))
		for pieces: Array in take.bodies[body]:
			_draws.append(pieces.map(_add_draw.bind(identities, shared)))
			_members.append(PackedFloat32Array())
	_first_group.append(_draws.size())


func show_frame(frame: float) -> void:
	for material: ShaderMaterial in _materials:
		material.set_shader_parameter("frame", frame)


## Goes on with the sorting. Without a camera, everyone has the whole mesh.
func sort(frame: float, camera: Camera3D, most: int) -> void:
	var eye: Vector3 = to_local(camera.global_position) if camera else Vector3.ZERO
	var zoom: float = camera.get_camera_projection().y.y / 2 if camera else INF
	var is_flat: bool = camera != null and camera.projection == Camera3D.PROJECTION_ORTHOGONAL
	var end: int = mini(_sorted + most, _take.ids.size())
	for person: int in range(_sorted, end):
		var root: Vector4 = _take.root_at(person, frame)
		var distance: float = 1.0 if is_flat else eye.distance_to(Vector3(root.x, root.y, root.z))
		var size: float = zoom * _take.height_of(person) / maxf(distance, 0.01)
		var detail: int = 0 if size >= WHOLE else 1 if size >= MIDDLING else 2
		var body: int = _take.body_of[person]
		_members[mini(_first_group[body] + detail, _first_group[body + 1] - 1)].append(person)
	_sorted = end
	if _sorted == _take.ids.size():
		_hand_over()


func sort_all(frame: float, camera: Camera3D) -> void:
	_start_again()
	sort(frame, camera, _take.ids.size())


func _start_again() -> void:
	_sorted = 0
	for group: int in _members.size():
		_members[group].clear()


func _hand_over() -> void:
	var order: PackedFloat32Array = []
	for group: int in _draws.size():
		for draw: MultiMeshInstance3D in _draws[group]:
			draw.multimesh.visible_instance_count = _members[group].size()
			draw.visible = not _members[group].is_empty()
			draw.material_override.set("shader_parameter/first", order.size())
		order.append_array(_members[group])
	_order.update(Take.image_of(order, 1))
	_start_again()


func _add_draw(piece: ArrayMesh, identities: PackedFloat32Array, shared: Dictionary) -> MultiMeshInstance3D:
	var material: ShaderMaterial = piece.surface_get_material(0).duplicate()
	for parameter: String in shared:
		material.set_shader_parameter(parameter, shared[parameter])
	_materials.append(material)
	var draw: MultiMeshInstance3D = MultiMeshInstance3D.new()
	draw.multimesh = MultiMesh.new()
	draw.multimesh.transform_format = MultiMesh.TRANSFORM_3D
	draw.multimesh.mesh = piece
	draw.multimesh.instance_count = roundi(identities.size() / 12.0)
	if not identities.is_empty():
		draw.multimesh.buffer = identities
	draw.material_override = material
	draw.custom_aabb = _take.bounds.grow(REACH)
	draw.visible = false
	add_child(draw)
	return draw


static func _zeros(count: int) -> PackedFloat32Array:
	var zeros: PackedFloat32Array = []
	zeros.resize(count)
	return zeros


static func _identities(count: int) -> PackedFloat32Array:
	var rows: PackedFloat32Array = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]
	while rows.size() < 12 * count:
		rows += rows
	return rows.slice(0, 12 * count)
