"""Reads a .crowd, and checks it. Places come out in Blender's axes."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import numpy as np

from .cast import Cast, Rig
from .keyframes import NEWER, Json, read_keyframes, unzipped
from .transforms import Floats, z_up

KEY_LISTS = {"frames": 1, "position": 3, "yaw": 1, "motion": 1, "level": 1, "cycle": 1}
# Metres from the origin past which single precision is too coarse for a planted foot.
FAR = 4000


@dataclass
class Character:
    name: str
    height: float
    rig: Rig
    # For each body its meshes, from the whole to the lightest; and for each motion its clips.
    bodies: list[list[int]]
    motions: list[list[int]]


@dataclass(frozen=True)
class Figure:
    """What people must share to share their poses."""

    character: int
    body: int
    shape: tuple[float, ...]


@dataclass
class Person:
    id: str
    crowd: str
    figure: Figure
    scale: float
    # Linear red, green, blue and alpha for each zone.
    colors: Floats
    hero: Optional[int]
    frames: Floats
    position: Floats
    yaw: Floats
    motion: Floats
    level: Floats
    cycle: Floats


@dataclass
class Package:
    # The file's name, without the number that a browser gives a second download.
    stem: str
    name: str
    fps: float
    frame_count: int
    # What the places of people count from.
    origin: Floats
    zones: list[str]
    cast: Cast
    characters: list[Character]
    people: list[Person]
    cameras: list[Json]
    shot_camera: Optional[int]


def as_arrays(item: Json) -> Json:
    """Millions of Python's own numbers would take gigabytes, so each track is packed as soon as it is parsed."""
    if "cycle" in item:
        return {name: np.array(value, float) if isinstance(value, list) else value for name, value in item.items()}
    return item


def linear_colors(colors: list[str]) -> Floats:
    encoded = np.array([[*bytes.fromhex(color[1:]), 255] for color in colors]) / 255
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def check_keys(track: Json, character: Character) -> None:
    count = len(track["frames"])
    if count == 0 or any(track[name].shape != (width * count,) for name, width in KEY_LISTS.items()):
        raise ValueError(f"the file is damaged (the keys of {track['id']} differ in number)")
    if not (np.isfinite(np.concatenate([track[name] for name in KEY_LISTS])).all() and np.diff(track["frames"]).min(initial=1) > 0):
        raise ValueError(f"the file is damaged (the keys of {track['id']} are not numbers in order)")
    tops = np.array([len(clips) - 1 for clips in character.motions] + [-1])
    motion, level = track["motion"].astype(int).clip(-1, len(tops) - 1), track["level"]
    if level.min() < 0 or (level > tops[motion]).any():
        raise ValueError(f"the file is damaged ({track['id']} plays a clip that is not there)")


def read_package(path: str) -> Package:
    data = read_keyframes(path, as_arrays)
    if data["packageVersion"] > 1:
        raise ValueError(NEWER)
    cast = Cast(unzipped(path, "cast.glb"))
    characters = [
        Character(
            str(entry["name"]),
            entry["height"],
            cast.rig(entry["skin"]),
            [body["meshes"] for body in entry["bodies"]],
            [motion["clips"] for motion in entry["motions"]],
        )
        for entry in data["characters"]
    ]
    outfits = [
        (Figure(outfit["character"], outfit["body"], tuple(outfit["shape"])), linear_colors(outfit["colors"]))
        for outfit in data["outfits"]
    ]
    tracks = data["agents"] + data["guides"]
    start = z_up(tracks[0]["position"][:3]) if tracks else np.zeros(3)
    origin = start.round() * [1, 1, 0] * (np.abs(start).max() > FAR)

    def person(track: Json) -> Person:
        figure, colors = outfits[track["outfit"]]
        character = characters[figure.character]
        check_keys(track, character)
        if not (character.height > 0 and 0 <= track["frames"][0] and track["frames"][-1] < data["frameCount"]):
            raise ValueError(f"the file is damaged ({track['id']} has no height, or is outside the take)")
        keys = {name: track[name] for name in KEY_LISTS} | {"position": z_up(track["position"].reshape(-1, 3)) - origin}
        scale = track["height"] / character.height
        return Person(str(track["id"]), str(track["crowd"]), figure, scale, colors, track.get("hero"), **keys)

    return Package(
        stem=re.sub(r" ?\(\d+\)$", "", Path(path).stem),
        name=str(data.get("name", "")),
        fps=data["fps"],
        frame_count=int(data["frameCount"]),
        origin=origin,
        zones=[str(zone) for zone in data["zones"]],
        cast=cast,
        characters=characters,
        people=[person(track) for track in tracks],
        cameras=data["cameras"],
        shot_camera=data.get("shotCamera"),
    )
