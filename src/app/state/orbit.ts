import { Spherical, Vector3 } from 'three';
import { create } from 'zustand';
import { clamp } from '../../geometry/scalar.ts';
import { lowestFloor } from '../../ground/drape.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { cameraAt, GATE_WIDTH, shotCamera } from '../../take/camera.ts';
import { type Bounds, middleOf } from '../strokes/line-geometry.ts';
import { useBaked } from './baked.ts';
import { currentScene } from './document.ts';
import { usableSet } from './imported.ts';
import type { Pixel } from './pixels.ts';
import { usePlayback } from './playback.ts';
import { useWorkspace } from './workspace.ts';

export type Viewpoint = Required<Pick<Camera, 'position' | 'target' | 'roll' | 'focalLength' | 'sensor' | 'aspect'>>;

const HOME: Viewpoint = {
  position: [-14, 22, 34],
  target: [0, 0, 0],
  roll: 0,
  focalLength: 35,
  sensor: GATE_WIDTH,
  aspect: 16 / 9,
};
const RADIANS_PER_PIXEL = 0.006;
/** Metres. */
const DISTANCES = [1, 100_000] as const;
const LOWEST_EYE = 0.15;

/** The 3D view's free camera. */
export const useOrbit = create<Viewpoint>(() => HOME);

/** What a camera sees at a frame. One that follows a crowd needs the take. */
export function viewThrough(camera: Camera, frame: number, take = useBaked.getState().baked?.take): Viewpoint {
  const clock = take && !camera.keys ? take : { fps: currentScene().fps };
  const posed = { ...camera, ...cameraAt(clock, camera, frame) };
  const { position, target, roll = 0, focalLength, sensor = GATE_WIDTH, aspect } = posed;
  return { position, target, roll, focalLength, sensor, aspect };
}

/** The shot's camera, if the 3D view looks through it. */
export const cameraInUse = (): Camera | undefined =>
  useWorkspace.getState().throughCamera ? shotCamera(currentScene()) : undefined;

/** What the 3D view looks through: the shot's camera, or the free one. */
export function currentViewpoint(frame = usePlayback.getState().frame): Viewpoint {
  const camera = cameraInUse();
  return camera ? viewThrough(camera, frame) : useOrbit.getState();
}

const lowestGround = (): number => Math.min(0, usableSet(currentScene())?.mesh.min[1] ?? 0);

function floorAt(x: number, z: number): number {
  const set = usableSet(currentScene())?.set;
  return set ? lowestFloor(set, x, z) : 0;
}

/** Moving the view never moves a saved camera: the free camera takes over from where that one stands. */
function move(change: (target: Vector3, offset: Spherical) => void, from = currentViewpoint()): void {
  const target = new Vector3(...from.target);
  const offset = new Spherical().setFromVector3(new Vector3(...from.position).sub(target));
  change(target, offset);
  offset.radius = clamp(offset.radius, ...DISTANCES);
  offset.phi = clamp(
    offset.phi,
    0.02,
    Math.acos(clamp((LOWEST_EYE + lowestGround() - target.y) / offset.radius, -1, 1)),
  );
  const position = new Vector3().setFromSpherical(offset).add(target);
  useOrbit.setState({ ...from, roll: 0, position: position.toArray(), target: target.toArray() });
  useWorkspace.setState({ throughCamera: false });
}

export const orbitBy = ([across, down]: Pixel): void =>
  move((_, offset) =>
    offset.set(offset.radius, offset.phi - down * RADIANS_PER_PIXEL, offset.theta - across * RADIANS_PER_PIXEL),
  );

/** Slides over the ground. `pixelAngle` is a pixel's size at a distance of one metre. */
export const slideBy = ([across, down]: Pixel, pixelAngle: number): void =>
  move((target, { radius, theta, phi }) => {
    const shift = new Vector3(-across, 0, -down / Math.max(0.35, Math.cos(phi)));
    target.addScaledVector(shift.applyAxisAngle(new Vector3(0, 1, 0), theta), radius * pixelAngle);
  });

/** Ground further off than this many times the orbit's radius is too near the horizon to steer by. */
const FURTHEST_AIM = 2;

/** Moves in by `factor`. The place `toward` keeps its place in the picture. */
export const dollyBy = (factor: number, toward?: Vector3): void =>
  move((target, offset) => {
    const radius = clamp(offset.radius / factor, ...DISTANCES);
    if (toward && toward.distanceTo(target) < FURTHEST_AIM * offset.radius)
      target.lerp(toward, 1 - radius / offset.radius);
    offset.radius = radius;
  });

/** Metres from which a place is shown: near enough to see who is there. */
const CLOSE_LOOK = 16;

export const lookAtPlace = ([x, z]: Point): void =>
  move((target, offset) => {
    target.set(x, floorAt(x, z) + 0.9, z);
    offset.radius = Math.min(offset.radius, CLOSE_LOOK);
  });

export function frameOrbit(bounds: Bounds, fromHome = false): void {
  const [x, z] = middleOf(bounds);
  const [width, depth] = [bounds.high[0] - bounds.low[0], bounds.high[1] - bounds.low[1]];
  const from = fromHome
    ? HOME
    : { ...currentViewpoint(), focalLength: HOME.focalLength, sensor: HOME.sensor, aspect: HOME.aspect };
  move((target, offset) => {
    target.set(x, floorAt(x, z), z);
    offset.radius = Math.max(width, depth) + 0.1 * Math.min(width, depth);
    offset.phi = Math.min(offset.phi, 1.15);
  }, from);
}

/** Roughly: whether a place lies in the cone that the frame's width spans. */
export function isInSight([x, z]: Point): boolean {
  const { position, target, focalLength, sensor } = currentViewpoint();
  const eye = new Vector3(...position);
  const offAxis = new Vector3(x, floorAt(x, z), z).sub(eye).angleTo(new Vector3(...target).sub(eye));
  return Math.tan(Math.min(offAxis, Math.PI / 2)) < sensor / 2 / focalLength;
}
