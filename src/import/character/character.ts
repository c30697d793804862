import { Matrix4 } from 'three';
import type { Model } from '../../character/clips/model.ts';
import type { MotionFile } from '../../character/clips/moves.ts';
import { propMeshes } from '../../character/own-body.ts';
import { type OwnCharacter, ownCharacter } from '../../character/own-character.ts';
import { readProps } from '../../character/props/props.ts';
import { WALKER, WALKER_MODEL, WALKER_STANDING } from '../../character/walker/walker.ts';
import { remembered } from '../../ground/remembered.ts';
import { fromBase64, toBase64 } from '../../scene/base64.ts';
import { InputError } from '../../scene/input-error.ts';
import { BUILT_IN_PROPS, type CharacterEntry, type PropEntry } from '../../scene/schema/look.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { isWalker } from './entry.ts';
import type { Use } from './pack.ts';

/** What a scene keeps as the `data` of a character, a prop or a clip, from any file of one and those that it names. */
export const characterData = async (
  file: Uint8Array,
  readCompanion: ReadCompanion,
  use: Use = 'character',
): Promise<string> => toBase64(await (await import('./pack.ts')).packFile(file, readCompanion, use));

/** Reads `data`. The editor has a worker do it. */
export type ReadData = (data: string, use: Use) => Promise<Model>;

const readHere: ReadData = async (data, use) =>
  (await import('./model.ts')).readModel(fromBase64(data, 'its data'), use);

const models = remembered<Promise<Model>>(24);

/** A correction changes no data, so it reads no file again. */
export async function modelOf(
  { data, file }: Pick<CharacterEntry, 'data' | 'file'>,
  use: Use,
  read = readHere,
): Promise<Model> {
  if (data === undefined) throw new InputError(`its file ${file ? `${file} ` : ''}is missing`);
  return models([data, use], async () => {
    const model = await read(data, use);
    // A matrix that comes from a worker has lost its class.
    for (const joint of model.rig.joints) joint.inverseBind = new Matrix4().fromArray(joint.inverseBind.elements);
    return model;
  });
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
  if (!isWalker(entry))
    return ownCharacter(await modelOf(entry, 'character', read), await motionsOf(entry, read), entry);
  const known = { standing: WALKER_STANDING, body: WALKER.body };
  return ownCharacter(WALKER_MODEL, await motionsOf(entry, read), { height: WALKER.height, ...entry }, known);
}

/** Reads the file of a prop, so that people can be dressed with it. */
export async function loadProp(prop: PropEntry, read = readHere): Promise<void> {
  try {
    if (prop.data === undefined && prop.file === undefined) {
      throw new InputError(`it has no file, and is none of ${BUILT_IN_PROPS.join(', ')}`);
    }
    readProps.set(prop, propMeshes(await modelOf(prop, 'character', read)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the prop ${JSON.stringify(prop.name)} cannot be used: ${error.message}`);
  }
}
