// What is in a take besides people: the movers, and the benches and stands that are built for rows.

import { type MoverPath, moverPath } from '../ground/mover.ts';
import { SEAT } from '../ground/rows.ts';
import { type Crowd, stands } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Mover } from '../scene/schema/stage.ts';
import { cueEnd } from '../sketch/cues.ts';
import type { Track } from './track.ts';

const [MOVER_COLOR, SEAT_COLOR] = ['#d9483b', '#8b93a3'];
/** The group that movers are put in, where a file groups tracks by crowd. */
const MOVERS = 'Movers';
/** Seconds: a take in which people only stand, and what follows the last cue or mover. */
const [STANDING_TAKE, TAIL] = [10, 1];

/** Metres: its own, or a car's, or that of a person or a bus. */
export const moverHeight = ({ height, length }: Mover): number => height ?? (length > 7 ? 3 : length > 1.5 ? 1.5 : 1.8);
export const moverColor = ({ color }: Mover): string => color ?? MOVER_COLOR;

const paths = new WeakMap<Mover, { set: Scene['set']; path: MoverPath }>();

export function pathOf({ set }: Scene, mover: Mover): MoverPath {
  const known = paths.get(mover);
  if (known && known.set === set) return known.path;
  const path = moverPath(mover, set);
  paths.set(mover, { set, path });
  return path;
}

/** Whether anything may have to be built under a crowd's rows. */
const needsBuilding = ({ rows, rise, seated, seatHeight = SEAT.height, hidden }: Crowd): boolean =>
  !!rows && !hidden && (!!rise || (!!seated && seatHeight > 0));

/** Seconds that a take with no duration lasts at the least, for its cues, its movers and those who stand. */
export function stagedSeconds({ crowds, movers = [] }: Scene): number {
  const ends = [
    ...crowds.flatMap(({ cues = [] }) => cues.map(cueEnd)),
    ...movers.map(({ path }) => path[path.length - 1][2]),
  ];
  const least = crowds.length > 0 && crowds.every(stands) ? STANDING_TAKE : 0;
  return ends.reduce((most, end) => Math.max(most, end + TAIL), least);
}

/** Their slots follow everyone's, though the recording has nothing of them. */
export function thingTracks(scene: Scene, firstSlot: number, frameCount: number): Track[] {
  const { fps, movers = [], crowds } = scene;
  const unedited = { stream: 0, arrival: undefined, shift: 0, nudges: [] };
  const moving = movers.map((mover, index): Omit<Track, 'slot'> => {
    const path = pathOf(scene, mover);
    const first = Math.max(0, Math.ceil(path.from * fps - 1e-6));
    const last = Math.min(frameCount - 1, Math.floor(path.to * fps + 1e-6));
    const looks = { radius: mover.width / 2, height: moverHeight(mover), color: moverColor(mover) };
    return { ...unedited, ...looks, id: mover.name, crowd: MOVERS, role: 'mover', index, first, last, path };
  });
  const built = crowds.filter(needsBuilding).map(({ name, rows = [] }, index): Omit<Track, 'slot'> => {
    const [x, z] = [Math.round(rows[0][0][0]), Math.round(rows[0][0][1])];
    const id = `${name}:seats`;
    const path = moverPath({ name: id, length: 1, width: 1, scare: 0, path: [0, 1].map((time) => [x, z, time]) });
    const looks = { radius: 1, height: 1, color: SEAT_COLOR };
    return { ...unedited, ...looks, id, crowd: name, role: 'seats', index, first: 0, last: frameCount - 1, path };
  });
  return [...moving, ...built]
    .map((track, n) => ({ ...track, slot: firstSlot + n }))
    .filter(({ first, last }) => first <= last);
}
