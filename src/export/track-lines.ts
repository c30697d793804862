import { agentColor } from '../character/colors.ts';
import { type Keys, reduceKeys } from '../take/keys.ts';
import type { Take, Track } from '../take/take.ts';
import { convertKeys, convertLength } from './axes.ts';
import { DecimalText } from './decimal-text.ts';
import type { ExportJob } from './job.ts';

export type TrackJob = Pick<ExportJob, 'scene' | 'take' | 'tolerance' | 'axes'>;

/** About this many frames of agents are written at a time, which bounds the text held in memory. */
const FRAMES_PER_BATCH = 150_000;

export function inBatches({ frameCount }: Take, tracks: readonly Track[]): Track[][] {
  const size = Math.ceil(FRAMES_PER_BATCH / frameCount);
  return Array.from({ length: Math.ceil(tracks.length / size) }, (_, n) => tracks.slice(n * size, (n + 1) * size));
}

/** What a track's object holds besides what every track's does. */
type Contents = (track: Track) => { about?: object; keys: Keys };

/** For each batch, its tracks' objects in the keyframe JSON: a line each, with commas between. */
export function* trackLines(
  { scene, take, tolerance, axes = 'gltf' }: TrackJob,
  batches: readonly Track[][],
  contentsOf: Contents = (track) => ({ keys: convertKeys(reduceKeys(take, track, tolerance), axes) }),
): Generator<Uint8Array<ArrayBuffer>> {
  const text = new DecimalText();
  for (const batch of batches) {
    for (const [n, track] of batch.entries()) {
      const contents = contentsOf(track);
      const about = JSON.stringify({
        id: track.id,
        crowd: track.crowd,
        role: track.role === 'walker' ? undefined : track.role,
        radius: convertLength(track.radius, axes),
        height: convertLength(track.height, axes),
        color: agentColor(scene, track),
        seat: track.seat === undefined ? undefined : convertLength(track.seat, axes),
        length: track.role === 'mover' ? convertLength(track.path?.mover.length ?? 0, axes) : undefined,
        width: track.role === 'mover' ? convertLength(2 * track.radius, axes) : undefined,
        ...contents.about,
      });
      let before = `${n > 0 ? ',' : ''}\n${about.slice(0, -1)}`;
      for (const [name, values] of Object.entries(contents.keys)) {
        text.add(`${before},"${name}":[`);
        text.addNumbers(values);
        before = ']';
      }
      text.add(']}');
    }
    yield text.take();
  }
}
