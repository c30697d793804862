import { BufferAttribute, BufferGeometry, InstancedBufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type Part, type Surface, zoneNumber } from '../character/body.ts';

/** Parts that one call can draw. */
export interface Piece {
  surface: Surface;
  geometry: InstancedBufferGeometry;
}

/** A surface that differs from others only in colour, which the vertices can carry. */
const isPlain = ({ pictures, alphaMode, emissive }: Surface): boolean =>
  Object.keys(pictures).length === 0 && alphaMode === 'OPAQUE' && emissive.every((value) => value === 0);

function partGeometry(part: Part): BufferGeometry {
  const count = part.positions.length / 3;
  const colors = part.positions.map((_, i) => (part.colors?.[i] ?? 1) * part.surface.color[i % 3]);
  const attributes = {
    position: new BufferAttribute(part.positions, 3),
    normal: new BufferAttribute(part.normals, 3),
    uv: new BufferAttribute(part.uvs ?? new Float32Array(2 * count), 2),
    color: new BufferAttribute(colors, 3),
    joints: new BufferAttribute(Float32Array.from(part.joints), 4),
    weights: new BufferAttribute(part.weights, 4),
    zone: new BufferAttribute(new Float32Array(count).fill(zoneNumber(part)), 1),
    byBuild: new BufferAttribute(part.morphs?.[0] ?? new Float32Array(3 * count), 3),
    byFigure: new BufferAttribute(part.morphs?.[1] ?? new Float32Array(3 * count), 3),
  };
  return Object.assign(new BufferGeometry(), { attributes }).setIndex(new BufferAttribute(part.indices, 1));
}

export function figurePieces(parts: readonly Part[]): Piece[] {
  const plain = parts.find((part) => isPlain(part.surface))?.surface;
  const surfaceOf = ({ surface }: Part): Surface => (plain && isPlain(surface) ? plain : surface);
  return [...new Set(parts.map(surfaceOf))].map((surface) => {
    const { attributes, index } = mergeGeometries(
      parts.filter((part) => surfaceOf(part) === surface).map(partGeometry),
    );
    return { surface, geometry: Object.assign(new InstancedBufferGeometry(), { attributes, index }) };
  });
}
