import type { Stroke } from '../scene/schema/shapes.ts';

export interface Path {
  /** In the drawing's units, with x to the right and the second axis downward, as on the plan. */
  points: Stroke;
  closed: boolean;
  /** The layer or stroke of the file that it belongs to. */
  layer: string;
}

/** Lines from a file, to be made routes or walls. */
export interface Drawing {
  paths: Path[];
  /** Metres in one of its units, if the file says. For a sheet of paper that is the paper's size, not the place's. */
  unit?: number;
}
