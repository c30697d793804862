import { Document, NodeIO } from '@gltf-transform/core';
import { WALKER } from '../src/character/walker/walker.ts';
import { cadence } from '../src/sim/stride.ts';

const KEYS = 40;

/**
 * A character file whose true values are known: our walker, 1.75 units tall, with a clip for each [name, speed].
 * It may be scaled, turned by degrees, travel instead of walking on the spot, and have its clips split by joint.
 */
export function madeCharacter({ clips, scale = 1, turn = 0, travels = false, split = false, cycles = 1 }) {
  const document = new Document();
  const buffer = document.createBuffer();
  const store = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const { joints, rest } = WALKER.rig;
  const half = (turn * Math.PI) / 360;
  const top = document
    .createNode()
    .setScale([scale, scale, scale])
    .setRotation([0, Math.sin(half), 0, Math.cos(half)]);
  const nodes = joints.map((_, i) =>
    document.createNode(`bone${i}`).setTranslation([...rest.slice(10 * i, 10 * i + 3)]),
  );
  const inverses = Float32Array.from(joints.flatMap(({ inverseBind }) => inverseBind.elements));
  const skin = document.createSkin().setInverseBindMatrices(store('MAT4', inverses));
  for (const [i, node] of nodes.entries()) {
    (nodes[joints[i].parent] ?? top).addChild(node);
    skin.addJoint(node);
  }
  const mesh = document.createMesh();
  for (const part of WALKER.body(1)) {
    const primitive = document.createPrimitive().setIndices(store('SCALAR', part.indices));
    primitive.setAttribute('POSITION', store('VEC3', part.positions));
    primitive
      .setAttribute('JOINTS_0', store('VEC4', part.joints))
      .setAttribute('WEIGHTS_0', store('VEC4', part.weights));
    mesh.addPrimitive(primitive);
  }
  document.createScene().addChild(top).addChild(document.createNode('Skin').setMesh(mesh).setSkin(skin));

  for (const [name, speed] of clips) {
    const phases = Array.from({ length: KEYS * cycles + 1 }, (_, key) => key / KEYS);
    const times = Float32Array.from(phases, (phase) => phase / (cadence(speed, 0, 1.75) || 1));
    const poses = phases.map((phase, key) => {
      const pose = rest.slice();
      WALKER.steadyPose(speed, phase + 0.3, pose);
      if (travels) pose[2] += speed * times[key];
      return pose;
    });
    const whole = split ? undefined : document.createAnimation(name);
    for (const { joint, path } of WALKER.channels) {
      const [from, width] = path === 'rotation' ? [10 * joint + 3, 4] : [10 * joint, 3];
      const output = store(
        `VEC${width}`,
        Float32Array.from(poses.flatMap((pose) => [...pose.slice(from, from + width)])),
      );
      const sampler = document.createAnimationSampler().setInput(store('SCALAR', times)).setOutput(output);
      const channel = document.createAnimationChannel().setTargetNode(nodes[joint]).setTargetPath(path);
      (whole ?? document.createAnimation(name)).addSampler(sampler).addChannel(channel.setSampler(sampler));
    }
  }
  return document;
}

export const asGlb = (document) => new NodeIO().writeBinary(document);
export const asGltf = (document) => new NodeIO().writeJSON(document, { basename: 'my walker' });
