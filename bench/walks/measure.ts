import { mean } from '../../src/geometry/series.ts';
import type { RecordedTrack } from '../../src/import/recording.ts';
import type { Box, Room } from './rooms.ts';

type Site = Pick<Room, 'zone' | 'gate'>;

/** People a square metre, and m/s. */
export interface State {
  density: number;
  speed: number;
}

export interface Measures extends State {
  /** People a second. */
  flow: number;
  /** How many crossed the gate. */
  passed: number;
  /** The state in each stretch of a few seconds. */
  moments: State[];
}

/** Seconds: a speed is taken over about one step, which evens out a head's sway; and one dot of the plot. */
const [STEP_TIME, MOMENT] = [0.5, 3];

export const average = (values: number[]): number => mean(Float64Array.from(values));

export const isInside = ([left, low, right, high]: Box, x: number, y: number): boolean =>
  x >= left && x <= right && y >= low && y <= high;

/** When the middle 80% of the events begin and end, and how many of them come a second. */
export function steadyPart(times: number[]): { from: number; to: number; rate: number } {
  const sorted = [...times].sort((a, b) => a - b);
  const [first, last] = [0.1, 0.9].map((share) => Math.round(share * (sorted.length - 1)));
  return { from: sorted[first], to: sorted[last], rate: (last - first) / (sorted[last] - sorted[first]) };
}

function crossingTimes(tracks: RecordedTrack[], { zone, gate }: Site): number[] {
  const { axis, at } = gate ?? { axis: 'y', at: (zone[1] + zone[3]) / 2 };
  return tracks.flatMap((track) => {
    const row = track[axis].findIndex((value) => value < at !== track[axis][0] < at);
    return row < 0 ? [] : track.time[row];
  });
}

/** The time and speed of every sample inside a box. */
function visits(tracks: RecordedTrack[], fps: number, zone: Box): { time: number; speed: number }[] {
  const reach = Math.round((STEP_TIME * fps) / 2);
  return tracks.flatMap(({ time, x, y }) =>
    time.flatMap((now, row) => {
      if (!isInside(zone, x[row], y[row])) return [];
      const [a, b] = [Math.max(0, row - reach), Math.min(time.length - 1, row + reach)];
      return { time: now, speed: Math.hypot(x[b] - x[a], y[b] - y[a]) / (time[b] - time[a]) };
    }),
  );
}

/** The one measure of recorded and simulated people alike, over the time in which the middle 80% of them pass. */
export function measure(tracks: RecordedTrack[], fps: number, room: Site): Measures {
  const crossings = crossingTimes(tracks, room);
  const { from, to, rate } = steadyPart(crossings);
  const [left, low, right, high] = room.zone;
  const seen = visits(tracks, fps, room.zone);
  const stateIn = (start: number, end: number): State => {
    const speeds = seen.filter(({ time }) => time >= start && time < end).map(({ speed }) => speed);
    return { density: speeds.length / (fps * (end - start) * (right - left) * (high - low)), speed: average(speeds) };
  };
  const moments = Array.from({ length: Math.floor((to - from) / MOMENT) }, (_, n) =>
    stateIn(from + n * MOMENT, from + (n + 1) * MOMENT),
  );
  return {
    ...stateIn(from, to),
    flow: rate,
    passed: crossings.length,
    moments: moments.filter(({ density }) => density > 0),
  };
}
