import { grown } from '../geometry/grown.ts';
import { lerp } from '../geometry/scalar.ts';
import { NONE, type Surface } from './surface.ts';
import type { Plan } from './terrain.ts';

/** Metres to either side over which a slope is measured, so that stairs count as one. */
const SLOPE_SPAN = 0.5;
/** Metres by which the middle of a square may be off its corners' mean, for it to count as smooth. */
const SMOOTH = 0.02;
/** Metres. A larger square could hide a step between the places that are tried. */
const LARGEST_SMOOTH = 0.5;

/** What is kept for each node: whether it is known, its height and slope, and the rise to the other corners of the square that it begins. */
const [STATE, HEIGHT, SLOPE_X, SLOPE_Z, ACROSS, DOWN, OPPOSITE, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 8];
const [UNKNOWN, IS_EVEN, IS_SMOOTH, IS_ROUGH] = [0, 1, 2, 3];

/** The rise for each metre of x and of z, and whether that holds for the next few steps. */
export interface Slope extends Plan {
  isEven: boolean;
}

/** The lie of a surface round each node, worked out when first asked for. It spares most steps a look at the set's triangles. */
export class Relief {
  private known = new Float32Array(0);

  constructor(private readonly surface: Surface) {}

  slopeAt(node: number, out: Slope): void {
    const at = this.recordOf(node);
    out.x = this.known[at + SLOPE_X];
    out.z = this.known[at + SLOPE_Z];
    out.isEven = this.known[at + STATE] === IS_EVEN;
  }

  /** The height at shares of the way across and down the square that a node begins; NaN if that has a step or an edge in it. */
  heightIn(node: number, across: number, down: number): number {
    const at = this.recordOf(node);
    const { known } = this;
    if (known[at + STATE] === IS_ROUGH) return NaN;
    return (
      known[at + HEIGHT] + lerp(across * known[at + ACROSS], lerp(known[at + DOWN], known[at + OPPOSITE], across), down)
    );
  }

  private recordOf(node: number): number {
    if (WIDTH * node >= this.known.length) this.known = grown(this.known, WIDTH * this.surface.y.length);
    if (this.known[WIDTH * node + STATE] === UNKNOWN) this.survey(node);
    return WIDTH * node;
  }

  private survey(node: number): void {
    const { surface } = this;
    const [across, down] = [surface.link(node, 0), surface.link(node, 1)];
    const opposite = across === NONE ? NONE : surface.link(across, 1);
    const { x, y, z } = surface.placeOf(node);
    const rises = [across, down, opposite].map((corner) => (corner === NONE ? NaN : surface.y[corner] - y));
    const middle = surface.floorNear(x + surface.cell / 2, z + surface.cell / 2, y) - y;
    const isSmooth = surface.cell <= LARGEST_SMOOTH && Math.abs(middle - (rises[0] + rises[1] + rises[2]) / 4) < SMOOTH;
    const slopes = [this.slopeAlong(node, 0), this.slopeAlong(node, 1)];
    const isEven = slopes.every((slope, axis) => Math.abs(slope * surface.cell - rises[axis]) < SMOOTH);
    this.known.set([isSmooth ? (isEven ? IS_EVEN : IS_SMOOTH) : IS_ROUGH, y, ...slopes, ...rises], WIDTH * node);
  }

  private slopeAlong(node: number, axis: number): number {
    const { surface } = this;
    let [ahead, behind, steps] = [node, node, 0];
    for (let metres = 0; metres < SLOPE_SPAN; metres += surface.cell) {
      const next = surface.link(ahead, axis);
      const before = surface.link(behind, axis + 2);
      if (next !== NONE) ahead = next;
      if (before !== NONE) behind = before;
      steps += +(next !== NONE) + +(before !== NONE);
    }
    return steps === 0 ? 0 : (surface.y[ahead] - surface.y[behind]) / (steps * surface.cell);
  }
}

const reliefs = new WeakMap<Surface, Relief>();

export function reliefOf(surface: Surface): Relief {
  if (!reliefs.has(surface)) reliefs.set(surface, new Relief(surface));
  return reliefs.get(surface) as Relief;
}
