import { type Crossing, isInCrossing } from '../sketch/crossing.ts';
import type { Flow } from '../sketch/flow.ts';
import { nearestStation } from '../sketch/routes.ts';
import { existsAt, newPlacement, samplePlacement } from './sample.ts';
import type { Take } from './take.ts';

/** Seconds between samples. */
const INTERVAL = 0.5;

/** Speeds along the routes, in m/s, of those in and about a crossing. */
export interface CrossingSpeed {
  /** Over everyone and the whole take; undefined if nobody came. */
  mean: number | undefined;
  time: number[];
  value: number[];
}

/** `flows` has the main flow of each of the two crowds, by name. */
export function crossingSpeed(take: Take, crossing: Crossing, flows: ReadonlyMap<string, Flow>): CrossingSpeed {
  const walkers = [...take.tracks, ...take.hiddenTracks].filter(
    ({ role, crowd }) => role === 'walker' && flows.has(crowd),
  );
  const [from, to] = [newPlacement(), newPlacement()];
  const speeds: CrossingSpeed = { mean: undefined, time: [], value: [] };
  const frames = INTERVAL * take.fps;
  let [total, samples] = [0, 0];
  for (let frame = 0; frame + frames < take.frameCount; frame += frames) {
    let [sum, count] = [0, 0];
    for (const track of walkers) {
      const hasArrived = (frame + frames) / take.fps >= (track.arrival ?? Infinity);
      if (hasArrived || !existsAt(track, frame) || !existsAt(track, frame + frames)) continue;
      samplePlacement(take, track, frame, from);
      if (!isInCrossing(crossing, from.x, from.z)) continue;
      samplePlacement(take, track, frame + frames, to);
      // One who has not yet set off is not held up.
      if (to.speed === 0 && to.phase === samplePlacement(take, track, track.first, newPlacement()).phase) continue;
      const flow = flows.get(track.crowd) as Flow;
      const { station } = nearestStation(flow, from.x, from.z);
      sum += ((to.x - from.x) * flow.tangentX[station] + (to.z - from.z) * flow.tangentZ[station]) / INTERVAL;
      count++;
    }
    if (count === 0) continue;
    speeds.time.push(frame / take.fps);
    speeds.value.push(sum / count);
    total += sum;
    samples += count;
  }
  return { ...speeds, mean: samples ? total / samples : undefined };
}
