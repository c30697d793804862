import { createScene } from '../src/scene/parse.ts';
import type { Scene } from '../src/scene/schema/scene.ts';

// The three benchmarks of Long, Aranha and Kanoh (2014), in their units, and then shrunk whole to human size. The
// paper gives the counts and the distances; the shape of the groups and the width of the roads are ours.

/** Their agents have a radius of 1.2 and a speed of 2; ours 0.22 m and 1.35 m/s. */
const METRES = 0.22 / 1.2;
const SECONDS = (2 * METRES) / 1.35;

const AGENT = { arrival: 'leave', irregularity: 0 };
export const PUBLISHED = { distance: 8 * METRES, cell: 5 * METRES, threshold: 5 };
/** Metres between the agents of a group. */
const PITCH = 4;

const turned = (quarters: number, [x, z]: number[]): number[] =>
  quarters ? turned(quarters - 1, [-z, x]) : [x * METRES, z * METRES];

/** A block whose middle is `distance` from the origin, and which walks as far to the other side. */
function block(quarters: number, count: number, columns: number, distance: number) {
  const depth = PITCH * Math.ceil(count / columns);
  const front = depth / 2 - distance;
  const starts = Array.from({ length: count }, (_, n) => [
    front - PITCH * Math.floor(n / columns),
    PITCH * ((n % columns) - (columns - 1) / 2),
  ]);
  const main = [
    [front, 0],
    [distance, 0],
  ];
  const place = (points: number[][]): number[][] => points.map((point) => turned(quarters, point));
  return {
    ...AGENT,
    name: `group ${quarters}`,
    count,
    width: PITCH * columns * METRES,
    main: place(main),
    starts: place(starts),
  };
}

const circle = () => ({
  crowds: Array.from({ length: 300 }, (_, n) => {
    const [x, z] = [150 * METRES * Math.cos((Math.PI * n) / 150), 150 * METRES * Math.sin((Math.PI * n) / 150)];
    return {
      ...AGENT,
      name: `agent ${n}`,
      count: 1,
      width: 0,
      main: [
        [x, z],
        [-x, -z],
      ],
    };
  }),
});

const crossing = () => ({
  crowds: [0, 1].map((quarters) => block(quarters, 300, 12, 130)),
  obstacles: [0, 1, 2, 3].map((quarters) => ({
    kind: 'wall',
    points: [
      [200, 30],
      [30, 30],
      [30, 200],
    ].map((point) => turned(quarters, point)),
  })),
});

const fourWay = () => ({ crowds: [0, 1, 2, 3].map((quarters) => block(quarters, 500, 25, 110)) });

export const BENCHMARKS = {
  Circle: { layout: circle, publishedGain: 1.7 },
  Crossing: { layout: crossing, publishedGain: 1.5 },
  '4-way': { layout: fourWay, publishedGain: 3.6 },
};

export const benchmarkScene = (layout: () => object, lookAhead: Scene['lookAhead'], seed: number): Scene =>
  createScene({ ...layout(), seed, horizon: 10 * SECONDS, lookAhead });
