import { DEGREE, TAU } from '../geometry/portable.ts';
import { lerp, ramp } from '../geometry/scalar.ts';
import { reduceKeys } from '../take/keys.ts';
import { newPlacement, type Placement, samplePlacement } from '../take/sample.ts';
import type { Take, Track } from '../take/take.ts';

export interface RootKey extends Pick<Placement, 'x' | 'y' | 'z' | 'yaw'> {
  frame: number;
}

const FIELDS = ['x', 'y', 'z', 'yaw'] as const;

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

/** Blender's FBX importer wraps a yaw at 180°, and spins from one key to the next. So frames near there are all keys. */
export function withWrapKeys(keys: readonly RootKey[]): RootKey[] {
  return keys.flatMap((key, n) => {
    const next = keys[n + 1];
    if (!next || next.yaw === key.yaw) return key;
    const wrap = Math.PI + TAU * Math.round(((key.yaw + next.yaw) / 2 - Math.PI) / TAU);
    if (wrap < Math.min(key.yaw, next.yaw) - 1e-4 || wrap > Math.max(key.yaw, next.yaw) + 1e-4) return key;
    const crossing = Math.round(lerp(key.frame, next.frame, ramp(wrap, key.yaw, next.yaw)));
    const frames = [crossing - 1, crossing, crossing + 1].filter((frame) => frame > key.frame && frame < next.frame);
    const between = (frame: number): RootKey => {
      const [x, y, z, yaw] = FIELDS.map((field) => lerp(key[field], next[field], ramp(frame, key.frame, next.frame)));
      return { frame, x, y, z, yaw };
    };
    return [key, ...frames.map(between)];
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
