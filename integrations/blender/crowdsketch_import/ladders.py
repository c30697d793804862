"""A motion's clips as a ladder of blends, and which of its poses a take shows."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from .curves import Timing
from .package import Character, Figure, Package, Person
from .transforms import Z_UP, Floats, Ints

# The finest that poses are told apart: rungs from one clip to the next, and bins round a cycle.
RUNGS_PER_CLIP = 8
BINS = 512
# Metres. Distances between poses are those of a body this tall.
STANDARD_HEIGHT = 1.75


class Motion:
    def __init__(self, package: Package, character: Character, clips: list[int]) -> None:
        self.clips = np.array([package.cast.animation(clip, character.rig)[1][:, :, :3] for clip in clips], np.float32)
        binds = (Z_UP @ np.linalg.pinv(character.rig.inverse_binds))[:, :, 3:]
        joints = (self.clips @ binds)[..., 0] * STANDARD_HEIGHT / character.height
        levels = np.arange((len(clips) - 1) * RUNGS_PER_CLIP + 1) / RUNGS_PER_CLIP
        gaps = np.linalg.norm(np.diff(joints, axis=0), axis=-1).max(axis=(1, 2), initial=0)
        travels = np.linalg.norm(np.diff(joints, axis=1), axis=-1).sum(axis=1).max(axis=1)
        # For each rung: how far its poses are from the first rung's, and how far its busiest joint goes in a cycle.
        self.distance = np.interp(levels, np.arange(len(clips)), np.cumsum([0, *gaps]))
        self.travel = np.interp(levels, np.arange(len(clips)), travels)

    def matrices(self, rung: float, phase: float) -> Floats:
        def between(values: Floats, place: float) -> Floats:
            before = min(int(place), len(values) - 1)
            blend: Floats = values[before] + (place - before) * (values[min(before + 1, len(values) - 1)] - values[before])
            return blend

        at_phase = between(self.clips.swapaxes(0, 1), phase * (self.clips.shape[1] - 1))
        return between(at_phase, rung / RUNGS_PER_CLIP)


@dataclass
class Ladder:
    """One motion of one figure. All ladders' rungs are numbered in one run, and this one's begin at `first`."""

    figure: Figure
    motion: Motion
    first: int
    # For each rung and bin, the frames in which someone is there.
    uses: Ints


@dataclass
class Keys:
    """Everyone's keys, end to end, in the scene's frames."""

    frame: Floats
    position: Floats
    yaw: Floats
    rung: Floats
    cycle: Floats
    # Each person's first key, and then the number of keys.
    starts: Ints


def without_cuts(keys: Floats, motion: Floats) -> Floats:
    """Where the motion changes, the rung and the cycle hold until just before the later key."""
    cuts = np.flatnonzero(np.diff(motion))
    if len(cuts) == 0:
        return keys
    early = 0.25 / (keys[cuts + 1, :1] - keys[cuts, :1])
    held = keys[cuts + 1] + early * (keys[cuts] - keys[cuts + 1])
    held[:, 5:] = keys[cuts, 5:]
    return np.insert(keys, cuts + 1, held, axis=0)


def climb(package: Package, people: list[Person], timing: Timing) -> tuple[Keys, list[Ladder]]:
    ladders: dict[tuple[Figure, int], Ladder] = {}
    rungs = 0

    @cache
    def motion_of(character: int, nth: int) -> Motion:
        return Motion(package, package.characters[character], package.characters[character].motions[nth])

    rows = []
    for person in people:
        firsts = np.empty(len(person.frames))
        for nth in set(person.motion.astype(int).tolist()):
            if (person.figure, nth) not in ladders:
                motion = motion_of(person.figure.character, nth)
                ladders[person.figure, nth] = Ladder(person.figure, motion, rungs, np.zeros(0, int))
                rungs += len(motion.travel)
            firsts[person.motion.astype(int) == nth] = ladders[person.figure, nth].first
        rung = firsts + person.level * RUNGS_PER_CLIP
        own = without_cuts(np.column_stack([person.frames, person.position, person.yaw, rung, person.cycle]), person.motion)
        own[:, 0] = timing.scene_frames(own[:, 0])
        rows.append(own.astype(np.float32))

    uses = np.zeros(rungs * BINS, int)
    for batch in range(0, len(rows), 500):
        places = []
        for own in rows[batch : batch + 500]:
            frames = np.arange(np.floor(own[0, 0]), np.ceil(own[-1, 0]) + 1)
            rung, cycle = np.interp(frames, own[:, 0], own[:, 5]), np.interp(frames, own[:, 0], own[:, 6])
            places.append((rung + 0.5).astype(int) * BINS + (np.floor(cycle * BINS).astype(int) & (BINS - 1)))
        uses += np.bincount(np.concatenate(places), minlength=len(uses))
    for ladder in ladders.values():
        ladder.uses = uses.reshape(-1, BINS)[ladder.first :][: len(ladder.motion.travel)]

    keys = np.vstack(rows)
    starts = np.cumsum([0, *map(len, rows)])
    return Keys(keys[:, 0], keys[:, 1:4], keys[:, 4], keys[:, 5], keys[:, 6], starts), list(ladders.values())
