import { type Measures, measure } from './measure.ts';
import { FPS, PEOPLE, tracksOf } from './simulate.ts';

/** A corridor 8 m long that ends in a narrower exit, with a stream entering. Metres, and people a second. */
export interface Exit {
  corridor: number;
  exit: number;
  count: number;
  rate: number;
}

export const AT_THE_EXIT = -4;

/** Two more of the Jülich corridors, of which we have only the flow and the speed in the corridor's middle. */
export const EXITS = [
  { corridor: 1.8, exit: 0.95, count: 159, rate: 2.71, flow: 1.91, speed: 0.5 },
  { corridor: 2.4, exit: 1.3, count: 247, rate: 3.69, flow: 2.91, speed: 0.57 },
];

/** Flow is counted `at` metres from the corridor's middle toward its mouth. */
export function measureExit({ corridor, exit, count, rate }: Exit, seed: number, at = 0): Measures {
  const half = corridor / 2;
  const obstacles = [-1, 1].map((hand) => ({
    kind: 'wall' as const,
    points: [
      [hand * (half + 2), 4],
      [hand * half, 4],
      [hand * half, -4],
      [(hand * exit) / 2, -4],
    ],
  }));
  const crowd = {
    name: 'walk',
    count,
    rate,
    entry: 'stream',
    main: [
      [0, 8],
      [0, -6],
    ],
    width: corridor + 0.4,
    ...PEOPLE,
  };
  return measure(tracksOf({ seed, crowds: [crowd], obstacles }), FPS, {
    zone: [-half, -2, half, 2],
    gate: { axis: 'y', at },
  });
}
