import { Box3, Vector3 } from 'three';
import { MeshoptSimplifier } from 'three/addons/libs/meshopt_simplifier.module.js';
import { type Detail, type Part, withTriangles } from '../body.ts';

await MeshoptSimplifier.ready;

/** For each lesser detail: the triangles aimed at, and the error allowed as a share of the character's size. */
const BUDGETS = { 1: { triangles: 1200, error: 0.012 }, 2: { triangles: 250, error: 0.025 } };

export function simplified(parts: Part[], detail: Detail): Part[] {
  if (detail === 0) return parts;
  const { triangles, error } = BUDGETS[detail];
  const bounds = parts.reduce((box, part) => box.union(new Box3().setFromArray(part.positions)), new Box3());
  const allowed = error * Math.max(...bounds.getSize(new Vector3()).toArray());
  const share = Math.min(1, (3 * triangles) / parts.reduce((sum, part) => sum + part.indices.length, 0));
  return parts.flatMap((part) => {
    const target = 3 * Math.floor((share * part.indices.length) / 3);
    const flags = ['ErrorAbsolute', 'Permissive'];
    const [corners] = MeshoptSimplifier.simplify(part.indices, part.positions, 3, target, allowed, flags);
    return corners.length > 0 ? [withTriangles(part, [...corners])] : [];
  });
}
