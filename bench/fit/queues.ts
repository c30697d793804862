import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording } from '../../src/import/recording.ts';
import { EXITS, measureExit } from '../walks/exits.ts';
import { measure } from '../walks/measure.ts';
import { ROOMS } from '../walks/rooms.ts';
import { FPS, simulate } from '../walks/simulate.ts';
import type { Ranges } from './search.ts';

export const QUEUE_RANGES: Ranges = {
  headway: [0.2, 0.9],
  trust: [0.3, 0.85],
  claim: [1.5, 3.5],
  reach: [0.9, 2.4],
  free: [0, 0.5],
  slowing: [0.15, 0.7],
  crush: [0, 0.1],
  forward: [0, 1.5],
  against: [0, 1.5],
  wallPush: [0, 5],
  funnel: [0.4, 1.3],
  wallSpace: [0.2, 0.6],
  queuePush: [0, 1],
  spread: [0, 1.2],
  tightness: [0, 7],
  loneWall: [0.1, 1],
  atWall: [0.1, 1.2],
};

/** Gives, for a seed, the share by which each flow and speed misses the recorded one. */
export function queueMisses(folder: string): (seed: number) => Record<string, number> {
  const studies = ROOMS.map((room) => {
    const { tracks, fps } = readRecording(readFileSync(join(folder, room.file)), room.timing);
    return { room, tracks, real: measure(tracks, fps, room) };
  });
  return (seed) => {
    const misses: Record<string, number> = {};
    for (const { room, tracks, real } of studies) {
      const ours = measure(simulate(room, tracks, seed), FPS, room);
      misses[`${room.name} flow`] = ours.flow / real.flow - 1;
      // In front of the door, recorded heads sway further than they advance.
      if (room.start !== 'recorded') misses[`${room.name} speed`] = ours.speed / real.speed - 1;
    }
    for (const exit of EXITS) {
      const ours = measureExit(exit, seed);
      misses[`Exit of ${exit.exit} m flow`] = ours.flow / exit.flow - 1;
      // Their speeds take in the free walking before the queue builds up, and ours do not, so they count for half.
      misses[`Exit of ${exit.exit} m speed`] = (ours.speed / exit.speed - 1) / 2;
    }
    return misses;
  };
}
