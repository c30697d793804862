import type { Accessor, GLTF, Node, Primitive } from '@gltf-transform/core';
import { Color, Matrix4, Vector3 } from 'three';
import type { Mesh } from '../../ground/mesh.ts';
import { InputError } from '../../scene/input-error.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { orDamaged, readGltf } from '../gltf/gltf-file.ts';
import { triangleCount, trianglesOf } from '../gltf/triangles.ts';
import { floatsOf } from '../gltf/values.ts';
import { CLAY, checkSetLimit, MeshBuilder } from './mesh-builder.ts';

/** A set keeps no pictures, so it needs none of their files or formats. */
function dropPictures(json: GLTF.IGLTF): void {
  if (json.extensionsUsed?.includes('EXT_mesh_gpu_instancing')) {
    throw new InputError('it uses GPU instancing, which Crowdsketch does not read: export it again without');
  }
  json.materials = json.materials?.map(({ pbrMetallicRoughness: { baseColorFactor } = {} }) => ({
    pbrMetallicRoughness: { baseColorFactor },
  }));
  json.extensionsRequired = json.extensionsRequired?.filter((name) => !/texture|lights/.test(name));
  json.images = json.textures = json.animations = undefined;
}

/** White is what a material has under a texture. */
function colorOf(primitive: Primitive): number[] {
  const [r, g, b] = primitive.getMaterial()?.getBaseColorFactor() ?? [1, 1, 1];
  const hex = new Color(r, g, b).getHex();
  return hex === 0xffffff ? CLAY : [hex >> 16, (hex >> 8) & 255, hex & 255];
}

interface Placed {
  primitive: Primitive;
  accessor: Accessor;
  place: Matrix4;
}

function* placedUnder(nodes: readonly Node[], parent: Matrix4): Generator<Placed> {
  for (const node of nodes) {
    const place = parent.clone().multiply(new Matrix4().fromArray(node.getMatrix()));
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const accessor = primitive.getAttribute('POSITION');
      if (accessor) yield { primitive, accessor, place };
    }
    yield* placedUnder(node.listChildren(), place);
  }
}

/** A small file may place one mesh many times, so all are counted before any is copied. */
function checkCounts(all: Iterable<Placed>): void {
  let [vertices, triangles] = [0, 0];
  for (const { primitive, accessor } of all) {
    vertices += accessor.getCount();
    triangles += triangleCount(primitive, accessor.getCount());
    checkSetLimit(triangles, 'triangles');
    checkSetLimit(vertices, 'vertices');
  }
}

function addPrimitive(mesh: MeshBuilder, { primitive, accessor, place }: Placed): void {
  const [first, positions, point] = [mesh.vertexCount, floatsOf(accessor, 3), new Vector3()];
  for (let at = 0; at < positions.length; at += 3)
    mesh.addVertex(...point.fromArray(positions, at).applyMatrix4(place).toArray());
  const corners = trianglesOf(primitive, accessor.getCount());
  if (place.determinant() < 0) corners.reverse();
  const color = colorOf(primitive);
  for (let at = 0; at < corners.length; at += 3) {
    mesh.addTriangle(first + corners[at], first + corners[at + 1], first + corners[at + 2], color);
  }
}

/** The triangles of a .glb's or .gltf's scene, at rest. */
export const readGltfSet = (file: Uint8Array, readCompanion: ReadCompanion): Promise<Mesh> =>
  orDamaged(async () => {
    const root = (await readGltf(file, 'set', readCompanion, dropPictures)).getRoot();
    const nodes = (root.getDefaultScene() ?? root.listScenes()[0])?.listChildren() ?? [];
    checkCounts(placedUnder(nodes, new Matrix4()));
    const mesh = new MeshBuilder();
    for (const placed of placedUnder(nodes, new Matrix4())) addPrimitive(mesh, placed);
    return mesh.finish();
  });
