import type { Node, Primitive } from '@gltf-transform/core';
import { BufferAttribute, BufferGeometry, Matrix4 } from 'three';
import { type Part, withTriangles } from '../../character/body.ts';
import { InputError } from '../../scene/input-error.ts';
import { finishOf } from '../gltf/surfaces.ts';
import { trianglesOf } from '../gltf/triangles.ts';
import { floatsOf } from '../gltf/values.ts';
import type { Skeleton } from './skeleton.ts';

/** Binds the primitive to its skin's joints, or, if it has none, rigidly to its own node. */
function bind(node: Node, primitive: Primitive, vertices: number, skeleton: Skeleton) {
  const skin = node.getSkin();
  const [jointData, weightData] = [primitive.getAttribute('JOINTS_0'), primitive.getAttribute('WEIGHTS_0')];
  const skinned = skin && jointData && weightData;
  const nodes = skinned ? skin.listJoints() : [node];
  const slots = skinned ? floatsOf(jointData, 4, vertices) : new Float32Array(4 * vertices);
  const weights = skinned ? floatsOf(weightData, 4, vertices) : new Float32Array(4 * vertices);
  for (let at = 0; at < weights.length; at += 4) {
    const own = weights.subarray(at, at + 4);
    for (let i = 0; i < 4; i++) {
      const first = slots.indexOf(slots[at + i], at) - at;
      const weight = Math.max(0, own[i]);
      own[i] = 0;
      own[first] += weight;
    }
    const total = own[0] + own[1] + own[2] + own[3];
    own.set(total > 0 ? own.map((weight) => weight / total) : [1, 0, 0, 0]);
  }
  const used = [...new Set(slots.filter((_, i) => weights[i] > 0))].sort((a, b) => a - b);
  if (used.some((slot) => !nodes[slot])) throw new InputError('the file is damaged (a vertex follows no joint)');
  const inverseData = skinned ? skin.getInverseBindMatrices() : null;
  const inverses = inverseData && floatsOf(inverseData, 16, nodes.length);
  const { joints, toShared } = skeleton.bind(
    used.map((slot) => ({
      node: nodes[slot],
      inverse: inverses ? new Matrix4().fromArray(inverses, 16 * slot) : new Matrix4(),
    })),
  );
  const jointBySlot = new Map(used.map((slot, i) => [slot, joints[i]]));
  const followed = Uint16Array.from(slots, (slot, i) => (weights[i] > 0 ? (jointBySlot.get(slot) ?? 0) : 0));
  return { joints: followed, weights, toShared };
}

function readPart(node: Node, primitive: Primitive, skeleton: Skeleton): Part | undefined {
  const positionData = primitive.getAttribute('POSITION');
  const vertices = positionData?.getCount() ?? 0;
  const corners = trianglesOf(primitive, vertices);
  if (!positionData || corners.length === 0) return undefined;
  const { joints, weights, toShared } = bind(node, primitive, vertices, skeleton);
  if (toShared.determinant() === 0) return undefined;
  // A mirrored part would be inside out.
  const indices = Uint32Array.from(toShared.determinant() < 0 ? corners.reverse() : corners);
  const read = (name: string, width: number) => {
    const accessor = primitive.getAttribute(name);
    return accessor ? floatsOf(accessor, width, vertices) : undefined;
  };

  const positions = floatsOf(positionData, 3);
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  const given = read('NORMAL', 3);
  if (given) geometry.setAttribute('normal', new BufferAttribute(given, 3));
  geometry.setIndex(new BufferAttribute(indices, 1)).applyMatrix4(toShared);
  if (!given) geometry.computeVertexNormals();
  const normals = Float32Array.from(geometry.getAttribute('normal').array);
  for (let at = 0; at < normals.length; at += 3) {
    if (normals[at] === 0 && normals[at + 1] === 0 && normals[at + 2] === 0) normals[at + 1] = 1;
  }

  const { surface, uvSet, uvTransform } = finishOf(primitive.getMaterial());
  const textured = Object.keys(surface.pictures).length > 0;
  const uvs = textured ? (read(`TEXCOORD_${uvSet}`, 2) ?? new Float32Array(2 * vertices)) : undefined;
  if (uvs) new BufferAttribute(uvs, 2).applyMatrix3(uvTransform);
  const name = node.getName() || node.getMesh()?.getName() || 'Mesh';
  const part = { name, positions, normals, joints, weights, indices, uvs, colors: read('COLOR_0', 3), surface };
  // The primitives of a VRM each use a few of the same vertices.
  return new Set(indices).size < vertices ? withTriangles(part, indices) : part;
}

export const readParts = (node: Node, skeleton: Skeleton): Part[] =>
  (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive) => readPart(node, primitive, skeleton) ?? []);
