// ORCA with and without density look-ahead, on the three published benchmarks: npx tsx bench/look-ahead.ts
import type { Scene } from '../src/scene/schema/scene.ts';
import { bake } from '../src/take/bake.ts';
import { BENCHMARKS, benchmarkScene, PUBLISHED } from './look-ahead-scenes.ts';

const SEEDS = [1, 2, 3];

function run(layout: () => object, lookAhead: Scene['lookAhead']): { simulated: number; running: number } {
  const sums = { simulated: 0, running: 0 };
  for (const seed of SEEDS) {
    const start = process.cpuUsage();
    const take = bake(benchmarkScene(layout, lookAhead, seed));
    sums.running += process.cpuUsage(start).user / 1e6;
    sums.simulated += take.frameCount / take.fps;
    for (const { message } of take.warnings) console.error(message);
  }
  return { simulated: sums.simulated / SEEDS.length, running: sums.running / SEEDS.length };
}

const change = (without: number, within: number, digits: number): string =>
  `${without.toFixed(digits)} → ${within.toFixed(digits)} | ${(without / within).toFixed(2)}×`;

console.log('| Benchmark | Look-ahead | Simulated time, s | Gain | Run time, s | Gain | Published gain in run time |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
for (const [name, { layout, publishedGain }] of Object.entries(BENCHMARKS)) {
  const plain = run(layout, false);
  for (const [label, settings] of [
    ['as published', PUBLISHED],
    ['our default', true],
  ] as const) {
    const { simulated, running } = run(layout, settings);
    console.log(
      `| ${name} | ${label} | ${change(plain.simulated, simulated, 0)} | ${change(plain.running, running, 1)} | ${publishedGain}× |`,
    );
  }
}
