@tool
extends Resource
## An imported crowd, as the numbers that figure.gdshaderinc reads.

## Numbers for each key: x, y, z and yaw; then its frame, its motion's first pose, its level and its cycle.
const KEY: int = 8
## Numbers for each person: first key, last key, scale and joints; two morph weights, poses in a clip and height;
## a hero's first matrix, poses, first frame and poses a frame; and six colours.
const PERSON: int = 36
## Texels across a texture. The shader has the same number.
const ACROSS: int = 4096

@export var fps: float = 24.0
@export var frame_count: int = 1
## Whether the last frame leads into the first.
@export var loops: bool = false
## Never shown: the inspector would take minutes over lists this long.
var ids: PackedStringArray
var keys: PackedFloat32Array
var people: PackedFloat32Array
## Three rows of a matrix for each joint of each pose.
var poses: PackedFloat32Array
## Which of [member bodies] each person has.
var body_of: PackedInt32Array
## For each body and each of its details, from the whole to the lightest: a list of meshes.
var bodies: Array
## For each camera by name: its frames, its transforms, and its angles across if it zooms.
var cameras: Dictionary
## What the places of people count from, and the box that they stay in.
var origin: Vector3
var bounds: AABB


func _validate_property(property: Dictionary) -> void:
	if property.usage == PROPERTY_USAGE_SCRIPT_VARIABLE:
		property.usage |= PROPERTY_USAGE_STORAGE


## The last key that is not after a frame, or else the person's first.
func key_at(person: int, frame: float) -> int:
	var low: int = int(people[PERSON * person])
	var high: int = int(people[PERSON * person + 1])
	while low < high:
		var middle: int = (low + high + 1) >> 1
		if keys[KEY * middle + 4] <= frame:
			low = middle
		else:
			high = middle - 1
	return low


## x, y, z and yaw. Before and after a person's frames, the nearer end is held. Past a loop's last frame it goes on.
func root_at(person: int, frame: float) -> Vector4:
	var at: int = KEY * key_at(person, frame)
	if frame > frame_count - 1 and keys[at + 4] == frame_count - 1 and at > KEY * int(people[PERSON * person]):
		at -= KEY
	var root: Vector4 = Vector4(keys[at], keys[at + 1], keys[at + 2], keys[at + 3])
	if at == KEY * int(people[PERSON * person + 1]) or frame <= keys[at + 4]:
		return root
	var next: Vector4 = Vector4(keys[at + KEY], keys[at + KEY + 1], keys[at + KEY + 2], keys[at + KEY + 3])
	return root.lerp(next, inverse_lerp(keys[at + 4], keys[at + KEY + 4], frame))


func is_present(person: int, frame: float) -> bool:
	var first: float = keys[KEY * int(people[PERSON * person]) + 4]
	var last: float = keys[KEY * int(people[PERSON * person + 1]) + 4]
	return frame >= first - 0.5 and minf(frame, frame_count - 1) <= last + 0.5


func height_of(person: int) -> float:
	return people[PERSON * person + 7]


## [param width] numbers to a texel.
static func image_of(numbers: PackedFloat32Array, width: int) -> Image:
	var lines: int = maxi(1, ceili(numbers.size() / float(width * ACROSS)))
	var bytes: PackedByteArray = numbers.to_byte_array()
	bytes.resize(4 * width * ACROSS * lines)
	return Image.create_from_data(ACROSS, lines, false, Image.FORMAT_RGBAF if width == 4 else Image.FORMAT_RF, bytes)
