import type { Body, Part } from '../../character/body.ts';
import { type FbxRecord, packed } from './binary.ts';
import { CENTIMETRES } from './objects.ts';

/** A body's records. FBX binds a mesh to one skeleton, so each person repeats them, and they are packed once. */
export interface Geometry {
  mesh: FbxRecord[];
  /** For each joint, its vertices and their weights. */
  influences: FbxRecord[][];
}

function layerElement(kind: string, mapping: string, reference: string, data: FbxRecord[]): FbxRecord {
  const about: FbxRecord[] = [
    ['Version', [101]],
    ['Name', [kind === 'UV' ? 'UVMap' : '']],
    ['MappingInformationType', [mapping]],
    ['ReferenceInformationType', [reference]],
  ];
  return [`LayerElement${kind}`, [0], [...about, ...data]];
}

function influencesOf(parts: readonly Part[], joints: number): FbxRecord[][] {
  const lists = Array.from({ length: joints }, () => ({ vertices: [] as number[], weights: [] as number[] }));
  let first = 0;
  for (const part of parts) {
    for (const [at, weight] of part.weights.entries()) {
      if (weight === 0) continue;
      lists[part.joints[at]].vertices.push(first + (at >> 2));
      lists[part.joints[at]].weights.push(weight);
    }
    first += part.positions.length / 3;
  }
  return lists.map(({ vertices, weights }): FbxRecord[] =>
    vertices.length === 0
      ? []
      : [
          ['Indexes', [packed(Int32Array.from(vertices))]],
          ['Weights', [packed(Float64Array.from(weights))]],
        ],
  );
}

/** A part's triangles take the material of its number in `slots`. */
function makeGeometry(parts: readonly Part[], joints: number, slots: readonly number[]): Geometry {
  let first = 0;
  const corners = Int32Array.from(
    parts.flatMap(({ indices, positions }) => {
      const start = first;
      first += positions.length / 3;
      return Array.from(indices, (vertex) => start + vertex);
    }),
  );
  const byVertex = (width: number, value: (part: Part, vertex: number, i: number) => number): Float64Array =>
    Float64Array.from(
      parts.flatMap((part) =>
        Array.from({ length: (width * part.positions.length) / 3 }, (_, at) =>
          value(part, Math.floor(at / width), at % width),
        ),
      ),
    );
  const normals = byVertex(3, (part, vertex, i) => part.normals[3 * vertex + i]);
  const materials = Int32Array.from(parts.flatMap(({ indices }, n) => new Array(indices.length / 3).fill(slots[n])));
  const elements = [
    layerElement('Normal', 'ByVertice', 'Direct', [['Normals', [packed(normals)]]]),
    layerElement('Material', 'ByPolygon', 'IndexToDirect', [['Materials', [packed(materials)]]]),
  ];
  if (parts.some((part) => part.uvs)) {
    const uvs = byVertex(2, ({ uvs }, vertex, i) =>
      i === 0 ? (uvs?.[2 * vertex] ?? 0) : 1 - (uvs?.[2 * vertex + 1] ?? 0),
    );
    elements.push(
      layerElement('UV', 'ByPolygonVertex', 'IndexToDirect', [
        ['UV', [packed(uvs)]],
        ['UVIndex', [packed(corners)]],
      ]),
    );
  }
  if (parts.some((part) => part.colors)) {
    const colors = byVertex(4, (part, vertex, i) => (i < 3 ? (part.colors?.[3 * vertex + i] ?? 1) : 1));
    elements.push(
      layerElement('Color', 'ByPolygonVertex', 'IndexToDirect', [
        ['Colors', [packed(colors)]],
        ['ColorIndex', [packed(corners)]],
      ]),
    );
  }
  const listed = elements.map(
    ([type]): FbxRecord => [
      'LayerElement',
      [],
      [
        ['Type', [type]],
        ['TypedIndex', [0]],
      ],
    ],
  );
  const mesh: FbxRecord[] = [
    ['GeometryVersion', [124]],
    ['Vertices', [packed(byVertex(3, (part, vertex, i) => CENTIMETRES * part.positions[3 * vertex + i]))]],
    // The last corner of each face has its bits flipped.
    ['PolygonVertexIndex', [packed(corners.map((vertex, n) => (n % 3 === 2 ? ~vertex : vertex)))]],
    ...elements,
    ['Layer', [0], [['Version', [100]], ...listed]],
  ];
  return { mesh, influences: influencesOf(parts, joints) };
}

const made = new WeakMap<Body, Map<string, Geometry>>();

export function geometryOf(body: Body, joints: number, slots: readonly number[]): Geometry {
  const bySlots = made.get(body) ?? new Map<string, Geometry>();
  const geometry = bySlots.get(slots.join()) ?? makeGeometry(body.parts(0), joints, slots);
  made.set(body, bySlots.set(slots.join(), geometry));
  return geometry;
}
