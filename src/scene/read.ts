import { InputError } from './input-error.ts';
import { grouped, LIMITS } from './limits.ts';
import { parseScene } from './parse.ts';
import type { Scene } from './schema/scene.ts';

/** Call with a file's size before reading it. */
export function checkSceneSize(bytes: number): void {
  if (bytes <= LIMITS.sceneBytes) return;
  throw new InputError(`the file is ${grouped(bytes / 1e6)} MB, past the limit of ${LIMITS.sceneBytes / 1e6} MB`);
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`the file is not valid JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`);
  }
}

/** A scene from a file's bytes or text. Throws an `InputError` that names what is wrong. */
export function readScene(file: Uint8Array | string): Scene {
  checkSceneSize(file.length);
  return parseScene(parseJson(typeof file === 'string' ? file : new TextDecoder().decode(file)));
}
