import {
  Group,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  PlaneGeometry,
  ShaderMaterial,
  ShadowMaterial,
  Texture,
  Vector2,
} from 'three';
import type { Plate } from '../../scene/schema/camera.ts';
import { PLATE_LIGHT } from '../shot/plate-light.ts';
import { createGridLines } from './ground.ts';

/** A plate's settings, and its picture for the frame in hand. */
export interface ShownPlate {
  plate: Plate;
  image: ImageBitmap;
}

// The picture goes to the screen as it is: no light, haze or conversion touches its colours.
const PICTURE = {
  vertexShader: /* glsl */ `
    uniform vec2 share;
    varying vec2 place;
    void main() {
      place = vec2(uv.x, 1.0 - uv.y);
      gl_Position = vec4(2.0 * position.xy * share, 0.0, 1.0);
    }`,
  fragmentShader: /* glsl */ `
    uniform sampler2D picture;
    varying vec2 place;
    void main() {
      gl_FragColor = vec4(texture2D(picture, place).rgb, 1.0);
    }`,
  depthTest: false,
  depthWrite: false,
};

/** Metres by which the ground gives way to a floor that lies on it, so that no shadow is laid on twice. */
const UNDER_FLOORS = 0.01;

/** A plate behind all else, and what stands in for the things in it: they catch shadows, and hide what is behind them. */
export class Backdrop {
  private readonly uniforms = { share: { value: new Vector2() }, picture: { value: new Texture() } };
  private readonly picture = new Mesh(new PlaneGeometry(), new ShaderMaterial({ ...PICTURE, uniforms: this.uniforms }));
  private readonly shade = new ShadowMaterial({ depthWrite: false, fog: false });
  private readonly unseen = new MeshBasicMaterial({ colorWrite: false });
  private readonly ground = new Mesh(new PlaneGeometry(1, 1, 8, 8).rotateX(-Math.PI / 2), this.shade);
  private readonly holdOuts = new Group();
  /** Shows whether the ground lies where the plate's does. */
  readonly grid = createGridLines();
  readonly object = new Group().add(this.picture, this.ground, this.grid, this.holdOuts);

  constructor() {
    Object.assign(this.picture, { frustumCulled: false, renderOrder: -20 });
    Object.assign(this.ground, { receiveShadow: true, renderOrder: -1 });
    this.grid.visible = false;
  }

  /** `share` is how much of the view's width and height the frame takes. It lies on `ground`, and stands in for `solids`. */
  show({ plate, image }: ShownPlate, share: Vector2, ground: Object3D, solids: readonly Object3D[]): void {
    this.uniforms.share.value.copy(share);
    this.shade.opacity = plate.shadows ?? PLATE_LIGHT.shadows;
    this.setPicture(image);
    for (const own of [this.ground, this.grid]) {
      own.position.copy(ground.position).y -= plate.holdOut ? UNDER_FLOORS : 0;
      own.scale.copy(ground.scale);
    }
    this.holdOuts.clear();
    for (const solid of plate.holdOut ? solids : []) {
      solid.updateMatrixWorld();
      solid.traverse((part) => part instanceof Mesh && this.holdOut(part));
    }
  }

  dispose(): void {
    for (const { geometry, material } of [this.picture, this.ground, this.grid])
      for (const part of [geometry, material]) part.dispose();
    for (const part of [this.unseen, this.uniforms.picture.value]) part.dispose();
  }

  private setPicture(image: ImageBitmap): void {
    const { picture } = this.uniforms;
    const before = picture.value.image as ImageBitmap | null;
    if (before === image) return;
    // A texture cannot change its size, and a bitmap that has been closed has none.
    if (picture.value.userData.size !== `${image.width} ${image.height}`) {
      picture.value.dispose();
      picture.value = Object.assign(new Texture(), { userData: { size: `${image.width} ${image.height}` } });
    }
    Object.assign(picture.value, { image, needsUpdate: true });
  }

  private holdOut({ geometry, matrixWorld }: Mesh): void {
    const [depth, shadow] = [this.unseen, this.shade].map((material) =>
      Object.assign(new Mesh(geometry, material), { matrixAutoUpdate: false, matrix: matrixWorld }),
    );
    depth.renderOrder = -10;
    shadow.receiveShadow = true;
    this.holdOuts.add(depth, shadow);
  }
}
