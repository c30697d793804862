import { lerp, ramp } from '../geometry/scalar.ts';
import type { Cue } from '../scene/schema/stage.ts';
import { STEP, stepFrom } from '../sim/clock.ts';
import { type Onset, onsetsOf, sweepSeconds } from '../sketch/cues.ts';
import { editedShift } from './loop/rounds.ts';
import { newPlacement, samplePlacement } from './sample.ts';
import type { Take } from './take.ts';
import type { Direction, Track } from './track.ts';

/** One person doing one action. Times are seconds of the whole take, and include blending in and out. */
export interface Act {
  action: string;
  from: number;
  to: number;
}

/** Seconds: what is left of an act that a later one cuts shorter than this is dropped. */
const SHORTEST = 0.2;
const NONE: readonly Act[] = [];

const onsets = new WeakMap<Direction, Onset[]>();
const at = newPlacement();

/** A later act ends the one under way, or carries it on if it is the same. */
function inTurn(acts: Act[]): Act[] {
  const kept: Act[] = [];
  for (const act of acts.sort((a, b) => a.from - b.from)) {
    const last = kept.at(-1);
    if (last && last.action === act.action && last.to >= act.from) {
      last.to = Math.max(last.to, act.to);
      continue;
    }
    if (last && last.to > act.from) {
      last.to = act.from;
      if (last.to - last.from < SHORTEST) kept.pop();
    }
    kept.push(act);
  }
  return kept;
}

/** Seconds by which a person does a cue later than it says. In a loop it does so in the loops before and after, too. */
function repeatsOf(cue: Cue, { recording: { loop } }: Take, track: Track): number[] {
  const shift = editedShift(track);
  if (!loop || !track.looping) return [shift];
  if (cue.at >= loop.seconds) return [];
  const earlier = 1 + Math.ceil((cue.at + sweepSeconds(cue)) / loop.seconds + Math.min(1, cue.for / loop.seconds));
  return Array.from({ length: earlier + 2 }, (_, n) => shift + (n - earlier) * loop.seconds);
}

function findActs(take: Take, track: Track): readonly Act[] {
  const { direction, stream } = track;
  if (!direction?.cues?.length) return NONE;
  const onsetOf = onsets.get(direction) ?? onsetsOf(direction.cues);
  onsets.set(direction, onsetOf);
  const unnudged = track.nudges.length > 0 ? { ...track, nudges: [] } : track;
  const [sitting, others]: Act[][] = [[], []];
  for (const [n, { action, sweep, ...cue }] of direction.cues.entries()) {
    if (action === 'sit' && track.seat !== undefined) continue;
    for (const later of repeatsOf(direction.cues[n], take, track)) {
      if (sweep) samplePlacement(take, unnudged, (stepFrom(cue.at) * STEP + later) * take.fps - take.startFrame, at);
      const from = onsetOf[n](stream, at.x, at.z) + later;
      if (!Number.isNaN(from)) (action === 'sit' ? sitting : others).push({ action, from, to: from + cue.for });
    }
  }
  return sitting.length > 0
    ? inTurn(sitting)
        .concat(inTurn(others))
        .sort((a, b) => a.from - b.from)
    : inTurn(others);
}

const known = new WeakMap<Track, readonly Act[]>();

/** What a person is cued to do, in order of time. Sitting goes on under any other action, and no others overlap. */
export function actsOf(take: Take, track: Track): readonly Act[] {
  const remembered = known.get(track);
  if (remembered) return remembered;
  const acts = findActs(take, track);
  known.set(track, acts);
  return acts;
}

/** An act as a file lists it: by the frames of a take, or of a part of one, in which its person is there. */
export interface Action {
  agent: string;
  action: string;
  first: number;
  last: number;
}

export function actionsOf(take: Take, track: Track): Action[] {
  return actsOf(take, track).flatMap(({ action, from, to }) => {
    const first = Math.max(track.first, Math.round(from * take.fps) - take.startFrame);
    const last = Math.min(track.last, Math.round(to * take.fps) - take.startFrame);
    return first <= last ? { agent: track.id, action, first, last } : [];
  });
}

/** Shares of a person's height: with the arms up, seated, and crouched. */
const [CHEERING, SEATED, CROUCHED] = [1.25, 0.72, 0.6];

/** Roughly how tall someone is at a frame, as a share of its height: all that a dot or a speck can show of an action. */
export function statureAt(take: Take, track: Track, frame: number): number {
  const seconds = (frame + take.startFrame) / take.fps;
  let stature = track.seat === undefined ? 1 : SEATED;
  for (const { action, from, to } of actsOf(take, track)) {
    const own = action === 'cheer' ? CHEERING : action === 'cower' ? CROUCHED : action === 'sit' ? SEATED : stature;
    stature = lerp(stature, own, ramp(Math.min(seconds - from, to - seconds), 0, 0.5));
  }
  return stature;
}
