import { createScene } from '../../src/scene/parse.ts';
import { STEP } from '../../src/sim/clock.ts';
import { isOver } from '../../src/sim/ending.ts';
import type { Rival } from '../../src/sim/kernel.ts';
import { createWorld } from '../../src/sim/staging/create-world.ts';
import { stage } from '../../src/sim/staging/staging.ts';
import { WALKING } from '../../src/sim/state/agents.ts';
import { anticipate, anticipateBy } from '../../src/sim/steer/anticipate/anticipate.ts';
import { index, PHASES, step } from '../../src/sim/step.ts';
import { wayOf } from '../../src/sim/world.ts';
import { offsetFrom, stationAt } from '../../src/sketch/lane.ts';
import type { Ranges } from './search.ts';

export const MEETING_RANGES: Ranges = {
  foresight: [1.5, 4],
  soonest: [0.2, 0.8],
  passingRoom: [0.04, 0.25],
  intent: [0, 1],
  turnGain: [0.5, 3],
  speedGain: [0, 2],
  bias: [0.03, 0.4],
  heldBias: [0, 2],
  heldTurn: [0, 1.5],
  farDepth: [4, 8],
  farBreadth: [0.8, 2.2],
  lineBreadth: [0.4, 0.9],
  lineFull: [1, 5],
  quiet: [0.1, 0.35],
  following: [0, 1.2],
  farGain: [1, 12],
  farBias: [0.3, 2],
  farTurn: [0.25, 0.8],
  narrowTurn: [0.4, 1.1],
};

const line = (x0: number, z0: number, x1: number, z1: number) => [
  [x0, z0],
  [x1, z1],
];
const crowd = (name: string, count: number, main: number[][], fields: object) => ({
  name,
  count,
  main,
  arrival: 'leave',
  ...fields,
});
const stream = (name: string, degrees: number, fields: object) => {
  const [x, z] = [12 * Math.cos((degrees * Math.PI) / 180), 12 * Math.sin((degrees * Math.PI) / 180)];
  return crowd(name, 70, line(-x, -z, x, z), { entry: 'stream', ...fields });
};
const streams = (degrees: number, fields: object) => [stream('a', 0, fields), stream('b', degrees, fields)];
const corridor = (half: number) => [half, -half].map((z) => ({ kind: 'wall', points: line(-40, z, 40, z) }));
const ranks = (way: number, gap: number, slant: number, files = 10, pitch = 1) =>
  crowd(`${way}`, 15 * files, line(-gap * way, -gap * slant * way, 60 * way, 60 * slant * way), {
    width: files * pitch,
    starts: Array.from({ length: 15 * files }, (_, n) => {
      const back = -way * (gap + pitch * Math.floor(n / files));
      return [back, slant * back + pitch * ((n % files) - (files - 1) / 2)];
    }),
  });

/** Made scenes in which people meet thickly. */
export const MEETINGS: Record<string, object> = {
  'Crossing at 90°': { crowds: streams(90, { rate: 3, independence: 0.6, companions: 0.2 }) },
  'Crossing at 140°': { crowds: streams(140, { rate: 3.5 }) },
  'Busy street': { crowds: streams(180, { rate: 1.6, width: 6, independence: 1, companions: 0.4 }) },
  Corridor: { crowds: [ranks(1, 8, 0, 5, 0.8), ranks(-1, 8, 0, 5, 0.8)], obstacles: corridor(2) },
  Pillars: {
    crowds: streams(180, { rate: 2.4, width: 6 }),
    obstacles: [
      ...corridor(3),
      ...[
        [-5, -1],
        [-5, 1.5],
        [0, 0],
        [5, -1.5],
        [5, 1],
      ].map((center) => ({ kind: 'circle', center, radius: 0.45 })),
    ],
  },
  'Ranks, face to face': { duration: 14, crowds: [ranks(1, 0.75, 0), ranks(-1, 0.75, 0)] },
  'Ranks, aslant': { duration: 18, crowds: [ranks(1, 5, 0), ranks(-1, 5, 0.25)] },
  Circle: {
    crowds: Array.from({ length: 60 }, (_, n) => {
      const [x, z] = [8 * Math.cos((Math.PI * n) / 30), 8 * Math.sin((Math.PI * n) / 30)];
      return crowd(`${n}`, 1, line(x, z, -x, -z), { width: 0 });
    }),
  },
};

/** Means over everyone under way: the share of the wanted speed made along the route, rad/s of turning, and metres outside the band. */
export function meet(
  fields: object,
  model: Rival | undefined,
  seed: number,
): { speed: number; turning: number; astray: number } {
  const scene = createScene({ duration: 36, ...fields, seed });
  const steer = PHASES.steer.map((method) => (method === anticipate ? anticipateBy(model) : method));
  const world = createWorld(stage(scene), [...scene.crowds.keys()], { ...PHASES, steer });
  const { agents } = world;
  let [samples, made, wanted, turning, astray] = [0, 0, 0, 0, 0];
  for (index(world); !isOver(world); step(world)) {
    for (let i = 0; i < agents.count && world.step * STEP > 1; i++) {
      if (agents.state[i] !== WALKING) continue;
      const { flow } = wayOf(world, i).course;
      const k = stationAt(flow, agents.progress[i]);
      samples++;
      made += agents.velocityX[i] * agents.routeX[i] + agents.velocityZ[i] * agents.routeZ[i];
      wanted += agents.cruise[i];
      turning += Math.abs(agents.turn[i]);
      if (flow.width[k] > 0)
        astray += Math.max(0, Math.abs(offsetFrom(flow, k, agents.x[i], agents.z[i])) - flow.width[k] / 2);
    }
  }
  return { speed: made / wanted, turning: turning / samples, astray: astray / samples };
}

/** Speed that is lost, with what fidgeting and leaving the band are worth of it. */
export function meetingCost(model: Rival | undefined, seed: number): number {
  const results = Object.values(MEETINGS).map((fields) => meet(fields, model, seed));
  return (
    results.reduce((sum, { speed, turning, astray }) => sum + 1 - speed + turning / 3 + 3 * astray, 0) / results.length
  );
}
