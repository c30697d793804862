import { expose } from 'comlink';
import type { Model } from '../../character/clips/model.ts';
import { givenFile, type Use } from '../../import/character/pack.ts';
import { fromBase64 } from '../../scene/base64.ts';
import { bytesOf, companionsAmong } from '../sets/files.ts';

const reader = {
  pack: async (file: File, files: readonly File[], use: Use) =>
    givenFile(file.name, await bytesOf(file, 'character'), companionsAmong(files, 'character'), use),
  // That module waits for WebAssembly as it loads, and a worker that waits misses the messages sent to it meanwhile.
  read: async (data: string, use: Use, onStage: (stage: string) => void): Promise<Model> =>
    (await import('../../import/character/model.ts')).readModel(fromBase64(data, 'its data'), use, onStage),
};

export type Reader = typeof reader;

expose(reader);
