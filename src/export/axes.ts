import type { Keys } from '../take/keys.ts';
import { tidy } from './tidy.ts';

interface Axes {
  label: string;
  /** What a file says of itself. `forward` is the way that an agent faces at yaw 0. */
  stated: { units: 'm' | 'cm'; up: 'Y' | 'Z'; handedness: 'right' | 'left'; forward: '+Z' | '-Y' | '+X' };
  position(x: number, y: number, z: number): [number, number, number];
  yaw(yaw: number): number;
}

export const AXES = {
  gltf: {
    label: 'glTF, three.js, Godot (Y up, metres)',
    stated: { units: 'm', up: 'Y', handedness: 'right', forward: '+Z' },
    position: (x, y, z) => [x, y, z],
    yaw: (yaw) => yaw,
  },
  blender: {
    label: 'Blender (Z up, metres)',
    stated: { units: 'm', up: 'Z', handedness: 'right', forward: '-Y' },
    position: (x, y, z) => [x, -z, y],
    yaw: (yaw) => yaw,
  },
  unity: {
    label: 'Unity (left-handed, Y up, metres)',
    stated: { units: 'm', up: 'Y', handedness: 'left', forward: '+Z' },
    position: (x, y, z) => [-x, y, z],
    yaw: (yaw) => -yaw,
  },
  unreal: {
    label: 'Unreal (left-handed, Z up, centimetres)',
    stated: { units: 'cm', up: 'Z', handedness: 'left', forward: '+X' },
    position: (x, y, z) => [x, z, y],
    yaw: (yaw) => Math.PI / 2 - yaw,
  },
} satisfies Record<string, Axes>;

export type AxesName = keyof typeof AXES;

/** A length in metres, or a speed in m/s, in the preset's units. */
export const convertLength = (metres: number, name: AxesName): number =>
  tidy(AXES[name].stated.units === 'cm' ? 100 * metres : metres);

export function convertKeys(keys: Keys, name: AxesName): Keys {
  if (name === 'gltf') return keys;
  const axes = AXES[name];
  const from = keys.position;
  const position = keys.frames.flatMap((_, key) => axes.position(from[3 * key], from[3 * key + 1], from[3 * key + 2]));
  return {
    ...keys,
    position: position.map((metres) => convertLength(metres, name)),
    yaw: keys.yaw.map((yaw) => tidy(axes.yaw(yaw))),
    speed: keys.speed.map((speed) => convertLength(speed, name)),
  };
}
