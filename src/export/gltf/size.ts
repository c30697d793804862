import { WALKER } from '../../character/walker/walker.ts';
import { InputError } from '../../scene/input-error.ts';
import { grouped } from '../../scene/limits.ts';
import { meshBytes, poseBytes } from '../body-bytes.ts';
import { castOf } from '../cast.ts';
import type { ExportJob } from '../job.ts';
import { MOST_BYTES, tooLarge } from './draft.ts';
import { obstacleBytes } from './obstacles.ts';

/** Importers crawl at the first of these counts of nodes, and none opens the second. */
const MANY_NODES = 50_000;
const MOST_NODES = 1_000_000;
/** Blender 3.4 holds about 35 times the size of a file with bodies in memory. */
const MANY_BYTES = 80_000_000;
/** Bytes of JSON, near enough. */
const NODE_BYTES = 110;
const CHANNEL_BYTES = 170;
const OUTFIT_BYTES = 150_000;

function nodeCount(job: ExportJob): number {
  if (job.rootsOnly) return job.take.tracks.length;
  const characterOf = castOf(job);
  return job.take.tracks.reduce((sum, track) => sum + characterOf(track).rig.joints.length + 2, 0);
}

/** A .glb's size, near enough, without writing any of it. */
export function bytesWithBodies(job: ExportJob): number {
  const characterOf = castOf(job);
  let bytes = NODE_BYTES * nodeCount(job) + (job.obstacles ? obstacleBytes(job.scene) : 0);
  for (const track of job.take.tracks) {
    const character = characterOf(track);
    bytes += poseBytes(job.take, track, character) + CHANNEL_BYTES * (character.channels.length + 2);
  }
  for (const character of new Set(job.take.tracks.map(characterOf))) {
    bytes += character === WALKER ? OUTFIT_BYTES : meshBytes(character);
  }
  return bytes;
}

export function checkSize(job: ExportJob): void {
  if (job.rootsOnly) return;
  const bytes = bytesWithBodies(job);
  if (bytes > MOST_BYTES) throw tooLarge(bytes);
  if (nodeCount(job) <= MOST_NODES) return;
  const count = `${grouped(nodeCount(job))} nodes, past the limit of ${grouped(MOST_NODES)}`;
  throw new InputError(`the .glb would have ${count}: export roots only, or fewer crowds`);
}

export function sizeCaution(job: ExportJob): string | undefined {
  if (nodeCount(job) >= MANY_NODES) {
    const lighter = job.rootsOnly ? 'fewer crowds' : 'roots only';
    return `this .glb has ${grouped(nodeCount(job))} nodes, and Blender will be very slow to open it; consider a .crowd, or ${lighter}`;
  }
  if (job.rootsOnly || bytesWithBodies(job) < MANY_BYTES) return undefined;
  return 'Blender needs gigabytes of memory for a .glb this large; consider a .crowd, or fewer frames';
}
