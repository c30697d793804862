import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { jointMatrices, newMatrices } from '../src/character/rig.ts';
import { WALKER } from '../src/character/walker/walker.ts';
import { createScene } from '../src/scene/parse.ts';
import { STEP } from '../src/sim/clock.ts';
import { cadence } from '../src/sim/stride.ts';
import { bake } from '../src/take/bake.ts';
import { selectPart } from '../src/take/part.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';
import { CROSSING, exported, played, skinOf } from './exported.ts';
import { keyed, scriptedTake, TOUR } from './scripted-take.ts';

/** Metres for the standard height. A point of a sole that is lower than this is on the ground. */
const TOUCHING = 0.004;
const EAST = () => Math.PI / 2;
const isSole = ({ geometry }, i) => geometry.attributes.position.getY(i) < 0.006;

/** The furthest that any point of a sole moves while it is on the ground, in the .glb, at frames and between them. */
async function worstSlide({ scene, take }) {
  const { agents, seek } = await played(await exported('glb', { scene, take }));
  const landings = new Map(take.tracks.map((track) => [track, []]));
  const worst = { slide: 0, sunk: 0, contacts: 0 };
  for (let frame = 0; frame < take.frameCount - 1; frame += 0.5) {
    seek(frame / take.fps);
    for (const [track, landed] of landings) {
      if (frame < track.first || frame > track.last) continue;
      for (const [i, point] of skinOf(agents.get(track.id), isSole).entries()) {
        const down = point.y < (TOUCHING * track.height) / 1.75;
        landed[i] = down ? (landed[i] ?? point) : undefined;
        if (!down) continue;
        worst.contacts++;
        worst.sunk = Math.max(worst.sunk, -point.y);
        worst.slide = Math.max(worst.slide, Math.hypot(point.x - landed[i].x, point.z - landed[i].z));
      }
    }
  }
  return worst;
}

function jointsAt({ take }, frame, index = 0) {
  const pose = WALKER.rig.rest.slice();
  WALKER.perform(take, take.tracks[index]).pose(frame, pose);
  const matrices = jointMatrices(WALKER.rig, pose, newMatrices(WALKER.rig));
  return Object.fromEntries(
    WALKER.rig.joints.map(({ name }, i) => [name, new Vector3().setFromMatrixPosition(matrices[i])]),
  );
}

const steady = (speed, options) => scriptedTake({ seconds: 4, speed: () => speed, yaw: EAST }, options);
const framesOf = (shot) => Array.from({ length: shot.take.frameCount }, (_, frame) => jointsAt(shot, frame));
const range = (values) => Math.max(...values) - Math.min(...values);

describe('a planted foot slides under 2 cm in the export', () => {
  const baked = (fields) => ({ scene: createScene(fields), take: bake(createScene(fields)) });
  const goAndStop = keyed([0.5, 0], [1, 0.7], [4, 0.7], [4.5, 0]);
  const nudged = { edits: [{ agent: 0, nudges: [{ time: 3, offset: [0.5, 1.5], falloff: 2 }] }] };
  test.each([
    ['through start, walk, run, turn and stop', () => scriptedTake(TOUR, { count: 4 })],
    ['at 12 frames a second', () => scriptedTake(TOUR, { fps: 12 })],
    ['for a child', () => scriptedTake({ ...TOUR, seconds: 5 }, { crowd: { look: { heights: [1.1, 1.1] } } })],
    ['in a sprint', () => scriptedTake({ seconds: 5, speed: keyed([0.5, 0], [3, 8]), yaw: EAST }, { count: 2 })],
    ['sideways', () => scriptedTake({ seconds: 6, speed: goAndStop, yaw: EAST, heading: () => 0 }, { count: 16 })],
    ['backward', () => scriptedTake({ seconds: 6, speed: goAndStop, yaw: () => 0, heading: () => Math.PI })],
    ['when a stander is nudged', () => scriptedTake({ seconds: 6, speed: () => 0, yaw: EAST }, { crowd: nudged })],
    ['far from the origin', () => steady(1.3, { origin: [4_000_000, -900_000] })],
    ['in a simulated crossing', () => baked(CROSSING)],
  ])('%s', async (_, make) => {
    const { slide, sunk, contacts } = await worstSlide(make());
    expect(contacts).toBeGreaterThan(200);
    expect(slide).toBeLessThan(0.02);
    expect(sunk).toBeLessThan(0.02);
  });
});

test('a walker always has a foot down, and a runner flies', () => {
  const lowest = (joints) =>
    Math.min(
      ...['Left', 'Right'].flatMap((side) => [joints[`${side}ToeBase`].y - 0.02, joints[`${side}Foot`].y - 0.09]),
    );
  expect(Math.max(...framesOf(steady(1.35)).map(lowest))).toBeLessThan(0.002);
  expect(Math.max(...framesOf(steady(4.5)).map(lowest))).toBeGreaterThan(0.04);
});

