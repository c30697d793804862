import { Quaternion, Vector3 } from 'three';
import { square } from '../../geometry/scalar.ts';
import { WALKER_NAME } from '../../scene/schema/look.ts';
import { cadence, STANDARD_HEIGHT } from '../../sim/stride.ts';
import { newPlacement } from '../../take/sample.ts';
import type { Character } from '../character.ts';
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

const body = newPlacement();
const bearing = new Bearing();
const feet = [newFoot(), newFoot()];
const pelvis: Pelvis = { position: new Vector3(), rotation: new Quaternion() };

/** Never less than the greater of two lengths, with the corner between them rounded over `radius`. */
const softMax = (a: number, b: number, radius: number): number =>
  Math.max(a, b) + square(Math.max(0, radius - Math.abs(a - b))) / (4 * radius);

/** Feet first, on their prints; then a pelvis from which both can be reached; then all that hangs on it. */
function gait(motion: Motion, persona: Persona): (time: number, pose: Pose) => void {
  const footsteps = new Footsteps(motion);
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

const rotations = WALKER_RIG.joints.map((_, joint): Channel => ({ joint, path: 'rotation' }));
let steady = { speed: 0, pose: gait(steadyMotion(0), NEUTRAL_PERSONA) };

/** Our own character, made and moved by code. */
export const WALKER: Character = {
  name: WALKER_NAME,
  rig: WALKER_RIG,
  height: STANDARD_HEIGHT,
  body: walkerBody,
  channels: [{ joint: HIPS, path: 'translation' }, ...rotations],

  perform(take, track, underfoot) {
    // Far figures ask only for their phase, and need no footsteps.
    let pose: ReturnType<typeof gait> | undefined;
    return {
      pose(frame, out) {
        pose ??= gait(trackMotion(take, track, underfoot), personaOf(track, bumpsOf(take, track)));
        pose(motionTime(take, track, frame), out);
      },
      phase: (_, placement) => placement.phase,
      idlePhase: () => 0,
    };
  },

  steadySpeeds: [0, 0.2, 0.5, 0.9, 1.35, 1.9, 2.2, 2.5, 3.5, 5, 7, 10],
  steadyPose(speed, phase, out) {
    if (speed !== steady.speed) steady = { speed, pose: gait(steadyMotion(speed), NEUTRAL_PERSONA) };
    steady.pose(speed === 0 ? 0 : phase / cadence(speed, 0, STANDARD_HEIGHT), out);
  },
};
