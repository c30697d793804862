import type { Stroke } from '../scene/schema/shapes.ts';

export interface Path {
  /** In the drawing's units, with x to the right and the second axis downward, as on the plan. */
  points: Stroke;
  closed: boolean;
  /** The layer or stroke of the file that it belongs to. */
  layer: string;
  /** How it is drawn, in words: where layers do not tell walls from furniture, this often does. */
  pen?: string;
}

/** Lines from a file, to be made routes or walls. */
export interface Drawing {
  paths: Path[];
  /** Metres in one of its units, if the file says. For a sheet of paper that is the paper's size, not the place's. */
  unit?: number;
  /** Whole sentences on what was left out or guessed. */
  notes?: string[];
}

/** For a file that is not Unicode: says so, if that may have garbled a layer's name. */
export function notesOnGuess(paths: readonly Path[]): string[] {
  const doubtful = paths.find(({ layer }) => /[^\0-\x7f]/.test(layer));
  if (!doubtful) return [];
  return [`The file is not UTF-8, so names such as "${doubtful.layer.slice(0, 40)}" were read as Western European.`];
}
