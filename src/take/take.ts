import { substream } from '../geometry/random.ts';
import { agentHeight, agentId, type CastGuide, castGuides, crowdStream } from '../scene/cast.ts';
import { LIMITS } from '../scene/limits.ts';
import { type Party, partiesOf } from '../scene/parties.ts';
import type { Nudge } from '../scene/schema/agent-edit.ts';
import { type Crowd, stands } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { STEP } from '../sim/clock.ts';
import { NEVER } from '../sim/state/agents.ts';
import type { CollisionKind, Warning } from '../sim/state/events.ts';
import { loopingIn, nudgesIn, personOf, shiftIn } from './loop/rounds.ts';
import { lastStepOf, type Recording, type Round } from './recording.ts';
import { stagedSeconds, thingTracks } from './things.ts';
import { isHalted, type Track } from './track.ts';

export type { Track };

export interface Collision {
  frame: number;
  /** Agent ids. */
  hitter: string;
  hit: string;
  kind: CollisionKind;
  /** The closing speed, in m/s. */
  strength: number;
}

/** A bake as the animator sees it: in frames, and with the scene's edits. It shares the recording's samples. */
export interface Take {
  fps: number;
  frameCount: number;
  /** The whole take's frame that is frame 0 here; 0 but for a part of a take. */
  startFrame: number;
  tracks: Track[];
  /** Those whom an edit or their crowd hides. Only the editor shows them. */
  hiddenTracks: Track[];
  /** The movers, and then the seats that are built for rows. */
  things: Track[];
  /** In order of time. */
  collisions: Collision[];
  warnings: Warning[];
  recording: Recording;
}

/** Frames; keeps a time that is a whole frame from rounding to its neighbour. */
const SLACK = 1e-6;
const NO_NUDGES: readonly Nudge[] = [];

function crowdTracks(scene: Scene, crowd: Crowd, ownSlot: number, recording: Recording, round?: Round): Track[] {
  const { firstSlot = ownSlot, count = crowd.count, nth = 0 } = round ?? {};
  const edits = new Map(crowd.edits.map((edit) => [edit.agent, edit]));
  const parent = crowdStream(scene.seed, crowd);
  const parties = (crowd.companions > 0 ? partiesOf(crowd, parent) : []).flatMap(({ first, size }) =>
    Array<Party | undefined>(size).fill(size > 1 ? { first: firstSlot + first, size } : undefined),
  );
  const { cues, watch } = crowd;
  const isDirected = stands(crowd) || watch || cues?.length || crowd.endArea || isHalted(scene, crowd);
  const direction = isDirected ? { stands: stands(crowd), cues, watch } : undefined;
  const tracks: Track[] = [];
  for (let index = 0, slot = firstSlot; index < count; index++, slot++) {
    const entered = recording.entered[slot];
    if (entered === NEVER) continue;
    const edit = edits.get(index);
    const shift = round ? shiftIn(round, recording, edit?.shift ?? 0, stands(crowd)) : (edit?.shift ?? 0);
    const stream = substream(parent, index);
    tracks.push({
      id: agentId(crowd.name, index + nth * count),
      crowd: crowd.name,
      role: 'walker',
      index: index + nth * count,
      slot,
      stream,
      party: parties[index],
      radius: crowd.bodyRadius,
      height: agentHeight(crowd, stream),
      // One who is there from the start and is shifted later stands and waits.
      first:
        entered === 0 && (!round || stands(crowd))
          ? 0
          : Math.max(0, Math.ceil((entered * STEP + shift) * scene.fps - SLACK)),
      last: Math.floor((lastStepOf(recording, slot) * STEP + shift) * scene.fps + SLACK),
      arrival: recording.arrived[slot] === NEVER ? undefined : recording.arrived[slot] * STEP + shift,
      shift,
      nudges: edit?.nudges ? nudgesIn(round, edit.nudges) : NO_NUDGES,
      color: edit?.color,
      direction,
      seat: crowd.seated ? recording.seats?.[slot] : undefined,
      ...(round && { looping: loopingIn(round, index, ownSlot) }),
    });
  }
  return tracks;
}

