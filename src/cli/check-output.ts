import { constants, createReadStream } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../scene/input-error.ts';
import { decodeText } from '../scene/text.ts';
import { fileError } from './file-error.ts';
import { resolveLinks } from './replace-file.ts';

/** Scenes and keyframes both end in .json, so a slip of the hand could replace a drawing. */
async function isScene(path: string): Promise<boolean> {
  const head = await buffer(createReadStream(path, { end: 65_535 })).catch(() => new Uint8Array());
  return /"format"\s*:\s*"crowdsketch-scene"/i.test(decodeText(head).text);
}

/** Refuses a path that cannot be written, or that is an input or another scene, before any time is spent. */
export async function checkOutput(path: string, inputs: readonly string[]): Promise<void> {
  const target = await resolveLinks(path);
  if ((await Promise.all(inputs.map(resolveLinks))).includes(target)) {
    throw new InputError(`cannot write ${path}: it is an input of this bake`);
  }
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile()) throw new InputError(`cannot write ${path}: it is not a plain file`);
  if (existing && (await isScene(target)))
    throw new InputError(`cannot write ${path}: it is a scene, which would be lost`);
  await access(existing ? target : dirname(target), constants.W_OK).catch((error) => {
    throw fileError(error, 'write', path);
  });
}
