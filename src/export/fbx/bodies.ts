import { Matrix4, Quaternion } from 'three';
import { zoneNumber } from '../../character/body.ts';
import type { Character, Performer } from '../../character/character.ts';
import { type Dress, shapedBody } from '../../character/dress.ts';
import { type Channel, channelStart, type Pose, type Rig } from '../../character/rig.ts';
import { type Animation, type Timeline, TRANSFORMS } from './animation.ts';
import { double, type FbxRecord, plain } from './binary.ts';
import { type Angles, eulerAngles } from './euler.ts';
import { geometryOf } from './geometry.ts';
import { Materials } from './materials.ts';
import { CENTIMETRES, type Id, type Objects, properties, property, vector } from './objects.ts';

const [turn, atRest] = [new Quaternion(), new Quaternion()];
const restTurn = ({ rest }: Rig, joint: number): Quaternion =>
  atRest.fromArray(rest, channelStart({ joint, path: 'rotation' })).normalize();

/** A rotation counts from the joint's rest, which is its `PreRotation`. So the angles stay small, and clear of gimbal lock. */
function valuesOf(rig: Rig, pose: Pose, channel: Channel, before?: Angles): Angles {
  const at = channelStart(channel);
  if (channel.path === 'rotation') {
    return eulerAngles(turn.fromArray(pose, at).normalize().premultiply(restTurn(rig, channel.joint).invert()), before);
  }
  const unit = channel.path === 'translation' ? CENTIMETRES : 1;
  return [unit * pose[at], unit * pose[at + 1], unit * pose[at + 2]];
}

/** For each channel, a curve for each axis. */
function curvesOf({ rig, channels }: Character, performer: Performer, frames: (key: number) => number, count: number) {
  const curves = channels.map(() => [0, 1, 2].map(() => new Float32Array(count)));
  const latest: (Angles | undefined)[] = [];
  const pose = rig.rest.slice();
  for (let key = 0; key < count; key++) {
    performer.pose(frames(key), pose);
    for (const [n, channel] of channels.entries()) {
      const values = valuesOf(rig, pose, channel, latest[n]);
      for (let axis = 0; axis < 3; axis++) curves[n][axis][key] = values[axis];
      latest[n] = values;
    }
  }
  return curves;
}

const matrixOf = ({ elements }: Matrix4) =>
  plain(
    Float64Array.from(elements, (value, i) => (i % 4 === 3 ? Number(i === 15) : i >= 12 ? CENTIMETRES * value : value)),
  );
const IDENTITY = matrixOf(new Matrix4());

/** Gives people their joints, their skin and its motion. */
export class Bodies {
  private readonly materials: Materials;

  constructor(
    private readonly objects: Objects,
    private readonly animation: Animation,
  ) {
    this.materials = new Materials(objects);
  }

  /** Names begin with a namespace, since some importers find a joint by its name alone. */
  add(root: Id, namespace: string, character: Character, dress: Dress): Id[] {
    const { rig } = character;
    const joints: Id[] = [];
    for (const [joint, { name, parent }] of rig.joints.entries()) {
      const own = [
        property('RotationActive', 'bool', '', '', 1),
        property('PreRotation', 'Vector3D', 'Vector', '', ...eulerAngles(restTurn(rig, joint)).map(double)),
        ...(['translation', 'scale'] as const).map((path) =>
          vector(TRANSFORMS[path], valuesOf(rig, rig.rest, { joint, path })),
        ),
        vector(TRANSFORMS.rotation, [0, 0, 0]),
      ];
      const attribute: FbxRecord[] = [
        ['TypeFlags', ['Skeleton']],
        properties(property('Size', 'double', 'Number', '', double(3))),
      ];
      joints.push(this.objects.addModel(`${namespace}:${name}`, 'LimbNode', joints[parent] ?? root, own, attribute));
    }
    this.addSkin(root, `${namespace}:Body`, rig, joints, dress);
    return joints;
  }

  animate(
    joints: Id[],
    character: Character,
    timeline: Timeline,
    frames: (key: number) => number,
    perform: () => Performer,
  ): void {
    const { rig, channels } = character;
    let curves: Float32Array[][] | undefined;
    for (const [n, channel] of channels.entries()) {
      this.animation.animate(
        joints[channel.joint],
        TRANSFORMS[channel.path],
        valuesOf(rig, rig.rest, channel),
        timeline,
        (axis) => {
          curves ??= curvesOf(character, perform(), frames, timeline.count);
          return curves[n][axis];
        },
      );
    }
  }

  private addSkin(root: Id, name: string, rig: Rig, joints: Id[], dress: Dress): void {
    const { objects } = this;
    const body = shapedBody(dress);
    const worn = body.parts(0).map((part) => this.materials.idOf(part.surface, dress.colors[zoneNumber(part)]));
    const materials = [...new Set(worn)];
    const { mesh, influences } = geometryOf(
      body,
      joints.length,
      worn.map((id) => materials.indexOf(id)),
    );
    const model = objects.addModel(name, 'Mesh', root, []);
    const geometry = objects.add('Geometry', name, 'Mesh', mesh);
    const skin = objects.add('Deformer', name, 'Skin', [
      ['Version', [101]],
      ['Link_DeformAcuracy', [double(50)]],
    ]);
    objects.link(geometry, model);
    objects.link(skin, geometry);
    for (const material of materials) objects.link(material, model);

    const binds = rig.joints.map(({ inverseBind }) => matrixOf(inverseBind.clone().invert()));
    for (const [joint, { name, inverseBind }] of rig.joints.entries()) {
      const cluster = objects.add('Deformer', name, 'Cluster', [
        ['Version', [100]],
        ['UserData', ['', '']],
        ...influences[joint],
        ['Transform', [matrixOf(inverseBind)]],
        ['TransformLink', [binds[joint]]],
        ['TransformAssociateModel', [IDENTITY]],
      ]);
      objects.link(cluster, skin);
      objects.link(joints[joint], cluster);
    }
    const bound = [root, model, ...joints].map(
      (node, n): FbxRecord => [
        'PoseNode',
        [],
        [
          ['Node', [node]],
          ['Matrix', [binds[n - 2] ?? IDENTITY]],
        ],
      ],
    );
    objects.add('Pose', name, 'BindPose', [
      ['Type', ['BindPose']],
      ['Version', [100]],
      ['NbPoseNodes', [bound.length]],
      ...bound,
    ]);
  }
}
