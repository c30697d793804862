import { shotFields } from '../take/numbering.ts';
import type { Track } from '../take/take.ts';
import { AXES, convertLength } from './axes.ts';
import { sampledWriter } from './estimate.ts';
import type { Chunk, ExportJob } from './job.ts';
import { inBatches, trackLines } from './track-lines.ts';

/** The keyframe JSON, a track a line. A crowd package has `more` fields before the tracks, and lines of its own. */
export function* keyframeChunks(
  job: ExportJob,
  more: object = {},
  linesOf = job.trackLines ?? ((batches: Track[][]): Iterable<Chunk> => trackLines(job, batches)),
): Generator<Chunk> {
  const { scene, take, axes = 'gltf', onProgress } = job;
  const { fps, frameCount, startFrame } = take;
  const header = { format: 'crowdsketch-keyframes', version: 1, fps, frameCount, startFrame, ...AXES[axes].stated };
  yield JSON.stringify({ ...header, ...shotFields(scene, take), ...more }).slice(0, -1);
  let done = 0;
  for (const list of ['agents', 'guides']) {
    yield `,\n"${list}":[`;
    const tracks = take.tracks.filter(({ role }) => (role === 'walker') === (list === 'agents'));
    const batches = inBatches(take, tracks);
    let n = 0;
    for (const lines of linesOf(batches)) {
      if (n > 0) yield ',';
      yield lines;
      done += batches[n++].length;
      onProgress?.(done / take.tracks.length);
    }
    yield '\n]';
  }
  yield ',\n"collisions":[';
  for (const [i, collision] of take.collisions.entries()) {
    const strength = convertLength(collision.strength, axes);
    yield `${i ? ',' : ''}\n${JSON.stringify({ ...collision, strength })}`;
  }
  yield '\n]}\n';
}

export const keyframeWriter = sampledWriter(keyframeChunks);
