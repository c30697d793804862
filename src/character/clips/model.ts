import { Quaternion } from 'three';
import { ramp } from '../../geometry/scalar.ts';
import type { Part } from '../body.ts';
import { CHANNELS, type Channel, channelStart, type Pose, type Rig } from '../rig.ts';

export interface Curve extends Channel {
  times: Float32Array;
  /** For a cubic spline, each key has a tangent, a value and a tangent. */
  values: Float32Array;
  interpolation: 'STEP' | 'LINEAR' | 'CUBICSPLINE';
}

export interface Clip {
  name: string;
  /** Seconds. */
  start: number;
  duration: number;
  curves: Curve[];
  /** The entry of the character's `clips` that it came from, if it is not the character's own. */
  source?: string;
}

/** What a character file holds, as one skin. The first joint is ours, and no clip moves it. */
export interface Model {
  rig: Rig;
  parts: Part[];
  clips: Clip[];
  /** For details 1 and 2, the triangles of each part. */
  lighter?: Uint32Array[][];
  /** The rotation from the axes in which its mesh was modelled to the file's. */
  meshAxes?: [number, number, number, number];
  /** By joint: what the file itself says that it is, as a VRM does. */
  declaredNames?: Map<number, string>;
  missingPictures?: string[];
}

const from = new Quaternion();
const to = new Quaternion();

function sampleCurve(curve: Curve, time: number, pose: Pose): void {
  const { times, values, interpolation, path } = curve;
  const { width } = CHANNELS[path];
  const at = channelStart(curve);
  let key = 0;
  for (let high = times.length - 1; key < high; ) {
    const middle = (key + high + 1) >> 1;
    if (times[middle] <= time) key = middle;
    else high = middle - 1;
  }
  const next = Math.min(key + 1, times.length - 1);
  const span = times[next] - times[key];
  const t = span > 0 && interpolation !== 'STEP' ? ramp(time, times[key], times[next]) : 0;
  if (interpolation === 'CUBICSPLINE') {
    const rise = t * t * (3 - 2 * t);
    for (let i = 0; i < width; i++) {
      const [a, b] = [(3 * key + 1) * width + i, (3 * next + 1) * width + i];
      const bulge = span * t * (1 - t) * ((1 - t) * values[a + width] - t * values[b - width]);
      pose[at + i] = values[a] + (values[b] - values[a]) * rise + bulge;
    }
  } else {
    const opposed = path === 'rotation' && from.fromArray(values, 4 * key).dot(to.fromArray(values, 4 * next)) < 0;
    for (let i = 0; i < width; i++) {
      pose[at + i] = values[key * width + i] * (1 - t) + values[next * width + i] * (opposed ? -t : t);
    }
  }
  if (path === 'rotation') from.fromArray(pose, at).normalize().toArray(pose, at);
}

/** The pose at a share of a clip's length. Joints that the clip leaves out keep their rest pose. */
export function sampleClip(rig: Rig, clip: Clip, share: number): Pose {
  const pose = rig.rest.slice();
  for (const curve of clip.curves) sampleCurve(curve, clip.start + share * clip.duration, pose);
  return pose;
}
