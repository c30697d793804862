import { createScene } from '../src/scene/parse.ts';
import type { Scene } from '../src/scene/schema/scene.ts';

/** Two square blocks on a 1 m grid, 4 m apart, each walking to where the other began and beyond. */
export function counterflow(agents: number, duration: number): Scene {
  const count = agents / 2;
  const columns = Math.round(Math.sqrt(count));
  const block = (name: string, way: number) => ({
    name,
    count,
    width: columns,
    arrival: 'leave',
    main: [
      [-2 * way, 0],
      [way * (2 * duration + 10), 0],
    ],
    starts: Array.from({ length: count }, (_, n) => [
      -way * (2 + Math.floor(n / columns)),
      (n % columns) - (columns - 1) / 2,
    ]),
  });
  return createScene({ duration, crowds: [block('east', 1), block('west', -1)] });
}

/** One crowd spread along 3 km of bends. */
export function windingRoute(agents: number, duration: number): Scene {
  const main = Array.from({ length: 2001 }, (_, x) => [x, 25 * Math.sin(x / 15)]);
  return createScene({ duration, crowds: [{ name: 'walk', count: agents, main, width: 6, entry: 'fill' }] });
}

const [BLOCKS_ACROSS, BLOCKS_DOWN, PITCH, HOUSE] = [25, 20, 16, 10];

/**
 * 500 houses of four walls each, or the same crowds on open ground. Crowds fill every second street, both ways, on
 * strokes that stray into the houses.
 */
export function town(agents: number, duration: number, withHouses: boolean): Scene {
  const houses = Array.from({ length: BLOCKS_ACROSS * BLOCKS_DOWN }, (_, n) => {
    const [x, z] = [(n % BLOCKS_ACROSS) * PITCH + 3, Math.floor(n / BLOCKS_ACROSS) * PITCH + 3];
    return {
      kind: 'wall',
      closed: true,
      points: [
        [x, z],
        [x + HOUSE, z],
        [x + HOUSE, z + HOUSE],
        [x, z + HOUSE],
      ],
    };
  });
  const street = (n: number, blocks: number) =>
    Array.from({ length: (blocks * PITCH) / 2 + 1 }, (_, k) => [
      2 * k,
      (2 * n + 1) * PITCH + 2.5 * Math.sin(k / 12 + n),
    ]);
  const mains = Array.from({ length: 10 }, (_, n) => [
    street(n, BLOCKS_ACROSS),
    street(n, BLOCKS_DOWN).map(([a, b]) => [b, a]),
  ]).flat();
  const crowds = mains.map((main, n) => ({
    name: `street ${n}`,
    count: agents / mains.length,
    main,
    entry: 'fill',
    arrival: 'leave',
  }));
  return createScene({ duration, crowds, obstacles: withHouses ? houses : [] });
}

/** Seated people in a ring of stands, through whom a wave goes round in 24 s. */
export function stadium(count: number, duration: number): Scene {
  const circle = (radius: number, points: number): number[][] =>
    Array.from({ length: points + 1 }, (_, n) =>
      [Math.cos((6.28 * n) / points), Math.sin((6.28 * n) / points)].map((it) => it * radius),
    );
  const rows: number[][][] = [];
  for (let radius = 60, seats = 0; seats < count; radius += 0.9) {
    rows.push(circle(radius, 96));
    seats += (6.28 * radius) / 0.6;
  }
  const sweep = circle(80, 48).map((point, n) => [...point, n / 2]);
  const cues = [{ action: 'cheer', at: 2, for: 1.8, sweep }];
  return createScene({
    duration,
    crowds: [{ name: 'fans', count, rows, seated: true, rise: 0.42, watch: [0, 0], cues }],
  });
}
