import { type ClipCharacter, clipCharacter } from '../../character/clips/clip-character.ts';
import type { Model } from '../../character/clips/model.ts';
import { remembered } from '../../ground/remembered.ts';
import { fromBase64, toBase64 } from '../../scene/base64.ts';
import { InputError } from '../../scene/input-error.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { packGltf } from '../gltf/gltf-file.ts';
import { readModel } from './model.ts';

/** What a scene keeps as a character's `data`, from a .glb or from a .gltf with its files. */
export const characterData = async (file: Uint8Array, readCompanion: ReadCompanion): Promise<string> =>
  toBase64(await packGltf(file, readCompanion));

const models = remembered<Promise<Model>>(8);

/** A correction changes no data, so it reads no file again. */
const modelOf = (data: string): Promise<Model> => models([data], () => readModel(fromBase64(data, 'its data')));

/** Throws an `InputError` that says why, if the character cannot serve. */
export async function loadCharacter(entry: CharacterEntry): Promise<ClipCharacter> {
  if (entry.data === undefined) throw new InputError(`its file ${entry.file ? `${entry.file} ` : ''}is missing`);
  return clipCharacter(await modelOf(entry.data), entry);
}
