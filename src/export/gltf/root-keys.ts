import { DEGREE } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { reduceKeys } from '../../take/keys.ts';
import type { Placement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';

export interface RootKey extends Pick<Placement, 'x' | 'y' | 'z' | 'yaw'> {
  frame: number;
}

/** Between keys that are further apart, a blend of quaternions strays from an even turn. */
const WIDEST_TURN = 15 * DEGREE;

/** The reduced keys, with more on the way through a wide turn. */
export function rootKeys(take: Take, track: Track, tolerance: number | undefined): RootKey[] {
  const { frames, position, yaw } = reduceKeys(take, track, tolerance);
  return frames.flatMap((frame, key) => {
    const next = Math.min(key + 1, frames.length - 1);
    const span = frames[next] - frame;
    const stride = Math.max(1, Math.floor(span * Math.min(1, WIDEST_TURN / Math.abs(yaw[next] - yaw[key]))));
    return Array.from({ length: Math.max(1, Math.ceil(span / stride)) }, (_, i) => {
      const share = span > 0 ? (i * stride) / span : 0;
      const [x, y, z] = [0, 1, 2].map((axis) => lerp(position[3 * key + axis], position[3 * next + axis], share));
      return { frame: frame + i * stride, x, y, z, yaw: lerp(yaw[key], yaw[next], share) };
    });
  });
}