function guideTrack({ id, role, crowd, index, stream }: CastGuide, slot: number): Track {
  const build = { radius: crowd.bodyRadius, height: agentHeight(crowd, stream) };
  const unedited = { arrival: undefined, shift: 0, nudges: NO_NUDGES, color: undefined };
  return { id, crowd: crowd.name, role, index, slot, stream, ...build, first: 0, last: 0, ...unedited };
}

function countFrames(scene: Scene, recording: Recording, tracks: readonly Track[]): number {
  const recorded = Math.floor((recording.stepCount - 1) * STEP * scene.fps + SLACK) + 1;
  if (recording.loop) return recording.complete ? Math.round(recording.loop.seconds * scene.fps) : 0;
  if (!recording.complete) return recorded;
  if (scene.duration !== undefined) return Math.max(1, Math.round(scene.duration * scene.fps));
  const staged = Math.ceil(Math.min(stagedSeconds(scene), LIMITS.seconds) * scene.fps);
  const leaves = (track: Track): boolean => recording.left[track.slot] !== NEVER;
  return tracks.reduce(
    (most, track) => Math.max(most, track.last + (leaves(track) ? 2 : 1)),
    Math.max(recorded, staged),
  );
}

function collisionsAmong(tracks: readonly Track[], recording: Recording, fps: number, frameCount: number): Collision[] {
  if (recording.collisions.length === 0) return [];
  const bySlot = new Map(tracks.map((track) => [track.slot, track]));
  const collisions = recording.collisions.flatMap(({ step, kind, strength, ...slots }) => {
    const hitter = bySlot.get(slots.hitter);
    const hit = bySlot.get(slots.hit);
    // Two who are shifted apart no longer meet.
    if (!hitter || !hit || hitter.shift !== hit.shift) return [];
    const frame = Math.round((step * STEP + hit.shift) * fps);
    return frame >= 0 && frame < frameCount ? [{ frame, hitter: hitter.id, hit: hit.id, kind, strength }] : [];
  });
  return collisions.sort((a, b) => a.frame - b.frame);
}

/** Cheap, and good for an unfinished recording. The scene must have the `bakeInputs` that made the recording. */
export function makeTake(scene: Scene, recording: Recording): Take {
  const shown: Track[] = [];
  const hidden: Track[] = [];
  let firstSlot = 0;
  for (const [n, crowd] of scene.crowds.entries()) {
    const hiddenAgents = new Set(crowd.edits.filter((edit) => edit.hidden).map((edit) => edit.agent));
    const rounds = recording.loop?.rounds.filter((round) => round.crowd === n) ?? [];
    for (const round of rounds.length > 0 ? rounds : [undefined]) {
      for (const track of crowdTracks(scene, crowd, firstSlot, recording, round))
        (crowd.hidden || hiddenAgents.has(personOf(track)) ? hidden : shown).push(track);
    }
    firstSlot += crowd.count;
  }
  for (const [n, guide] of castGuides(scene).entries())
    (guide.crowd.hidden ? hidden : shown).push(guideTrack(guide, firstSlot + n));
  const frameCount = countFrames(scene, recording, shown);
  for (const track of shown.concat(hidden)) {
    track.last = recording.left[track.slot] === NEVER ? frameCount - 1 : Math.min(track.last, frameCount - 1);
  }
  const isSeen = (track: Track): boolean => track.first <= track.last;
  const tracks = shown.filter(isSeen);
  return {
    fps: scene.fps,
    frameCount,
    startFrame: 0,
    tracks,
    hiddenTracks: hidden.filter(isSeen),
    things: thingTracks(scene, recording.entered.length, frameCount),
    collisions: collisionsAmong(tracks, recording, scene.fps, frameCount),
    warnings: recording.warnings,
    recording,
  };
}
