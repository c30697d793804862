import { type Character, type Performer, standardSpeed } from '../character/character.ts';
import { steadyLevel } from '../character/steady-clips.ts';
import { length } from '../geometry/portable.ts';
import { DEFAULT_TOLERANCE, type Keys, reduceKeys } from '../take/keys.ts';
import { newPlacement, PHASE, ROW, SPEED, X, Y, YAW, Z } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';
import { tidy } from './tidy.ts';

/** A person's path, and at each of its keys the place among the character's steady clips. */
export interface ClipKeys extends Keys {
  /** As `steadyLevel` gives it. */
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
/** Below this level a person stands. */
const STANDING = 0.25;

/** A value for each frame of the track in hand. They are kept for the next, since tracks come by the thousand. */
let [levels, cycles] = [new Float64Array(0), new Float64Array(0)];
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

/** Keys from which a person is played with shared clips, as the preview plays its far figures. */
export function clipKeys(
  take: Take,
  track: Track,
  character: Character,
  performer: Performer,
  tolerance: number = DEFAULT_TOLERANCE,
): ClipKeys {
  const count = track.last - track.first + 1;
  if (levels.length < count) [levels, cycles] = [new Float64Array(count), new Float64Array(count)];
  const keys = reduceKeys(take, track, PATH_SHARE * tolerance, (rows) => {
    readGait(take, track, character, performer, rows);
    addIdling(track, performer);
    return [
      { values: cycles, start: 0, stride: 1, tolerance: CYCLE_TOLERANCE },
      { values: levels, start: 0, stride: 1, tolerance: LEVEL_TOLERANCE },
    ];
  });
  return {
    ...keys,
    level: keys.frames.map((frame) => Math.round(100 * levels[frame - track.first]) / 100),
    cycle: keys.frames.map((frame) => tidy(cycles[frame - track.first])),
  };
}
