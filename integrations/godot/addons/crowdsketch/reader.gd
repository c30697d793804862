extends RefCounted
## Reads a .crowd into a player, in the editor or in a running game. Nothing is unpacked to disk.

const Cast := preload("cast.gd")
const Fields := preload("fields.gd")
const Pieces := preload("pieces.gd")
const Player := preload("player.gd")
const Take := preload("take.gd")

## Metres from the origin past which single precision is too coarse for a planted foot.
const FAR: float = 4000.0
## The shader counts keys and matrices in single precision.
const MOST_ROWS: int = 1 << 24

## Why the last file could not be read.
var fault: String:
	get:
		return _fields.fault

var _fields: Fields = Fields.new()
var _cast: Cast
var _take: Take
var _origin: PackedFloat64Array


## What the people of one character share.
class Role:
	var skin: int
	var joints: int
	var height: float
	var first_body: int
	var bodies: int
	var poses_per_clip: int
	## For each motion: its first matrix, and its last level.
	var motions: Array[Vector2i]


## Gives null for a file that cannot be used.
func read(path: String) -> Player:
	_fields = Fields.new()
	var data: Dictionary = _open(path)
	if fault.is_empty():
		_read_take(data)
	var cameras: Array[Camera3D] = []
	for entry: Variant in _fields.list(data, "cameras") if fault.is_empty() else []:
		cameras.append(_camera_of(entry, cameras.size() == _fields.index(data, "shotCamera", -1.0)))
	var player: Player = Player.new()
	player.name = _fields.text(data, "name", "Crowd") if fault.is_empty() and data.get("name") else "Crowd"
	for nth: int in cameras.size():
		player.add_child(cameras[nth], true)
		cameras[nth].owner = player
		_take.cameras[cameras[nth].name] = _camera_keys(_fields.entry(data["cameras"], nth))
	if not fault.is_empty():
		player.free()
		return null
	player.take = _take
	player.loop = _take.loops
	return player


func _refuse(why: String) -> Dictionary:
	_fields.fault = why
	return {}


func _open(path: String) -> Dictionary:
	var zip: ZIPReader = ZIPReader.new()
	if not FileAccess.file_exists(path):
		return _refuse("there is no such file")
	if zip.open(path) != OK:
		return _refuse("the file is damaged or cut short, or is no crowd package")
	for name: String in ["keyframes.json", "cast.glb"]:
		if name not in zip.get_files():
			return _refuse("it is not a crowd package: it has no %s" % name)
	var json: JSON = JSON.new()
	if json.parse(zip.read_file("keyframes.json").get_string_from_utf8()) != OK:
		return _refuse("the file is damaged (its keyframes.json cannot be read)")
	_fields.expect(_fields.text(json.data, "format") == "crowdsketch-keyframes", "it holds no keyframes")
	if _fields.number(json.data, "version") > 1 or _fields.number(json.data, "packageVersion") > 1:
		return _refuse("it is from a newer Crowdsketch; install that one's add-on")
	_cast = Cast.new(zip.read_file("cast.glb"), _fields)
	return json.data if fault.is_empty() else {}


func _read_take(data: Dictionary) -> void:
	_take = Take.new()
	_take.fps = _fields.number(data, "fps")
	_take.frame_count = _fields.index(data, "frameCount")
	_take.loops = _fields.value(data, "loops", TYPE_BOOL, false)
	_fields.expect(_take.fps > 0 and _take.frame_count > 0, "it has no frames")
	var pieces: Pieces = Pieces.new(_cast)
	var roles: Array[Role] = []
	for character: Variant in _fields.list(data, "characters"):
		roles.append(_role_of(character, pieces))
	var tracks: Array = _fields.list(data, "agents") + _fields.list(data, "guides")
	for things: String in ["movers", "scenery"]:
		if data.has(things):
			tracks += _fields.list(data, things)
	var start: Array = _fields.list(tracks[0], "position") if not tracks.is_empty() else [0.0, 0.0, 0.0]
	_origin = [roundf(_fields.number(start, 0)), 0, roundf(_fields.number(start, 2))]
	if maxf(absf(_origin[0]), absf(_origin[2])) <= FAR:
		_origin.fill(0)
	_take.origin = Vector3(_origin[0], 0, _origin[2])
	for track: Variant in tracks:
		var outfit: Dictionary = _fields.entry(_fields.list(data, "outfits"), _fields.index(track, "outfit"))
		var nth: int = _fields.index(outfit, "character")
		if not _fields.expect(nth >= 0 and nth < roles.size(), "an outfit has no character") or fault:
			return
		_add_person(track, outfit, roles[nth])
	if _take.keys.size() > Take.KEY * MOST_ROWS or _take.poses.size() > 12 * MOST_ROWS:
		_refuse("it has too many keys or heroes for a graphics card; export fewer frames")


