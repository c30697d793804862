import type { Node } from '@gltf-transform/core';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { type Joint, POSE_WIDTH, type Rig } from '../../character/rig.ts';
import { rotationOf } from '../../character/rotation.ts';
import { InputError } from '../../scene/input-error.ts';
import { limitsOf } from '../limits.ts';
import { uniqueNames } from './unique-names.ts';

const AT_REST = [0, 0, 0, 0, 0, 0, 1, 1, 1, 1];

/** A joint for a node, with the scales that were taken out of it. */
export interface NodeJoint {
  joint: number;
  /** The node's own even scale, and that of all its ancestors together. */
  ownScale: number;
  parentScale: number;
}

const alike = (a: Matrix4, b: Matrix4): boolean =>
  a.elements.every((value, i) => Math.abs(value - b.elements[i]) <= 1e-4 * (1 + Math.abs(value)));

/**
 * Gathers the nodes that meshes hang on into one rig. Scales such as an armature's 100 are folded into the lengths of
 * the bones, since other tools' skeletons have no scale at rest.
 */
export class Skeleton {
  readonly byNode = new Map<Node, NodeJoint>();
  /** The rotation from the first mesh's own axes to the shared ones. */
  meshAxes: Quaternion | undefined;
  private readonly joints: Joint[] = [];
  private readonly rest: number[] = [];
  private readonly restPlaces: Matrix4[] = [];
  private readonly bound = new Set<number>();
  private readonly unique = uniqueNames();

  constructor() {
    this.add('Character', -1, AT_REST);
  }

  private add(name: string, parent: number, trs: number[]): number {
    limitsOf('character')(this.joints.length + 1, 'joints');
    const rotation = new Quaternion().fromArray(trs, 3).normalize();
    const place = new Matrix4().compose(new Vector3().fromArray(trs), rotation, new Vector3().fromArray(trs, 7));
    if (parent >= 0) place.premultiply(this.restPlaces[parent]);
    if (!place.elements.every(Number.isFinite)) throw new InputError('the file is damaged (a node has no place)');
    this.restPlaces.push(place);
    this.rest.push(...rotation.toArray(trs.slice(0, POSE_WIDTH), 3));
    const inverseBind = place.determinant() === 0 ? new Matrix4() : place.clone().invert();
    return this.joints.push({ name: this.unique(name), parent, inverseBind }) - 1;
  }

  jointOf(node: Node): NodeJoint {
    const known = this.byNode.get(node);
    if (known) return known;
    const parentNode = node.getParentNode();
    const parent = parentNode ? this.jointOf(parentNode) : { joint: 0, ownScale: 1, parentScale: 1 };
    const parentScale = parent.parentScale * parent.ownScale;
    const ownScale = Math.max(...node.getScale().map(Math.abs)) || 1;
    const translation = node.getTranslation().map((value) => value * parentScale);
    const trs = [...translation, ...node.getRotation(), ...node.getScale().map((value) => value / ownScale)];
    const entry = { joint: this.add(node.getName() || 'Joint', parent.joint, trs), ownScale, parentScale };
    this.byNode.set(node, entry);
    return entry;
  }

  /**
   * Binds a mesh to nodes, each with its inverse bind matrix. Gives each one's joint, and the matrix that takes the
   * mesh into the space that all meshes share.
   */
  bind(bindings: readonly { node: Node; inverse: Matrix4 }[]): { joints: number[]; toShared: Matrix4 } {
    const wanted = bindings.map(({ node, inverse }) => {
      const { joint, ownScale, parentScale } = this.jointOf(node);
      const scale = ownScale * parentScale;
      return { joint, inverse: new Matrix4().makeScale(scale, scale, scale).multiply(inverse) };
    });
    const anchor = wanted.find(({ joint }) => this.bound.has(joint)) ?? wanted[0];
    const toShared = this.joints[anchor.joint].inverseBind.clone().invert().multiply(anchor.inverse);
    this.meshAxes ??= rotationOf(toShared);
    const fromShared = toShared.clone().invert();
    const joints = wanted.map(({ joint, inverse }) => {
      inverse.multiply(fromShared);
      // A joint that two skins bind differently gets a twin.
      const clashes = this.bound.has(joint) && !alike(inverse, this.joints[joint].inverseBind);
      const used = clashes ? this.add(this.joints[joint].name, joint, AT_REST) : joint;
      if (!this.bound.has(used)) this.joints[used].inverseBind = inverse;
      this.bound.add(used);
      return used;
    });
    return { joints, toShared };
  }

  rig(): Rig {
    return { joints: this.joints, rest: Float32Array.from(this.rest) };
  }
}
