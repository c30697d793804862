import { type Quaternion, Vector3 } from 'three';
import { atan2, cos, length, sin, TAU, wrapAngle } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { best } from '../anatomy/tree.ts';
import type { Sole } from '../gait/sole.ts';
import type { Swing } from '../gait/stepping.ts';
import { mean } from './statistics.ts';

/** One foot in one pose of a ring, in metres for our walker's length of leg. Its rotation is from the flat foot's. */
export interface FootPose {
  ankle: Vector3;
  rotation: Quaternion;
}

/** What one foot does in a clip's first gait cycle. */
export interface Footfall {
  /** The share of the ring at which it is halfway through its time on the ground. */
  middle: number;
  /** The share of a cycle that it is down. */
  duty: number;
  /** Its print then, and its yaw. */
  print: Vector3;
  splay: number;
  /** Its pitch as it leaves the ground. */
  push: number;
  swing: Swing;
}

const SWING_SAMPLES = 24;

/** The gait cycles in a ring: the strongest rhythm in how far ahead a foot is. */
export function cyclesIn(ankles: readonly Vector3[]): number {
  const strength = (cycles: number): number => {
    const [x, y] = [cos, sin].map((wave) =>
      mean(ankles.map(({ z }, i) => z * wave((TAU * cycles * i) / ankles.length))),
    );
    return length(x, y);
  };
  return (
    best(
      Array.from({ length: Math.max(1, Math.floor(ankles.length / 12)) }, (_, i) => i + 1),
      strength,
    ) ?? 1
  );
}

/** The first and the last frame of the stretch in which a foot is low and goes back. They may lie outside the ring. */
function stanceOf(prints: readonly Vector3[], period: number): [from: number, to: number] {
  const at = (frame: number): Vector3 => prints[(frame + 2 * prints.length) % prints.length];
  const back = (frame: number): number => at(frame - 1).z - at(frame + 1).z;
  const frames = Array.from({ length: Math.ceil(period) }, (_, frame) => frame);
  const going = frames.filter((frame) => back(frame) > 0);
  const floor = going.map((frame) => at(frame).y).sort((a, b) => a - b)[going.length >> 3] ?? 0;
  const bearing = (frame: number): number => back(frame) * ramp(at(frame).y - floor, 0.06, 0.02);
  const surest = best(frames, (frame) => bearing(frame - 2) + bearing(frame) + bearing(frame + 2)) ?? 0;
  const isDown = (frame: number): boolean => bearing(frame) > 0.15 * bearing(surest);
  let [from, to] = [surest, surest];
  while (isDown(from - 1) && to - from < 0.75 * period) from--;
  while (isDown(to + 1) && to - from < 0.75 * period) to++;
  return [from, to];
}

const pitchOf = (rotation: Quaternion): number => {
  const up = new Vector3(0, 1, 0).applyQuaternion(rotation);
  return 1 + wrapAngle(atan2(up.z, up.y) - 1);
};

/** The frame at which a foot is halfway through its time on the ground, judged by its ankle alone. */
export function flatFrame(ankles: readonly Vector3[], cycles: number): number {
  const [from, to] = stanceOf(ankles, ankles.length / cycles);
  return (Math.round((from + to) / 2) + ankles.length) % ankles.length;
}

export function footfallOf(poses: readonly FootPose[], sole: Sole, cycles: number): Footfall {
  // Captures disagree on what a flat foot is, so it is whatever the foot is when it bears the body.
  const flat = pitchOf(
    poses[
      flatFrame(
        poses.map(({ ankle }) => ankle),
        cycles,
      )
    ].rotation,
  );
  const pitches = poses.map(({ rotation }) => pitchOf(rotation) - flat);
  const prints = poses.map(({ ankle }, i) => new Vector3(0, -sole.up(pitches[i]), -sole.along(pitches[i])).add(ankle));
  const period = poses.length / cycles;
  const [from, to] = stanceOf(prints, period);
  const sample = (values: readonly number[], frame: number): number => {
    const exact = (frame + 2 * values.length) % values.length;
    return lerp(values[Math.floor(exact)], values[Math.ceil(exact) % values.length], exact % 1);
  };
  const swing = (values: readonly number[]): number[] =>
    Array.from({ length: SWING_SAMPLES + 1 }, (_, i) =>
      mean([-0.04, 0, 0.04].map((shift) => sample(values, lerp(to, from + period, i / SWING_SAMPLES + shift)))),
    );
  const middle = (from + to) / 2;
  const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => prints.map((print) => print[axis]));
  const groundSpeed = (sample(z, from) - sample(z, to)) / (to - from || 1);
  const gone = swing(z).map((ahead, i) => ahead + (groundSpeed * (from + period - to) * i) / SWING_SAMPLES);
  const { rotation } = poses[(Math.round(middle) + poses.length) % poses.length];
  const across = new Vector3(1, 0, 0).applyQuaternion(rotation);
  return {
    middle: middle / poses.length,
    duty: (to - from + 1) / period,
    print: new Vector3(sample(x, middle), sample(y, middle), sample(z, middle)),
    splay: atan2(-across.z, across.x),
    push: sample(pitches, to),
    swing: {
      along: gone.map((distance) => ramp(distance, gone[0], gone[SWING_SAMPLES]) || 0),
      lift: swing(y).map((height) => height - sample(y, middle)),
      pitch: swing(pitches),
    },
  };
}
