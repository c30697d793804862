import { type SharedMotion, STANDING, showing } from '../character/acting/repertoire.ts';
import { type Character, type Performer, standardSpeed } from '../character/character.ts';
import { steadyLevel } from '../character/steady-clips.ts';
import { length } from '../geometry/portable.ts';
import { lerp, ramp } from '../geometry/scalar.ts';
import { DEFAULT_TOLERANCE, type Keys, reduceKeys, stillKeys } from '../take/keys.ts';
import { isStill, newPlacement, PHASE, ROW, SPEED, X, Y, YAW, Z } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';
import { LOOK_SECONDS } from '../take/watching.ts';
import { tidy } from './tidy.ts';

/** A person's path, and at each of its keys the place among the character's shared clips. */
export interface ClipKeys extends Keys {
  /** Each holds until the next key. */
  motions: SharedMotion[];
  /** A place among the motion's clips. */
  level: number[];
  /** Cycles done, unwrapped. */
  cycle: number[];
}

/** Seconds to either side over which the speed that picks the clips is taken. */
const WINDOW = 0.15;
/** What linear keys may miss by. Each moves a planted foot by about half a centimetre. */
const LEVEL_TOLERANCE = 0.2;
const CYCLE_TOLERANCE = 0.005;
/** The share of the tolerance that the path takes. The rest is for a reader that moves a root to keep a foot still. */
const PATH_SHARE = 0.6;
/** Seconds in which one who is directed finds its own beat after a walk, and loses it before one. */
const SETTLING = 2;
/** A clip of an action is much further from the next than one of a walk is. */
const ACTING_TOLERANCE = 0.04;

/** A value for each frame of the track in hand. They are kept for the next, since tracks come by the thousand. */
let [levels, cycles, cuts] = [new Float64Array(0), new Float64Array(0), new Float64Array(0)];
const at = newPlacement();

function readGait(take: Take, track: Track, character: Character, performer: Performer, rows: Float64Array): void {
  const lastRow = track.last - track.first;
  const span = Math.max(1, Math.round(WINDOW * take.fps));
  const toStandard = standardSpeed(1, track.height);
  for (let row = 0; row <= lastRow; row++) {
    const i = row * ROW;
    at.x = rows[i + X];
    at.y = rows[i + Y];
    at.z = rows[i + Z];
    at.yaw = rows[i + YAW];
    at.speed = rows[i + SPEED];
    at.phase = rows[i + PHASE];
    const reach = Math.min(span, row, lastRow - row);
    const [from, to] = [i - reach * ROW, i + reach * ROW];
    const covered = length(rows[to + X] - rows[from + X], rows[to + Z] - rows[from + Z]);
    levels[row] = steadyLevel(character, toStandard * (reach > 0 ? (covered * take.fps) / (2 * reach) : at.speed));
    cycles[row] = performer.phase(track.first + row, at);
  }
}

/**
 * One count of cycles drives the walk and the idle alike, so it must go on while a person stands. Between two walks it
 * gains a whole number, and the steps that follow keep their beat.
 */
function addIdling({ first, last }: Track, performer: Performer): void {
  const lastRow = last - first;
  let gained = 0;
  for (let row = 0; row <= lastRow; ) {
    const from = row;
    while (row <= lastRow && levels[row] < STANDING) row++;
    if (row > from) {
      const idled = performer.idlePhase(first + row) - performer.idlePhase(first + from);
      const gain = from === 0 || row > lastRow ? idled : Math.round(idled);
      if (from === 0) gained = -gain;
      for (let n = from; n < row; n++) cycles[n] += gained + (gain * (n - from)) / (row - from);
      gained += gain;
    }
    for (; row <= lastRow && !(levels[row] < STANDING); row++) cycles[row] += gained;
  }
}

/** The same for one who is directed. Its actions go by its beat, so it keeps to that but for whole numbers. */
function addBeat({ first, last }: Track, performer: Performer, fps: number): void {
  const lastRow = last - first;
  const fraction = (value: number): number => value - Math.round(value);
  let gained = 0;
  for (let row = 0; row <= lastRow; ) {
    const from = row;
    while (row <= lastRow && levels[row] < STANDING) row++;
    if (row > from) {
      const lead = from === 0 ? 0 : cycles[from] + gained - performer.idlePhase(first + from);
      const owed = row > lastRow ? 0 : fraction(cycles[row] - performer.idlePhase(first + row));
      const span = Math.min(SETTLING * fps, (row - from) / 2);
      for (let n = from; n < row; n++) {
        const astray = fraction(lead) * ramp(n, from + span, from) + owed * ramp(n, row - span, row);
        cycles[n] = performer.idlePhase(first + n) + Math.round(lead) + astray;
      }
      if (row <= lastRow) gained = Math.round(performer.idlePhase(first + row) + Math.round(lead) + owed - cycles[row]);
    }
    for (; row <= lastRow && !(levels[row] < STANDING); row++) cycles[row] += gained;
  }
}

