import { DEGREE } from '../geometry/portable.ts';
import { lerp } from '../geometry/scalar.ts';
import { reduceKeys } from '../take/keys.ts';
import { newPlacement, type Placement, samplePlacement } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';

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

export type Origin = [number, number, number];

/** Metres from the origin past which 32-bit positions get too coarse for a planted foot. */
const FAR = 4000;
/** A far-off crowd hangs on a node near it, whose place the file keeps in full. */
export function originOf(take: Take, track: Track): Origin {
  const { x, z } = samplePlacement(take, track, track.first, newPlacement());
  return Math.max(Math.abs(x), Math.abs(z)) > FAR ? [Math.round(x), 0, Math.round(z)] : [0, 0, 0];
}
