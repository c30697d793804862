// Our crowds beside seven recorded ones: npx tsx bench/walks.ts [folder of recordings]
// Prints a table, and remakes docs/images/walks-*.svg.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording } from '../src/import/recording.ts';
import { type Curve, figure, type Panel } from './crossing/figure.ts';
import { average, type Measures, measure, type State } from './walks/measure.ts';
import { ROOMS } from './walks/rooms.ts';
import { FPS, simulate } from './walks/simulate.ts';
import { COLORS, trailsFigure } from './walks/trails.ts';

const SEEDS = [1, 2, 3];
const folder = process.argv[2] ?? '../shared/samples/walks';

function compared(real: Measures, runs: Measures[], key: 'density' | 'speed' | 'flow'): string {
  const values = runs.map((run) => run[key]);
  const [ours, halfRange] = [average(values), (Math.max(...values) - Math.min(...values)) / 2];
  const miss = Math.round(100 * (ours / real[key] - 1));
  return `${real[key].toFixed(2)} | ${ours.toFixed(2)} ± ${halfRange.toFixed(2)} (${miss > 0 ? '+' : ''}${miss}%)`;
}

console.log('| Room | People | Density, recorded | ours | Speed, recorded | ours | Flow, recorded | ours |');
console.log(`|${' --- |'.repeat(8)}`);
const studies = ROOMS.map((room) => {
  const { tracks: recorded, fps } = readRecording(readFileSync(join(folder, room.file)), room.timing);
  const takes = SEEDS.map((seed) => simulate(room, recorded, seed));
  const real = measure(recorded, fps, room);
  const runs = takes.map((tracks) => measure(tracks, FPS, room));
  const cells = (['density', 'speed', 'flow'] as const).map((key) => compared(real, runs, key));
  const fewest = Math.min(...runs.map(({ passed }) => passed));
  const people = fewest < recorded.length ? `${recorded.length}, of ours only ${fewest} pass` : recorded.length;
  console.log(`| ${[room.name, people, ...cells].join(' | ')} |`);
  return { room, recorded, ours: takes[0], real, run: runs[0] };
});

const curve = (states: State[], color: string, dots = true): Curve => ({
  x: states.map(({ density }) => density),
  y: states.map(({ speed }) => speed),
  color,
  dots,
});
const panel = (title: string, curves: Curve[]): Panel[] => [
  // The origin, drawn in no colour, keeps both axes from nought.
  {
    title,
    across: 'people a square metre',
    up: 'speed, m/s',
    curves: [curve([{ density: 0, speed: 0 }], 'none'), ...curves],
  },
];
const bothSides = (pick: (measures: Measures) => State[]): Curve[] => [
  curve(
    studies.flatMap(({ real }) => pick(real)),
    COLORS.recorded,
  ),
  curve(
    studies.flatMap(({ run }) => pick(run)),
    COLORS.ours,
  ),
];
const links = studies.map(({ real, run }) => curve([real, run], '#777777', false));
writeFileSync(
  'docs/images/walks-speed.svg',
  figure('Speed against density', [
    panel('Each room', [...links, ...bothSides((measures) => [measures])]),
    panel(
      'Every three seconds',
      bothSides(({ moments }) => moments),
    ),
  ]),
);
writeFileSync('docs/images/walks-trails.svg', trailsFigure(studies));
