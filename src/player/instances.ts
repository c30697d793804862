import { type InstancedBufferGeometry, InstancedInterleavedBuffer, InterleavedBufferAttribute, Mesh } from 'three';
import type { Piece } from './figure-geometry.ts';
import type { FigureMaterials } from './figure-materials.ts';
import { INSTANCE_ATTRIBUTES } from './figure-shader.ts';
import { Rows } from './rows.ts';

const WIDTH = 4 * INSTANCE_ATTRIBUTES.length;

/** The figures of one body at one detail: a draw call for each piece, however many they are. */
export class Instances {
  readonly meshes: Mesh<InstancedBufferGeometry>[];
  readonly rows = new Rows(WIDTH, (values) => this.bind(values));

  constructor(pieces: readonly Piece[], materials: FigureMaterials) {
    this.meshes = pieces.map(({ geometry, surface }) => {
      const mesh = new Mesh(geometry, materials.of(surface));
      mesh.customDepthMaterial = materials.shadow;
      mesh.castShadow = true;
      mesh.frustumCulled = false;
      mesh.visible = false;
      return mesh;
    });
  }

  /** Shows the figures added since the last time. */
  show(): void {
    const count = this.rows.send();
    for (const mesh of this.meshes) {
      mesh.geometry.instanceCount = count;
      mesh.visible = count > 0;
    }
  }

  private bind(values: Float32Array): InstancedInterleavedBuffer {
    const buffer = new InstancedInterleavedBuffer(values, WIDTH);
    // Three keeps to a geometry's first count of instances until it is disposed of.
    this.dispose();
    for (const { geometry } of this.meshes) {
      for (const [i, name] of INSTANCE_ATTRIBUTES.entries()) {
        geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 4, 4 * i));
      }
    }
    return buffer;
  }

  dispose(): void {
    for (const { geometry } of this.meshes) geometry.dispose();
  }
}
