import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Staging } from '../../sim/staging/staging.ts';
import type { Warning } from '../../sim/state/events.ts';
import type { Part } from './plan.ts';
import type { Walk } from './walk.ts';

/** A loop while it is made. Its walks are on a clock of whole `steps`. */
export interface Making {
  staging: Staging;
  seconds: number;
  steps: number;
  parts: Map<Crowd, Part>;
  walks: Map<Crowd, (Walk | undefined)[]>;
  seats: Map<Crowd, Float32Array | undefined>;
  guides: (Walk | undefined)[];
  warnings: Warning[];
}

/** The share of a bake's time that goes to simulating. */
export const SIMULATING = 0.7;

export const numbersFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, n) => first + n);
