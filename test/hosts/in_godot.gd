extends SceneTree
## Does the jobs of a JSON file, and writes what it found to another. A job names an imported `scene` or a `file` to
## read, and the `seconds` to look at. With `picture` it also renders each, through a `camera` or from the `side`.
## With `tick` it leaves the crowd to play by itself, for that many seconds before each look.

const Player := preload("res://addons/crowdsketch/player.gd")
const Reader := preload("res://addons/crowdsketch/reader.gd")


func _initialize() -> void:
	var paths: PackedStringArray = OS.get_cmdline_user_args()
	var results: Array = []
	await process_frame
	for job: Dictionary in JSON.parse_string(FileAccess.get_file_as_string(paths[0])):
		results.append(await _do(job))
	FileAccess.open(paths[1], FileAccess.WRITE).store_string(JSON.stringify(results))
	quit()


func _do(job: Dictionary) -> Dictionary:
	var reader: Reader = Reader.new()
	var crowd: Node3D
	if job.has("scene"):
		var scene: PackedScene = load(str(job["scene"]))
		crowd = scene.instantiate()
	else:
		crowd = reader.read(str(job["file"]))
	if crowd == null:
		return {"error": reader.fault}
	root.add_child(crowd)
	var moments: Array = []
	for seconds: float in job["seconds"]:
		var tick: float = job.get("tick", 0.0)
		var moment: Dictionary = {
			"people": _from_player(crowd as Player, seconds, tick) if crowd is Player else _from_gltf(crowd, seconds, tick)
		}
		if job.has("picture"):
			moment["drawCalls"] = await _render(crowd as Player, job, "%s-%d.png" % [job["picture"], moments.size()])
		moments.append(moment)
	crowd.free()
	return {"moments": moments}


func _described(place: Transform3D) -> Dictionary:
	return {"position": [place.origin.x, place.origin.y, place.origin.z], "yaw": atan2(place.basis.z.x, place.basis.z.z)}


func _from_player(player: Player, seconds: float, tick: float) -> Dictionary:
	if tick > 0:
		player._process(tick)
	else:
		player.playing = false
		player.time = seconds
	var people: Dictionary = {}
	for person: int in player.get_person_count():
		var id: String = player.get_person_id(person)
		if player.is_person_present(player.find_person(id)):
			people[id] = _described(player.get_person_transform(person))
	return people


func _from_gltf(crowd: Node3D, seconds: float, tick: float) -> Dictionary:
	var animations: AnimationPlayer = crowd.get_node("AnimationPlayer")
	animations.play("Crowd")
	if tick > 0:
		animations.advance(tick)
	else:
		animations.seek(seconds, true)
	var people: Dictionary = {}
	for node: Node3D in crowd.find_children("*", "Node3D"):
		var extras: Dictionary = node.get_meta("extras", {})
		if extras.has("id") and node.scale.x > 0.01:
			people[extras["id"]] = _described(node.global_transform)
	return people


## The side view is 3 m square, looks along -Z, and has the point (`side`, 1.2) in its middle.
func _render(player: Player, job: Dictionary, path: String) -> int:
	var stage: Node3D = Node3D.new()
	root.add_child(stage)
	var sun: DirectionalLight3D = DirectionalLight3D.new()
	sun.rotation = Vector3(-0.8, 0.6, 0)
	stage.add_child(sun)
	var camera: Camera3D = player.get_node(str(job["camera"])) if job.has("camera") else Camera3D.new()
	if job.has("side"):
		var middle: float = job["side"]
		stage.add_child(camera)
		camera.set_orthogonal(3, 0.1, 100)
		camera.position = Vector3(middle, 1.2, 20)
	camera.environment = Environment.new()
	camera.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	camera.environment.ambient_light_color = Color(0.55, 0.58, 0.65)
	camera.make_current()
	root.transparent_bg = true
	for _frame: int in 3:
		await process_frame
	await RenderingServer.frame_post_draw
	root.get_texture().get_image().save_png(path)
	var calls: int = root.get_render_info(Viewport.RENDER_INFO_TYPE_VISIBLE, Viewport.RENDER_INFO_DRAW_CALLS_IN_FRAME)
	stage.free()
	return calls
