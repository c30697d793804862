import { length } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import type { Stepping } from './stepping.ts';

/** Seconds between readings. */
const INTERVAL = 0.1;
const to = newPlacement();

/**
 * Counts the gait cycles that an agent has done by a frame, with legs `size` times our walker's. The take's own phase is
 * the walker's, and suits no other legs. Readings are kept, so playing on costs only the new ones.
 */
export function odometer(take: Take, track: Track, stepping: Stepping, size: number): (frame: number) => number {
  const frames = INTERVAL * take.fps;
  const seconds = INTERVAL / Math.sqrt(size);
  const readings = [samplePlacement(take, track, track.first, to).phase];
  let { x, z, yaw } = to;
  return (frame) => {
    const exact = (frame - track.first) / frames;
    const before = Math.max(0, Math.floor(exact));
    while (readings.length < before + 2) {
      samplePlacement(take, track, track.first + readings.length * frames, to);
      const rate = stepping.cadence(length(to.x - x, to.z - z) / size / seconds, (to.yaw - yaw) / seconds);
      readings.push(readings[readings.length - 1] + rate * seconds);
      ({ x, z, yaw } = to);
    }
    return lerp(readings[before], readings[before + 1], exact - before);
  };
}
