import {
  Color,
  DirectionalLight,
  Fog,
  Group,
  HemisphereLight,
  MathUtils,
  PerspectiveCamera,
  Scene as ThreeScene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { footOf } from '../../ground/drape.ts';
import type { Storey } from '../../ground/storeys.ts';
import type { Plate } from '../../scene/schema/camera.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { heightOf, isSolid } from '../../scene/standing.ts';
import { verticalFieldOfView } from '../../take/camera.ts';
import { rotationOf } from '../../take/orientation.ts';
import { CrowdFigures } from '../figures/crowd-figures.ts';
import { type Effort, liveEffortOf } from '../figures/effort.ts';
import { towardSun } from '../shot/plate-light.ts';
import { usableSet } from '../state/imported.ts';
import type { Viewpoint } from '../state/orbit.ts';
import type { Size } from '../state/pixels.ts';
import { Backdrop, type ShownPlate } from './backdrop.ts';
import { clearGroup } from './dispose.ts';
import { createGround } from './ground.ts';
import { obstaclesMesh } from './obstacle-meshes.ts';
import { SetView } from './set-mesh.ts';

const HAZE = new Color('#20242c');
const TOWARD_SUN = new Vector3(-0.5, 0.8, 0.42).normalize();
/** Metres. */
const PLATE_HORIZON = 600;
const SHADOW_PIXELS = 2048;

/** The camera's whole frame fits in the picture, which shows more on two sides if its shape differs. */
export function frameWithin({ width, height }: Size, aspect: number): Size {
  return width / height > aspect ? { width: height * aspect, height } : { width, height: width / aspect };
}

/** Ground, light, obstacles and people, with a renderer: all that the 3D view and the playblast share. */
export class World {
  readonly renderer = new WebGLRenderer({ antialias: true });
  readonly scene = new ThreeScene();
  readonly camera = new PerspectiveCamera();
  readonly figures: CrowdFigures;
  readonly backdrop = new Backdrop();
  /** Of the view's width and height, what the camera's frame takes. */
  private readonly frameShare = new Vector2();
  private readonly obstacles = new Group();
  private readonly ground = createGround();
  private readonly sun = new DirectionalLight('#fff3e2', 2.6);
  private readonly fog = new Fog(HAZE);
  private readonly set = new SetView();

  /** Throws without WebGL. With no `effort`, it spends what a live view can afford here. */
  constructor(onChange: () => void, effort?: Effort) {
    this.figures = new CrowdFigures(onChange, effort ?? liveEffortOf(this.renderer.getContext()));
    this.renderer.shadowMap.enabled = true;
    this.renderer.localClippingEnabled = true;
    this.sun.castShadow = true;
    this.sun.shadow.mapSize.setScalar(SHADOW_PIXELS);
    this.scene.background = HAZE;
    this.scene.fog = this.fog;
    const sky = new HemisphereLight('#e6ecf8', '#77706a', 1.9);
    this.scene.add(
      sky,
      this.sun,
      this.sun.target,
      this.ground,
      this.obstacles,
      this.set.object,
      this.figures.object,
      this.backdrop.object,
    );
  }

  setObstacles(scene: Scene, shown: readonly Obstacle[], selected?: ReadonlySet<Obstacle>): void {
    clearGroup(this.obstacles);
    const set = usableSet(scene)?.set;
    const standing = shown.map((obstacle) => {
      const [x, z] = obstacle.kind === 'circle' ? obstacle.center : obstacle.points[0];
      const base = new Vector3(x, footOf(set, obstacle), z);
      return { obstacle, solid: isSolid(scene, obstacle), height: heightOf(scene, obstacle), base };
    });
    for (const isSelected of [false, true]) {
      const some = standing.filter(({ obstacle }) => !!selected?.has(obstacle) === isSelected);
      if (some.length > 0) this.obstacles.add(obstaclesMesh(some, isSelected));
    }
  }

  /** Cheap when the set is as it was. With a `storey`, the others are faded. */
  showSet(scene: Scene | undefined, storey?: Storey): void {
    this.set.show(scene, storey);
    this.figures.storey = storey;
  }

  /** A plate has no haze and no horizon, and a sun of its own. */
  aim(viewpoint: Viewpoint, size: Size, plate?: Plate): void {
    const { camera } = this;
    const frame = frameWithin(size, viewpoint.aspect);
    this.frameShare.set(frame.width / size.width, frame.height / size.height);
    const target = new Vector3(...viewpoint.target);
    const range = Math.max(1, camera.position.set(...viewpoint.position).distanceTo(target));
    const overscan = size.height / frame.height;
    const halfHeight = Math.tan(MathUtils.degToRad(verticalFieldOfView(viewpoint)) / 2) * overscan;
    const horizon = (plate ? PLATE_HORIZON : 80) + 4 * range;
    Object.assign(camera, {
      fov: MathUtils.radToDeg(2 * Math.atan(halfHeight)),
      aspect: size.width / size.height,
      near: range / 100,
      far: 2 * horizon,
    });
    camera.quaternion.copy(rotationOf(viewpoint));
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    Object.assign(this.fog, plate ? { near: 4 * horizon, far: 8 * horizon } : { near: 15 + range, far: horizon });
    const lowest = this.set.mesh?.min[1] ?? 0;
    this.ground.position.set(Math.round(target.x), lowest < -0.5 ? lowest : 0, Math.round(target.z));
    this.ground.scale.setScalar(4 * horizon);
    // A camera at eye level aims over the ground that it sees.
    if (plate) target.y = Math.min(target.y, camera.position.y);
    this.castShadowsAround(target, plate ? 25 + range : 12 + 0.8 * range, plate ? towardSun(plate) : TOWARD_SUN);
  }

  /** The shadow map moves by whole texels and grows in steps, so that shadows' edges do not crawl. */
  private castShadowsAround(target: Vector3, metres: number, toSun: Vector3): void {
    const reach = 1.25 ** Math.ceil(Math.log(metres) / Math.log(1.25));
    const texel = (2 * reach) / SHADOW_PIXELS;
    const { position, shadow } = this.sun;
    const right = new Vector3(0, 1, 0).cross(toSun).normalize();
    const centre = this.sun.target.position.copy(target);
    for (const axis of [right, toSun.clone().cross(right)]) centre.addScaledVector(axis, -(centre.dot(axis) % texel));
    position.copy(centre).addScaledVector(toSun, 2 * reach);
    Object.assign(shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, far: 4 * reach });
    shadow.camera.updateProjectionMatrix();
    shadow.normalBias = this.set.mesh ? 2 * texel : texel;
  }

  render(frame: number, plate?: ShownPlate): void {
    const solids = [this.obstacles, this.set.object];
    this.backdrop.object.visible = !!plate;
    this.ground.visible = !plate;
    for (const solid of solids) solid.visible = !plate?.plate.holdOut;
    if (plate) this.backdrop.show(plate, this.frameShare, this.ground, solids);
    this.figures.update(frame, this.camera);
    this.renderer.render(this.scene, this.camera);
  }

  dispose(): void {
    this.showSet(undefined);
    clearGroup(this.obstacles);
    this.ground.geometry.dispose();
    for (const part of [this.ground.material, this.sun, this.figures, this.backdrop, this.renderer]) part.dispose();
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
  }
}
