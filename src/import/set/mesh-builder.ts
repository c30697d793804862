import { grown } from '../../geometry/grown.ts';
import type { Finish, Look } from '../../ground/look.ts';
import type { Mesh } from '../../ground/mesh.ts';
import { InputError } from '../../scene/input-error.ts';
import type { PictureFile } from '../codecs/pictures.ts';
import { limitsOf } from '../limits.ts';

export const checkSetLimit = limitsOf('set');

/** sRGB, for a surface whose file gives it no colour, and for one whose picture does. */
export const CLAY = [176, 172, 164];
export const WHITE = [255, 255, 255];

/** The number of the finish that only shows a triangle's colour. */
export const PLAIN = 0;
const FIRST_SIZE = 1024;

export class MeshBuilder {
  positions = new Float64Array(3 * FIRST_SIZE);
  vertexCount = 0;
  private triangleCount = 0;
  private indices = new Uint32Array(3 * FIRST_SIZE);
  private colors = new Uint8Array(3 * FIRST_SIZE);
  private finishOf = new Uint16Array(FIRST_SIZE);
  private uvs = new Float32Array(0);
  private readonly finishes = new Map([['{}', PLAIN]]);
  private readonly pictures = new Map<PictureFile, number>();

  addVertex(x: number, y: number, z: number): void {
    if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1e15)) throw new InputError('a vertex has no usable place');
    const at = 3 * this.vertexCount++;
    checkSetLimit(this.vertexCount, 'vertices');
    if (at === this.positions.length) this.positions = grown(this.positions, 2 * at);
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
  }

  pictureNumber(picture: PictureFile | undefined): number | undefined {
    if (picture && !this.pictures.has(picture)) this.pictures.set(picture, this.pictures.size);
    return picture && this.pictures.get(picture);
  }

  /** Like finishes share a number. */
  finishNumber(finish: Finish): number {
    const key = JSON.stringify(finish);
    if (!this.finishes.has(key)) this.finishes.set(key, this.finishes.size);
    checkSetLimit(this.finishes.size, 'materials');
    return this.finishes.get(key) as number;
  }

  addTriangle(a: number, b: number, c: number, color: ArrayLike<number>, finish = PLAIN): void {
    const at = 3 * this.triangleCount++;
    checkSetLimit(this.triangleCount, 'triangles');
    if (at === this.indices.length) {
      this.indices = grown(this.indices, 2 * at);
      this.colors = grown(this.colors, 2 * at);
      this.finishOf = grown(this.finishOf, 2 * this.finishOf.length);
    }
    this.indices[at] = a;
    this.indices[at + 1] = b;
    this.indices[at + 2] = c;
    for (let channel = 0; channel < 3; channel++) this.colors[at + channel] = color[channel];
    this.finishOf[at / 3] = finish;
  }

  /** Gives a corner of the last triangle its place in the picture. */
  mapCorner(corner: number, u: number, v: number): void {
    if (this.uvs.length < 2 * this.indices.length) this.uvs = grown(this.uvs, 2 * this.indices.length);
    this.uvs[6 * (this.triangleCount - 1) + 2 * corner] = u;
    this.uvs[6 * (this.triangleCount - 1) + 2 * corner + 1] = v;
  }

  private look(): Look {
    const uvs = new Float32Array(this.pictures.size > 0 ? 6 * this.triangleCount : 0);
    uvs.set(this.uvs.subarray(0, uvs.length));
    return {
      finishes: [...this.finishes.keys()].map((key) => JSON.parse(key)),
      pictures: [...this.pictures.keys()],
      finishOf: this.finishOf.slice(0, this.triangleCount),
      uvs,
    };
  }

  /** Vertices at one place become one. Those that no triangle uses are left out, since they would stretch the set's bounds. */
  finish(): Mesh {
    if (this.triangleCount === 0) throw new InputError('it has no faces');
    const given = this.positions;
    const words = new Int32Array(given.buffer);
    const positions = new Float64Array(3 * this.vertexCount);
    const renumbered = new Int32Array(this.vertexCount).fill(-1);
    const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * this.vertexCount))).fill(-1);
    let used = 0;
    const numberOf = (vertex: number): number => {
      let hash = 0;
      for (let word = 0; word < 6; word++)
        hash = Math.imul(hash ^ (hash >>> 15) ^ words[6 * vertex + word], 0x9e3779b1);
      for (let slot = (hash ^ (hash >>> 15)) & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
        if (table[slot] < 0) {
          for (let axis = 0; axis < 3; axis++) positions[3 * used + axis] = given[3 * vertex + axis];
          table[slot] = used++;
        }
        const [at, own] = [3 * table[slot], 3 * vertex];
        if (
          positions[at] === given[own] &&
          positions[at + 1] === given[own + 1] &&
          positions[at + 2] === given[own + 2]
        )
          return table[slot];
      }
    };
    const indices = this.indices.slice(0, 3 * this.triangleCount);
    for (let at = 0; at < indices.length; at++) {
      if (renumbered[indices[at]] < 0) renumbered[indices[at]] = numberOf(indices[at]);
      indices[at] = renumbered[indices[at]];
    }
    const mesh = { positions: positions.slice(0, 3 * used), indices, colors: this.colors.slice(0, indices.length) };
    return this.finishes.size > 1 ? { ...mesh, look: this.look() } : mesh;
  }
}
