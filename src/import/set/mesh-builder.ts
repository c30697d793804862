import type { Mesh } from '../../ground/mesh.ts';
import { InputError } from '../../scene/input-error.ts';
import { limitsOf } from '../limits.ts';

export const checkSetLimit = limitsOf('set');

/** sRGB, for a surface whose file gives it no colour. */
export const CLAY = [176, 172, 164];

export class MeshBuilder {
  readonly positions: number[] = [];
  private readonly indices: number[] = [];
  private readonly colors: number[] = [];

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  addVertex(x: number, y: number, z: number): void {
    checkSetLimit(this.vertexCount + 1, 'vertices');
    if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1e15)) throw new InputError('a vertex has no usable place');
    this.positions.push(x, y, z);
  }

  addTriangle(a: number, b: number, c: number, color: readonly number[]): void {
    checkSetLimit(this.indices.length / 3 + 1, 'triangles');
    this.indices.push(a, b, c);
    this.colors.push(color[0], color[1], color[2]);
  }

  /** Vertices that no triangle uses are left out, since they would stretch the set's bounds. */
  finish(): Mesh {
    if (this.indices.length === 0) throw new InputError('it has no faces');
    const renumbered = new Int32Array(this.vertexCount).fill(-1);
    const positions = new Float64Array(this.positions.length);
    let used = 0;
    const indices = new Uint32Array(this.indices).map((vertex) => {
      if (renumbered[vertex] >= 0) return renumbered[vertex];
      for (let axis = 0; axis < 3; axis++) positions[3 * used + axis] = this.positions[3 * vertex + axis];
      renumbered[vertex] = used;
      return used++;
    });
    return { positions: positions.subarray(0, 3 * used), indices, colors: new Uint8Array(this.colors) };
  }
}
