import type { Quaternion } from 'three';
import { atan2, DEGREE, length } from '../../geometry/portable.ts';

/** About x, then y, then z, in degrees. */
export type Angles = [number, number, number];

const near = (angle: number, other: number): number => angle + 360 * Math.round((other - angle) / 360);

/** Of all the angles that give a rotation, those nearest to `before`, so that a curve takes no long way round. */
export function eulerAngles({ x, y, z, w }: Quaternion, before: Angles = [0, 0, 0]): Angles {
  const [acrossX, acrossY] = [1 - 2 * (y * y + z * z), 2 * (x * y + z * w)];
  const level = length(acrossX, acrossY);
  const pitch = atan2(2 * (y * w - x * z), level) / DEGREE;
  // At a right angle the first and last axes are one.
  const isLocked = level < 1e-6;
  const first = isLocked
    ? atan2(2 * (x * w - y * z), 1 - 2 * (x * x + z * z))
    : atan2(2 * (y * z + x * w), 1 - 2 * (x * x + y * y));
  const [roll, turn] = [first / DEGREE, isLocked ? 0 : atan2(acrossY, acrossX) / DEGREE];
  const [one, other] = [
    [roll, pitch, turn],
    [roll + 180, 180 - pitch, turn + 180],
  ].map((angles) => angles.map((angle, axis) => near(angle, before[axis])) as Angles);
  const distance = (angles: Angles): number =>
    angles.reduce((sum, angle, axis) => sum + Math.abs(angle - before[axis]), 0);
  return distance(one) <= distance(other) ? one : other;
}
