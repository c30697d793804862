import { InputError } from '../scene/input-error.ts';
import { grouped } from '../scene/limits.ts';
import { meshBytes } from './body-bytes.ts';
import { cameraCaution } from './camera-keys.ts';
import { castOf } from './cast.ts';
import { estimateBySample } from './estimate.ts';
import { heroBytes } from './heroes.ts';
import { type Chunk, chunkBytes, type ExportJob, type Writer } from './job.ts';
import { SkeletonStage } from './usd/skeletons.ts';
import { standInChunks } from './usd/stand-ins.ts';

/** Bytes of text, near enough: for a frame of a person on shared clips, for such a person's prims, and for a joint's clips. */
const [FRAME_BYTES, PERSON_BYTES, JOINT_BYTES] = [5, 1700, 90_000];
/** Text takes about so many times the bytes of the numbers that it spells. */
const SPELT = 2.5;
/** Past so many people, tools crawl unless they can instance them. */
const MANY_UNINSTANCED = 2000;

function* usdaChunks(job: ExportJob): Generator<Chunk> {
  const { skeletons, companions } = job;
  if (!skeletons) return yield* standInChunks(job);
  if (!companions)
    throw new InputError('a .usda with skeletons needs files beside it: give `companions`, or export .usdz');
  const stage = new SkeletonStage(job, companions.folder);
  yield* stage.layer();
  for (const [name, chunk] of stage.files()) companions.add(name, chunkBytes(chunk));
}

function bytesWithSkeletons(job: ExportJob): number {
  const { take } = job;
  const characterOf = castOf(job);
  let bytes = SPELT * heroBytes(job);
  for (const { first, last } of take.tracks) bytes += PERSON_BYTES + FRAME_BYTES * (last - first + 1);
  for (const character of new Set(take.tracks.map(characterOf))) {
    bytes += SPELT * meshBytes(character) + JOINT_BYTES * character.rig.joints.length;
  }
  return Math.round(bytes);
}

export const usdaWriter: Writer = {
  write: usdaChunks,
  estimate: (job) => (job.skeletons ? bytesWithSkeletons(job) : estimateBySample(standInChunks, job)),
  caution({ scene, take, skeletons, instancing }) {
    if (!skeletons) return undefined;
    if (instancing !== false || take.tracks.length < MANY_UNINSTANCED) return cameraCaution(scene);
    return `without instancing, most tools will be very slow over ${grouped(take.tracks.length)} people; Blender opens a .crowd at once`;
  },
};
