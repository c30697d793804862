import type { ExportOptions, Writer } from './job.ts';

/** The options that only some formats have a use for. */
export type FormatOption = Exclude<keyof ExportOptions, 'tolerance' | 'companions' | 'onProgress'>;

interface Format {
  mediaType: string;
  options: readonly FormatOption[];
  /** Whether it holds the characters, given these options. */
  hasBodies?(options: ExportOptions): boolean;
  /** Writers load only when used. */
  load(): Promise<Writer>;
}

const unlessRootsOnly = ({ rootsOnly }: ExportOptions): boolean => !rootsOnly;
const USD = {
  options: ['skeletons', 'heroes', 'instancing'],
  hasBodies: ({ skeletons = false }: ExportOptions): boolean => skeletons,
} as const;

const BY_EXTENSION = {
  crowd: {
    mediaType: 'application/x-crowdsketch+zip',
    options: ['heroes'],
    hasBodies: () => true,
    load: async () => (await import('./crowd/package.ts')).crowdWriter,
  },
  json: {
    mediaType: 'application/json',
    options: ['axes'],
    load: async () => (await import('./keyframes.ts')).keyframeWriter,
  },
  csv: { mediaType: 'text/csv', options: ['axes'], load: async () => (await import('./csv.ts')).csvWriter },
  glb: {
    mediaType: 'model/gltf-binary',
    options: ['rootsOnly', 'obstacles'],
    hasBodies: unlessRootsOnly,
    load: async () => (await import('./glb.ts')).glbWriter,
  },
  fbx: {
    mediaType: 'application/octet-stream',
    options: ['rootsOnly'],
    hasBodies: unlessRootsOnly,
    load: async () => (await import('./fbx.ts')).fbxWriter,
  },
  usda: { mediaType: 'model/vnd.usda', ...USD, load: async () => (await import('./usda.ts')).usdaWriter },
  usdz: { mediaType: 'model/vnd.usdz+zip', ...USD, load: async () => (await import('./usdz.ts')).usdzWriter },
} satisfies Record<string, Format>;

/** A format's file extension. */
export type FormatName = keyof typeof BY_EXTENSION;

export const FORMATS: Record<FormatName, Format> = BY_EXTENSION;

export const isFormatName = (name: string): name is FormatName => Object.hasOwn(FORMATS, name);

export const hasBodies = (format: FormatName, options: ExportOptions): boolean =>
  FORMATS[format].hasBodies?.(options) ?? false;
