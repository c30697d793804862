"""Reads keyframe JSON, alone or from a .crowd, and checks all of it before the scene is touched."""

import json
import math
import zipfile
import zlib
from collections.abc import Callable
from typing import Any

Json = dict[str, Any]
Convert = Callable[[float, float, float, float], tuple[float, float, float, float]]

# By the file's up axis and handedness: a position and a yaw in Blender's axes, where yaw 0 faces -Y.
TO_BLENDER: dict[tuple[str, str], Convert] = {
    ("Y", "right"): lambda x, y, z, yaw: (x, -z, y, yaw),
    ("Z", "right"): lambda x, y, z, yaw: (x, y, z, yaw),
    ("Y", "left"): lambda x, y, z, yaw: (-x, -z, y, -yaw),
    ("Z", "left"): lambda x, y, z, yaw: (x, -y, z, math.pi / 2 - yaw),
}
METRES = {"m": 1.0, "cm": 0.01}


def is_package(path: str) -> bool:
    with open(path, "rb") as file:
        return path.lower().endswith(".crowd") or file.read(2) == b"PK"


def unzipped(path: str, name: str) -> bytes:
    """One file of a package. Nothing is written to disk, and no other name in the zip is used."""
    try:
        with zipfile.ZipFile(path) as package:
            return package.read(name)
    except KeyError:
        raise ValueError(f"it is not a crowd package: it has no {name}") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
        raise ValueError(f"the file is damaged or cut short ({error})") from None


def read_keyframes(path: str, pack: Callable[[Json], Json] = lambda item: item) -> Json:
    """`pack` is given each object as soon as it is parsed."""
    if is_package(path):
        text = unzipped(path, "keyframes.json")
    else:
        with open(path, "rb") as file:
            text = file.read()
    faults: list[Exception] = []

    def packed(item: Json) -> Json:
        # A newer file may hold other tracks, and must be called newer and not damaged.
        try:
            return pack(item)
        except (ValueError, LookupError, TypeError) as fault:
            faults.append(fault)
            return {}

    try:
        data = json.loads(text, object_hook=packed)
    except ValueError as error:
        raise ValueError(f"the file is damaged or cut short ({error})") from None
    if not isinstance(data, dict) or data.get("format") != "crowdsketch-keyframes":
        raise ValueError("it is not Crowdsketch keyframes; export a crowd package or Keyframe JSON from the scene")
    if data["version"] > 1 or data.get("packageVersion", 1) > 1:
        raise ValueError("it is from a newer Crowdsketch; install that one's add-on")
    if faults:
        raise ValueError(f"the file is damaged ({faults[0]})")
    if not (data["fps"] > 0 and data["frameCount"] >= 1):
        raise ValueError("it has no frames")
    return data


def first_number(about: Json) -> int:
    """What the shot calls the file's first frame. A part of a shot that has no numbers counts from 0."""
    return int(about["numberFrom"] + about.get("startFrame", 0)) if about.get("numberFrom") else 0


def read_agent(agent: Json, to_blender: Convert, metres: float) -> Json:
    frames, position = [float(frame) for frame in agent["frames"]], agent["position"]
    lengths = {len(frames), len(position) / 3, len(agent["yaw"]), len(agent["speed"]), len(agent["phase"])}
    if len(lengths) > 1 or not frames:
        raise ValueError(f"the keys of {agent['id']} differ in number")
    rows = [
        to_blender(
            metres * position[3 * key], metres * position[3 * key + 1], metres * position[3 * key + 2], float(yaw)
        )
        for key, yaw in enumerate(agent["yaw"])
    ]
    x, y, z, yaw = zip(*rows)
    return {
        "id": str(agent["id"]),
        "crowd": "Guides" if agent.get("role", "mover") != "mover" else str(agent["crowd"]),
        "height": metres * agent["height"] if "height" in agent else 1.75,
        "color": [(channel / 255) ** 2.2 for channel in bytes.fromhex(agent.get("color", "#cccccc")[1:])],
        "frames": frames,
        "curves": {
            ("location", 0): x,
            ("location", 1): y,
            ("location", 2): z,
            ("rotation_euler", 2): yaw,
            ('["speed"]', 0): [metres * speed for speed in agent["speed"]],
            ('["phase"]', 0): [float(phase) for phase in agent["phase"]],
        },
    }


def read_take(path: str) -> Json:
    data = read_keyframes(path)
    to_blender = TO_BLENDER[data["up"], data.get("handedness", "right")]
    tracks = data["agents"] + data.get("guides", []) + data.get("movers", [])
    agents = [read_agent(track, to_blender, METRES[data["units"]]) for track in tracks]
    return {"fps": data["fps"], "frame_count": int(data["frameCount"]), "first": first_number(data), "agents": agents}
