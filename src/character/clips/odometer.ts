import { cos, length, sin } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';

/** Seconds between readings. */
const INTERVAL = 0.1;
const from = newPlacement();
const to = newPlacement();

/**
 * Counts the gait cycles in the ground that an agent has covered by a frame, given its stride in metres at each speed.
 * Going backward counts down. Readings are kept, so playing on costs only the new ones.
 */
export function odometer(take: Take, track: Track, strideAt: (speed: number) => number): (frame: number) => number {
  const frames = INTERVAL * take.fps;
  const readings = [samplePlacement(take, track, track.first, from).phase];
  return (frame) => {
    const exact = Math.max(0, (frame - track.first) / frames);
    const before = Math.floor(exact);
    if (readings.length < before + 2) samplePlacement(take, track, track.first + (readings.length - 1) * frames, to);
    while (readings.length < before + 2) {
      const { x, z, yaw } = to;
      samplePlacement(take, track, track.first + readings.length * frames, to);
      const distance = length(to.x - x, to.z - z);
      const backward = (to.x - x) * sin(yaw) + (to.z - z) * cos(yaw) < -0.3 * distance;
      readings.push(readings[readings.length - 1] + (backward ? -distance : distance) / strideAt(distance / INTERVAL));
    }
    return lerp(readings[before], readings[before + 1], exact - before);
  };
}
