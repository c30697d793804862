import { InputError } from '../scene/input-error.ts';
import { grouped } from '../scene/limits.ts';
import { cameraCaution } from './camera-keys.ts';
import { STACK_NAME, spanOf } from './fbx/animation.ts';
import { around, encode, type FbxRecord, FILE_HEAD, fileFoot, sizeOf } from './fbx/binary.ts';
import { headRecords } from './fbx/head.ts';
import { Objects } from './fbx/objects.ts';
import { SceneObjects } from './fbx/scene.ts';
import { type Chunk, type ExportJob, type Writer, withProgress } from './job.ts';

/** Offsets have 32 bits, which some readers take to be signed. */
const MOST_BYTES = 2_000_000_000;
/** Importers crawl past so many people: with bodies, and without. */
const [MANY_BODIES, MANY_ROOTS] = [300, 20_000];
/** So many people are measured to judge the rest by. */
const SAMPLED = 24;

const sizeOfAll = (records: readonly FbxRecord[]): number => records.reduce((sum, record) => sum + sizeOf(record), 0);

/** The file's objects and links, in a batch for the cameras and one for each person. */
function* batches(job: ExportJob, objects = new Objects()): Generator<{ objects: FbxRecord[]; links: FbxRecord[] }> {
  const scene = new SceneObjects(objects, job);
  for (const camera of job.scene.cameras) scene.addCamera(camera);
  yield objects.take();
  for (const track of withProgress(job.take.tracks, job.onProgress)) {
    scene.addPerson(track);
    yield objects.take();
  }
}

function estimate(job: ExportJob): number {
  const { take } = job;
  const stride = Math.max(1, Math.floor(take.tracks.length / SAMPLED));
  const tracks = take.tracks.filter((_, n) => n % stride === stride >> 1);
  const sampled = { ...job, whole: job.whole ?? take, take: { ...take, tracks }, onProgress: undefined };
  let [once, each] = [0, 0];
  for (const { objects, links } of batches(sampled)) {
    const pictures = sizeOfAll(objects.filter(([name]) => name === 'Video'));
    once += pictures;
    each += sizeOfAll(objects) + sizeOfAll(links) - pictures;
  }
  return Math.round(once + each * (tracks.length > 0 ? take.tracks.length / tracks.length : 1));
}

function checkSize(bytes: number, { rootsOnly }: ExportJob): void {
  if (bytes <= MOST_BYTES) return;
  const lighter = `${rootsOnly ? '' : 'roots only, '}a .crowd, USD with skeletons, or fewer frames or crowds`;
  throw new InputError(`the .fbx would be ${(bytes / 1e9).toFixed(1)} GB, past the limit of 2 GB: export ${lighter}`);
}

/** A record begins with the offset of its end, so the objects are first only measured, which poses nobody. */
function* fbxChunks(job: ExportJob): Generator<Chunk> {
  const { onProgress } = job;
  const pass = (from: number, to: number): ExportJob => ({
    ...job,
    onProgress: (share) => onProgress?.(from + (to - from) * share),
  });
  checkSize(estimate(job), job);
  const measured = new Objects();
  const sizes = { objects: 0, links: 0 };
  for (const batch of batches(pass(0, 0.1), measured)) {
    sizes.objects += sizeOfAll(batch.objects);
    sizes.links += sizeOfAll(batch.links);
    yield '';
  }
  checkSize(sizes.objects + sizes.links, job);

  let offset = 0;
  const counted = (bytes: Uint8Array<ArrayBuffer>): Chunk => {
    offset += bytes.length;
    return bytes;
  };
  function* section(name: string, list: 'objects' | 'links', from: number, to: number): Generator<Chunk> {
    const [start, end] = around(name, offset, sizes[list]);
    yield counted(start);
    for (const batch of batches(pass(from, to))) yield counted(encode(batch[list], offset));
    yield counted(end);
  }
  yield counted(FILE_HEAD);
  yield counted(encode(headRecords(job, measured.counts), offset));
  yield* section('Objects', 'objects', 0.1, 0.9);
  yield* section('Connections', 'links', 0.9, 1);
  const span = spanOf(job);
  const only: FbxRecord = [
    'Take',
    [STACK_NAME],
    [
      ['FileName', [`${STACK_NAME}.tak`]],
      ['LocalTime', span],
      ['ReferenceTime', span],
    ],
  ];
  yield counted(encode([['Takes', [], [['Current', [STACK_NAME]], only]]], offset));
  yield* fileFoot(offset);
}

export const fbxWriter: Writer = {
  write: fbxChunks,
  estimate,
  caution(job) {
    checkSize(estimate(job), job);
    const people = job.take.tracks.length;
    if (people <= (job.rootsOnly ? MANY_ROOTS : MANY_BODIES)) return cameraCaution(job.scene);
    const lighter = job.rootsOnly
      ? 'keyframe JSON'
      : 'a .crowd for Blender and Godot, USD with skeletons for Maya and Unreal, or roots only';
    return `${grouped(people)} people are heavy for an .fbx, and will take minutes and gigabytes to open; consider ${lighter}`;
  },
};
