import type { Writer } from './job.ts';

interface Format {
  mediaType: string;
  /** Whether it heeds the `axes` option. The others have axes of their own. */
  hasAxes?: boolean;
  /** Whether it holds the characters, and heeds `rootsOnly` and `obstacles`. */
  hasMeshes?: boolean;
  /** Writers load only when used. */
  load(): Promise<Writer>;
}

const BY_EXTENSION = {
  json: {
    mediaType: 'application/json',
    hasAxes: true,
    load: async () => (await import('./keyframes.ts')).keyframeWriter,
  },
  csv: { mediaType: 'text/csv', hasAxes: true, load: async () => (await import('./csv.ts')).csvWriter },
  glb: { mediaType: 'model/gltf-binary', hasMeshes: true, load: async () => (await import('./glb.ts')).glbWriter },
  usda: { mediaType: 'model/vnd.usda', load: async () => (await import('./usda.ts')).usdaWriter },
  usdz: { mediaType: 'model/vnd.usdz+zip', load: async () => (await import('./usdz.ts')).usdzWriter },
} satisfies Record<string, Format>;

/** A format's file extension. */
export type FormatName = keyof typeof BY_EXTENSION;

export const FORMATS: Record<FormatName, Format> = BY_EXTENSION;

export const isFormatName = (name: string): name is FormatName => Object.hasOwn(FORMATS, name);
