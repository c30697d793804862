import type { Document, Material, Mesh, Primitive } from '@gltf-transform/core';
import type { Mesh as FbxMesh, MeshPhongMaterial } from 'three';
import { store } from '../gltf/values.ts';

const ATTRIBUTES = {
  position: 'POSITION',
  normal: 'NORMAL',
  uv: 'TEXCOORD_0',
  color: 'COLOR_0',
  skinIndex: 'JOINTS_0',
  skinWeight: 'WEIGHTS_0',
};

export const materialsOf = (mesh: FbxMesh): MeshPhongMaterial[] => [mesh.material].flat() as MeshPhongMaterial[];

/** Three gives each corner a vertex of its own. This finds the first of those that are alike, for each. */
function weld({ geometry }: FbxMesh, corners: readonly number[]): { vertices: number[]; indices: Uint32Array } {
  const telling = ['position', 'normal', 'uv', 'color'].flatMap((name) => geometry.attributes[name] ?? []);
  const alike = (a: number, b: number): boolean =>
    telling.every(({ array, itemSize }) => {
      for (let i = 0; i < itemSize; i++) if (array[itemSize * a + i] !== array[itemSize * b + i]) return false;
      return true;
    });
  const [x, y, z] = [0, 1, 2].map((axis) => (corner: number) => telling[0].array[3 * corner + axis]);
  const byPlace = new Map<number, number[]>();
  const vertices: number[] = [];
  const indices = Uint32Array.from(corners, (corner) => {
    const place = x(corner) + Math.PI * y(corner) + Math.E * z(corner);
    const there = byPlace.get(place) ?? [];
    const same = there.slice(-16).find((vertex) => alike(vertices[vertex], corner));
    if (same !== undefined) return same;
    there.push(vertices.length);
    byPlace.set(place, there);
    return vertices.push(corner) - 1;
  });
  return { vertices, indices };
}

function convertPrimitive(
  document: Document,
  mesh: FbxMesh,
  corners: number[],
  { map }: MeshPhongMaterial,
  welds: boolean,
): Primitive {
  const { vertices, indices } = welds
    ? weld(mesh, corners)
    : { vertices: corners, indices: Uint32Array.from(corners.keys()) };
  const primitive = document.createPrimitive().setIndices(store(document, indices, 1));
  for (const [name, semantic] of Object.entries(ATTRIBUTES)) {
    const attribute = mesh.geometry.attributes[name];
    // Under a texture, an FBX's vertex colours are masks for some shader of the maker's.
    if (!attribute || (name === 'color' && map)) continue;
    const { array, itemSize } = attribute;
    const values = new (name === 'skinIndex' ? Uint16Array : Float32Array)(itemSize * vertices.length);
    for (let i = 0; i < values.length; i++)
      values[i] = array[itemSize * vertices[Math.floor(i / itemSize)] + (i % itemSize)];
    if (name === 'color' && values.every((value) => value === 0)) continue;
    for (let at = 0; name === 'uv' && at < values.length; at += 2) {
      values[at] = values[at] * (map?.repeat.x ?? 1) + (map?.offset.x ?? 0);
      values[at + 1] = 1 - values[at + 1] * (map?.repeat.y ?? 1) - (map?.offset.y ?? 0);
    }
    primitive.setAttribute(semantic, store(document, values, itemSize));
  }
  return primitive;
}

/** A primitive for each material. A set's vertices are welded later, by place alone. */
export function convertMesh(
  document: Document,
  mesh: FbxMesh,
  materials: Map<MeshPhongMaterial, Material>,
  welds: boolean,
): Mesh {
  const { geometry } = mesh;
  const own = materialsOf(mesh);
  const whole = [{ start: 0, count: geometry.attributes.position.count, materialIndex: 0 }];
  const corners = own.map((): number[] => []);
  for (const { start, count, materialIndex = 0 } of own.length > 1 && geometry.groups[0] ? geometry.groups : whole) {
    for (let corner = start; corner < start + count; corner++) corners[materialIndex]?.push(corner);
  }
  const converted = document.createMesh(mesh.name);
  for (const [i, material] of own.entries()) {
    if (corners[i].length === 0) continue;
    const primitive = convertPrimitive(document, mesh, corners[i], material, welds);
    converted.addPrimitive(primitive.setMaterial(materials.get(material) ?? null));
  }
  return converted;
}
