import type { Chunk, ExportJob, Writer } from './job.ts';
import { SkeletonStage } from './usd/skeletons.ts';
import { standInChunks } from './usd/stand-ins.ts';
import { usdaWriter } from './usda.ts';
import { type ZipEntry, zipChunks } from './zip.ts';

const FOLDER = 'crowd.assets';

/** The layer comes first, as USD demands. It is made twice, and so never held whole. */
function* entriesOf(job: ExportJob): Generator<ZipEntry> {
  const stage = job.skeletons ? new SkeletonStage(job, FOLDER) : undefined;
  let passes = 0;
  const chunks = (): Iterable<Chunk> => {
    const done = passes++;
    const onProgress = (share: number): void => job.onProgress?.((done + share) / 2);
    return stage ? stage.layer(onProgress) : standInChunks({ ...job, onProgress });
  };
  yield { name: 'crowd.usda', chunks };
  for (const [name, chunk] of stage?.files() ?? []) yield { name: `${FOLDER}/${name}`, chunks: () => [chunk] };
}

export const usdzWriter: Writer = {
  ...usdaWriter,
  write: (job) => zipChunks(entriesOf(job), 'stored', 'a .usdz holds at most 4 GB: export .usda, or fewer frames'),
};
