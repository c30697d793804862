import type { Scene } from '../scene/schema/scene.ts';
import { terrainOf } from './terrain.ts';

/** The height of the floor at a place near a body whose root is at `rootY`, or NaN if there is none. */
export type Underfoot = (x: number, z: number, rootY: number) => number;

/** What feet stand on in the scene's set; undefined without one. */
export function underfootOf({ set }: Scene): Underfoot | undefined {
  if (!set) return undefined;
  const terrain = terrainOf(set);
  const reach = set.step + 0.1;
  return (x, z, rootY) => terrain.floorBetween(x, z, rootY - reach, rootY + reach);
}
