import type { Chunk, ExportJob } from './job.ts';
import type { FormatName } from './request.ts';

export type { FormatName };

export interface Writer {
  write(job: ExportJob): Iterable<Chunk>;
  /** About how many bytes `write` will give, found in a moment. */
  estimate(job: ExportJob): number;
  /** What the user should know before so large an export. */
  caution?(job: ExportJob): string | undefined;
}

interface Format {
  mediaType: string;
  /** Writers load only when used. */
  load(): Promise<Writer>;
}

/** By file extension. */
export const FORMATS: Record<FormatName, Format> = {
  json: { mediaType: 'application/json', load: async () => (await import('./keyframes.ts')).keyframeWriter },
  csv: { mediaType: 'text/csv', load: async () => (await import('./csv.ts')).csvWriter },
  glb: { mediaType: 'model/gltf-binary', load: async () => (await import('./glb.ts')).glbWriter },
  usda: { mediaType: 'model/vnd.usda', load: async () => (await import('./usda.ts')).usdaWriter },
  usdz: { mediaType: 'model/vnd.usdz+zip', load: async () => (await import('./usdz.ts')).usdzWriter },
};

export const isFormatName = (name: string): name is FormatName => Object.hasOwn(FORMATS, name);
