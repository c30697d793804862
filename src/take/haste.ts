import type { Crowd } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Warning } from '../sim/state/events.ts';
import type { Recording } from './recording.ts';
import { newPlacement, samplePlacement } from './sample.ts';
import { makeTake, type Take, type Track } from './take.ts';

/** m/s: past the first, people break into a run; under the second, they shuffle. */
const [FASTEST_WALK, SLOWEST_WALK] = [2.2, 0.5];
/** A speed within this factor of the crowd's own pace is what was asked for, however fast or slow. */
const NEAR_PACE = 1.5;
const [MOST_WATCHED, LOOKS] = [24, 8];

/** The median of some people's speeds while they are on their way. */
function usualSpeed(take: Take, crowd: Crowd, tracks: readonly Track[]): number | undefined {
  const stride = Math.ceil(tracks.length / MOST_WATCHED);
  const at = newPlacement();
  const speeds = tracks.flatMap((track, n) => {
    const from = Math.max(track.first, (crowd.delay + track.shift) * take.fps);
    const to = Math.min(track.last, (track.arrival ?? Infinity) * take.fps);
    const frameOf = (look: number): number => from + ((to - from) * (look + 0.5)) / LOOKS;
    const looks = n % stride === 0 && to - from > take.fps ? LOOKS : 0;
    return Array.from({ length: looks }, (_, look) => samplePlacement(take, track, frameOf(look), at).speed);
  });
  return speeds.sort((a, b) => a - b)[speeds.length >> 1];
}

/** Tells of each crowd that keeps to its `arriveAt` only at a speed that is not its own, and is no walk. */
function hasteWarnings(scene: Scene, take: Take): Warning[] {
  return scene.crowds.flatMap((crowd): Warning[] => {
    const { name, arriveAt, pace } = crowd;
    const isTold = take.warnings.some((warning) => warning.crowd === name);
    if (arriveAt === undefined || crowd.locked || isTold) return [];
    const speed = usualSpeed(
      take,
      crowd,
      take.tracks.filter((track) => track.crowd === name && track.role === 'walker'),
    );
    const runs = speed !== undefined && speed > Math.max(FASTEST_WALK, NEAR_PACE * pace);
    if (speed === undefined || !(runs || speed < Math.min(SLOWEST_WALK, pace / NEAR_PACE))) return [];
    const advice = runs
      ? "give it longer, or a runner's pace if that is meant"
      : 'give it a delay, or a slow pace if that is meant';
    const message = `"${name}" has to ${runs ? 'run' : 'shuffle'} at ${speed.toFixed(1)} m/s to arrive at ${arriveAt} s, where its pace is ${pace} m/s: ${advice}.`;
    return [{ kind: 'timing', message, crowd: name, time: crowd.delay }];
  });
}

/** As `makeTake`, and once the recording is complete, with the warnings that need its frames. */
export function judgedTake(scene: Scene, recording: Recording): Take {
  const take = makeTake(scene, recording);
  return recording.complete ? { ...take, warnings: [...take.warnings, ...hasteWarnings(scene, take)] } : take;
}
