"""A motion's clips as a ladder of blends, and which of its poses a take shows."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from .curves import Timing
from .package import CYCLE, FRAME, LEVEL, MOTION, Character, Figure, Package, Person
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
            blend: Floats = values[before] + (place - before) * (
                values[min(before + 1, len(values) - 1)] - values[before]
            )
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
    """Everyone's rows of keys, end to end. Frames are the scene's, and each level has become a rung."""

    rows: Floats
    # Each person's first key, and then the number of keys.
    starts: Ints


def without_cuts(rows: Floats, owners: Ints) -> tuple[Floats, Ints]:
    """Where the motion changes, the rung and the cycle hold until just before the later key."""
    cuts = np.flatnonzero((np.diff(rows[:, MOTION]) != 0) & (np.diff(owners) == 0))
    early = 0.25 / (rows[cuts + 1, FRAME] - rows[cuts, FRAME])
    held = rows[cuts + 1] + early[:, None] * (rows[cuts] - rows[cuts + 1])
    held[:, [LEVEL, CYCLE]] = rows[cuts][:, [LEVEL, CYCLE]]
    return np.insert(rows, cuts + 1, held, axis=0), np.insert(owners, cuts + 1, owners[cuts])


def count_uses(keys: Keys, rungs: int) -> Ints:
    """For each rung and bin, the whole frames in which someone is there."""
    uses = np.zeros(rungs * BINS, int)
    frames, levels, cycles = (np.ascontiguousarray(keys.rows[:, column]) for column in (FRAME, LEVEL, CYCLE))
    spans = [slice(*ends) for ends in zip(keys.starts.tolist(), keys.starts[1:].tolist())]
    for batch in range(0, len(spans), 500):
        shown = [(np.arange(int(frames[own][0]), frames[own][-1] + 1), own) for own in spans[batch : batch + 500]]
        rung, cycle = (
            np.concatenate([np.interp(at, frames[own], values[own]) for at, own in shown])
            for values in (levels, cycles)
        )
        bins = np.floor(cycle * BINS).astype(int) & (BINS - 1)
        uses += np.bincount((rung + 0.5).astype(int) * BINS + bins, minlength=len(uses))
    return uses.reshape(rungs, BINS)


def climb(package: Package, people: list[Person], timing: Timing) -> tuple[Keys, list[Ladder]]:
    @cache
    def motion_of(character: int, nth: int) -> Motion:
        return Motion(package, package.characters[character], package.characters[character].motions[nth])

    rows = np.vstack([person.keys for person in people])
    owners: Ints = np.repeat(np.arange(len(people)), [len(person.keys) for person in people])
    figures = {figure: nth for nth, figure in enumerate(dict.fromkeys(person.figure for person in people))}
    most = max(len(character.motions) for character in package.characters)
    kinds = np.array([figures[person.figure] for person in people])[owners] * most + rows[:, MOTION].astype(int)
    ladders: list[Ladder] = []
    firsts = np.zeros(len(figures) * most, int)
    rungs = 0
    for kind in np.flatnonzero(np.bincount(kinds)).tolist():
        figure = list(figures)[kind // most]
        ladders.append(Ladder(figure, motion_of(figure.character, kind % most), rungs, np.zeros(0, int)))
        firsts[kind] = rungs
        rungs += len(ladders[-1].motion.travel)
    rows[:, LEVEL] = firsts[kinds] + rows[:, LEVEL] * RUNGS_PER_CLIP
    rows, owners = without_cuts(rows, owners)
    rows[:, FRAME] = timing.scene_frames(rows[:, FRAME])
    keys = Keys(rows, np.searchsorted(owners, np.arange(len(people) + 1)))
    uses = count_uses(keys, rungs)
    for ladder in ladders:
        ladder.uses = uses[ladder.first :][: len(ladder.motion.travel)]
    return keys, ladders
