import { actionsOf } from '../take/acts.ts';
import { shotFields } from '../take/numbering.ts';
import type { Take, Track } from '../take/take.ts';
import { AXES, convertLength } from './axes.ts';
import { sampledWriter } from './estimate.ts';
import type { Chunk, ExportJob } from './job.ts';
import { inBatches, trackLines } from './track-lines.ts';

/** A crowd package's further fields: before the tracks, and after them. */
interface More {
  head: object;
  tail(): object;
}

const LIST_OF = { walker: 'agents', usher: 'guides', marshal: 'guides', mover: 'movers', seats: 'scenery' };
/** Actions written at a time. */
const ACTIONS_A_CHUNK = 5000;

function* actionChunks(take: Take): Generator<Chunk> {
  if (!take.tracks.some(({ direction }) => direction?.cues?.length)) return;
  const actions = take.tracks.flatMap((track) => actionsOf(take, track));
  yield ',\n"actions":[';
  for (let from = 0; from < actions.length; from += ACTIONS_A_CHUNK) {
    const lines = actions.slice(from, from + ACTIONS_A_CHUNK).map((action) => `\n${JSON.stringify(action)}`);
    yield (from > 0 ? ',' : '') + lines.join();
  }
  yield '\n]';
}

/** The keyframe JSON, a track a line. A crowd package has `more`, lines of its own, and the seats, which only it can show. */
export function* keyframeChunks(
  job: ExportJob,
  more?: More,
  linesOf = job.trackLines ?? ((batches: Track[][]): Iterable<Chunk> => trackLines(job, batches)),
): Generator<Chunk> {
  const { scene, take, axes = 'gltf', onProgress } = job;
  const { fps, frameCount, startFrame } = take;
  const header = { format: 'crowdsketch-keyframes', version: 1, fps, frameCount, startFrame, ...AXES[axes].stated };
  yield JSON.stringify({ ...header, ...shotFields(scene, take), ...more?.head }).slice(0, -1);
  let done = 0;
  for (const list of ['agents', 'guides', 'movers', ...(more ? ['scenery'] : [])]) {
    const tracks = take.tracks.filter(({ role }) => LIST_OF[role] === list);
    if (tracks.length === 0 && (list === 'movers' || list === 'scenery')) continue;
    yield `,\n"${list}":[`;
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
  yield* actionChunks(take);
  yield ',\n"collisions":[';
  for (const [i, collision] of take.collisions.entries()) {
    const strength = convertLength(collision.strength, axes);
    yield `${i ? ',' : ''}\n${JSON.stringify({ ...collision, strength })}`;
  }
  yield more ? `\n],\n${JSON.stringify(more.tail()).slice(1)}\n` : '\n]}\n';
}

export const keyframeWriter = sampledWriter(keyframeChunks);
