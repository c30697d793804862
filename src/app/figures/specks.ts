import { BufferGeometry, InterleavedBuffer, InterleavedBufferAttribute, Points, PointsMaterial } from 'three';
import { hooked, UNPACK_COLOR } from '../../player/figure-shader.ts';
import { Rows } from '../../player/rows.ts';
import type { Placement } from '../../take/sample.ts';

/** Each attribute's size, and its place among a speck's numbers. */
const ATTRIBUTES = { position: [3, 0], body: [2, 3], clothes: [3, 5] };
const WIDTH = 8;

const VARYINGS = /* glsl */ `
varying vec3 top, legs, skin;
varying vec3 shape; // the share of its height left by looking down on it, its stride, and its pixels
`;

const VERTEX = {
  'void main() {': /* glsl */ `
    attribute vec2 body;    // height, stride
    attribute vec3 clothes; // 0xrrggbb of top, legs and skin
    ${VARYINGS}${UNPACK_COLOR}
    void main() {`,
  '#include <logdepthbuf_vertex>': /* glsl */ `
    gl_PointSize = max(3.0, size * scale * projectionMatrix[1][1] * body.x / -mvPosition.z);
    float upright = length(cross(viewMatrix[1].xyz, normalize(mvPosition.xyz)));
    shape = vec3(max(0.3, upright), body.y, gl_PointSize);
    top = unpackColor(clothes.x);
    legs = unpackColor(clothes.y);
    skin = unpackColor(clothes.z);`,
};

const FRAGMENT = {
  'void main() {': `${VARYINGS}void main() {`,
  '#include <color_fragment>': /* glsl */ `
    float up = 0.5 + (0.5 - gl_PointCoord.y) / shape.x;
    float across = abs(gl_PointCoord.x - 0.5);
    float inside = up > 0.85 ? 0.06 - across : up > 0.47 ? 0.115 - across
      : 0.045 - abs(across - 0.035 - shape.y * (0.47 - up));
    inside = min(inside, shape.x * min(up, 1.0 - up));
    // About the light that the stage gives a standing body.
    float light = 0.3 + 0.3 * up;
    diffuseColor = vec4(light * (up > 0.85 ? skin : up > 0.47 ? top : legs), clamp(0.6 + inside * shape.z, 0.0, 1.0));`,
};

/** Figures too small or too many for a mesh: a point each, painted as a flat person. Each frame, add each and `show`. */
export class Specks {
  readonly object = new Points(
    new BufferGeometry(),
    new PointsMaterial({ sizeAttenuation: false, transparent: true, alphaTest: 0.2 }),
  );
  private readonly rows = new Rows(WIDTH, (values) => this.bind(values));

  constructor() {
    // Over the marks on the ground, which are transparent too.
    Object.assign(this.object, { frustumCulled: false, visible: false, renderOrder: 10 });
    this.object.material.onBeforeCompile = (shader) => {
      shader.vertexShader = hooked(shader.vertexShader, VERTEX);
      shader.fragmentShader = hooked(shader.fragmentShader, FRAGMENT);
    };
  }

  add(at: Placement, height: number, outfit: readonly number[]): void {
    const start = this.rows.add();
    const { values } = this.rows;
    values[start] = at.x;
    values[start + 1] = at.y + height / 2;
    values[start + 2] = at.z;
    values[start + 3] = height;
    values[start + 4] = 0.5 * Math.min(1, at.speed) * Math.abs(((2 * at.phase) % 1) - 0.5);
    for (let zone = 0; zone < 3; zone++) values[start + 5 + zone] = outfit[zone];
  }

  show(): void {
    const count = this.rows.send();
    this.object.geometry.setDrawRange(0, count);
    this.object.visible = count > 0;
  }

  private bind(values: Float32Array): InterleavedBuffer {
    const { geometry } = this.object;
    const buffer = new InterleavedBuffer(values, WIDTH);
    geometry.dispose();
    for (const [name, [size, offset]] of Object.entries(ATTRIBUTES))
      geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, size, offset));
    return buffer;
  }

  dispose(): void {
    this.object.geometry.dispose();
    this.object.material.dispose();
  }
}
