import { cos, DEGREE, sin } from '../geometry/portable.ts';
import { fromBase64, toBase64 } from '../scene/base64.ts';
import { InputError } from '../scene/input-error.ts';
import { grouped, LIMITS } from '../scene/limits.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { encodeLook, LOOK_MARK, type Look, withoutLook } from './look.ts';
import { remembered } from './remembered.ts';

export interface Mesh {
  /** x, y and z of each vertex in turn. */
  positions: Float64Array;
  /** Three vertices a triangle, anticlockwise from its front. */
  indices: Uint32Array;
  /** sRGB red, green and blue of each triangle. */
  colors: Uint8Array;
  /** Only as a reader gives it. From a scene, `decodeLook` has it. */
  look?: Look;
}

export interface Bounds {
  min: [number, number, number];
  max: [number, number, number];
}

export function boundsOf(positions: Float64Array): Bounds {
  const bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let axis = 0; axis < 3; axis++) {
    let [least, most] = [Infinity, -Infinity];
    for (let i = axis; i < positions.length; i += 3) {
      least = Math.min(least, positions[i]);
      most = Math.max(most, positions[i]);
    }
    [bounds.min[axis], bounds.max[axis]] = [least, most];
  }
  return bounds;
}

// The stored form, little-endian: the version and the counts of vertices and triangles, and a spare, as uint32; the
// origin as three float64; positions from that origin as float32; indices as uint32; colours as bytes.
const VERSION = 1;
const HEADER = 40;

const byteLength = (vertices: number, triangles: number): number => HEADER + 12 * vertices + 15 * triangles;

const viewsOf = (buffer: ArrayBuffer, vertices: number, triangles: number) => ({
  origin: new Float64Array(buffer, 16, 3),
  offsets: new Float32Array(buffer, HEADER, 3 * vertices),
  indices: new Uint32Array(buffer, HEADER + 12 * vertices, 3 * triangles),
  colors: new Uint8Array(buffer, HEADER + 12 * (vertices + triangles)),
});

export function encodeMesh({ positions, indices, colors, look }: Mesh): string {
  const [vertices, triangles] = [positions.length / 3, indices.length / 3];
  const buffer = new ArrayBuffer(byteLength(vertices, triangles));
  new Uint32Array(buffer, 0, 3).set([VERSION, vertices, triangles]);
  const views = viewsOf(buffer, vertices, triangles);
  const { min, max } = boundsOf(positions);
  views.origin.set(min.map((least, axis) => Math.round((least + max[axis]) / 2)));
  for (let i = 0; i < positions.length; i++) views.offsets[i] = positions[i] - views.origin[i % 3];
  views.indices.set(indices);
  views.colors.set(colors);
  return toBase64(new Uint8Array(buffer)) + (look ? LOOK_MARK + encodeLook(look) : '');
}

function decodeMesh(data: string): Mesh {
  const damaged = new InputError('set.data is damaged: import the set again');
  const { buffer } = fromBase64(withoutLook(data), 'set.data');
  if (buffer.byteLength < HEADER) throw damaged;
  const [version, vertices, triangles] = new Uint32Array(buffer, 0, 3);
  if (version !== VERSION || triangles === 0 || buffer.byteLength !== byteLength(vertices, triangles)) throw damaged;
  if (triangles > LIMITS.setTriangles) {
    throw new InputError(`set.data is past the limit of ${grouped(LIMITS.setTriangles)} triangles`);
  }
  const { origin, offsets, indices, colors } = viewsOf(buffer, vertices, triangles);
  const positions = new Float64Array(offsets.length);
  for (let i = 0; i < positions.length; i++) positions[i] = offsets[i] + origin[i % 3];
  if (!positions.every(Number.isFinite) || indices.some((vertex) => vertex >= vertices)) throw damaged;
  return { positions, indices, colors };
}

export type Placing = Pick<SetEntry, 'unit' | 'up' | 'position' | 'yaw'>;

/** A mesh's vertices in the scene's metres and axes. */
export function placeVertices(positions: Float64Array, { unit, up, position, yaw }: Placing): Float64Array {
  const [c, s] = yaw === 0 ? [1, 0] : [cos(yaw * DEGREE), sin(yaw * DEGREE)];
  const placed = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i += 3) {
    const x = unit * positions[i];
    const z = up === 'Y' ? unit * positions[i + 2] : -unit * positions[i + 1];
    placed[i] = position[0] + c * x + s * z;
    placed[i + 1] = position[1] + unit * positions[up === 'Y' ? i + 1 : i + 2];
    placed[i + 2] = position[2] + c * z - s * x;
  }
  return placed;
}

export interface PlacedMesh extends Mesh, Bounds {}

const decoded = remembered<Mesh>(1);
const placed = remembered<PlacedMesh>(1);

/** The set's triangles where the scene has them. The same set gives the same object. */
export const placedMesh = (set: SetEntry): PlacedMesh =>
  placed([set.data, set.unit, set.up, set.yaw, ...set.position], () => {
    if (!set.data && set.file !== undefined)
      throw new InputError(`the set's file ${JSON.stringify(set.file)} has not been read`);
    const mesh = decoded([set.data], () => decodeMesh(set.data));
    const positions = placeVertices(mesh.positions, set);
    const bounds = boundsOf(positions);
    if ([...bounds.min, ...bounds.max].some((metres) => Math.abs(metres) > LIMITS.coordinateMetres)) {
      const limit = grouped(LIMITS.coordinateMetres / 1000);
      throw new InputError(`the set reaches past the limit of ${limit} km from the origin: check its unit`);
    }
    return { ...mesh, positions, ...bounds };
  });
