import type { Chunk } from '../../export/job.ts';
import { InputError } from '../../scene/input-error.ts';
import { download } from '../ui/download.ts';
import type { Plan, Watcher } from './plan.ts';

/** Browsers hold a download of at most 2 GB, and a file may come out a little larger than its estimate. */
const MOST_HELD = 2_000_000_000;
const SAFELY_HELD = 1_600_000_000;
/** Chunks are handed on about this many bytes at a time. */
const BATCH_BYTES = 4_000_000;

const LIGHTER = 'export fewer frames or crowds, or use the crowdsketch command';

type Picker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
const picker = (): Picker | undefined => (window as { showSaveFilePicker?: Picker }).showSaveFilePicker?.bind(window);

/** Why this browser cannot save the file, known before any of it is made. */
export function whyUnsavable(plan: Plan): string | undefined {
  if (plan.bytes <= SAFELY_HELD || ('chunks' in plan && picker())) return undefined;
  return `this browser cannot save a file of 2 GB or near it: ${LIGHTER}`;
}

async function* inBatches(chunks: AsyncIterable<Chunk>): AsyncGenerator<Blob> {
  let [batch, size] = [[] as Chunk[], 0];
  for await (const chunk of chunks) {
    batch.push(chunk);
    size += chunk.length;
    if (size < BATCH_BYTES) continue;
    yield new Blob(batch);
    [batch, size] = [[], 0];
  }
  yield new Blob(batch);
}

/** A browser that has no room for a blob says nothing until it is read. */
async function checked(blob: Blob, bytes: number): Promise<Blob> {
  const isHeld = await blob
    .slice(-1)
    .arrayBuffer()
    .then(
      () => bytes <= MOST_HELD,
      () => false,
    );
  if (isHeld) return blob;
  throw new InputError(`the browser has no room for a file this large: ${LIGHTER}`);
}

async function gathered(chunks: AsyncIterable<Chunk>, type: string): Promise<Blob> {
  const blobs: Blob[] = [];
  let size = 0;
  for await (const blob of inBatches(chunks)) {
    size += blob.size;
    blobs.push(await checked(blob, size));
  }
  return new Blob(blobs, { type });
}

/** The file is replaced only when all is written. */
async function streamed(chunks: AsyncIterable<Chunk>, file: FileSystemFileHandle): Promise<number> {
  const writable = await file.createWritable();
  let size = 0;
  try {
    for await (const blob of inBatches(chunks)) {
      await writable.write(blob);
      size += blob.size;
    }
  } catch (error) {
    await writable.abort().catch(() => undefined);
    throw error;
  }
  await writable.close();
  return size;
}

/** Downloads the file, or streams a large one to where the user chooses. Gives nothing if the user chooses nowhere. */
export async function save(
  plan: Plan,
  name: string,
  watcher: Watcher,
): Promise<{ name: string; size: number } | undefined> {
  const pick = picker();
  if ('chunks' in plan && plan.bytes > SAFELY_HELD && pick) {
    const file = await pick({ suggestedName: name }).catch((error) => {
      if (error.name !== 'AbortError') throw error;
    });
    return file ? { name: file.name, size: await streamed(plan.chunks(watcher), file) } : undefined;
  }
  const blob = await ('chunks' in plan ? gathered(plan.chunks(watcher), plan.mediaType) : plan.run(watcher));
  await checked(blob, blob.size);
  watcher.signal.throwIfAborted();
  download(name, blob);
  return { name, size: blob.size };
}
