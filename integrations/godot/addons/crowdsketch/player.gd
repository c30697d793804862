@tool
class_name CrowdsketchPlayer
extends Node3D
## Plays a Crowdsketch crowd. Drag a .crowd into a scene to get one.

## Emitted at the take's end, unless it loops.
signal finished

const Figures := preload("figures.gd")
const Take := preload("take.gd")

## So many people have their detail chosen in each frame.
const SORTED_PER_FRAME: int = 600
## Seconds. After a longer jump, everyone's detail is chosen at once.
const JUMP: float = 0.5

@export var take: Take:
	set = _set_take
## Seconds into the take. Drag it in the inspector to scrub, or key it in an AnimationPlayer.
@export var time: float = 0.0:
	set = _set_time
## Whether time runs by itself in the game.
@export var playing: bool = true
## On from the start for a take that was made as a loop.
@export var loop: bool = false
@export var speed_scale: float = 1.0

var _figures: Figures
var _numbers: Dictionary = {}
var _has_jumped: bool = true


func _ready() -> void:
	time = time


func _process(delta: float) -> void:
	if take == null:
		return
	if playing and not Engine.is_editor_hint():
		var later: float = time + delta * speed_scale
		time = fposmod(later, get_duration()) if loop else later
		if not loop and later != time:
			playing = false
			finished.emit()
	if _has_jumped:
		_figures.sort_all(_frame(), _camera())
	else:
		_figures.sort(_frame(), _camera(), SORTED_PER_FRAME)
	_has_jumped = false


func _validate_property(property: Dictionary) -> void:
	if property.name == "time" and take != null:
		property.hint = PROPERTY_HINT_RANGE
		property.hint_string = "0,%f,0.001,suffix:s" % get_duration()


## Seconds.
func get_duration() -> float:
	return take.frame_count / take.fps if take != null else 0.0


func get_person_count() -> int:
	return take.ids.size() if take != null else 0


## Such as "walk.12": the crowd's name, and the person's number in it.
func get_person_id(person: int) -> String:
	return take.ids[person]


## A person's number for the other methods, or -1.
func find_person(id: String) -> int:
	if _numbers.is_empty():
		for person: int in get_person_count():
			_numbers[take.ids[person]] = person
	return _numbers.get(id, -1)


## False before a person has entered, and after leaving.
func is_person_present(person: int) -> bool:
	return take.is_present(person, _frame())


## Where a person is now, in the world: between the feet, and facing +Z.
func get_person_transform(person: int) -> Transform3D:
	var root: Vector4 = take.root_at(person, _frame())
	var own: Transform3D = Transform3D(Basis(Vector3.UP, root.w), take.origin + Vector3(root.x, root.y, root.z))
	return (global_transform if is_inside_tree() else transform) * own


func _frame() -> float:
	return minf(time * take.fps, take.frame_count - (0 if take.loops else 1))


func _camera() -> Camera3D:
	if not Engine.is_editor_hint():
		return get_viewport().get_camera_3d()
	# By name, since an exported game has no such class.
	var view: Viewport = Engine.get_singleton("EditorInterface").call("get_editor_viewport_3d", 0)
	return view.get_camera_3d()


func _set_take(next: Take) -> void:
	take = next
	_numbers.clear()
	if _figures != null:
		_figures.queue_free()
		_figures = null
	if take != null:
		_figures = Figures.new(take)
		add_child(_figures, false, INTERNAL_MODE_BACK)
	_has_jumped = true
	time = time
	notify_property_list_changed()


func _set_time(seconds: float) -> void:
	_has_jumped = _has_jumped or absf(seconds - time) > JUMP
	time = clampf(seconds, 0, get_duration()) if take != null else seconds
	if take == null:
		return
	_figures.show_frame(_frame())
	for camera_name: StringName in take.cameras:
		var camera: Camera3D = get_node_or_null(NodePath(camera_name)) as Camera3D
		var frames: PackedFloat64Array = take.cameras[camera_name][0]
		var places: Array = take.cameras[camera_name][1]
		var next: int = mini(frames.bsearch(_frame()), frames.size() - 1)
		var share: float = inverse_lerp(frames[next - 1], frames[next], _frame()) if next > 0 else 1.0
		var before: Transform3D = places[maxi(next - 1, 0)]
		var after: Transform3D = places[next]
		if camera == null:
			continue
		camera.transform = before.interpolate_with(after, minf(share, 1))
		# A take that an earlier add-on imported has no angles.
		var keys: Array = take.cameras[camera_name]
		var angles: PackedFloat64Array = keys[2] if keys.size() > 2 else PackedFloat64Array()
		if not angles.is_empty():
			camera.fov = lerpf(angles[maxi(next - 1, 0)], angles[next], minf(share, 1))
