import { asksForClips, unknownCues } from '../character/acting/cued-clips.ts';
import { charactersInUse, propFilesInUse } from '../character/casting.ts';
import type { Character } from '../character/character.ts';
import { hasShape } from '../character/stand-ins.ts';
import { InputError } from '../scene/input-error.ts';
import type { CharacterEntry } from '../scene/schema/look.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { type Selection, selectPart } from '../take/part.ts';
import type { Take } from '../take/take.ts';
import { AXES } from './axes.ts';
import { FORMATS, type FormatName, hasBodies, isFormatName } from './formats.ts';
import { chunkBytes, type ExportJob, type ExportOptions } from './job.ts';

export type ExportRequest = ExportOptions & Selection;

async function loadEmbedded(entry: CharacterEntry): Promise<Character> {
  return (await import('../import/character/character.ts')).loadCharacter(entry);
}

/** The characters that an export needs, by name. */
export async function charactersFor(
  scene: Scene,
  format: FormatName,
  request: ExportRequest,
  load = loadEmbedded,
): Promise<Map<string, Character>> {
  const characters = new Map<string, Character>();
  for (const prop of hasBodies(format, request) ? propFilesInUse(scene, request.crowds) : []) {
    await (await import('../import/character/character.ts')).loadProp(prop);
  }
  for (const entry of hasBodies(format, request) || asksForClips(scene) ? charactersInUse(scene, request.crowds) : []) {
    const character = await load(entry).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`the character ${JSON.stringify(entry.name)} cannot be used: ${error.message}`);
    });
    characters.set(entry.name, character);
  }
  const [unknown] = unknownCues(scene, (name) => characters.get(name));
  if (unknown) throw new InputError(unknown);
  return characters;
}

/** The whole frames within the range that was asked for, or else within the shot's. */
function framesOf({ shot }: Scene, { frameCount }: Take, { frames }: Selection): Selection['frames'] {
  if (frames) {
    const range = [Math.ceil(frames[0]), Math.floor(frames[1])] as const;
    if (range.some(Number.isNaN)) throw new InputError('frames must be two numbers, the first frame and the last');
    return range;
  }
  if (shot.range && shot.range[0] >= frameCount) {
    throw new InputError(`shot.range begins at frame ${shot.range[0]}, but the take ends at frame ${frameCount - 1}`);
  }
  if (shot.range && shot.range[0] > shot.range[1]) throw new InputError('shot.range ends before it begins');
  return shot.range;
}

export function exportJob(
  scene: Scene,
  whole: Take,
  request: ExportRequest,
  characters: ExportJob['characters'],
): ExportJob {
  const { crowds, frames: _, ...options } = request;
  const { axes, heroes = 0 } = options;
  if (axes !== undefined && !Object.hasOwn(AXES, axes)) {
    throw new InputError(`axes must be one of ${Object.keys(AXES).join(', ')}`);
  }
  if (!Number.isInteger(heroes) || heroes < 0) throw new InputError('heroes must be a whole number, 0 or more');
  const take = selectPart(whole, { frames: framesOf(scene, whole, request), crowds });
  // Writers carry things as they do people, each with a stand-in for its body.
  const things = take.things.filter((thing) => hasShape(scene, thing));
  return { ...options, scene, whole, take: { ...take, tracks: take.tracks.concat(things) }, characters };
}

/**
 * The bytes of a file, piece by piece, as `crowdsketch bake` writes it. The scene's characters must have their `data`.
 *
 *     await writeFile('crowd.glb', exportTake(scene, bake(scene), 'glb', { frames: [0, 99] }));
 */
export async function* exportTake(
  scene: Scene,
  take: Take,
  format: FormatName,
  request: ExportRequest = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  if (!isFormatName(format)) throw new InputError(`format must be one of ${Object.keys(FORMATS).join(', ')}`);
  const job = exportJob(scene, take, request, await charactersFor(scene, format, request));
  for (const chunk of (await FORMATS[format].load()).write(job)) if (chunk.length > 0) yield chunkBytes(chunk);
}
