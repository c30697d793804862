import { type ClipCharacter, clipCharacter } from '../../character/clips/clip-character.ts';
import type { Model } from '../../character/clips/model.ts';
import { InputError } from '../../scene/input-error.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { packGltf, type ReadCompanion } from './gltf-file.ts';
import { readModel } from './model.ts';

function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 0x6000) {
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + 0x6000))));
  }
  return pieces.join('');
}

function fromBase64(text: string): Uint8Array {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    throw new InputError('its data is not base64');
  }
}

/** What a scene keeps as a character's `data`, from a .glb or from a .gltf with its files. */
export const characterData = async (file: Uint8Array, readCompanion: ReadCompanion): Promise<string> =>
  toBase64(await packGltf(file, readCompanion));

const KEPT_MODELS = 8;
const recentModels = new Map<string, Promise<Model>>();

/** A correction changes no data, so it reads no file again. */
function modelOf(data: string): Promise<Model> {
  const model = recentModels.get(data) ?? readModel(fromBase64(data));
  recentModels.delete(data);
  recentModels.set(data, model);
  for (const oldest of [...recentModels.keys()].slice(0, -KEPT_MODELS)) recentModels.delete(oldest);
  return model;
}

/** Throws an `InputError` that says why, if the character cannot serve. */
export async function loadCharacter(entry: CharacterEntry): Promise<ClipCharacter> {
  if (entry.data === undefined) throw new InputError(`its file ${entry.file ? `${entry.file} ` : ''}is missing`);
  return clipCharacter(await modelOf(entry.data), entry);
}