test('the pelvis rises and turns, and each arm swings against its leg', () => {
  const frames = framesOf(steady(1.35));
  expect(range(frames.map(({ Hips }) => Hips.y))).toBeGreaterThan(0.025);
  expect(range(frames.map(({ Hips }) => Hips.y))).toBeLessThan(0.06);
  expect(range(frames.map((joints) => joints.LeftUpLeg.z - joints.RightUpLeg.z))).toBeGreaterThan(0.02);
  const [leftStep] = frames.toSorted((a, b) => b.LeftFoot.z - a.LeftFoot.z);
  expect(leftStep.RightHand.z - leftStep.LeftHand.z).toBeGreaterThan(0.2);
});

test('no start, in whatever phase, drops into a lunge', () => {
  const shot = scriptedTake({ seconds: 3, speed: keyed([0.5, 0], [0.9, 1.4]), yaw: EAST }, { count: 16 });
  const heights = shot.take.tracks.flatMap((_, agent) =>
    Array.from({ length: 72 }, (_, frame) => jointsAt(shot, frame, agent).Hips.y),
  );
  expect(Math.min(...heights)).toBeGreaterThan(0.87);
});

test('after any stop the feet come side by side', () => {
  const shot = scriptedTake({ seconds: 4, speed: keyed([2, 1.4], [2.4, 0]), yaw: EAST }, { count: 16 });
  for (const agent of shot.take.tracks.keys()) {
    const { LeftFoot, RightFoot } = jointsAt(shot, shot.take.frameCount - 1, agent);
    expect(Math.abs(LeftFoot.z - RightFoot.z)).toBeLessThan(0.15);
    expect(Math.max(LeftFoot.y, RightFoot.y)).toBeCloseTo(0.075, 3);
  }
});

test('cadence follows speed and leg length, and rests with the body', () => {
  const stepsAMinute = (speed, height) => 120 * cadence(speed, 0, height);
  expect(stepsAMinute(1.35, 1.75)).toBeCloseTo(116, -1);
  expect(stepsAMinute(4, 1.75)).toBeCloseTo(172, -1);
  expect(stepsAMinute(1.35, 1.3)).toBeGreaterThan(1.15 * stepsAMinute(1.35, 1.75));
  expect(cadence(0.01, 0, 1.75)).toBe(0);
  expect(cadence(0, 2, 1.75)).toBeGreaterThan(0.4);
});

test('a collision throws the one who is hit away from the other, and the hands up, for a moment', () => {
  const collisions = [{ step: 1.5 / STEP, hitter: 1, hit: 0, kind: 'side', strength: 1.5 }];
  const [calm, bumped] = [steady(1.2, { count: 2 }), steady(1.2, { count: 2, collisions })];
  // The hitter walks on the right, and the walker's left is +X.
  expect(jointsAt(bumped, 40).Head.x - jointsAt(calm, 40).Head.x).toBeGreaterThan(0.08);
  expect(jointsAt(bumped, 40).LeftHand.y - jointsAt(calm, 40).LeftHand.y).toBeGreaterThan(0.1);
  for (const frame of [35, 60]) expect(jointsAt(bumped, frame)).toEqual(jointsAt(calm, frame));
});

test("the far figures' steady pose is the near figures' pose", () => {
  const shot = steady(1.35, { crowd: { look: { heights: [1.75, 1.75] } } });
  const pose = WALKER.rig.rest.slice();
  const foot = WALKER.rig.joints.findIndex(({ name }) => name === 'LeftFoot');
  for (let frame = 24; frame < 48; frame++) {
    WALKER.steadyPose(1.35, samplePlacement(shot.take, shot.take.tracks[0], frame, newPlacement()).phase % 1, pose);
    const far = new Vector3().setFromMatrixPosition(jointMatrices(WALKER.rig, pose, newMatrices(WALKER.rig))[foot]);
    expect(far.distanceTo(jointsAt(shot, frame).LeftFoot)).toBeLessThan(0.02);
  }
});

test('a range of frames is posed as in the whole take', async () => {
  const { scene, take: whole } = scriptedTake(TOUR);
  const skinAt = async (take, frame) => {
    const { agents, seek } = await played(await exported('glb', { scene, take, whole }));
    seek(frame / take.fps);
    return skinOf(agents.get('walk.0'));
  };
  const [all, part] = [await skinAt(whole, 101), await skinAt(selectPart(whole, { frames: [100, 110] }), 1)];
  expect(Math.max(...all.map((point, i) => point.distanceTo(part[i])))).toBeLessThan(1e-4);
});

test('a live view that skips ahead plans three seconds of footsteps, and gets the pose that the export has', () => {
  const { take } = scriptedTake({ seconds: 40, speed: () => 1.3, yaw: (time) => time / 9 });
  const [live, exported] = [0, 1].map(() => WALKER.perform(take, take.tracks[0]));
  const poseOf = (performer, frame) => {
    const pose = WALKER.rig.rest.slice();
    performer.pose(frame, pose);
    return pose;
  };
  for (const frame of [900, 300, 611]) {
    expect([live.skipTo(frame, 1), live.skipTo(frame, 3), live.skipTo(frame, 0)]).toEqual([3, 3, 0]);
    const wanted = poseOf(exported, frame);
    expect(Math.max(...poseOf(live, frame).map((value, i) => Math.abs(value - wanted[i])))).toBeLessThan(0.02);
    expect(live.skipTo(frame + 1, 0)).toBeCloseTo(1 / 24, 2);
  }
});
