import { DataTexture, FloatType, type Matrix4, RGBAFormat } from 'three';
import { newMatrices, type Pose, type Rig, skinMatrices } from '../character/rig.ts';

/** A matrix takes three texels, and every graphics card takes a texture 2,048 wide. */
export const MATRICES_ACROSS = 512;

/** Poses for the vertex shader: each one's joint matrices in turn, in lines of `MATRICES_ACROSS`. */
export class PoseTexture {
  readonly texture: DataTexture;
  private readonly values: Float32Array;
  private readonly matrices: Matrix4[];

  constructor(
    private readonly rig: Rig,
    readonly rows: number,
  ) {
    const lines = Math.ceil((Math.max(1, rows) * rig.joints.length) / MATRICES_ACROSS);
    this.values = new Float32Array(12 * MATRICES_ACROSS * lines);
    this.texture = new DataTexture(this.values, 3 * MATRICES_ACROSS, lines, RGBAFormat, FloatType);
    this.texture.needsUpdate = true;
    this.matrices = newMatrices(rig);
  }

  /** A larger one with the same poses, in place of this. */
  grown(rows: number): PoseTexture {
    const larger = new PoseTexture(this.rig, rows);
    larger.values.set(this.values);
    this.texture.dispose();
    return larger;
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
