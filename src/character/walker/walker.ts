import { Quaternion, Vector3 } from 'three';
import { square } from '../../geometry/scalar.ts';
import type { Underfoot } from '../../ground/underfoot.ts';
import { WALKER_NAME } from '../../scene/schema/look.ts';
import { cadence, STANDARD_HEIGHT } from '../../sim/stride.ts';
import { newPlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import type { Character, Performer } from '../character.ts';
import type { Channel, Pose } from '../rig.ts';
import { Bearing, NEUTRAL_PERSONA, type Persona, personaOf, readBearing } from './bearing.ts';
import { bumpsOf } from './flinch.ts';
import { newFoot, placeFoot } from './foot.ts';
import { Footsteps } from './footsteps.ts';
import { type Pelvis, poseLeg, shortfall } from './legs.ts';
import { walkerBody } from './mesh.ts';
import { type Motion, motionTime, steadyMotion, trackMotion } from './motion.ts';
import { HIPS, SIDES, WALKER_RIG } from './skeleton.ts';
import { carryPelvis, poseArms, poseSpine } from './upper-body.ts';

/** Seconds of footsteps that are planned before a frame that a live view skips to. */
const RUN_UP = 3;

const body = newPlacement();
const bearing = new Bearing();
const feet = [newFoot(), newFoot()];
const pelvis: Pelvis = { position: new Vector3(), rotation: new Quaternion() };

/** Never less than the greater of two lengths, with the corner between them rounded over `radius`. */
const softMax = (a: number, b: number, radius: number): number =>
  Math.max(a, b) + square(Math.max(0, radius - Math.abs(a - b))) / (4 * radius);

/** Feet first, on their prints; then a pelvis from which both can be reached; then all that hangs on it. */
function gait(motion: Motion, persona: Persona, from?: number): (time: number, pose: Pose) => void {
  const footsteps = new Footsteps(motion, from);
  return (time, pose) => {
    motion.at(time, body);
    readBearing(motion, persona, time, body, bearing);
    placeFoot(footsteps, 0, time, body, feet[0]);
    placeFoot(footsteps, 1, time, body, feet[1]);
    const feetYaw = (feet[0].yaw + feet[1].yaw) / 2;
    carryPelvis(bearing, feetYaw, pelvis);
    const radius = 0.004 + 0.012 * bearing.stride;
    const sink = softMax(shortfall(pelvis, SIDES[0], feet[0]), shortfall(pelvis, SIDES[1], feet[1]), radius);
    pelvis.position.y -= softMax(sink, 0, radius);
    pelvis.position.toArray(pose, 0);
    pelvis.rotation.toArray(pose, 3);
    poseLeg(pelvis, SIDES[0], feet[0], pose);
    poseLeg(pelvis, SIDES[1], feet[1], pose);
    poseSpine(bearing, persona, feetYaw, pose);
    poseArms(bearing, persona, pose);
  };
}

function perform(take: Take, track: Track, underfoot?: Underfoot): Performer {
  // Far figures ask only for their phase, and need no footsteps.
  let plan: { pose: ReturnType<typeof gait>; from: number; to: number } | undefined;
  const planFrom = (time: number): NonNullable<typeof plan> => {
    const motion = trackMotion(take, track, underfoot);
    const isLate = time > motion.start + RUN_UP;
    const pose = gait(motion, personaOf(track, bumpsOf(take, track)), isLate ? time - RUN_UP : undefined);
    return { pose, from: isLate ? time - RUN_UP / 6 : -Infinity, to: time };
  };
  return {
    pose(frame, out) {
      const time = motionTime(take, track, frame);
      plan ??= planFrom(-Infinity);
      plan.to = Math.max(plan.to, time);
      plan.pose(time, out);
    },
    skipTo(frame, most) {
      const time = motionTime(take, track, frame);
      if (plan && time >= plan.from && time <= plan.to + RUN_UP) return Math.max(0, time - plan.to);
      if (RUN_UP <= most) plan = planFrom(time);
      return RUN_UP;
    },
    phase: (_, placement) => placement.phase,
    idlePhase: () => 0,
  };
}

const rotations = WALKER_RIG.joints.map((_, joint): Channel => ({ joint, path: 'rotation' }));
let steady = { speed: 0, pose: gait(steadyMotion(0), NEUTRAL_PERSONA) };

/** Our own character, made and moved by code. */
export const WALKER: Character = {
  name: WALKER_NAME,
  rig: WALKER_RIG,
  height: STANDARD_HEIGHT,
  body: walkerBody,
  channels: [{ joint: HIPS, path: 'translation' }, ...rotations],

  perform,
  steadySpeeds: [0, 0.2, 0.35, 0.5, 0.7, 0.9, 1.1, 1.35, 1.6, 1.9, 2.1, 2.2, 2.3, 2.5, 3, 3.5, 4.2, 5, 6, 7, 8.5, 10],
  steadyPose(speed, phase, out) {
    if (speed !== steady.speed) steady = { speed, pose: gait(steadyMotion(speed), NEUTRAL_PERSONA) };
    steady.pose(speed === 0 ? 0 : phase / cadence(speed, 0, STANDARD_HEIGHT), out);
  },
};
