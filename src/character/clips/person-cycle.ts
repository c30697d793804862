import { Quaternion, Vector3 } from 'three';
import { atan2, cos, sin, TAU } from '../../geometry/portable.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { cadence, runShare, STANDARD_HEIGHT } from '../../sim/stride.ts';
import { centroid } from '../anatomy/flesh.ts';
import { Frames } from '../anatomy/frames.ts';
import { facingOf } from '../anatomy/match.ts';
import { pathTo } from '../anatomy/tree.ts';
import type { Person } from '../gait/person.ts';
import { copyJoints } from '../rig.ts';
import { HIPS, HIPS_HEIGHT } from '../walker/skeleton.ts';
import { cyclesIn, type Footfall, type FootPose, footfallOf } from './footfalls.ts';
import { gaitOf } from './measure.ts';
import type { Cycle } from './mixer.ts';
import { type Clip, type Model, sampleClip } from './model.ts';
import { type Ring, ringOf } from './ring.ts';
import { mean } from './statistics.ts';

/** A person's clip: a ring of postures, and one of the rig's own poses for the joints that have no role. */
interface Rings {
  ring: Ring;
  extras: Ring;
}

export interface PersonIdle extends Rings {
  seconds: number;
  /** Whether each foot stays within `PLANTED` of one place. */
  isPlanted: boolean;
  feet: (Pick<Footfall, 'print' | 'splay'> & Partial<Footfall>)[];
}

export interface PersonCycle extends Rings, Cycle {
  feet: Footfall[];
  /** Metres of its own stride, and what the walker's is multiplied by for it. */
  swung: number;
  stride: number;
}

/** The yaw of a clip, in radians: the way that it goes, or else that the hips face. */
export function yawOf(model: Model, { humanoid, legs }: Person, clip: Clip): number {
  const { travel, heading, height } = gaitOf(model, clip);
  if (travel.length() > 0.3 * height && travel.length() > 0.1 * height * clip.duration) return heading;
  const facings = Array.from({ length: 16 }, (_, i) => {
    const { positions } = new Frames(model.rig).of(sampleClip(model.rig, clip, i / 16));
    const [left, right] = legs.map(({ side }) => positions[humanoid.joints[side.upLeg]]);
    return facingOf(left, right);
  });
  const { x, z } = centroid(facings);
  return atan2(x, z);
}

function read(model: Model, person: Person, clip: Clip, forward: number | undefined): Rings & { feet: FootPose[][] } {
  const { humanoid, legs, relaxed } = person;
  const { joints, frames, rotations, unit } = humanoid;
  const extras = ringOf(model, clip, forward ?? yawOf(model, person, clip));
  const feet = legs.map((): FootPose[] => []);
  const ring = extras.map((pose) => {
    const posture = humanoid.postureOf(pose);
    for (const [i, { side, shin }] of legs.entries()) {
      const role = shin > 0 ? side.foot : side.upLeg;
      const rotation = new Quaternion().copy(rotations[role]).conjugate().premultiply(frames.rotations[joints[role]]);
      feet[i].push({ ankle: frames.positions[joints[role]].clone().divideScalar(unit), rotation });
    }
    return posture;
  });
  // The legs must keep the lengths that they were measured with, and whatever is above the hips has done its work.
  const parents = model.rig.joints.map(({ parent }) => parent);
  const ends = legs.flatMap(({ side }) => [side.upLeg, side.leg, side.foot, side.toe]);
  const fixed = [...new Set([HIPS, ...ends].flatMap((role) => pathTo(parents, joints[role])))];
  for (const pose of extras) copyJoints(pose, relaxed, fixed);
  return { ring, extras, feet };
}

/** Moves postures and feet together, so that a point is over the root. */
function centre(ring: Ring, feet: FootPose[][], { x, z }: Vector3): void {
  for (const posture of ring) posture.set([posture[0] - x, posture[1], posture[2] - z]);
  for (const { ankle } of feet.flat()) ankle.sub(new Vector3(x, 0, z));
}

/** Metres. */
const PLANTED = 0.08;

