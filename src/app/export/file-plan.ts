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

/** Blender 3.4 holds about 35 times a skinned file's size in memory. */
const HEAVY_GLB_BYTES = 80_000_000;
const HEAVY_GLB =
  'Blender needs gigabytes of memory for a .glb this large. Export fewer frames, or Keyframe JSON for the add-on';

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
  const bytes = writer.estimate(job);
  const heavy = format === 'glb' && !settings.rootsOnly && bytes > HEAVY_GLB_BYTES;
  const caution = writer.caution?.(job) ?? (heavy ? HEAVY_GLB : undefined);
  return { extension: format, bytes, caution, ...counts, run };
}
