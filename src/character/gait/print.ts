import { atan2, cos, sin } from '../../geometry/portable.ts';
import { lerp, ramp, smoothRamp } from '../../geometry/scalar.ts';
import type { Underfoot } from '../../ground/underfoot.ts';
import type { Sole } from './sole.ts';

/** The ground under a flat foot's ankle, and the way that the foot points. */
export interface Print {
  x: number;
  y: number;
  z: number;
  yaw: number;
  /** Radians by which the ground falls from heel to toe. */
  slope: number;
}

/** Metres that a print may move ahead or back to lie on one tread, the least first. */
const SHIFTS = [0, -0.04, 0.04, -0.08, 0.08, -0.12, 0.12, -0.16, 0.16];
/** Metres by which the middle of a sole may be off the ground that its ends are on. */
const FLAT = 0.008;
/** Metres between a heel and the riser behind it. */
const CLEAR = 0.06;
/** Metres from the riser's side that must be level, however long the foot. */
const BORNE = 0.24;

/** Lays a print on the ground: along a slope, and on one tread of a stair, or else on the higher. */
export function lay(print: Print, sole: Sole, underfoot: Underfoot): void {
  const [forwardX, forwardZ] = [sin(print.yaw), cos(print.yaw)];
  const heightAt = (ahead: number): number =>
    underfoot(print.x + ahead * forwardX, print.z + ahead * forwardZ, print.y);
  // A foot keeps away from the riser, which its swing must clear, and may hang over the edge.
  const fall = heightAt(-0.2) - heightAt(0.3);
  const borne = Math.min(BORNE, sole.heel + sole.toe);
  const back = fall > 0 ? -sole.heel - CLEAR : sole.toe + CLEAR / 2 - borne;
  const front = fall > 0 ? Math.max(back + borne, -sole.heel / 2) : sole.toe + CLEAR / 2;
  for (const shift of SHIFTS) {
    const [heel, middle, toe] = [back, (back + front) / 2, front].map((ahead) => heightAt(shift + ahead));
    if (!(Math.abs((heel + toe) / 2 - middle) <= FLAT)) continue;
    print.x += shift * forwardX;
    print.z += shift * forwardZ;
    print.y = lerp(heel, toe, back / (back - front));
    print.slope = atan2(heel - toe, front - back);
    return;
  }
  const found = [0, 0.66 * sole.toe].map(heightAt).filter((y) => !Number.isNaN(y));
  if (found.length > 0) print.y = Math.max(...found);
}

/** The height of a foot at a share of its way between prints. Going up it gains its height early; going down it keeps it. */
export function climb(from: Print, to: Print, share: number): number {
  const onStairs = ramp(Math.abs(to.y - from.y), 0.05, 0.15) * ramp(Math.abs(to.slope + from.slope), 0.1, 0);
  return lerp(
    from.y,
    to.y,
    to.y > from.y ? smoothRamp(share, 0, lerp(0.8, 0.5, onStairs)) : smoothRamp(share, lerp(0.35, 0.5, onStairs), 1),
  );
}

/** Shares of a swing at which the ground under it is looked at, and the most metres that it is raised for that. */
const LOOKS = [0.16, 0.22, 0.3, 0.4, 0.5, 0.6, 0.7, 0.78, 0.84];
const HIGHEST_HURDLE = 0.2;

/** Metres by which the middle of a swing must be higher than its `climb`, to clear the edges of stairs and kerbs. */
export function hurdleBetween(from: Print, to: Print, sole: Sole, underfoot: Underfoot): number {
  if (from.y === to.y) return 0;
  let most = 0;
  for (const share of LOOKS) {
    const along = smoothRamp(share, 0, 1);
    const [x, y, z] = [lerp(from.x, to.x, along), lerp(from.y, to.y, along), lerp(from.z, to.z, along)];
    const ahead = to.y > from.y ? sole.toe : -sole.heel;
    const ground = underfoot(x + ahead * sin(to.yaw), z + ahead * cos(to.yaw), y);
    const needed = (ground - climb(from, to, share)) / (4 * share * (1 - share));
    if (needed > most) most = needed;
  }
  return Math.min(most, HIGHEST_HURDLE);
}
