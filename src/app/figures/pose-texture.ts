import { DataTexture, FloatType, type Matrix4, RGBAFormat } from 'three';
import type { Character } from '../../character/character.ts';
import { newMatrices, type Pose, type Rig, skinMatrices } from '../../character/rig.ts';

/** Poses for the vertex shader: a row each, in which a joint's matrix takes three texels. */
export class PoseTexture {
  readonly texture: DataTexture;
  private readonly values: Float32Array;
  private readonly matrices: Matrix4[];

  constructor(
    private readonly rig: Rig,
    readonly rows: number,
  ) {
    const width = 3 * rig.joints.length;
    this.values = new Float32Array(4 * width * rows);
    this.texture = new DataTexture(this.values, width, rows, RGBAFormat, FloatType);
    this.texture.needsUpdate = true;
    this.matrices = newMatrices(rig);
  }

  write(row: number, pose: Pose): void {
    const { values } = this;
    let at = 12 * this.matrices.length * row;
    for (const { elements } of skinMatrices(this.rig, pose, this.matrices)) {
      for (let axis = 0; axis < 3; axis++) {
        for (let column = 0; column < 16; column += 4) values[at++] = elements[column + axis];
      }
    }
    this.texture.needsUpdate = true;
  }
}

const PHASES = 64;

/** A character's steady poses at each of its speeds, through one cycle. */
export function bakeSteadyPoses(character: Character): PoseTexture {
  const poses = new PoseTexture(character.rig, PHASES * character.steadySpeeds.length);
  const pose = character.rig.rest.slice();
  for (let row = 0; row < poses.rows; row++) {
    character.steadyPose(character.steadySpeeds[Math.floor(row / PHASES)], (row % PHASES) / PHASES, pose);
    poses.write(row, pose);
  }
  return poses;
}

export const steadyRow = (level: number, phase: number): number =>
  level * PHASES + (Math.floor(phase * PHASES + 0.5) & (PHASES - 1));
