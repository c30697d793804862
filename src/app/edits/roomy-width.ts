import { clamp } from '../../geometry/scalar.ts';

/** Metres. A few hundred fill a street; more need a band that grows with them, or they queue for kilometres. */
export const roomyWidth = (count: number): number =>
  count <= 200 ? 4 : clamp(Math.round(Math.sqrt(count) / 2), 4, 200);
