import type { RecordedTrack } from '../../src/import/recording.ts';
import { createScene } from '../../src/scene/parse.ts';
import { bake } from '../../src/take/bake.ts';
import { snapshots } from '../../src/take/snapshot.ts';
import { steadyPart } from './measure.ts';
import type { Room } from './rooms.ts';

/** Frames a second: enough for speeds over half a second. */
export const FPS = 8;
export const PEOPLE = { slowing: 1, pace: 1.45, bodyRadius: 0.18, arrival: 'leave' } as const;

function entryOf({ start }: Room, people: RecordedTrack[]) {
  if (start === 'stream') return { entry: start, rate: steadyPart(people.map(({ time }) => time[0])).rate };
  return { starts: people.map(({ x, y }, n): [number, number] => (start === 'recorded' ? [x[0], y[0]] : start(n))) };
}

/** Our crowd in a recording's room, with its head count and its rate of entry. The recording's y is our z. */
export function simulate(room: Room, recorded: RecordedTrack[], seed: number): RecordedTrack[] {
  const routeOf = ({ x, y }: RecordedTrack): number => {
    const distances = room.routes.map(([start]) => Math.hypot(start[0] - x[0], start[1] - y[0]));
    return distances.indexOf(Math.min(...distances));
  };
  const crowds = room.routes.map((main, n) => {
    const people = recorded.filter((person) => routeOf(person) === n);
    return { name: `route ${n}`, count: people.length, main, width: room.width, ...PEOPLE, ...entryOf(room, people) };
  });
  const obstacles = room.walls.map((points) => ({ kind: 'wall' as const, points }));
  return tracksOf({ seed, crowds, obstacles });
}

/** A scene's people, as a camera would have recorded them. */
export function tracksOf(fields: Parameters<typeof createScene>[0], fps = FPS): RecordedTrack[] {
  const take = bake(createScene({ ...fields, fps }));
  const tracks = take.tracks.map(({ id }): RecordedTrack => ({ id, time: [], x: [], y: [] }));
  for (const { frame, x, z } of snapshots(take, fps)) {
    for (const [i, track] of tracks.entries()) {
      if (Number.isNaN(x[i])) continue;
      track.time.push(frame / fps);
      track.x.push(x[i]);
      track.y.push(z[i]);
    }
  }
  return tracks;
}
