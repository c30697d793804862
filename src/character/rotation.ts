import type { Quaternion } from 'three';
import { cos, sin } from '../geometry/portable.ts';

/**
 * A roll about +Z, then a pitch about +X (which tips the top forward), then a yaw about +Y, in radians.
 * Three's own uses `Math.sin`, with which an export would differ between Node and a browser.
 */
export function setAngles(out: Quaternion, pitch: number, yaw: number, roll: number): Quaternion {
  const sx = sin(pitch / 2);
  const cx = cos(pitch / 2);
  const sy = sin(yaw / 2);
  const cy = cos(yaw / 2);
  const sz = sin(roll / 2);
  const cz = cos(roll / 2);
  return out.set(
    sx * cy * cz + cx * sy * sz,
    cx * sy * cz - sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  );
}
