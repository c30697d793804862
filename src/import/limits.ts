import { InputError } from '../scene/input-error.ts';
import { grouped, LIMITS } from '../scene/limits.ts';

/** What each kind of file may hold, by the words that a refusal uses. */
export const IMPORT_LIMITS = {
  character: {
    MB: 64,
    nodes: 5000,
    joints: 600,
    vertices: 1_000_000,
    triangles: 2_000_000,
    'frames in a clip': 100_000,
    'stored values': 50_000_000,
    'million pixels of textures': 300,
  },
  set: {
    MB: 200,
    nodes: 100_000,
    triangles: LIMITS.setTriangles,
    vertices: 6_000_000,
    'stored values': 100_000_000,
    'corners in a face': 2000,
    materials: 20_000,
    'million pixels of textures': 600,
  },
  picture: { MB: 30, 'million pixels': 100 },
  SVG: {
    MB: 20,
    shapes: 50_000,
    points: 1_000_000,
    'levels of groups': 200,
    'characters of transforms': 20_000,
    'characters of style sheets': 1_000_000,
    'steps of matching styles': 20_000_000,
  },
  'CSV of points': { MB: 30, rows: LIMITS.strokePoints, columns: 1000 },
  recording: { MB: 100, rows: 2_000_000, columns: 1000, people: 100_000 },
} as const;

export type FileKind = keyof typeof IMPORT_LIMITS;
export type ModelKind = 'character' | 'set';

/** Gives the check of a kind of file's limits. */
export const limitsOf =
  <Kind extends FileKind>(kind: Kind) =>
  (count: number, what: keyof (typeof IMPORT_LIMITS)[Kind] & string): void => {
    const limit = IMPORT_LIMITS[kind][what] as number;
    if (count <= limit) return;
    const article = kind === 'SVG' ? 'an' : 'a';
    throw new InputError(`it is past the limit of ${grouped(limit)} ${what} for ${article} ${kind}`);
  };

/** Call with a file's size before reading it. */
export const checkFileSize = (kind: FileKind, bytes: number): void => limitsOf(kind)(bytes / 1e6, 'MB');
