import { Quaternion, Vector3 } from 'three';
import { atan2 } from '../../geometry/portable.ts';
import { clamp, lerp, square } from '../../geometry/scalar.ts';
import { Frames } from '../anatomy/frames.ts';
import { type ActionClips, clipInPlay } from '../clips/action-clips.ts';
import { type Cycle, Mixer } from '../clips/mixer.ts';
import type { Ring } from '../clips/ring.ts';
import { ringPose } from '../clips/ring.ts';
import { blendPose, copyJoints, meanPose, type Pose } from '../rig.ts';
import { setAngles, setTurn } from '../rotation.ts';
import { type Animal, type AnimalLeg, standingPace } from './animal.ts';
import type { Foot } from './foot.ts';
import { softMax } from './legs.ts';
import type { Gait } from './performer.ts';
import { type Pace, Stepping } from './stepping.ts';

export interface AnimalClips {
  idle?: { ring: Ring; seconds: number };
  walk: Cycle & { pace: Pace };
  run?: Cycle & { pace: Pace };
  actions?: ActionClips;
}

/** The share of what a leg could still straighten that it may, to reach the ground. */
const STRAIGHTENING = 0.7;
const ROUNDS = 5;

const target = new Vector3();
const line = new Vector3();
const lever = new Vector3();
const turn = new Quaternion();
const wanted = new Quaternion();
const points: Vector3[] = [];
const turns: Quaternion[] = [];
const levers: Vector3[] = [];

/** Turns the rest of the leg about one of its joints. */
function turnFrom(from: number, count: number): void {
  turns[from].premultiply(turn);
  for (let i = from + 1; i < count; i++) {
    points[i].sub(points[from]).applyQuaternion(turn).add(points[from]);
    turns[i].premultiply(turn);
  }
}

/**
 * Brings a leg of any number of bones to the target. Each joint bends in proportion to how bent it is already, so the
 * leg keeps the shape that its clip gave it, and no joint flips.
 */
function reach(count: number, ease: number): void {
  const [top, end] = [points[0], points[count - 1]];
  let whole = 0;
  for (let i = 1; i < count; i++) whole += points[i].distanceTo(points[i - 1]);
  const distance = -softMax(-target.distanceTo(top), -lerp(top.distanceTo(end), whole, STRAIGHTENING), ease);
  for (let round = 0; round < ROUNDS; round++) {
    const missing = distance - line.subVectors(end, top).length();
    line.normalize();
    let leverage = 1e-4 * square(distance);
    for (let i = 1; i < count - 1; i++) leverage += levers[i].subVectors(end, points[i]).cross(line).lengthSq();
    for (let i = count - 2; i > 0; i--) {
      const angle = clamp((missing * levers[i].length()) / leverage, -0.35, 0.35);
      setTurn(turn, levers[i].normalize(), angle);
      turnFrom(i, count);
    }
  }
  turn.setFromUnitVectors(line.subVectors(end, top).normalize(), lever.subVectors(target, top).normalize());
  turnFrom(0, count);
}

function plant(frames: Frames, leg: AnimalLeg, foot: Foot, unit: number, pose: Pose): void {
  const { chain } = leg;
  for (let i = 0; i < chain.length; i++) {
    levers[i] ??= new Vector3();
    points[i] = (points[i] ?? new Vector3()).copy(frames.positions[chain[i]]);
    turns[i] = (turns[i] ?? new Quaternion()).copy(frames.rotations[chain[i]]);
  }
  target.copy(foot.ankle).multiplyScalar(unit);
  reach(chain.length, 0.03 * unit);
  const last = chain.length - 1;
  // The rest of the way the whole leg slides, as a shoulder blade does. Sinking the body for it would jolt every stride.
  line.subVectors(target, points[last]).multiplyScalar(1 - foot.airborne);
  for (let i = 0; i <= last; i++) {
    frames.follow(pose, chain[i]);
    frames.turn(
      pose,
      chain[i],
      i < last ? turns[i] : setAngles(wanted, foot.pitch + foot.slope, foot.yaw, 0).multiply(leg.flat),
    );
    // A foot may hang from the root.
    if (i === 0 || i === last) frames.move(pose, chain[i], points[i].add(line));
  }
  copyJoints(pose, leg.flatPose, leg.toes);
}

/** Tips the whole body about the root, and lifts it. */
function carry(pose: Pose, pitch: number, roll: number, rise: number): void {
  setAngles(turn, pitch, 0, roll);
  line.fromArray(pose).applyQuaternion(turn).toArray(pose);
  turn.multiply(wanted.fromArray(pose, 3)).toArray(pose, 3);
  pose[1] += rise;
}

/** The gait of a body that is no person's: its own clips, with each leg bent to its print. */
export function animalGait(name: string, animal: Animal, { idle, walk, run = walk, actions }: AnimalClips): Gait {
  const { rig, legs, unit } = animal;
  const standing = idle?.ring ?? [meanPose(walk.ring)];
  // A foot's beat goes the short way round from the walk's to the run's.
  const running = run.pace.treads.map((tread, i) => ({
    ...tread,
    beat: tread.beat - Math.round(tread.beat - walk.pace.treads[i].beat),
  }));
  const soles = legs.map(({ sole }) => sole);
  const stepping = new Stepping(soles, standingPace(animal, standing, walk.pace), walk.pace, {
    ...run.pace,
    treads: running,
  });
  const mixer = new Mixer({ idle: standing, walk, run }, rig.rest);
  const frames = new Frames(rig);
  const played = rig.rest.slice();
  const hind = legs.length - 2;

  /** Lays the body along the ground under its front pair and its hind pair. */
  function settle(feet: readonly Foot[], pose: Pose): void {
    const [front, back] = [0, hind].map((first) => walk.pace.treads[first].ahead * unit);
    const [frontRise, backRise] = [0, hind].map((first) => (unit * (feet[first].ground + feet[first + 1].ground)) / 2);
    if (front - back < 0.2 * unit) carry(pose, 0, 0, frontRise);
    else carry(pose, atan2(backRise - frontRise, front - back), 0, lerp(backRise, frontRise, back / (back - front)));
  }

  return {
    name,
    stepping,
    isPerson: false,
    idleSeconds: idle?.seconds,
    clipSeconds: (clip) => actions?.(clip)?.seconds,
    pose(now, _, feet, idlePhase, out) {
      mixer.mix(now, now.phase - stepping.duty(now.speed) / 2, idlePhase, rig.rest, out);
      // With no spine that we know of, it flinches and banks as a whole.
      const tip = legs.length > 2 ? 0.03 : 0.16;
      carry(out, tip * now.push.forward, -0.13 * now.push.left - 0.6 * now.bank, 0);
      if (legs.length > 0) settle(feet, out);
      frames.of(out);
      for (const [i, leg] of legs.entries()) plant(frames, leg, feet[i], unit, out);
      const clip = clipInPlay(now, actions);
      if (clip) blendPose(out, ringPose(clip.ring, now.doing.beat, played), now.doing.weight);
    },
  };
}
