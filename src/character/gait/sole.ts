import type { Vector3 } from 'three';
import { Box3 } from 'three';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { best } from '../anatomy/tree.ts';

/** Radians of pitch: from toes up to a paw that is folded right back. */
const LEAST = -1.2;
const STEP = 0.1;
const PITCHES = Array.from({ length: 43 }, (_, i) => LEAST + i * STEP);
const FLAT = Math.round(-LEAST / STEP);

function lookUp(table: readonly number[], pitch: number): number {
  const exact = clamp((pitch - LEAST) / STEP, 0, table.length - 1.000001);
  const below = Math.floor(exact);
  return lerp(table[below], table[below + 1], exact - below);
}

/** How a foot rolls over the ground without slipping, found from its own skin: a shoe, a hoof or a block alike. */
export class Sole {
  /** Of the flat foot, from under its ankle. */
  readonly heel: number;
  readonly toe: number;
  readonly width: number;
  private readonly ups: number[];
  private readonly alongs = PITCHES.map(() => 0);

  /** `skinAt` gives the foot's vertices from its ankle, with the heel up by a pitch in radians. */
  constructor(skinAt: (pitch: number) => Vector3[]) {
    const skins = PITCHES.map(skinAt);
    const { min, max } = new Box3().setFromPoints(skins[FLAT]);
    this.heel = Math.max(0.01, -min.z);
    this.toe = Math.max(0.01, max.z);
    this.width = max.x - min.x;
    this.ups = skins.map((points) => -points.reduce((least, { y }) => Math.min(least, y), Infinity));
    for (const way of [1, -1]) {
      for (let at = FLAT; skins[at + way]; at += way) {
        const [now, next] = [skins[at], skins[at + way]];
        const touching = best([...now.keys()], (i) => -now[i].y - next[i].y) ?? 0;
        this.alongs[at + way] = this.alongs[at] + now[touching].z - next[touching].z;
      }
    }
  }

  /** The ankle's height over the ground. */
  up(pitch: number): number {
    return lookUp(this.ups, pitch);
  }

  /** How far the ankle is ahead of where it is on the flat foot. */
  along(pitch: number): number {
    return lookUp(this.alongs, pitch);
  }
}
