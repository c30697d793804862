import { expect, test } from 'vitest';
import { cameraAt } from '../src/take/camera.ts';
import { reportOn } from '../src/take/report.ts';
import { keyed, scriptedTake } from './scripted-take.ts';

const WALK = { seconds: 20, speed: () => 1, yaw: () => Math.PI / 2 };

test.each([
  [0, 1],
  [1.8, 1],
  [2, 0],
  [-3, 0],
])('of two on one spot, %d m apart in height, %d pair overlaps', (apart, pairs) => {
  const { scene, take } = scriptedTake({ ...WALK, floor: (_, agent) => agent * apart }, { count: 2 });
  take.recording.origins.fill(0);
  const { findings, overlapShare } = reportOn(scene, take);
  expect(findings.filter(({ kind }) => kind === 'overlap')).toHaveLength(pairs);
  expect(overlapShare).toBe(pairs);
});

const climb = () => {
  const cameras = [{ name: 'Main', position: [0, 13, 9], target: [0, 11, 0], follow: 'walk' }];
  const { scene, take } = scriptedTake({ ...WALK, floor: keyed([4, 10], [16, 14]) }, { cameras });
  return { take, camera: scene.cameras[0] };
};

test.each([
  [0, 0],
  [10, 2],
  [20, 4],
])('at %d s a following camera has risen %d m with its crowd', (time, rise) => {
  const { take, camera } = climb();
  const { position, target } = cameraAt(take, camera, time * take.fps);
  expect([position[1], target[1]]).toEqual([expect.closeTo(13 + rise), expect.closeTo(11 + rise)]);
});

test('a following camera that is set down halfway up stays where it was', () => {
  const { take, camera } = climb();
  const pose = cameraAt(take, camera, 10 * take.fps);
  expect(cameraAt(take, { ...camera, ...pose }, 10 * take.fps).position[1]).toBeCloseTo(pose.position[1]);
});
