import {
  DynamicDrawUsage,
  type InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
} from 'three';
import type { Piece } from './figure-geometry.ts';
import type { FigureMaterials } from './figure-materials.ts';
import { INSTANCE_ATTRIBUTES } from './figure-shader.ts';

const WIDTH = 4 * INSTANCE_ATTRIBUTES.length;

/** The figures of one character at one detail: a draw call for each piece, however many they are. */
export class Instances {
  readonly meshes: Mesh<InstancedBufferGeometry>[];
  values = new Float32Array(64 * WIDTH);
  private buffer: InstancedInterleavedBuffer | undefined;
  private count = 0;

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

  /** Makes room for one more figure, and gives its place in `values`. */
  add(): number {
    if ((this.count + 1) * WIDTH > this.values.length) {
      const grown = new Float32Array(2 * this.values.length);
      grown.set(this.values);
      this.values = grown;
    }
    return WIDTH * this.count++;
  }

  /** Shows the figures added since the last time. */
  show(): void {
    const buffer = this.buffer?.array === this.values ? this.buffer : this.newBuffer();
    buffer.clearUpdateRanges();
    buffer.addUpdateRange(0, this.count * WIDTH);
    buffer.needsUpdate = true;
    for (const mesh of this.meshes) {
      mesh.geometry.instanceCount = this.count;
      mesh.visible = this.count > 0;
    }
    this.count = 0;
  }

  private newBuffer(): InstancedInterleavedBuffer {
    const buffer = new InstancedInterleavedBuffer(this.values, WIDTH).setUsage(DynamicDrawUsage);
    // Three keeps to a geometry's first count of instances until it is disposed of.
    this.dispose();
    for (const { geometry } of this.meshes) {
      for (const [i, name] of INSTANCE_ATTRIBUTES.entries()) {
        geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 4, 4 * i));
      }
    }
    this.buffer = buffer;
    return buffer;
  }

  dispose(): void {
    for (const { geometry } of this.meshes) geometry.dispose();
  }
}
