import { mkdir } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import type { ExportOptions } from '../export/job.ts';
import { fileError } from './file-error.ts';
import { replaceFile } from './replace-file.ts';

type Companions = NonNullable<ExportOptions['companions']> & { save(): Promise<void> };

/** Gathers the files that an output needs beside it. `save` makes their folder only if there are any. */
export function companionFolder(output: string): Companions {
  // USD gives a meaning to some marks in a path, such as @ and [.
  const folder = `${parse(output).name.replace(/[^\p{L}\p{M}\p{N} ._-]/gu, '_')}.assets`;
  const path = join(dirname(output), folder);
  const files = new Map<string, Uint8Array>();
  return {
    folder,
    add: (name, bytes) => files.set(name, bytes),
    async save() {
      if (files.size === 0) return;
      await mkdir(path, { recursive: true }).catch((error) => Promise.reject(fileError(error, 'write', path)));
      for (const [name, bytes] of files) await replaceFile(join(path, name), [new Uint8Array(bytes)]);
    },
  };
}
