import type { Model } from '../../character/clips/model.ts';
import type { MotionFile } from '../../character/clips/moves.ts';
import { type OwnCharacter, ownCharacter } from '../../character/own-character.ts';
import { walkerBody } from '../../character/walker/mesh.ts';
import { WALKER_MODEL, WALKER_STANDING } from '../../character/walker/walker.ts';
import { remembered } from '../../ground/remembered.ts';
import { fromBase64, toBase64 } from '../../scene/base64.ts';
import { InputError } from '../../scene/input-error.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { isWalker } from './entry.ts';
import type { Use } from './pack.ts';

/** What a scene keeps as the `data` of a character, a prop or a clip, from any file of one and those that it names. */
export const characterData = async (file: Uint8Array, readCompanion: ReadCompanion, use: Use = 'character'): Promise<string> =>
  toBase64(await (await import('./pack.ts')).packFile(file, readCompanion, use));

/** Reads `data`. The editor has a worker do it. */
export type ReadData = (data: string, use: Use) => Promise<Model>;

const readHere: ReadData = async (data, use) => (await import('./model.ts')).readModel(fromBase64(data, 'its data'), use);

const models = remembered<Promise<Model>>(24);

/** A correction changes no data, so it reads no file again. */
export async function modelOf({ data, file }: Pick<CharacterEntry, 'data' | 'file'>, use: Use, read = readHere): Promise<Model> {
  if (data === undefined) throw new InputError(`its file ${file ? `${file} ` : ''}is missing`);
  return models([data, use], () => read(data, use));
}

async function motionsOf({ clips = [] }: CharacterEntry, read: ReadData): Promise<MotionFile[]> {
  const motions: MotionFile[] = [];
  for (const clip of clips) {
    const model = await modelOf(clip, 'motion', read).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`its motion ${JSON.stringify(clip.name)} cannot be read: ${error.message}`);
    });
    motions.push({ name: clip.name, model });
  }
  return motions;
}

/** Throws an `InputError` that says why, if the character cannot serve. */
export async function loadCharacter(entry: CharacterEntry, read = readHere): Promise<OwnCharacter> {
  if (!isWalker(entry)) return ownCharacter(await modelOf(entry, 'character', read), await motionsOf(entry, read), entry);
  const character = ownCharacter(WALKER_MODEL, await motionsOf(entry, read), { height: 1.75, ...entry }, WALKER_STANDING);
  return { ...character, body: walkerBody };
}
