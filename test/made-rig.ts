import { Document } from '@gltf-transform/core';
import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { skinVertex } from '../src/character/body.ts';
import { jointMatrices, newMatrices, skinMatrices } from '../src/character/rig.ts';
import { WALKER } from '../src/character/walker/walker.ts';

const sided = (trunk, limb, name) => [
  ...trunk,
  ...['Left', 'Right'].flatMap((side) => limb.map((part) => name(side, part))),
];
const words = (text) => text.split(' ');

/** The walker's 22 joints as each kind of rig names them. */
export const NAMINGS = {
  Mixamo: WALKER.rig.joints.map(({ name }) => `mixamorig:${name}`),
  Unreal: sided(
    words('pelvis spine_01 spine_02 spine_03 neck_01 head'),
    words('clavicle upperarm lowerarm hand thigh calf foot ball'),
    (side, part) => `${part}_${side[0].toLowerCase()}`,
  ),
  Biped: sided(
    words('Pelvis Spine Spine1 Spine2 Neck Head').map((part) => `Bip001 ${part}`),
    words('Clavicle UpperArm Forearm Hand Thigh Calf Foot Toe0'),
    (side, part) => `Bip001 ${side[0]} ${part}`,
  ),
  Rigify: sided(
    ['', '.001', '.002', '.003', '.004', '.006'].map((number) => `DEF-spine${number}`),
    words('shoulder upper_arm forearm hand thigh shin foot toe'),
    (side, part) => `DEF-${part}.${side[0]}`,
  ),
  VRoid: sided(
    words('Hips Spine Chest UpperChest Neck Head').map((part) => `J_Bip_C_${part}`),
    words('Shoulder UpperArm LowerArm Hand UpperLeg LowerLeg Foot ToeBase'),
    (side, part) => `J_Bip_${side[0]}_${part}`,
  ),
  SMPL: sided(
    words('pelvis spine1 spine2 spine3 neck head'),
    words('collar shoulder elbow wrist hip knee ankle foot'),
    (side, part) => `${side.toLowerCase()}_${part}`,
  ),
  'no names': WALKER.rig.joints.map((_, joint) => `骨${joint}`),
};

/**
 * Our walker with no clips, as another maker would rig it: with `names`, its arms `raised` by radians, each joint's axes
 * turned by `twist`, the whole turned by `axes` and scaled by `unit`. `helpers` adds twist joints in the limbs, and end
 * and pole joints; `looseFeet` hangs the feet from the root.
 */
export function madeRig({
  names,
  raised = 0,
  twist = 0,
  axes = [0, 0, 0],
  unit = 1,
  helpers = false,
  looseFeet = false,
}) {
  const { rig } = WALKER;
  const pose = rig.rest.slice();
  const indexOf = (name) => rig.joints.findIndex((joint) => joint.name === name);
  for (const [side, out] of Object.entries({ Left: 1, Right: -1 })) {
    new Quaternion().setFromEuler(new Euler(0, 0, out * raised)).toArray(pose, 10 * indexOf(`${side}Arm`) + 3);
  }
  const whole = new Matrix4().makeRotationFromEuler(new Euler(...axes)).scale(new Vector3(unit, unit, unit));
  const places = jointMatrices(rig, pose, newMatrices(rig)).map((place) =>
    new Vector3().setFromMatrixPosition(place).applyMatrix4(whole),
  );

  const document = new Document();
  const buffer = document.createBuffer();
  const store = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const root = { node: document.createNode('root'), world: new Matrix4() };
  const bones = [];
  function add(name, parent, place) {
    const turn = new Euler(...[1, 2, 3].map((n) => twist * Math.sin(n * (bones.length + 1))));
    const world = new Matrix4().makeRotationFromEuler(turn).setPosition(place);
    const node = document.createNode(name).setMatrix(parent.world.clone().invert().multiply(world).elements);
    parent.node.addChild(node);
    bones.push({ node, world });
    return bones.at(-1);
  }
  const own = [];
  for (const [joint, { name, parent }] of rig.joints.entries()) {
    let above = looseFeet && name.endsWith('Foot') ? root : (own[parent] ?? root);
    if (helpers && /(ForeArm|Hand|tLeg)$/.test(name)) {
      above = add(`${names[parent]}_twist`, above, places[parent].clone().lerp(places[joint], 0.5));
    }
    own.push(add(names[joint], above, places[joint]));
    if (helpers && /tLeg$/.test(name))
      add(`${names[joint]}_pole`, root, new Vector3(0, 0, 0.5).applyMatrix4(whole).add(places[joint]));
    if (helpers && name === 'Head') add(`${names[joint]}_end`, own[joint], new Vector3(0, 1.75, 0).applyMatrix4(whole));
  }
  const inverses = Float32Array.from(own.flatMap(({ world }) => world.clone().invert().elements));
  const skin = document.createSkin().setInverseBindMatrices(store('MAT4', inverses));
  for (const { node } of own) skin.addJoint(node);

  const skinning = skinMatrices(rig, pose, newMatrices(rig));
  const mesh = document.createMesh();
  for (const part of WALKER.body(0)) {
    const positions = part.positions.slice();
    for (let i = 0; i < positions.length / 3; i++)
      skinVertex(part, i, skinning, new Vector3())
        .applyMatrix4(whole)
        .toArray(positions, 3 * i);
    const primitive = document
      .createPrimitive()
      .setIndices(store('SCALAR', part.indices))
      .setAttribute('POSITION', store('VEC3', positions));
    primitive
      .setAttribute('JOINTS_0', store('VEC4', part.joints))
      .setAttribute('WEIGHTS_0', store('VEC4', part.weights));
    mesh.addPrimitive(primitive.setMaterial(document.createMaterial(part.zone).setBaseColorFactor([0.5, 0.2, 0.1, 1])));
  }
  document.createScene().addChild(root.node).addChild(document.createNode('Skin').setMesh(mesh).setSkin(skin));
  return document;
}
