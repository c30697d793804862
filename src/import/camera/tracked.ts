import { Matrix4, Quaternion, Vector3 } from 'three';
import { cos, DEGREE, sin } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { InputError } from '../../scene/input-error.ts';
import { grouped } from '../../scene/limits.ts';
import { type Camera, type CameraKey, MOST_CAMERA_KEYS } from '../../scene/schema/camera.ts';
import { aimedBy } from '../../take/orientation.ts';

/** A camera as a file has it. */
export interface Tracked {
  name: string;
  /** What the file says, if it does. */
  fps?: number;
  /** The number of its first frame. */
  first: number;
  /** For each frame in turn, in the file's units and axes, for a camera that looks along -Z; and in millimetres. */
  frames: { matrix: Matrix4; focalLength: number }[];
  sensor: number;
  aspect?: number;
  /** Metres in one of the file's units. */
  unit: number;
  up: 'Y' | 'Z';
  /** What the file has that was left out. */
  caution?: string;
}

/** Where a file's space lies in the scene's, as for a set. */
export interface Placing {
  unit: number;
  up: 'Y' | 'Z';
  position?: readonly [number, number, number];
  /** Degrees. */
  yaw?: number;
}

export function checkFrameCount(count: number): void {
  if (!Number.isFinite(count) || count < 1) throw new InputError('the file is damaged (its keys have no times)');
  if (count > MOST_CAMERA_KEYS)
    throw new InputError(`it is past the limit of ${grouped(MOST_CAMERA_KEYS)} frames for a camera`);
}

export const tangent = (radians: number): number => sin(radians) / cos(radians);

const turnAbout = (axis: Vector3, degrees: number): Quaternion =>
  new Quaternion(...axis.multiplyScalar(sin((degrees * DEGREE) / 2)).toArray(), cos((degrees * DEGREE) / 2));

/** Degrees about x, y and z. `order` names the axes as they are applied, such as "ZXY". */
export const eulerTurn = (degrees: readonly number[], order: string): Quaternion =>
  [...order].reduce((turn, letter) => {
    const axis = 'XYZ'.indexOf(letter);
    return turn.premultiply(turnAbout(new Vector3().setComponent(axis, 1), degrees[axis]));
  }, new Quaternion());

/** A parent's scale may stretch or mirror a camera's axes. It looks the same way all the same. */
function placed(matrix: Matrix4, { unit, up, position = [0, 0, 0], yaw = 0 }: Placing) {
  const turn = eulerTurn([up === 'Z' ? -90 : 0, yaw, 0], 'XY');
  const [above, back, place] = [1, 2, 3].map((n) => new Vector3().setFromMatrixColumn(matrix, n).applyQuaternion(turn));
  const right = above.cross(back).normalize();
  if (!(right.lengthSq() > 0.5) || !Number.isFinite(place.lengthSq()))
    throw new InputError('the file is damaged (its camera is scaled to nothing, or has no place)');
  const basis = new Matrix4().makeBasis(right, back.normalize().clone().cross(right), back);
  return {
    place: place.multiplyScalar(unit).add(new Vector3(...position)),
    rotation: new Quaternion().setFromRotationMatrix(basis),
  };
}

/** Metres. The 3D view keeps its shadows sharp and its haze off around what a camera aims at. */
const [NEAREST_AIM, FURTHEST_AIM] = [10, 30];

/** The scene's camera. Its first frame is `start` seconds into the take, and one that never changes gets no keys. */
export function cameraOf(tracked: Tracked, placing: Placing, fps: number, start = 0): Camera {
  const poses = tracked.frames.map(({ matrix }) => placed(matrix, placing));
  const { place, rotation } = poses[poses.length >> 1];
  const fall = -new Vector3(0, 0, -1).applyQuaternion(rotation).y;
  const toGround = fall > 0 ? Math.abs(place.y) / fall : 0;
  const distance = Math.round(
    toGround > 0 ? clamp(toGround, NEAREST_AIM, Math.max(FURTHEST_AIM, 2 * place.y)) : FURTHEST_AIM,
  );
  let roll = 0;
  const keys = poses.map(({ place, rotation }, n): Required<CameraKey> => {
    const aimed = aimedBy(place, rotation, distance, roll);
    roll = aimed.roll;
    return { time: start + n / fps, ...aimed, focalLength: Number(tracked.frames[n].focalLength.toFixed(4)) };
  });
  const { time: _, ...first } = keys[0];
  const zooms = keys.some(({ focalLength }) => focalLength !== first.focalLength);
  const spelt = ({ position, target, roll }: typeof first): string => String([position, target, roll]);
  const camera: Camera = {
    name: tracked.name.slice(0, 190) || 'Camera',
    ...first,
    sensor: Number(tracked.sensor.toFixed(4)),
    aspect: tracked.aspect ?? 16 / 9,
  };
  if (!zooms && keys.every((key) => spelt(key) === spelt(first))) return camera;
  return { ...camera, keys: zooms ? keys : keys.map(({ focalLength, ...key }) => key) };
}
