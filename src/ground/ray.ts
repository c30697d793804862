import { length } from '../geometry/portable.ts';
import { lerp } from '../geometry/scalar.ts';
import type { Mesh } from './mesh.ts';
import { type Footing, SEAM, type Terrain } from './terrain.ts';

/** a · (b × c) */
const volume = (a: Footing, b: Footing, c: Footing): number =>
  a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x);

/** How far along a ray it meets a triangle, or NaN (Möller and Trumbore). */
function pierced({ positions: p, indices }: Mesh, triangle: number, origin: Footing, way: Footing): number {
  const [a, b, c] = [0, 1, 2].map((corner) => 3 * indices[3 * triangle + corner]);
  const from = (corner: number): Footing => ({
    x: p[corner] - p[a],
    y: p[corner + 1] - p[a + 1],
    z: p[corner + 2] - p[a + 2],
  });
  const [ab, ac, start] = [from(b), from(c), { x: origin.x - p[a], y: origin.y - p[a + 1], z: origin.z - p[a + 2] }];
  const whole = volume(ab, way, ac);
  const [u, v] = [volume(start, way, ac) / whole, volume(way, start, ab) / whole];
  return u >= -SEAM && v >= -SEAM && u + v <= 1 + SEAM ? volume(ac, start, ab) / whole : NaN;
}

/** Every face that a ray meets, the nearest first. `upward` is 1 for a floor, 0 for a wall and -1 for a ceiling. */
export function facesAlong(
  { buckets, mesh, upward }: Terrain,
  origin: Footing,
  way: Footing,
): (Footing & { upward: number })[] {
  const { min, max } = mesh;
  let [enters, leaves] = [0, Infinity];
  for (const [axis, name] of (['x', 'y', 'z'] as const).entries()) {
    const ends = [min[axis] - 0.01, max[axis] + 0.01].map((side) => (side - origin[name]) / way[name]);
    [enters, leaves] = [Math.max(enters, Math.min(...ends)), Math.min(leaves, Math.max(...ends))];
  }
  const at = (along: number): Footing => ({
    x: origin.x + along * way.x,
    y: origin.y + along * way.y,
    z: origin.z + along * way.z,
  });
  const met = new Map<number, number>();
  const pieces = leaves >= enters ? Math.ceil(((leaves - enters) * length(way.x, way.z)) / buckets.size) || 1 : 0;
  for (let piece = 0; piece < pieces; piece++) {
    const [a, b] = [piece, piece + 1].map((end) => at(lerp(enters, leaves, end / pieces)));
    for (const row of new Set([buckets.row(a.z), buckets.row(b.z)])) {
      for (const bucket of new Set([a, b].map(({ x }) => row * buckets.columns + buckets.column(x)))) {
        if (buckets.tops[bucket] < Math.min(a.y, b.y)) continue;
        for (const triangle of buckets.triangles.subarray(buckets.starts[bucket], buckets.starts[bucket + 1])) {
          const along = pierced(mesh, triangle, origin, way);
          if (along > 0) met.set(triangle, along);
        }
      }
    }
  }
  return [...met].sort((a, b) => a[1] - b[1]).map(([triangle, along]) => ({ ...at(along), upward: upward[triangle] }));
}
