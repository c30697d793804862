import { proxy, type Remote, wrap } from 'comlink';
import type { ReadData } from '../../import/character/character.ts';
import type { Use } from '../../import/character/pack.ts';
import type { GivenFile } from '../../import/character/sort-files.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Reader } from './character.worker.ts';

/** Milliseconds without work after which the worker ends, and frees what its decoders took. */
const LINGER = 10_000;

let link: { worker: Worker; reader: Remote<Reader>; broken: Promise<never> } | undefined;
let [working, timer] = [0, 0];

function openLink(): NonNullable<typeof link> {
  const worker = new Worker(new URL('./character.worker.ts', import.meta.url), { type: 'module', name: 'character' });
  const broken = new Promise<never>((_, reject) => {
    worker.onerror = (event) => {
      event.preventDefault();
      closeLink();
      reject(new Error(event.message ?? 'its reader could not be loaded'));
    };
  });
  return { worker, reader: wrap<Reader>(worker), broken };
}

function closeLink(): void {
  link?.worker.terminate();
  link = undefined;
}

/** Files are read off the page's thread, since a heavy one takes seconds. */
async function ask<Result>(question: (reader: Remote<Reader>) => Promise<Result>): Promise<Result> {
  clearTimeout(timer);
  link ??= openLink();
  working++;
  try {
    return await Promise.race([question(link.reader), link.broken]);
  } catch (error) {
    // An error loses its class on the way.
    throw (error as Error).name === 'InputError' ? new InputError((error as Error).message) : error;
  } finally {
    if (--working === 0) timer = window.setTimeout(closeLink, LINGER);
  }
}

export const packInWorker = (file: File, files: readonly File[], use: Use): Promise<GivenFile> =>
  ask((reader) => reader.pack(file, files, use));

/** `onStage` hears what the reader is about to do. */
export const readInWorker =
  (onStage: (stage: string) => void = () => undefined): ReadData =>
  (data, use) => {
    // Stages come by a channel of their own, and may be overtaken by the answer.
    let isReading = true;
    const tell = proxy((stage: string) => isReading && onStage(stage));
    return ask((reader) => reader.read(data, use, tell)).finally(() => {
      isReading = false;
    });
  };
