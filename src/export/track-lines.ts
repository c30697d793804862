import { agentColor } from '../character/colors.ts';
import { reduceKeys } from '../take/keys.ts';
import type { Track } from '../take/take.ts';
import { convertKeys, convertLength } from './axes.ts';
import type { ExportJob } from './job.ts';

export type TrackJob = Pick<ExportJob, 'scene' | 'take' | 'tolerance' | 'axes'>;

/** Each track's object in the keyframe JSON. */
export function* trackLines(
  { scene, take, tolerance, axes = 'gltf' }: TrackJob,
  tracks: readonly Track[],
): Generator<string> {
  for (const track of tracks) {
    yield JSON.stringify({
      id: track.id,
      crowd: track.crowd,
      role: track.role === 'walker' ? undefined : track.role,
      radius: convertLength(track.radius, axes),
      height: convertLength(track.height, axes),
      color: agentColor(scene, track),
      ...convertKeys(reduceKeys(take, track, tolerance), axes),
    });
  }
}
