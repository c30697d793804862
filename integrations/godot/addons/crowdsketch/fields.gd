extends RefCounted
## Takes typed values from parsed JSON. The first thing that is wrong is kept in [member fault], and a harmless value
## is given in its place.

## Why the file cannot be used; empty while it can.
var fault: String = ""


func expect(holds: bool, what: String) -> bool:
	if not holds and fault.is_empty():
		fault = "the file is damaged (%s)" % what
	return holds


## [param owner] is an object and [param key] a name, or else a list and an index. Without a default it must be there.
func value(owner: Variant, key: Variant, type: Variant.Type, default: Variant = null) -> Variant:
	var found: Variant = default
	if owner is Dictionary:
		var object: Dictionary = owner
		found = object.get(key, default)
	elif owner is Array and key is int:
		var items: Array = owner
		found = items[key] if key >= 0 and key < items.size() else default
	if typeof(found) == type:
		return found
	expect(false, "%s is missing or wrong" % (key if key is String else "an item of a list"))
	return type_convert(null, type)


func number(owner: Variant, key: Variant, default: Variant = null) -> float:
	return value(owner, key, TYPE_FLOAT, default)


func index(owner: Variant, key: Variant, default: Variant = null) -> int:
	return int(number(owner, key, default))


func text(owner: Variant, key: Variant, default: Variant = null) -> String:
	return value(owner, key, TYPE_STRING, default)


func list(owner: Variant, key: Variant, default: Variant = null) -> Array:
	return value(owner, key, TYPE_ARRAY, default)


func entry(owner: Variant, key: Variant, default: Variant = null) -> Dictionary:
	return value(owner, key, TYPE_DICTIONARY, default)


## Always [param count] of them.
func numbers(owner: Variant, key: String, count: int, default: Variant = null) -> PackedFloat64Array:
	var values: PackedFloat64Array = PackedFloat64Array(list(owner, key, default))
	expect(values.size() == count, "a list of %s has the wrong length" % key)
	values.resize(count)
	return values
