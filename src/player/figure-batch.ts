import { Group } from 'three';
import type { Body, Detail, Part } from '../character/body.ts';
import type { Dress } from '../character/dress.ts';
import type { Pose, Rig } from '../character/rig.ts';
import { wrapAngle } from '../geometry/portable.ts';
import type { Placement } from '../take/sample.ts';
import { figurePieces } from './figure-geometry.ts';
import { FigureMaterials } from './figure-materials.ts';
import { type PoseUniforms, packColor } from './figure-shader.ts';
import { Instances } from './instances.ts';
import { PoseTexture } from './pose-texture.ts';

/** How one figure looks. */
export interface Look {
  body: Body;
  /** The shader's `clothes` and `extras`. */
  dress: readonly number[];
  scale: number;
}

export const packDress = ({ colors, shape }: Pick<Dress, 'colors' | 'shape'>): number[] => [
  ...colors.map(packColor),
  ...shape,
];

type Root = Pick<Placement, 'x' | 'y' | 'z' | 'yaw'>;

/** Where an instance's values for its pose and its dress begin. */
const POSE = 5;
const DRESS = 8;

/** Draws all figures of one rig, skinned on the GPU. Each frame, add each figure and then `show`. */
export class FigureBatch {
  readonly object = new Group();
  readonly materials: FigureMaterials;
  private readonly instances = new Map<Body, (Instances | undefined)[]>();
  private readonly uniforms: PoseUniforms;
  /** For each clip, the row of its first pose; and then the number of rows. */
  private readonly firstRows = [0];
  private steadyPoses: PoseTexture;
  private exactPoses: PoseTexture;
  private exactCount = 0;

  /** The pictures of `parts` begin to load at once. */
  constructor(
    private readonly rig: Rig,
    parts: readonly Part[],
  ) {
    this.steadyPoses = new PoseTexture(rig, 1);
    this.exactPoses = new PoseTexture(rig, 1);
    this.uniforms = {
      steadyPoses: { value: this.steadyPoses.texture },
      exactPoses: { value: this.exactPoses.texture },
      jointCount: { value: rig.joints.length },
    };
    this.materials = new FigureMaterials(this.uniforms);
    for (const { surface } of parts) this.materials.of(surface);
  }

  /** Takes in one cycle of evenly spaced poses, and gives its number. */
  addClip(poses: readonly Pose[]): number {
    const first = this.firstRows[this.firstRows.length - 1];
    if (first + poses.length > this.steadyPoses.rows) {
      this.steadyPoses = this.steadyPoses.grown(Math.ceil(1.5 * (first + poses.length)));
      this.uniforms.steadyPoses.value = this.steadyPoses.texture;
    }
    for (const [n, pose] of poses.entries()) this.steadyPoses.write(first + n, pose);
    return this.firstRows.push(first + poses.length) - 2;
  }

  /** Call before the frame's first `addPosed`. */
  reserveExact(mostExact: number): void {
    if (mostExact <= this.exactPoses.rows) return;
    this.exactPoses.texture.dispose();
    this.exactPoses = new PoseTexture(this.rig, 2 ** Math.ceil(Math.log2(mostExact)));
    this.uniforms.exactPoses.value = this.exactPoses.texture;
  }

  /** A figure in a pose of its own. */
  addPosed(look: Look, at: Root, detail: Detail, pose: Pose): void {
    this.exactPoses.write(this.exactCount, pose);
    this.add(look, at, detail, this.exactCount++, 0, -1);
  }

  /** Where a clip is after so many cycles. With `roughly` it is a stored pose, which spares the GPU a blend. */
  rowOf(clip: number, cycles: number, roughly: boolean): number {
    const { firstRows } = this;
    const step = (cycles - Math.floor(cycles)) * (firstRows[clip + 1] - firstRows[clip] - 1);
    return firstRows[clip] + (roughly ? Math.floor(step + 0.5) : step);
  }

  /** A figure a share of the way from one `rowOf` to another. */
  add({ body, dress, scale }: Look, at: Root, detail: Detail, row: number, other: number, share: number): void {
    const { rows } = this.instances.get(body)?.[detail] ?? this.makeInstances(body, detail);
    const start = rows.add();
    const { values } = rows;
    values[start] = at.x;
    values[start + 1] = at.y;
    values[start + 2] = at.z;
    values[start + 3] = wrapAngle(at.yaw);
    values[start + 4] = scale;
    values[start + POSE] = row;
    values[start + POSE + 1] = other;
    values[start + POSE + 2] = share;
    for (let i = 0; i < dress.length; i++) values[start + DRESS + i] = dress[i];
  }

  private makeInstances(body: Body, detail: Detail): Instances {
    const byDetail = this.instances.get(body) ?? [];
    const instances = new Instances(figurePieces(body.parts(detail)), this.materials);
    byDetail[detail] = instances;
    this.instances.set(body, byDetail);
    for (const mesh of instances.meshes) this.object.add(mesh);
    return instances;
  }

  show(): void {
    for (const byDetail of this.instances.values()) for (const instances of byDetail) instances?.show();
    this.exactCount = 0;
  }

  dispose(): void {
    this.object.removeFromParent();
    const textures = [this.uniforms.steadyPoses.value, this.exactPoses.texture];
    for (const resource of [this.materials, ...[...this.instances.values()].flat(), ...textures]) resource?.dispose();
  }
}
