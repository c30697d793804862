"""Reads a .crowd, and checks it. Places come out in Blender's axes."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import numpy as np
from numpy.typing import NDArray

from .cast import Cast, Rig
from .keyframes import Json, first_number, read_keyframes, unzipped
from .transforms import Floats

# The columns of a row of keys.
FRAME, YAW, MOTION, LEVEL, CYCLE = range(5)
POSITION = slice(5, 8)
# Metres from the origin past which single precision is too coarse for a planted foot.
FAR = 4000
MOST_FRAMES = 1_048_574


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
    keys: Floats


@dataclass
class Package:
    # The file's name, without the number that a browser gives a second download.
    stem: str
    name: str
    fps: float
    frame_count: int
    first_number: int
    # What the places of people count from.
    origin: Floats
    zones: list[str]
    cast: Cast
    characters: list[Character]
    people: list[Person]
    cameras: list[Json]
    shot_camera: Optional[int]


def with_rows(item: Json) -> Json:
    """Millions of Python's own numbers would take gigabytes, so each track is packed as soon as it is parsed."""
    if "cycle" not in item:
        return item
    position = item["position"]
    columns = [item[name] for name in ("frames", "yaw", "motion", "level", "cycle")]
    columns += [position[0::3], position[2::3], position[1::3]]
    if len({len(column) for column in columns}) > 1 or not position:
        raise ValueError(f"the keys of {item['id']} differ in number")
    kept = {name: item[name] for name in ("id", "crowd", "height", "outfit")}
    return kept | {"hero": item.get("hero"), "keys": np.array(columns, float).T}


def linear_colors(colors: list[str]) -> Floats:
    encoded = np.array([[*bytes.fromhex(color[1:]), 255] for color in colors]) / 255
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def check_keys(people: list[Person], characters: list[Character], frame_count: int) -> None:
    keys = np.vstack([person.keys for person in people])
    owners = np.repeat(np.arange(len(people)), [len(person.keys) for person in people])

    def expect(holds: NDArray[np.bool_], fault: str) -> None:
        if not holds.all():
            raise ValueError(f"the file is damaged ({people[owners[holds.argmin()]].id} {fault})")

    expect(np.isfinite(keys.sum(axis=1)), "has a key that is no number")
    expect((keys[:, FRAME] >= 0) & (keys[:, FRAME] < frame_count), "is outside the take")
    expect((np.diff(keys[:, FRAME]) > 0) | (np.diff(owners) > 0), "has frames that do not rise")
    most = max(len(character.motions) for character in characters)
    tops = np.full((len(characters), most + 1), -1)
    for row, character in zip(tops, characters):
        row[: len(character.motions)] = [len(clips) - 1 for clips in character.motions]
    played = np.array([person.figure.character for person in people])[owners]
    top = tops[played, keys[:, MOTION].astype(int).clip(-1, most)]
    expect((keys[:, LEVEL] >= 0) & (keys[:, LEVEL] <= top), "plays a clip that is not there")


def read_package(path: str) -> Package:
    data = read_keyframes(path, with_rows)
    if "packageVersion" not in data:
        raise ValueError("it is not a crowd package: its keyframes.json has no packageVersion")
    if data["frameCount"] > MOST_FRAMES:
        raise ValueError(f"it has more than the {MOST_FRAMES:,} frames that Blender can play")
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
    tracks = data["agents"] + data["guides"] + data.get("movers", []) + data.get("scenery", [])
    start = tracks[0]["keys"][0, POSITION] * [1, -1, 0] if tracks else np.zeros(3)
    origin = start.round() * (np.abs(start).max() > FAR)
    if not all(character.height > 0 for character in characters):
        raise ValueError("the file is damaged (a character has no height)")

    def person(track: Json) -> Person:
        figure, colors = outfits[track["outfit"]]
        track["keys"][:, POSITION] = track["keys"][:, POSITION] * [1, -1, 1] - origin
        scale = track["height"] / characters[figure.character].height
        return Person(str(track["id"]), str(track["crowd"]), figure, scale, colors, track["hero"], track["keys"])

    people = [person(track) for track in tracks]
    if people:
        check_keys(people, characters, data["frameCount"])
    return Package(
        stem=re.sub(r" ?\(\d+\)$", "", Path(path).stem),
        name=str(data.get("name", "")),
        fps=data["fps"],
        frame_count=int(data["frameCount"]),
        first_number=first_number(data),
        origin=origin,
        zones=[str(zone) for zone in data["zones"]],
        cast=cast,
        characters=characters,
        people=people,
        cameras=data["cameras"],
        shot_camera=data.get("shotCamera"),
    )
