import type { Chunk, ExportJob } from './job.ts';

interface Format {
  label: string;
  mediaType: string;
  /** Writers load only when used. */
  load(): Promise<(job: ExportJob) => Iterable<Chunk>>;
}

/** By file extension. */
export const FORMATS = {
  json: {
    label: 'Keyframe JSON',
    mediaType: 'application/json',
    load: async () => (await import('./keyframes.ts')).keyframeChunks,
  },
  csv: { label: 'CSV', mediaType: 'text/csv', load: async () => (await import('./csv.ts')).csvChunks },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const isFormatName = (name: string): name is FormatName => Object.hasOwn(FORMATS, name);
