import { atan2, cos, sin } from '../../geometry/portable.ts';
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

/** Lays a print on the ground: along a slope, and on one tread of a stair, or else on the higher. */
export function lay(print: Print, sole: Sole, underfoot: Underfoot): void {
  const [forwardX, forwardZ] = [sin(print.yaw), cos(print.yaw)];
  const heightAt = (ahead: number): number =>
    underfoot(print.x + ahead * forwardX, print.z + ahead * forwardZ, print.y);
  for (const shift of SHIFTS) {
    const [heel, middle, toe] = [-sole.heel, (sole.toe - sole.heel) / 2, sole.toe].map((ahead) =>
      heightAt(shift + ahead),
    );
    if (!(Math.abs((heel + toe) / 2 - middle) <= FLAT)) continue;
    print.x += shift * forwardX;
    print.z += shift * forwardZ;
    print.y = heel + ((toe - heel) * sole.heel) / (sole.heel + sole.toe);
    print.slope = atan2(heel - toe, sole.heel + sole.toe);
    return;
  }
  const found = [0, 0.66 * sole.toe].map(heightAt).filter((y) => !Number.isNaN(y));
  if (found.length > 0) print.y = Math.max(...found);
}