/** `forward` is the yaw in radians at which the clip faces; without it the clip is asked. */
export function personIdle(model: Model, person: Person, clip: Clip, forward?: number): PersonIdle {
  const { ring, extras, feet } = read(model, person, clip, forward);
  centre(ring, feet, centroid(feet.flat().map(({ ankle }) => ankle)));
  const stood = feet.map((poses) => {
    const across = centroid(poses.map(({ rotation }) => new Vector3(1, 0, 0).applyQuaternion(rotation)));
    return { print: centroid(poses.map(({ ankle }) => ankle)), splay: atan2(-across.z, across.x) };
  });
  const floor = Math.min(...stood.map(({ print }, i) => print.y - person.legs[i].sole.up(0)));
  for (const posture of ring) posture[1] -= floor;
  const isPlanted = feet.every((poses, i) => poses.every(({ ankle }) => ankle.distanceTo(stood[i].print) < PLANTED));
  return { ring, extras, seconds: clip.duration || 1, isPlanted, feet: stood };
}

/** Metres, in a walk and in a run: the highest that the pelvis may be on average, and the most that it may rise and fall. */
const PELVIS = { highest: [HIPS_HEIGHT - 0.03, HIPS_HEIGHT - 0.06], bounce: [0.06, 0.08] };

/** A pelvis that leaps higher than the planned steps allow would be pulled down by each foot, and let go with a jerk. */
function keepWithinReach(ring: Ring, run: number): void {
  const [highest, bounce] = [PELVIS.highest, PELVIS.bounce].map(([walking, running]) => lerp(walking, running, run));
  const heights = ring.map((posture) => posture[1]);
  const [middle, share] = [mean(heights), Math.min(1, bounce / (Math.max(...heights) - Math.min(...heights)))];
  for (const posture of ring) posture[1] = Math.min(middle, highest) + share * (posture[1] - middle);
}

/** The share of a ring at which the left foot passes the right on its way back. */
function crossing([left, right]: FootPose[][], cycles: number): number {
  const tip = ({ ankle, rotation }: FootPose): number => new Vector3(0, -0.1, 0).applyQuaternion(rotation).z + ankle.z;
  const [x, y] = [cos, sin].map((wave) =>
    mean(left.map((pose, i) => (tip(pose) - tip(right[i])) * wave((TAU * cycles * i) / left.length))),
  );
  return (atan2(y, x) / TAU + 0.25) / cycles;
}

/** Each foot has a say in where the cycle begins, since the planned steps are even and a clip's may not be. */
function middleOfBoth([left, right]: Footfall[], cycles: number): number {
  const late = (right.middle - left.middle) * cycles - 0.5;
  return left.middle + (late - Math.round(late)) / cycles / 2;
}

/** `speed` is the clip's, in the file's units a second. */
export function personCycle(model: Model, person: Person, clip: Clip, speed: number, forward?: number): PersonCycle {
  const { ring, extras, feet } = read(model, person, clip, forward);
  centre(ring, feet, centroid(ring.map((posture) => new Vector3().fromArray(posture))));
  const cycles = cyclesIn(
    feet[0].map(({ ankle, rotation }) => new Vector3(0, -0.1, 0).applyQuaternion(rotation).add(ankle)),
  );
  const falls = feet.map((poses, i) => footfallOf(poses, person.legs[i].sole, cycles));
  for (const posture of ring) posture[1] -= person.legs[0].shin > 0 ? mean(falls.map(({ print }) => print.y)) : 0;
  const swung = (speed * clip.duration) / cycles / person.humanoid.unit;
  const own = Math.max(0.3, speed / person.humanoid.unit);
  // Legs cannot reach much further than the walker's do, and much shorter steps would patter.
  const stride = clamp((swung * cadence(own, 0, STANDARD_HEIGHT)) / own, 0.8, 1.05);
  keepWithinReach(ring, runShare(own));
  // An animator's walk may hardly touch the ground, but its legs always cross. A runner's kick would mislead that.
  const middle = runShare(own) === 0 ? crossing(feet, cycles) : middleOfBoth(falls, cycles);
  return { ring, extras, cycles, middle, speed: own, feet: falls, swung, stride };
}