/** The frames at which one who is still may need a key: far fewer than all, so that a full stadium is quick to write. */
function framesOfNote({ fps, startFrame }: Take, track: Track, { playbill, watching }: Performer): number[] {
  const frames = [track.first, track.last];
  const turnsHead = !!watching && track.seat !== undefined;
  for (const seconds of playbill?.turningPoints(turnsHead) ?? []) {
    const before = Math.floor(seconds * fps) - startFrame;
    if (before >= track.first && before < track.last) frames.push(before, before + 1);
  }
  const stride = Math.max(1, Math.round(LOOK_SECONDS * fps));
  if (turnsHead && typeof track.direction?.watch === 'string')
    for (let frame = track.first; frame < track.last; frame += stride) frames.push(frame);
  return frames.sort((a, b) => a - b).filter((frame, n) => frame !== frames[n - 1]);
}

function keysOfStill(take: Take, track: Track, character: Character, performer: Performer): ClipKeys {
  const show = showing(character, performer);
  const [frames, level, cycle, motions]: [number[], number[], number[], SharedMotion[]] = [[], [], [], []];
  const isBetween = (values: number[], value: number, frame: number, tolerance: number): boolean => {
    const n = frames.length - 1;
    return Math.abs(lerp(values[n - 1], value, ramp(frames[n], frames[n - 1], frame)) - values[n]) < tolerance;
  };
  const add = (frame: number): void => {
    const { motion, level: exact } = show(frame, (frame + take.startFrame) / take.fps, 0);
    const ownLevel = Math.round(100 * exact) / 100;
    const beat = tidy(performer.idlePhase(frame));
    const n = frames.length - 1;
    // A motion holds until its cut, so the frame before that needs a key.
    if (n >= 0 && motion !== motions[n] && frame > frames[n] + 1) {
      for (let between = frames[n] + 1; between <= frame; between++) add(between);
      return;
    }
    const isNeedless =
      n > 0 &&
      motion === motions[n] &&
      motion === motions[n - 1] &&
      isBetween(level, ownLevel, frame, ACTING_TOLERANCE) &&
      isBetween(cycle, beat, frame, CYCLE_TOLERANCE);
    const key = isNeedless ? n : n + 1;
    frames[key] = frame;
    level[key] = ownLevel;
    cycle[key] = beat;
    motions[key] = motion;
  };
  for (const frame of framesOfNote(take, track, performer)) add(frame);
  return { ...stillKeys(take, track, frames), motions, level, cycle };
}

/** Keys from which a person is played with shared clips, as the preview plays its far figures. */
export function clipKeys(
  take: Take,
  track: Track,
  character: Character,
  performer: Performer,
  tolerance: number = DEFAULT_TOLERANCE,
): ClipKeys {
  if (tolerance > 0 && isStill(take, track)) return keysOfStill(take, track, character, performer);
  const count = track.last - track.first + 1;
  if (levels.length < count) [levels, cycles, cuts] = [0, 1, 2].map(() => new Float64Array(count));
  const show = showing(character, performer);
  const isActing = !!performer.watching || !!track.direction?.cues?.length;
  const shown = [show(track.first, 0, 0).motion];
  const keys = reduceKeys(take, track, PATH_SHARE * tolerance, (rows) => {
    readGait(take, track, character, performer, rows);
    const signals = [
      { values: cycles, start: 0, stride: 1, tolerance: CYCLE_TOLERANCE },
      { values: levels, start: 0, stride: 1, tolerance: isActing ? ACTING_TOLERANCE : LEVEL_TOLERANCE },
    ];
    if (!performer.playbill) {
      // Only a beat comes round with a loop.
      if (track.looping) addBeat(track, performer, take.fps);
      else addIdling(track, performer);
      return signals;
    }
    addBeat(track, performer, take.fps);
    for (let row = 0, frame = track.first; row < count; row++, frame++) {
      const { motion, level } = show(frame, (frame + take.startFrame) / take.fps, levels[row]);
      // Each cut flips this, so no straight line spans one, and there is a key on either side.
      cuts[row] = row > 0 && motion !== shown[row - 1] ? 1 - cuts[row - 1] : (cuts[row - 1] ?? 0);
      shown[row] = motion;
      levels[row] = level;
    }
    return [{ values: cuts, start: 0, stride: 1, tolerance: 0 }, ...signals];
  });
  return {
    ...keys,
    motions: keys.frames.map((frame) => shown[frame - track.first] ?? shown[0]),
    level: keys.frames.map((frame) => Math.round(100 * levels[frame - track.first]) / 100),
    cycle: keys.frames.map((frame) => tidy(cycles[frame - track.first])),
  };
}
