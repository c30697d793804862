import { charactersFor, exportJob } from '../../export/export-take.ts';
import { FORMATS, type FormatName } from '../../export/formats.ts';
import type { Chunk } from '../../export/job.ts';
import type { Selection } from '../../take/part.ts';
import { loadedCharacter } from '../figures/loaded-characters.ts';
import type { Baked } from '../state/baked.ts';
import { pacer } from './pacer.ts';
import type { Plan, Watcher } from './plan.ts';
import type { Settings } from './settings.ts';

/** Chunks go into blobs of about this many bytes, which the browser may keep on disk. */
const BLOB_BYTES = 4_000_000;

export async function planFile(
  baked: Baked,
  format: FormatName,
  settings: Settings,
  selection: Selection,
): Promise<Plan> {
  const request = { ...settings, ...selection };
  const job = exportJob(
    baked.scene,
    baked.take,
    request,
    await charactersFor(baked.scene, format, request, loadedCharacter),
  );
  const writer = await FORMATS[format].load();

  async function run(watcher: Watcher): Promise<Blob> {
    const pace = pacer(watcher);
    const blobs: Blob[] = [];
    let [chunks, size, done] = [[] as Chunk[], 0, 0];
    const onProgress = (share: number): void => {
      done = share;
    };
    for (const chunk of writer.write({ ...job, onProgress })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > BLOB_BYTES) {
        blobs.push(new Blob(chunks));
        [chunks, size] = [[], 0];
      }
      await pace(done);
    }
    return new Blob([...blobs, ...chunks], { type: FORMATS[format].mediaType });
  }

  const counts = { agents: job.take.tracks.length, frames: job.take.frameCount };
  return { extension: format, bytes: writer.estimate(job), caution: writer.caution?.(job), ...counts, run };
}
