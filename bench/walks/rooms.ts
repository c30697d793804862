import type { Timing } from '../../src/import/recording.ts';
import type { Point } from '../../src/scene/schema/shapes.ts';

/** Least x, least y, greatest x, greatest y. */
export type Box = [number, number, number, number];

/** Where a recording was made, in its own axes, in metres. */
export interface Room {
  name: string;
  file: string;
  /** What the file does not say of itself. */
  timing?: Timing;
  walls: Point[][];
  /** Each recorded person takes the route that begins nearest to them. */
  routes: Point[][];
  width: number;
  /** A stream at the recorded rate; standing where the recording begins; or in rows, where the cameras missed some. */
  start: 'stream' | 'recorded' | ((person: number) => Point);
  /** Where density and speed are measured. Flow is counted across its middle, or else across `gate`. */
  zone: Box;
  gate?: { axis: 'x' | 'y'; at: number };
}

/** Points from x, y, x, y... */
const line = (...values: number[]): Point[] =>
  Array.from({ length: values.length / 2 }, (_, n) => [values[2 * n], values[2 * n + 1]]);
const withMirror = (wall: Point[], middle: number): Point[][] => [wall, wall.map(([x, y]) => [2 * middle - x, y])];

/** The wings at the mouth keep people from walking round the outside. */
const corridor = (name: string, file: string, exit: Point[] = []): Room => ({
  name,
  file,
  timing: { fps: 16, unit: 'cm' },
  walls: withMirror([...line(-1, 9, -1, 4, 0, 4, 0, -4), ...exit], 0.9),
  routes: [line(0.9, 8, 0.9, -6)],
  width: 1.4,
  start: 'stream',
  zone: [0, -1, 1.8, 1],
});

export const ROOMS: Room[] = [
  corridor('Corridor, sparse', 'corridor-oneway-low.txt'),
  corridor('Corridor, dense', 'corridor-oneway-high.txt.gz'),
  corridor('Corridor, jammed', 'corridor-oneway-jam.txt.gz', line(0.55, -4)),
  {
    name: 'Corridor, two-way',
    file: 'corridor-twoway.txt.gz',
    walls: [line(-5, 0, 5, 0), line(-5, 4.1, 5, 4.1)],
    routes: [line(-9, 2.05, 8, 2.05), line(9, 2.05, -8, 2.05)],
    width: 3.7,
    start: 'stream',
    zone: [-2, 0, 2, 4.1],
    gate: { axis: 'x', at: 0 },
  },
  {
    name: 'Corner',
    file: 'corner.txt.gz',
    timing: { unit: 'm' },
    walls: [line(7, 0, 0, 0, 0, 7), line(7, -3, -3, -3, -3, 7)],
    routes: [line(6, -1.5, 0, -1.5, -1.1, -1.1, -1.5, 0, -1.5, 6)],
    width: 2.6,
    start: 'stream',
    zone: [-3, 0, 0, 2],
  },
  {
    name: 'Gate of 3 m',
    file: 'bottleneck-300.txt.gz',
    walls: withMirror(line(7, -14, 7, -0.53, 2.4, -0.53, 2.4, 0.53, 7, 0.53), 0.9),
    routes: [line(0.9, -2, 0.9, 7)],
    width: 6,
    start: (person) => [-4.2 + 0.6 * (person % 18), -1.2 - 0.6 * Math.floor(person / 18)],
    zone: [-0.6, -0.53, 2.4, 0.53],
  },
  {
    name: 'Door of 0.5 m',
    file: 'bottleneck-050.txt.gz',
    walls: withMirror(line(2.8, 6.7, 2.8, 0, 0.4, 0, 0.25, -0.15, 0.25, -1.1, 3, -1.1), 0),
    routes: [line(0, 1, 0, -4)],
    width: 4,
    start: 'recorded',
    zone: [-0.4, 0.5, 0.4, 1.3],
    gate: { axis: 'y', at: -0.6 },
  },
];
