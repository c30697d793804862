import { type Animation, Logger, type Mesh, type Node, type Primitive, type Skin, WebIO } from '@gltf-transform/core';
import { Matrix4 } from 'three';
import { type Body, type Part, ZONES } from '../character/body.ts';
import { CHANNELS, type ChannelPath, channelStart, type Pose, type Rig } from '../character/rig.ts';
import type { CrowdPackage } from '../import/crowd/read-crowd.ts';
import type { CrowdCharacter } from '../import/crowd/schema.ts';
import { finishOf } from '../import/gltf/surfaces.ts';
import { trianglesOf } from '../import/gltf/triangles.ts';
import { floatsOf } from '../import/gltf/values.ts';
import { InputError } from '../scene/input-error.ts';

/** An animation whose channels share evenly spaced keys. */
export interface Sampled {
  /** Seconds. */
  start: number;
  end: number;
  count: number;
  pose(key: number, out: Pose): Pose;
}

export interface CastMember {
  rig: Rig;
  bodies: Body[];
  animation(index: number): Sampled;
}

const damaged = (what: string): InputError => new InputError(`the file is damaged (in cast.glb, ${what})`);

function readRig(skin: Skin): Rig {
  const nodes = skin.listJoints();
  const accessor = skin.getInverseBindMatrices();
  if (!accessor) throw damaged('a skin is not bound');
  const inverses = floatsOf(accessor, 16, nodes.length);
  const joints = nodes.map((node, joint) => {
    const parent = nodes.indexOf(node.getParentNode() as Node);
    if (parent >= joint || (parent < 0 && joint > 0)) throw damaged('a joint comes before its parent');
    return { name: node.getName(), parent, inverseBind: new Matrix4().fromArray(inverses, 16 * joint) };
  });
  const rest = nodes.flatMap((node) => [...node.getTranslation(), ...node.getRotation(), ...node.getScale()]);
  return { joints, rest: Float32Array.from(rest) };
}

function readPart(primitive: Primitive): Part {
  const vertices = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const read = (name: string, width: number, from: Pick<Primitive, 'getAttribute'> = primitive) => {
    const accessor = from.getAttribute(name);
    return accessor ? floatsOf(accessor, width, vertices) : undefined;
  };
  const [positions, normals, joints, weights] = [
    read('POSITION', 3),
    read('NORMAL', 3),
    read('JOINTS_0', 4),
    read('WEIGHTS_0', 4),
  ];
  if (!positions || !normals || !joints || !weights) throw damaged('a mesh is not skinned');
  const [build, figure] = primitive.listTargets().map((target) => read('POSITION', 3, target));
  const { name, zone } = primitive.getExtras();
  return {
    name: String(name),
    positions,
    normals,
    joints: Uint16Array.from(joints),
    weights,
    indices: Uint32Array.from(trianglesOf(primitive, vertices)),
    uvs: read('TEXCOORD_0', 2),
    colors: read('COLOR_0', 3),
    surface: finishOf(primitive.getMaterial()).surface,
    zone: ZONES[Number(zone)],
    morphs: build && [build, figure ?? new Float32Array(build.length)],
  };
}

function readBody({ name, meshes }: CrowdCharacter['bodies'][number], all: Mesh[]): Body {
  const details = meshes.map((mesh) => all[mesh].listPrimitives().map(readPart));
  return { name, parts: (detail) => details[Math.min(detail, details.length - 1)] };
}

function readAnimation(animation: Animation, nodes: Node[], rest: Pose): Sampled {
  const input = animation.listSamplers()[0]?.getInput();
  if (!input?.getCount()) throw damaged('an animation has no keys');
  const count = input.getCount();
  const curves = animation.listChannels().map((channel) => {
    const [joint, path] = [nodes.indexOf(channel.getTargetNode() as Node), channel.getTargetPath() as ChannelPath];
    const output = channel.getSampler()?.getOutput();
    if (joint < 0 || !Object.hasOwn(CHANNELS, path) || !output) throw damaged('an animation moves no joint');
    const { width } = CHANNELS[path];
    return { start: channelStart({ joint, path }), width, values: floatsOf(output, width, count) };
  });
  const pose = (key: number, out: Pose): Pose => {
    out.set(rest);
    for (const { start, width, values } of curves)
      for (let i = 0; i < width; i++) out[start + i] = values[key * width + i];
    return out;
  };
  return { start: input.getScalar(0), end: input.getScalar(count - 1), count, pose };
}

/** The characters of a package, in its order. */
export async function readCast({ keyframes, cast }: CrowdPackage): Promise<CastMember[]> {
  // A document is only ever read from memory, so a file can fetch nothing.
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const document = await io.readBinary(new Uint8Array(cast)).catch(() => Promise.reject(damaged('a part is missing')));
  const root = document.getRoot();
  const [skins, meshes, animations] = [root.listSkins(), root.listMeshes(), root.listAnimations()];
  return keyframes.characters.map(({ skin, bodies }) => {
    const rig = readRig(skins[skin]);
    return {
      rig,
      bodies: bodies.map((body) => readBody(body, meshes)),
      animation: (index) => readAnimation(animations[index], skins[skin].listJoints(), rig.rest),
    };
  });
}
