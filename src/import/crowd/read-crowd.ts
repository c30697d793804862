import { InputError } from '../../scene/input-error.ts';
import { unpack } from '../gltf/container.ts';
import {
  CAST_FILE,
  type CrowdKeyframes,
  crowdKeyframes,
  everyoneIn,
  KEYFRAMES_FILE,
  PACKAGE_VERSION,
} from './schema.ts';
import { unzip } from './unzip.ts';

/** The two files of a `.crowd`. */
export interface CrowdPackage {
  keyframes: CrowdKeyframes;
  /** A .glb of the characters, their clips and the heroes' animations. */
  cast: Uint8Array;
}

/** About the longest text, and the longest array of bytes, that every engine holds. */
export const MOST_KEYFRAME_BYTES = 500_000_000;
const MOST_CAST_BYTES = 2_000_000_000;

function expect(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new InputError(`the file is damaged (${fault})`);
}

function parse(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError(`the file is damaged (its ${KEYFRAMES_FILE} is not JSON)`);
  }
}

function checkKeys(name: string, frames: readonly number[], lists: [values: readonly number[], width: number][]): void {
  const owner = JSON.stringify(name);
  expect(
    lists.every(([values, width]) => values.length === width * frames.length),
    `the keys of ${owner} differ in number`,
  );
  expect(
    frames.every((frame, key) => key === 0 || frame > frames[key - 1]),
    `the frames of ${owner} do not rise`,
  );
}

/** What a schema cannot say: that lists match, and that each index leads somewhere. */
function checkReferences(keyframes: CrowdKeyframes, cast: Uint8Array) {
  const { characters, outfits, cameras, shotCamera } = keyframes;
  const { skins = [], meshes = [], animations = [] } = unpack(cast).json;
  for (const { name, skin, bodies, motions } of characters) {
    const hasMeshes = bodies.every((body) => body.meshes.every((mesh) => meshes[mesh]));
    const hasClips = motions.every(({ clips }) => clips.every((clip) => animations[clip]));
    expect(skins[skin] && hasMeshes && hasClips, `${CAST_FILE} lacks part of ${JSON.stringify(name)}`);
  }
  for (const { character, body } of outfits) expect(characters[character]?.bodies[body], 'an outfit has no body');
  for (const { name, frames, position, rotation, zoom = frames } of cameras) {
    checkKeys(name, frames, [
      [position, 3],
      [rotation, 4],
      [zoom, 1],
    ]);
  }
  expect(shotCamera === undefined || cameras[shotCamera], "the shot's camera is not among the cameras");
  for (const { id, outfit, hero, frames, position, yaw, speed, phase, motion, level, cycle } of everyoneIn(keyframes)) {
    const singles = [yaw, speed, phase, motion, level, cycle].map((values): [number[], number] => [values, 1]);
    checkKeys(id, frames, [[position, 3], ...singles]);
    expect(outfits[outfit], `${JSON.stringify(id)} has no outfit`);
    const { motions } = characters[outfits[outfit].character];
    const hasClips = motion.every((nth, key) => level[key] <= (motions[nth]?.clips.length ?? 0) - 1);
    expect(
      hasClips && (hero === undefined || animations[hero]),
      `${JSON.stringify(id)} plays a clip that is not there`,
    );
  }
}

export function checkCrowd(data: unknown, cast: Uint8Array): CrowdPackage {
  const { version, packageVersion } = Object(data);
  if (version > 1 || packageVersion > PACKAGE_VERSION) {
    throw new InputError('it is from a newer Crowdsketch: read it with that release');
  }
  const { data: keyframes, error } = crowdKeyframes.safeParse(data);
  expect(keyframes, `in ${KEYFRAMES_FILE}, ${error?.issues[0].path.join('.') || 'the whole'} is missing or wrong`);
  checkReferences(keyframes, cast);
  return { keyframes, cast };
}

/**
 * Reads the bytes of a `.crowd`, and checks them. Throws an `InputError` for one that is damaged, cut off or newer.
 *
 *     const { keyframes, cast } = readCrowd(await readFile('shot.crowd'));
 */
export function readCrowd(bytes: Uint8Array | ArrayBuffer): CrowdPackage {
  const zip = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  const data = parse(unzip(zip, KEYFRAMES_FILE, MOST_KEYFRAME_BYTES));
  return checkCrowd(data, unzip(zip, CAST_FILE, MOST_CAST_BYTES));
}
