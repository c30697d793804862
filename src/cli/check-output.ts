import { constants, createReadStream, existsSync } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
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

async function whyNot(target: string, inputs: readonly string[]): Promise<string | undefined> {
  if ((await Promise.all(inputs.map(resolveLinks))).includes(target)) return 'it is an input of this bake';
  if (target.endsWith('/') || target.endsWith(sep)) return 'it names a folder';
  const existing = await stat(target).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
  if (existing && !existing.isFile()) return existing.isDirectory() ? 'it is a folder' : 'it is not a plain file';
  if (existing && (await isScene(target))) return 'it is a scene, which would be lost';
  if (existing) await access(target, constants.W_OK);
  if (!existsSync(dirname(target))) return `there is no folder ${dirname(target)}`;
  // The file is written beside its place first.
  await access(dirname(target), constants.W_OK);
  return undefined;
}

/** Refuses a path that cannot be written, or that is an input or another scene, before any time is spent. */
export async function checkOutput(path: string, inputs: readonly string[]): Promise<void> {
  const reason = await whyNot(await resolveLinks(path), inputs).catch((error) => {
    throw fileError(error, 'write', path);
  });
  if (reason) throw new InputError(`cannot write ${path}: ${reason}`);
}
