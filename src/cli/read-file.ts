import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../scene/input-error.ts';
import { fileError } from './file-error.ts';

/** A pipe has no size beforehand, so it is checked as it comes. */
async function readPipe(path: string, checkSize: (bytes: number) => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path)) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Puts the file's name before what is wrong with it. */
export async function naming<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : fileError(error, 'read', path);
  }
}

/** A file's bytes, once `checkSize` has let its size pass. */
export async function readChecked(path: string, checkSize: (bytes: number) => void): Promise<Uint8Array> {
  const stats = await stat(path);
  checkSize(stats.size);
  return stats.isFile() ? readFile(path) : readPipe(path, checkSize);
}
