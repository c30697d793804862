import { lerp, ramp } from '../geometry/scalar.ts';

/** The radius of the body that the spacings below are meant for, in metres. */
const USUAL_RADIUS = 0.22;

/** Metres between neighbours in a band of a width in metres: wide is loose, narrow is tight. Large bodies keep more. */
export const standardSpacing = (width: number, bodyRadius: number): number =>
  lerp(0.7, 1.6, ramp(width, 2, 12)) + 2 * Math.max(0, bodyRadius - USUAL_RADIUS);
