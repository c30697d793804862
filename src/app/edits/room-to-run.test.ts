import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { crowdWithNoRoomToRun } from './room-to-run.ts';

const routeOf = (metres) => [0, metres].map((x) => [x, 0]);
const lacksRoom = (fields) =>
  !!crowdWithNoRoomToRun(
    createScene({ crowds: [{ name: 'mob', count: 3000, pace: 4, main: routeOf(30), ...fields }] }),
  );

test('thousands cannot run a short route and stand at its end', () => {
  expect(lacksRoom({})).toBe(true);
});

test.each([{ main: routeOf(100) }, { count: 100 }, { pace: 1.35 }, { arrival: 'leave' }])('%j has room', (fields) => {
  expect(lacksRoom(fields)).toBe(false);
});

test('every example has room', () => {
  for (const file of readdirSync('assets/examples').filter((name) => name.endsWith('.json'))) {
    const scene = createScene(JSON.parse(readFileSync(`assets/examples/${file}`, 'utf8')));
    expect(crowdWithNoRoomToRun(scene)?.name, file).toBeUndefined();
  }
});
