// Our crowds beside recorded ones: npx tsx bench/walks.ts [folder that holds walks/ and streets/]
// Prints three tables, and remakes docs/images/walks-*.svg.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording } from '../src/import/recording.ts';
import { type Curve, figure, type Panel } from './crossing/figure.ts';
import { AT_THE_EXIT, measureExit } from './walks/exits.ts';
import { average, type Measures, measure, type State } from './walks/measure.ts';
import { ROOMS } from './walks/rooms.ts';
import { FPS, simulate } from './walks/simulate.ts';
import { readStreet, simulateStreet, streetFigures } from './walks/street.ts';
import { COLORS, trailsFigure } from './walks/trails.ts';

const SEEDS = [1, 2, 3];
const folder = process.argv[2] ?? '../shared/samples';

function compared(real: Measures, runs: Measures[], key: 'density' | 'speed' | 'flow'): string {
  const values = runs.map((run) => run[key]);
  const [ours, halfRange] = [average(values), (Math.max(...values) - Math.min(...values)) / 2];
  const miss = Math.round(100 * (ours / real[key] - 1));
  return `${real[key].toFixed(2)} | ${ours.toFixed(2)} ± ${halfRange.toFixed(2)} (${miss > 0 ? '+' : ''}${miss}%)`;
}

console.log('| Room | People | Density, recorded | ours | Speed, recorded | ours | Flow, recorded | ours |');
console.log(`|${' --- |'.repeat(8)}`);
const studies = ROOMS.map((room) => {
  const { tracks: recorded, fps } = readRecording(readFileSync(join(folder, 'walks', room.file)), room.timing);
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
writeFileSync('docs/images/walks-trails.svg', trailsFigure(studies, 20));

console.log('\n| Exit, m | Corridor, m | Flow | For each metre of exit |');
for (const exit of [0.5, 0.6, 0.7, 0.8, 0.95, 1.1, 1.3, 1.6, 2]) {
  const corridor = exit < 1 ? 1.8 : exit < 1.5 ? 2.4 : 3;
  const flow = average(
    SEEDS.map(
      (seed) =>
        measureExit({ corridor, exit, count: Math.round(180 * exit), rate: 1.52 * corridor }, seed, AT_THE_EXIT).flow,
    ),
  );
  console.log(`| ${exit} | ${corridor} | ${flow.toFixed(2)} | ${(flow / exit).toFixed(1)} |`);
}

const [first, second] = ['zara01', 'zara02'].map((name) => readStreet(join(folder, 'streets', `${name}.txt.gz`)));
const middle = (['x', 'y'] as const).map((axis) => average(first.flatMap((track) => track[axis])));
const ourStreets = (fields: object) => SEEDS.map((seed) => simulateStreet(middle, fields, seed));
const passersBy = ourStreets({ independence: 1, companions: 0.45 });
const streets = {
  'Shop front, 1': [first],
  'Shop front, 2': [second],
  'Ours, passers-by': passersBy,
  'Ours, as one body': ourStreets({}),
};
console.log(`\n| | ${Object.keys(streetFigures(first)).join(' | ')} |`);
for (const [name, takes] of Object.entries(streets)) {
  const figures = takes.map(streetFigures);
  const cells = Object.keys(figures[0]).map((key) => average(figures.map((one) => one[key])).toFixed(2));
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
const street = { room: { name: 'Street', walls: [] }, recorded: first, ours: passersBy[0] };
writeFileSync('docs/images/walks-street.svg', trailsFigure([street], 23));
writeFileSync('docs/images/walks-door.svg', trailsFigure(studies.slice(-1), 56));
