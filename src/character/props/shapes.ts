import { BufferAttribute, BufferGeometry } from 'three';
import { cos, sin, TAU } from '../../geometry/portable.ts';
import type { BUILT_IN_PROPS } from '../../scene/schema/look.ts';
import { type Part, PLAIN_SURFACE, type Surface } from '../body.ts';

// Metres, with +Y up and +Z ahead. The origin is where a prop is gripped, or where it meets the head or the back.

/** A level ring: its height, its half width and half depth, and where its middle is. */
type Ring = [y: number, halfWidth: number, halfDepth?: number, z?: number];

const surface = (name: string, red: number, green: number, blue: number): Surface => ({
  ...PLAIN_SURFACE,
  name,
  color: [red, green, blue, 1],
});
const WOOD = surface('wood', 0.2, 0.1, 0.04);
const STEEL = surface('steel', 0.55, 0.57, 0.6);
const STRAP = surface('strap', 0.03, 0.03, 0.035);
/** Takes its colour from the crowd's palette. */
const CLOTH = surface('cloth', 1, 1, 1);

/** Flat faces between rings, from the lowest up, closed at both ends. Four corners make a box. */
function tube(material: Surface, corners: number, ...rings: Ring[]): Part {
  const swell = corners === 4 ? Math.SQRT2 : 1;
  const pointOf = ([y, halfWidth, halfDepth = halfWidth, z = 0]: Ring, corner: number): number[] => {
    const angle = (TAU * (corner + 0.5)) / corners;
    return [swell * halfWidth * sin(angle), y, z + swell * halfDepth * cos(angle)];
  };
  const faces = rings.flatMap((ring, i) =>
    Array.from({ length: corners }, (_, corner) => {
      const [here, next, hub] = [pointOf(ring, corner), pointOf(ring, corner + 1), [0, ring[0], ring[3] ?? 0]];
      const [over, nextOver] = [corner, corner + 1].map((at) => rings[i + 1] && pointOf(rings[i + 1], at));
      return [
        ...(i === 0 ? [hub, next, here] : []),
        ...(over ? [here, next, nextOver, here, nextOver, over] : [hub, here, next]),
      ];
    }),
  );
  const positions = Float32Array.from(faces.flat(2));
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  geometry.computeVertexNormals();
  const count = positions.length / 3;
  return {
    name: material.name,
    positions,
    normals: Float32Array.from(geometry.getAttribute('normal').array),
    joints: new Uint16Array(4 * count),
    weights: new Float32Array(4 * count),
    indices: Uint32Array.from({ length: count }, (_, i) => i),
    surface: material,
    zone: material === CLOTH ? 'top' : undefined,
  };
}

const pole = (material: Surface, from: number, to: number, radius = 0.014): Part =>
  tube(material, 6, [from, radius], [to, radius]);

export const PROP_SHAPES: Record<(typeof BUILT_IN_PROPS)[number], () => Part[]> = {
  flag: () => [
    pole(WOOD, -0.35, 1.5),
    tube(CLOTH, 4, [0.93, 0.004, 0.36, -0.37], [1.2, 0.012, 0.41, -0.42], [1.46, 0.004, 0.39, -0.4]),
  ],
  spear: () => [pole(WOOD, -0.6, 1.2), tube(STEEL, 4, [1.2, 0.008], [1.27, 0.006, 0.03], [1.48, 0.001])],
  sign: () => [pole(WOOD, -0.25, 1.2), tube(CLOTH, 4, [0.85, 0.32, 0.008, 0.022], [1.3, 0.32, 0.008, 0.022])],
  umbrella: () => [pole(STRAP, -0.1, 1.15, 0.008), tube(CLOTH, 8, [0.88, 0.55], [1.02, 0.38], [1.1, 0.02])],
  bag: () => [
    tube(STRAP, 4, [-0.1, 0.006, 0.07], [0.01, 0.006, 0.04]),
    tube(CLOTH, 4, [-0.38, 0.045, 0.17], [-0.1, 0.025, 0.16]),
  ],
  backpack: () => [
    tube(
      CLOTH,
      4,
      [-0.24, 0.13, 0.07, -0.06],
      [-0.18, 0.15, 0.09, -0.08],
      [0.1, 0.14, 0.075, -0.065],
      [0.18, 0.1, 0.04, -0.03],
    ),
    tube(STRAP, 4, [-0.18, 0.1, 0.015, -0.175], [-0.02, 0.1, 0.015, -0.165]),
  ],
  hat: () => [tube(CLOTH, 12, [-0.062, 0.165, 0.18], [-0.05, 0.098, 0.115], [0.035, 0.085, 0.1], [0.045, 0.05, 0.06])],
};
