import { Quaternion } from 'three';
import { clamp } from '../../geometry/scalar.ts';
import { cadence, STANDARD_HEIGHT } from '../../sim/stride.ts';
import { type Chain, legsOf } from '../anatomy/animal-legs.ts';
import { centroid, fleshOf, skinUnder } from '../anatomy/flesh.ts';
import { Frames } from '../anatomy/frames.ts';
import { branchOf } from '../anatomy/tree.ts';
import { cyclesIn, type FootPose, flatFrame, footfallOf } from '../clips/footfalls.ts';
import type { Cycle } from '../clips/mixer.ts';
import type { Model } from '../clips/model.ts';
import type { Ring } from '../clips/ring.ts';
import { mean } from '../clips/statistics.ts';
import { meanPose, type Pose, type Rig } from '../rig.ts';
import { setAngles } from '../rotation.ts';
import { HIP, HIPS_HEIGHT } from '../walker/skeleton.ts';
import { Sole } from './sole.ts';
import { dutyFactor, type Pace } from './stepping.ts';

export interface AnimalLeg {
  chain: Chain;
  /** The foot's rotation when it is flat on the ground, and a pose in which it is, for the joints of its `toes`. */
  flat: Quaternion;
  flatPose: Pose;
  toes: number[];
  sole: Sole;
}

/** What has been measured of a body that is no person's: an animal, a monster or a machine, with any number of legs. */
export interface Animal {
  rig: Rig;
  legs: AnimalLeg[];
  /** The rig's units in a metre, for a body with our walker's length of leg. */
  unit: number;
}

const framesOf = (rig: Rig, ring: Ring): Frames[] => ring.map((pose) => new Frames(rig).of(pose));
const footOf = ({ chain }: { chain: Chain }): number => chain[chain.length - 1];

/** Finds the legs from a walk: `bearers` are the joints whose skin touches the ground in it. */
export function animalOf(model: Model, walk: Ring, bearers: readonly number[], height: number): Animal {
  const { rig } = model;
  const flesh = fleshOf(model, meanPose(walk));
  const chains = legsOf(flesh, bearers);
  const hips = chains.length > 0 ? mean(chains.map(([top]) => flesh.frames.positions[top].y)) : height / 2;
  const unit = Math.max(hips, 0.05 * height) / (HIPS_HEIGHT - HIP.down);
  const frames = framesOf(rig, walk);
  const legs = chains.map((chain) => {
    const foot = footOf({ chain });
    const ankles = frames.map(({ positions }) => positions[foot].clone().divideScalar(unit));
    const down = flatFrame(ankles, cyclesIn(ankles));
    const skin = skinUnder(fleshOf(model, walk[down]), foot).map((point) => point.divideScalar(unit).sub(ankles[down]));
    const sole = new Sole((pitch) =>
      skin.map((point) => point.clone().applyQuaternion(setAngles(new Quaternion(), pitch, 0, 0))),
    );
    return {
      chain,
      flat: frames[down].rotations[foot],
      flatPose: walk[down],
      toes: branchOf(flesh.parents, foot).slice(1),
      sole,
    };
  });
  return { rig, legs, unit };
}

function footPoses({ rig, legs, unit }: Animal, ring: Ring): FootPose[][] {
  const frames = framesOf(rig, ring);
  return legs.map((leg) =>
    frames.map(({ positions, rotations }) => ({
      ankle: positions[footOf(leg)].clone().divideScalar(unit),
      rotation: leg.flat.clone().conjugate().premultiply(rotations[footOf(leg)]),
    })),
  );
}

/** A walk or a run of `seconds`, at a speed in the file's units a second. The feet keep its rhythm and its prints. */
export function animalCycle(animal: Animal, ring: Ring, seconds: number, fileSpeed: number): Cycle & { pace: Pace } {
  const poses = footPoses(animal, ring);
  const cycles = poses.length > 0 ? cyclesIn(poses[0].map(({ ankle }) => ankle)) : 1;
  const falls = poses.map((foot, i) => footfallOf(foot, animal.legs[i].sole, cycles));
  const speed = Math.max(0.2, fileSpeed / animal.unit);
  const swung = (speed * seconds) / cycles;
  const middle = falls[0]?.middle ?? 0;
  const treads = falls.map(({ print, push, swing, middle: own }) => {
    const late = (own - middle) * cycles;
    return {
      aside: print.x,
      ahead: print.z,
      splay: 0,
      beat: late - Math.floor(late),
      push: clamp(push, 0.2, 0.9),
      strike: 0.3,
      swing,
    };
  });
  const stride = clamp((swung * cadence(speed, 0, STANDARD_HEIGHT)) / speed, 0.3, 2);
  const duty = clamp(mean(falls.map((fall) => fall.duty)), 0.15, 0.72) / dutyFactor(speed);
  return { ring, cycles, middle, speed, pace: { stride, duty, passing: 0.5, swung, treads } };
}

/** The feet stand where the idle has them, and keep the walk's rhythm for their first steps. */
export function standingPace(animal: Animal, idle: Ring, walk: Pace): Pace {
  const treads = footPoses(animal, idle).map((poses, i) => {
    const { x, z } = centroid(poses.map(({ ankle }) => ankle));
    return { ...walk.treads[i], aside: x, ahead: z };
  });
  return { ...walk, treads };
}
