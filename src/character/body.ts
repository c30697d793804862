import { type Matrix4, Vector3 } from 'three';

/** The areas of our own walker that an outfit colours. `top` is the trunk, which on a guide is the vest. */
export const ZONES = ['top', 'legs', 'skin', 'hair', 'shoes', 'sleeves'] as const;
export type Zone = (typeof ZONES)[number];

export interface Picture {
  bytes: Uint8Array<ArrayBuffer>;
  mediaType: string;
  /** The glTF sampler's wrap modes and magnifying filter. */
  sampler: { wrapS?: number; wrapT?: number; magFilter?: number };
}

export type PictureSlot = 'baseColor' | 'metallicRoughness' | 'normal' | 'occlusion' | 'emissive';

/** A glTF material. Colours are linear. */
export interface Surface {
  name: string;
  color: [number, number, number, number];
  metallic: number;
  roughness: number;
  emissive: [number, number, number];
  alphaMode: 'OPAQUE' | 'MASK' | 'BLEND';
  alphaCutoff: number;
  doubleSided: boolean;
  pictures: Partial<Record<PictureSlot, Picture>>;
}

export const PLAIN_SURFACE: Surface = {
  name: 'plain',
  color: [1, 1, 1, 1],
  metallic: 0,
  roughness: 0.85,
  emissive: [0, 0, 0],
  alphaMode: 'OPAQUE',
  alphaCutoff: 0.5,
  doubleSided: false,
  pictures: {},
};

/** Skinned triangles with one surface. A vertex follows four joints. */
export interface Part {
  name: string;
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  joints: Uint16Array<ArrayBuffer>;
  weights: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
  uvs?: Float32Array<ArrayBuffer>;
  /** Linear red, green and blue. */
  colors?: Float32Array<ArrayBuffer>;
  surface: Surface;
  zone?: Zone;
  /** What an outfit's `build` and `figure` each add to the positions, at 1. */
  morphs?: [Float32Array, Float32Array];
}

/** 0 is the whole mesh; 1 and 2 are for figures that are further and further away. */
export type Detail = 0 | 1 | 2;

export const DETAILS: readonly Detail[] = [0, 1, 2];

/** The meshes that some of a character's people share. */
export interface Body {
  name: string;
  parts(detail: Detail): Part[];
}

/** Which of a dress's colours a part takes. */
export const zoneNumber = ({ zone = 'top' }: Part): number => ZONES.indexOf(zone);

const moved = new Vector3();

/** Where a vertex is under a pose's `skinMatrices`. */
export function skinVertex(part: Part, vertex: number, matrices: readonly Matrix4[], out: Vector3): Vector3 {
  out.set(0, 0, 0);
  for (let i = 4 * vertex; i < 4 * vertex + 4; i++) {
    if (part.weights[i] === 0) continue;
    moved.fromArray(part.positions, 3 * vertex).applyMatrix4(matrices[part.joints[i]]);
    out.addScaledVector(moved, part.weights[i]);
  }
  return out;
}

function pickVertices<Values extends Float32Array | Uint16Array>(
  values: Values,
  width: number,
  vertices: readonly number[],
): Values {
  const picked = new (values.constructor as new (length: number) => Values)(vertices.length * width);
  for (let i = 0; i < picked.length; i++) picked[i] = values[vertices[Math.floor(i / width)] * width + (i % width)];
  return picked;
}

/** A part with these triangles, and only the vertices that they use. */
export function withTriangles(part: Part, corners: readonly number[]): Part {
  const used = [...new Set(corners)];
  const renumbered = new Map(used.map((vertex, i) => [vertex, i]));
  return {
    ...part,
    positions: pickVertices(part.positions, 3, used),
    normals: pickVertices(part.normals, 3, used),
    joints: pickVertices(part.joints, 4, used),
    weights: pickVertices(part.weights, 4, used),
    uvs: part.uvs && pickVertices(part.uvs, 2, used),
    colors: part.colors && pickVertices(part.colors, 3, used),
    indices: Uint32Array.from(corners, (vertex) => renumbered.get(vertex) ?? 0),
  };
}
