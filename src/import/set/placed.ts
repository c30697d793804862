import type { Node, Primitive } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { InputError } from '../../scene/input-error.ts';
import { floatsOf } from '../gltf/values.ts';

/** One copy of a glTF primitive, of `count` vertices, with the matrix that takes it into the scene. */
export interface Placed {
  node: Node;
  primitive: Primitive;
  count: number;
  place: Matrix4;
}

/** Where each copy of a node's mesh is, from the node. */
function* instancesOf(node: Node): Generator<Matrix4> {
  const batch = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  const [moves, turns, scales] = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name) => batch?.getAttribute(name));
  const copies = (moves ?? turns ?? scales)?.getCount() ?? 1;
  for (let i = 0; i < copies; i++) {
    yield new Matrix4().compose(
      new Vector3().fromArray(moves?.getElement(i, []) ?? [0, 0, 0]),
      new Quaternion().fromArray(turns?.getElement(i, []) ?? [0, 0, 0, 1]),
      new Vector3().fromArray(scales?.getElement(i, []) ?? [1, 1, 1]),
    );
  }
}

export function* placedIn(nodes: readonly Node[], parent = new Matrix4()): Generator<Placed> {
  for (const node of nodes) {
    const own = parent.clone().multiply(new Matrix4().fromArray(node.getMatrix()));
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const count = primitive.getAttribute('POSITION')?.getCount();
      if (!count) continue;
      for (const instance of instancesOf(node)) yield { node, primitive, count, place: instance.premultiply(own) };
    }
    yield* placedIn(node.listChildren(), own);
  }
}

/** With the shapes that its node or its mesh has switched on. */
function shapeOf({ node, primitive, count }: Placed): Float64Array {
  const given = primitive.getAttribute('POSITION');
  const positions = Float64Array.from(given ? floatsOf(given, 3) : []);
  const weights = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
  for (const [n, target] of primitive.listTargets().entries()) {
    const moves = target.getAttribute('POSITION');
    if (!moves || !weights[n]) continue;
    for (const [at, move] of floatsOf(moves, 3, count).entries()) positions[at] += weights[n] * move;
  }
  return positions;
}

/** The matrix of each joint of its skin, and the four that each vertex follows; undefined if it has none. */
function skinOf({ node, primitive, count }: Placed) {
  const [skin, slots, weights] = [
    node.getSkin(),
    primitive.getAttribute('JOINTS_0'),
    primitive.getAttribute('WEIGHTS_0'),
  ];
  if (!skin || !slots || !weights) return undefined;
  const stored = skin.getInverseBindMatrices();
  const inverses = stored && floatsOf(stored, 16, skin.listJoints().length);
  const joints = skin.listJoints().map((joint, n) => {
    const world = new Matrix4().fromArray(joint.getWorldMatrix());
    return inverses ? world.multiply(new Matrix4().fromArray(inverses, 16 * n)) : world;
  });
  return { joints, slots: floatsOf(slots, 4, count), weights: floatsOf(weights, 4, count) };
}

/** Its vertices in the scene. A skin puts them where its joints are, whatever its own node does. */
export function verticesOf(placed: Placed): { positions: Float64Array; isMirrored: boolean } {
  const positions = shapeOf(placed);
  const skin = skinOf(placed);
  const [point, moved, sum] = [new Vector3(), new Vector3(), new Vector3()];
  for (let vertex = 0; vertex < placed.count; vertex++) {
    point.fromArray(positions, 3 * vertex);
    let total = 0;
    sum.set(0, 0, 0);
    for (let at = 4 * vertex; skin && at < 4 * vertex + 4; at++) {
      if (!(skin.weights[at] > 0)) continue;
      const joint = skin.joints[skin.slots[at]];
      if (!joint) throw new InputError('the file is damaged (a vertex follows no joint)');
      sum.addScaledVector(moved.copy(point).applyMatrix4(joint), skin.weights[at]);
      total += skin.weights[at];
    }
    (total > 0 ? sum.divideScalar(total) : point.applyMatrix4(placed.place)).toArray(positions, 3 * vertex);
  }
  return { positions, isMirrored: (skin?.joints[skin.slots[0]] ?? placed.place).determinant() < 0 };
}
