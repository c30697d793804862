import { Box3, Vector3 } from 'three';
import { MeshoptSimplifier } from 'three/addons/libs/meshopt_simplifier.module.js';
import type { Part } from '../body.ts';

await MeshoptSimplifier.ready;

/**
 * For details 1 and 2: the triangles aimed at, and the error allowed as a share of the character's size. Detail 1 keeps
 * the seams of its textures, so that it can be rendered; detail 2 is a few pixels tall.
 */
const BUDGETS = [
  { triangles: 4000, error: 0.006, keepsSeams: true },
  { triangles: 300, error: 0.025, keepsSeams: false },
];
/** The simplifier's flag for a vertex whose seam must not be torn. */
const PROTECT = 2;

/** Marks the vertices that share their place with one elsewhere in the texture. */
function textureSeams({ positions, uvs }: Part): Uint8Array {
  const locks = new Uint8Array(positions.length / 3);
  const firstAt = MeshoptSimplifier.generatePositionRemap(positions, 3);
  for (const [vertex, first] of firstAt.entries()) {
    const apart =
      uvs && Math.abs(uvs[2 * vertex] - uvs[2 * first]) + Math.abs(uvs[2 * vertex + 1] - uvs[2 * first + 1]);
    if (apart && apart > 1e-4) locks[vertex] = PROTECT;
  }
  return locks;
}

/** For details 1 and 2, the triangles of each part. */
export function lighterMeshes(parts: readonly Part[]): Uint32Array[][] {
  const bounds = parts.reduce((box, part) => box.union(new Box3().setFromArray(part.positions)), new Box3());
  const size = Math.max(...bounds.getSize(new Vector3()).toArray());
  const corners = parts.reduce((sum, part) => sum + part.indices.length, 0);
  return BUDGETS.map(({ triangles, error, keepsSeams }) =>
    parts.map((part) => {
      const { indices, positions, normals } = part;
      if (3 * triangles >= corners) return indices;
      const target = 3 * Math.floor((triangles * indices.length) / corners);
      const weight = keepsSeams ? 0.02 : 0;
      return MeshoptSimplifier.simplifyWithAttributes(
        indices,
        positions,
        3,
        normals,
        3,
        [weight, weight, weight],
        keepsSeams ? textureSeams(part) : null,
        target,
        error * size,
        ['ErrorAbsolute', 'Permissive', 'Regularize', ...(keepsSeams ? [] : ['Prune'])],
      )[0];
    }),
  );
}
