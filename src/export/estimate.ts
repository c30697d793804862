import type { Track } from '../take/take.ts';
import { chunkBytes, type ExportJob, type Writer } from './job.ts';

/** About so many frames of agents are written out to judge the rest by. */
const SAMPLED_FRAMES = 15_000;

const frameSum = (tracks: readonly Track[]): number =>
  tracks.reduce((sum, track) => sum + track.last - track.first + 1, 0);

/** Writes an even sample of the agents, and scales up. */
export function estimateBySample(write: Writer['write'], job: ExportJob): number {
  const { take } = job;
  const sizeWith = (tracks: Track[], collisions = take.collisions.slice(0, 0)): number => {
    let bytes = 0;
    const sampled = { ...job, whole: job.whole ?? take, take: { ...take, tracks, collisions }, onProgress: undefined };
    for (const chunk of write(sampled)) bytes += chunkBytes(chunk).length;
    return bytes;
  };
  const stride = Math.max(Math.ceil(frameSum(take.tracks) / SAMPLED_FRAMES), Math.ceil(take.tracks.length / 50));
  const sample = take.tracks.filter((_, i) => i % stride === Math.min(stride, take.tracks.length) >> 1);
  const someCollisions = take.collisions.slice(0, 100);
  const empty = sizeWith([]);
  const agents = ((sizeWith(sample) - empty) * frameSum(take.tracks)) / (frameSum(sample) || 1);
  const collisions = ((sizeWith([], someCollisions) - empty) * take.collisions.length) / (someCollisions.length || 1);
  return Math.round(empty + agents + collisions);
}

export const sampledWriter = (write: Writer['write']): Writer => ({
  write,
  estimate: (job) => estimateBySample(write, job),
});
