import { Matrix4, Quaternion, Vector3 } from 'three';
import { clamp } from '../../geometry/scalar.ts';
import type { Camera, Plate } from '../../scene/schema/camera.ts';
import { sensorOf } from '../../take/camera.ts';
import { aimedBy } from '../../take/orientation.ts';

// A camera from two vanishing points, after Caprile and Torre (1990). Lengths in the picture are in widths of the frame,
// from its middle, with y up.

export type Match = NonNullable<Plate['match']>;

/** A vanishing point further out than this says too little of the lens. */
const FAR_OUT = 25;
/** Focal lengths that are believed: 7 to 400 mm on a full frame. */
const [WIDEST, LONGEST] = [0.2, 11];

export interface Matched {
  fields: Required<Pick<Camera, 'position' | 'target' | 'roll' | 'focalLength'>>;
  /** The lines did not give the focal length, so it is the camera's own. */
  keepsLens: boolean;
}

/** The camera through which the lines lie square on level ground, with the upright at the origin; or why there is none. */
export function matchCamera({ lines, height }: Match, camera: Camera): Matched | string {
  const pointOf = (x: number, y: number): Vector3 => new Vector3(x - 0.5, (0.5 - y) / camera.aspect, 1);
  const ends = lines.map(([x, y, toX, toY]) => [pointOf(x, y), pointOf(toX, toY)]);
  const drawn = ends.map(([from, to]) => from.clone().cross(to));
  const [along, across] = [0, 2].map((n) =>
    drawn[n]
      .clone()
      .cross(drawn[n + 1])
      .normalize(),
  );
  if (!(along.lengthSq() > 0 && across.lengthSq() > 0)) return 'Two lines of one colour lie on each other.';

  const squared = -(along.x * across.x + along.y * across.y) / (along.z * across.z);
  const isNear = ({ z }: Vector3): boolean => Math.abs(z) > 1 / FAR_OUT;
  const keepsLens = !(isNear(along) && isNear(across) && squared > WIDEST ** 2 && squared < LONGEST ** 2);
  const focal = keepsLens ? camera.focalLength / sensorOf(camera) : Math.sqrt(squared);
  const rayOf = ({ x, y, z }: Vector3): Vector3 => new Vector3(x, y, -focal * z).normalize();

  const up = rayOf(along).cross(rayOf(across));
  if (up.length() < 0.1) return 'The two colours must run at right angles to each other on the ground.';
  up.normalize().multiplyScalar(up.y < 0 ? -1 : 1);
  const back = rayOf(along).multiplyScalar(rayOf(along).z < 0 ? -1 : 1);
  const toWorld = new Quaternion()
    .setFromRotationMatrix(new Matrix4().makeBasis(up.clone().cross(back), up, back))
    .invert();

  const [foot, top] = ends[4].map((end) => rayOf(end).applyQuaternion(toWorld)).sort((a, b) => a.y - b.y);
  const riseOf = ({ x, y, z }: Vector3): number => y / Math.hypot(x, z);
  if (riseOf(foot) > -1e-3) return 'The upright must stand on the ground, below the horizon.';
  const distance = height / (riseOf(top) - riseOf(foot));
  if (!(distance < 1e5)) return 'The upright is too short to measure by.';
  const place = foot.clone().multiplyScalar(-distance / Math.hypot(foot.x, foot.z));
  const focalLength = Number((focal * sensorOf(camera)).toFixed(3));
  return { fields: { ...aimedBy(place, toWorld, clamp(place.length(), 10, 1e4)), focalLength }, keepsLens };
}
