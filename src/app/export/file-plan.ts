import { charactersFor, exportJob } from '../../export/export-take.ts';
import { FORMATS, type FormatName } from '../../export/formats.ts';
import type { Chunk } from '../../export/job.ts';
import type { Selection } from '../../take/part.ts';
import { loadedCharacter } from '../figures/loaded-characters.ts';
import type { Baked } from '../state/baked.ts';
import { pacer } from './pacer.ts';
import type { Plan, Watcher } from './plan.ts';
import type { Settings } from './settings.ts';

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
  // A layer with skeletons needs files beside it, and a .usdz is a zip of just those.
  const isZipped = format === 'usda' && settings.skeletons;
  const writer = await FORMATS[isZipped ? 'usdz' : format].load();

  async function* chunks(watcher: Watcher): AsyncGenerator<Chunk> {
    const pace = pacer(watcher);
    let done = 0;
    const onProgress = (share: number): void => {
      done = share;
    };
    for (const chunk of writer.write({ ...job, onProgress })) {
      yield chunk;
      await pace(done);
    }
  }

  const kind = isZipped
    ? { extension: 'usda.zip', mediaType: 'application/zip' }
    : { extension: format, mediaType: FORMATS[format].mediaType };
  const counts = { agents: job.take.tracks.length, frames: job.take.frameCount };
  return { ...kind, bytes: writer.estimate(job), caution: writer.caution?.(job), ...counts, chunks };
}
