import { repertoireOf } from '../../character/acting/repertoire.ts';
import { ZONES } from '../../character/body.ts';
import type { Character } from '../../character/character.ts';
import { remembered } from '../../ground/remembered.ts';
import { MOST_KEYFRAME_BYTES } from '../../import/crowd/read-crowd.ts';
import { CAST_FILE, type CrowdCamera, KEYFRAMES_FILE, PACKAGE_VERSION } from '../../import/crowd/schema.ts';
import { InputError } from '../../scene/input-error.ts';
import { grouped } from '../../scene/limits.ts';
import { sensorOf, shotCamera } from '../../take/camera.ts';
import type { Track } from '../../take/take.ts';
import { cameraCaution, cameraKeys } from '../camera-keys.ts';
import { performerOf } from '../cast.ts';
import { clipKeys } from '../clip-keys.ts';
import { estimateBySample } from '../estimate.ts';
import { heroBytes, heroesOf } from '../heroes.ts';
import type { Chunk, ExportJob, Writer } from '../job.ts';
import { keyframeChunks } from '../keyframes.ts';
import { tidy } from '../tidy.ts';
import { trackLines } from '../track-lines.ts';
import { MOST_ZIP_BYTES, zipChunks } from '../zip.ts';
import { CastFile, type Casting } from './cast-file.ts';

const TOO_LARGE = 'a .crowd holds at most 4 GB, unpacked: export fewer frames, crowds or heroes';
/** From so many heroes, Blender takes as long over them as over ten thousand others. */
const MANY_HEROES = 100;
/** What deflate leaves of a hero's poses, near enough. */
const PACKED_POSES = 0.6;

function camerasOf(job: ExportJob): CrowdCamera[] {
  return job.scene.cameras.map((camera) => {
    const { name, aspect } = camera;
    const { focalLength, ...keys } = cameraKeys(job, camera);
    return { name, focalLength, gateWidth: sensorOf(camera), aspect, ...keys, position: keys.position.map(tidy) };
  });
}

/** The characters are listed last, since only the keys tell which motions they need. */
function keyChunks(
  job: ExportJob,
  cast: CastFile,
  castingOf: (track: Track) => Casting,
  more?: object,
): Iterable<Chunk> {
  const inOwnAxes = { ...job, axes: undefined };
  const linesOf = (batches: Track[][]): Iterable<Chunk> =>
    trackLines(inOwnAxes, batches, (track) => {
      const { character, outfit, hero } = castingOf(track);
      // A root that strayed by the tolerance would drag a hero's planted foot along.
      const tolerance = hero === undefined ? job.tolerance : 0;
      const { motions, ...keys } = clipKeys(job.take, track, character, performerOf(job, track, character), tolerance);
      const motion = motions.map((own) => cast.numberOf(character, own));
      return { about: { outfit, hero }, keys: Object.assign(keys, { motion }) };
    });
  return keyframeChunks(inOwnAxes, more && { head: more, tail: () => ({ characters: cast.characters }) }, linesOf);
}

const packed = (chunks: Iterable<Chunk>): Iterable<Chunk> =>
  zipChunks([{ name: '', chunks: () => chunks }], 'deflated', TOO_LARGE);

/** The keys' size, judged from some of the people, after `pack`. */
function keyBytes(job: ExportJob, pack = (chunks: Iterable<Chunk>) => chunks): number {
  const cast = new CastFile(job);
  return estimateBySample((sampled) => pack(keyChunks(sampled, cast, (track) => cast.add(track, false))), job);
}

const castSizes = remembered<number>(4);
/** So many people's motions stand for all. */
const SAMPLED = 200;

/** The cast without heroes is packed for real, once: the dialog asks again at each change of a setting. */
function castBytes(job: ExportJob): number {
  const { take } = job;
  const cast = new CastFile(job);
  const characters = new Set<Character>();
  for (const [n, track] of take.tracks.entries()) {
    const { character } = cast.add(track, false);
    const isSampled = !characters.has(character) || n % Math.ceil(take.tracks.length / SAMPLED) === 0;
    characters.add(character);
    if (!isSampled) continue;
    const performer = performerOf(job, track, character);
    const motions = performer.playbill
      ? clipKeys(take, track, character, performer).motions
      : [repertoireOf(character).plain(performer.gait ?? 0)];
    for (const motion of motions) cast.numberOf(character, motion);
  }
  const measure = (): number => [...packed(cast.chunks())].reduce((sum, chunk) => sum + chunk.length, 0);
  return castSizes([JSON.stringify(cast.characters), ...characters], measure);
}

function* crowdChunks(job: ExportJob): Generator<Chunk> {
  const { scene, take, onProgress } = job;
  const heroes = heroesOf(job);
  const cast = new CastFile(job);
  const castings = new Map<Track, Casting>();
  // A hero takes about as long as forty others.
  const keyed = take.tracks.length / (take.tracks.length + 40 * heroes.size + 1);
  for (const track of take.tracks) {
    castings.set(track, cast.add(track, heroes.has(track)));
    if (castings.size % 1000 === 0) yield '';
  }
  const camera = shotCamera(scene);
  const more = {
    packageVersion: PACKAGE_VERSION,
    name: scene.name,
    zones: ZONES,
    outfits: cast.outfits,
    cameras: camerasOf(job),
    shotCamera: camera && scene.cameras.indexOf(camera),
  };
  const keying = { ...job, onProgress: (share: number) => onProgress?.(keyed * share) };
  const files = [
    { name: KEYFRAMES_FILE, chunks: () => keyChunks(keying, cast, (track) => castings.get(track) as Casting, more) },
    { name: CAST_FILE, chunks: () => cast.chunks((share) => onProgress?.(keyed + (1 - keyed) * share)) },
  ];
  yield* zipChunks(files, 'deflated', TOO_LARGE);
}

export const crowdWriter: Writer = {
  write: crowdChunks,
  estimate: (job) => Math.round(keyBytes(job, packed) + castBytes(job) + PACKED_POSES * heroBytes(job)),
  caution(job) {
    const heroes = heroesOf(job);
    const [keys, poses] = [keyBytes(job), heroBytes(job)];
    if (Math.max(keys, poses) > MOST_ZIP_BYTES) throw new InputError(TOO_LARGE);
    if (keys > MOST_KEYFRAME_BYTES) {
      return 'these keys are too many for the three.js player, and need gigabytes elsewhere; consider fewer frames or crowds';
    }
    if (heroes.size < MANY_HEROES) return cameraCaution(job.scene);
    return `each of the ${grouped(heroes.size)} heroes is an armature in Blender, which will be slow; consider fewer`;
  },
};
