import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { RecordedTrack } from '../../src/import/recording.ts';
import { average } from './measure.ts';
import { tracksOf } from './simulate.ts';

// Passers-by in a street that runs along x.

/** Seconds between samples, and the metres of each one's walk that are measured. */
const [SAMPLE, STRETCH] = [0.4, 8];

/** A file of Lerner, Chrysanthou and Lischinski's: frame at 25 a second, id, across the street, unused, along it. */
export function readStreet(path: string): RecordedTrack[] {
  const tracks = new Map<number, RecordedTrack>();
  for (const row of gunzipSync(readFileSync(path)).toString().trim().split('\n')) {
    const [frame, id, across, , along] = row.trim().split(/\s+/).map(Number);
    const track = tracks.get(id) ?? { id: `${id}`, time: [], x: [], y: [] };
    tracks.set(id, track);
    track.time.push(SAMPLE * Math.floor(frame / 10));
    track.x.push(along);
    track.y.push(across);
  }
  return [...tracks.values()];
}

/** Two thin streams on a pavement 5 m wide, where they are within 8 m of the middle given. */
export function simulateStreet([x, y]: number[], fields: object, seed: number): RecordedTrack[] {
  const crowds = [1, -1].map((way) => ({
    name: `way ${way}`,
    main: [-25, 25].map((along) => [x + way * along, y]),
    ...{ count: 100, entry: 'stream', rate: 0.25, arrival: 'leave', pace: 1.27, width: 5, ...fields },
  }));
  return tracksOf({ seed, crowds }, 1 / SAMPLE).map((track) => {
    const isSeen = (_: number, row: number): boolean => Math.abs(track.x[row] - x) <= STRETCH;
    return { id: track.id, time: track.time.filter(isSeen), x: track.x.filter(isSeen), y: track.y.filter(isSeen) };
  });
}

const deviation = (values: number[]): number => Math.sqrt(average(values.map((v) => v * v)) - average(values) ** 2);

/** The first 8 m of those who walk straight on without stopping. */
function stretchOf({ time, x, y }: RecordedTrack) {
  const end = x.findIndex((along) => Math.abs(along - x[0]) >= STRETCH);
  const rows = time.slice(0, end + 1).map((at, row) => ({ tick: Math.round(at / SAMPLE), x: x[row], y: y[row] }));
  const speeds = rows.slice(1).map((to, row) => Math.hypot(to.x - x[row], to.y - y[row]) / SAMPLE);
  if (end < 0 || Math.abs(y[end] - y[0]) >= 3 || Math.min(...speeds) <= 0.2) return [];
  const [dx, dy] = [x[end] - x[0], y[end] - y[0]];
  const bow = Math.max(...rows.map((at) => Math.abs(dx * (at.y - y[0]) - dy * (at.x - x[0])))) / Math.hypot(dx, dy);
  return { rows, bow, speed: average(speeds), way: Math.sign(dx), side: average(rows.map((at) => at.y)) };
}

/** Each figure is defined in docs/real-people.md. */
export function streetFigures(tracks: RecordedTrack[]): Record<string, number> {
  const walks = tracks.flatMap(stretchOf);
  const [speeds, ways, sides] = (['speed', 'way', 'side'] as const).map((key) => walks.map((walk) => walk[key]));
  const hasCompany = ({ rows }: (typeof walks)[0]): boolean =>
    walks.some((other) => {
      const beside = rows.filter(({ tick, x, y }) => {
        const at = other.rows[tick - other.rows[0].tick];
        return at && Math.abs(at.x - x) < 0.5 && Math.hypot(at.x - x, at.y - y) < 1.1;
      });
      return other.rows !== rows && beside.length >= 0.75 * rows.length;
    });
  const together = average(walks.map(({ way, side }) => way * side)) - average(ways) * average(sides);
  return {
    'Speed, m/s': average(speeds),
    Spread: deviation(speeds) / average(speeds),
    'Bow, m': walks.map(({ bow }) => bow).sort((a, b) => a - b)[walks.length >> 1],
    Company: walks.filter(hasCompany).length / walks.length,
    Sorted: Math.abs(together) / deviation(ways) / deviation(sides),
  };
}
