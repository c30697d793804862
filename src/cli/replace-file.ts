import { randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join, parse, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Chunk } from '../export/job.ts';
import { fileError } from './file-error.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const BATCH_BYTES = 1 << 20;
/** What Windows answers while another program has the old file open. */
const HELD = ['EPERM', 'EBUSY', 'EACCES'];
/** Milliseconds between tries: long enough, together, for a virus scanner or an indexer to let go. */
const WAITS = [20, 50, 100, 200, 400, 800, 1000];

/** A link is written through, not replaced, even if what it leads to is not there yet. */
export async function resolveLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') return path;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : resolveLinks(resolve(await realpath(dirname(path)), link));
  }
}

async function writeChunks(file: FileHandle, chunks: Iterable<Chunk>): Promise<void> {
  let batch: Uint8Array[] = [];
  let size = 0;
  for (const chunk of chunks) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    batch.push(bytes);
    size += bytes.length;
    // An empty chunk is a writer's pause in long work, in which a signal can be heard.
    if (size < BATCH_BYTES && bytes.length > 0) continue;
    await (size > 0 ? file.writeFile(Buffer.concat(batch)) : new Promise(setImmediate));
    batch = [];
    size = 0;
  }
  await file.writeFile(Buffer.concat(batch));
}

/** Gives whether it did; not if another program held the target throughout. */
async function renamePatiently(draft: string, target: string): Promise<boolean> {
  for (let tries = 0; ; tries++) {
    try {
      await rename(draft, target);
      return true;
    } catch (error) {
      if (!HELD.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      if (tries === WAITS.length) return false;
      await pause(WAITS[tries]);
    }
  }
}

function freeNameBeside(target: string): string {
  const { dir, name, ext } = parse(target);
  for (let n = 1; ; n++) {
    const path = join(dir, `${name}.new${n > 1 ? n : ''}${ext}`);
    if (!existsSync(path)) return path;
  }
}

/**
 * Writes beside the file and then renames, so that the file is replaced whole or not at all. `whenWritten` runs
 * between the two. If the old file cannot be replaced, the new one is kept under another name.
 */
export async function replaceFile(
  path: string,
  chunks: Iterable<Chunk>,
  whenWritten?: () => Promise<void>,
): Promise<void> {
  let keepsDraft = false;
  const target = await resolveLinks(path);
  const draft = join(dirname(target), `.crowdsketch-${randomBytes(6).toString('hex')}.part`);
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupted);
    if (!keepsDraft) rmSync(draft, { force: true });
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupted);
  try {
    const existing = await stat(target).catch(() => undefined);
    const file = await open(draft, 'wx', existing?.mode);
    try {
      // The umask would take a team's right to write away. Some shared disks keep no modes.
      if (existing) await file.chmod(existing.mode).catch(() => undefined);
      await writeChunks(file, chunks);
      await file.sync();
    } finally {
      await file.close();
    }
    await whenWritten?.();
    if (await renamePatiently(draft, target)) return;
    keepsDraft = true;
    const spare = freeNameBeside(target);
    const kept = (await renamePatiently(draft, spare).catch(() => false)) ? spare : draft;
    throw new Error(`cannot replace ${path}: another program has it open, or it is protected. The new file is ${kept}`);
  } catch (error) {
    throw fileError(error, 'write', path);
  } finally {
    cleanUp();
  }
}