func _role_of(character: Variant, pieces: Pieces) -> Role:
	var role: Role = Role.new()
	role.skin = _fields.index(character, "skin")
	role.joints = _cast.joint_count(role.skin)
	role.height = _fields.number(character, "height")
	_fields.expect(role.height > 0, "a character has no height")
	role.first_body = _take.bodies.size()
	for body: Variant in _fields.list(character, "bodies"):
		var meshes: PackedInt32Array = PackedInt32Array(_fields.list(body, "meshes"))
		_fields.expect(not meshes.is_empty(), "a body has no mesh")
		_take.bodies.append(Array(meshes).map(pieces.pieces_of))
		role.bodies += 1
	for motion: Variant in _fields.list(character, "motions"):
		var clips: PackedInt32Array = PackedInt32Array(_fields.list(motion, "clips"))
		role.motions.append(Vector2i(_matrix_count(), clips.size() - 1))
		for clip: int in clips:
			var count: int = _cast.times_of(clip).size()
			_fields.expect(role.poses_per_clip in [0, count], "a character's clips differ in their number of keys")
			role.poses_per_clip = count
			_take.poses.append_array(_cast.poses_of(clip, role.skin))
	return role


func _matrix_count() -> int:
	return roundi(_take.poses.size() / 12.0)


func _add_person(track: Variant, outfit: Dictionary, role: Role) -> void:
	var body: int = _fields.index(outfit, "body")
	var height: float = _fields.number(track, "height")
	var shape: Array = _fields.list(outfit, "shape")
	var first: int = roundi(_take.keys.size() / float(Take.KEY))
	_fields.expect(body >= 0 and body < role.bodies, "an outfit has no body")
	_take.ids.append(_fields.text(track, "id"))
	_take.body_of.append(role.first_body + body)
	_take.people.append_array([first, first + _add_keys(track, role) - 1, height / role.height, role.joints])
	_take.people.append_array([_fields.number(shape, 0, 0.0), _fields.number(shape, 1, 0.0), role.poses_per_clip, height])
	var hero: int = _fields.index(track, "hero", -1.0)
	var times: PackedFloat32Array = _cast.times_of(hero) if hero >= 0 else PackedFloat32Array()
	if times.is_empty():
		_take.people.append_array([0, 0, 0, 0])
	else:
		var per_frame: float = (times.size() - 1) / maxf((times[-1] - times[0]) * _take.fps, 1e-6)
		_take.people.append_array([_matrix_count(), times.size(), times[0] * _take.fps, per_frame])
		_take.poses.append_array(_cast.poses_of(hero, role.skin))
	for zone: int in 6:
		var color: Color = Color.from_string(_fields.text(_fields.list(outfit, "colors"), zone), Color.WHITE)
		_take.people.append_array([color.r, color.g, color.b, 1])


## Gives their number.
func _add_keys(track: Variant, role: Role) -> int:
	var count: int = _fields.list(track, "frames").size()
	var frames: PackedFloat64Array = _fields.numbers(track, "frames", count)
	var places: PackedFloat64Array = _fields.numbers(track, "position", 3 * count)
	var yaws: PackedFloat64Array = _fields.numbers(track, "yaw", count)
	var motions: PackedFloat64Array = _fields.numbers(track, "motion", count)
	var levels: PackedFloat64Array = _fields.numbers(track, "level", count)
	var cycles: PackedFloat64Array = _fields.numbers(track, "cycle", count)
	_fields.expect(count > 0, "a person has no keys")
	for key: int in count:
		var nth: int = int(motions[key])
		var motion: Vector2i = role.motions[nth] if nth >= 0 and nth < role.motions.size() else Vector2i(0, -1)
		if levels[key] < 0 or levels[key] > motion.y or (key > 0 and frames[key] <= frames[key - 1]):
			_fields.expect(false, "a person's frames do not rise, or it plays a clip that is not there")
		var place: Vector3 = _place_at(places, key)
		_take.bounds = _take.bounds.expand(place) if not _take.keys.is_empty() else AABB(place, Vector3.ZERO)
		_take.keys.append_array([place.x, place.y, place.z, yaws[key], frames[key], motion.x, levels[key], cycles[key]])
	return count


func _place_at(places: PackedFloat64Array, key: int) -> Vector3:
	return Vector3(places[3 * key] - _origin[0], places[3 * key + 1], places[3 * key + 2] - _origin[2])


func _camera_of(entry: Variant, is_shot: bool) -> Camera3D:
	var camera: Camera3D = Camera3D.new()
	camera.name = _fields.text(entry, "name") if _fields.text(entry, "name") else "Camera"
	camera.keep_aspect = Camera3D.KEEP_WIDTH
	camera.fov = _angle_of(entry, _fields.number(entry, "focalLength"))
	camera.current = is_shot
	return camera


## Degrees across.
func _angle_of(entry: Variant, focal_length: float) -> float:
	return clampf(rad_to_deg(2 * atan2(_fields.number(entry, "gateWidth") / 2, focal_length)), 1, 179)


func _camera_keys(entry: Dictionary) -> Array:
	var count: int = _fields.list(entry, "frames").size()
	var places: PackedFloat64Array = _fields.numbers(entry, "position", 3 * count)
	var turns: PackedFloat64Array = _fields.numbers(entry, "rotation", 4 * count)
	var transforms: Array[Transform3D] = []
	_fields.expect(count > 0, "a camera has no keys")
	for key: int in count:
		var turn: Quaternion = Quaternion(turns[4 * key], turns[4 * key + 1], turns[4 * key + 2], turns[4 * key + 3])
		transforms.append(Transform3D(Basis(turn.normalized()), _take.origin + _place_at(places, key)))
	var angles: PackedFloat64Array = []
	if entry.has("zoom"):
		for focal_length: float in _fields.numbers(entry, "zoom", count):
			angles.append(_angle_of(entry, focal_length))
	return [_fields.numbers(entry, "frames", count), transforms, angles]
