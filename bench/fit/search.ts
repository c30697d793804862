import { draw } from '../../src/geometry/random.ts';

export type Values = Record<string, number>;
/** For each constant, the least and the most that it may be. */
export type Ranges = Record<string, [number, number]>;

/** Tries in a round, and how many of the best the next round starts from. */
const [TRIES, KEPT] = [14, 5];

/**
 * The cross-entropy method, which copes with a cost that is noisy and has cliffs. `cost` gets a new seed each round, so that
 * no seed is fitted. Yields the centre of each round's best, and their mean cost.
 */
export function* search(
  start: Values,
  ranges: Ranges,
  cost: (values: Values, seed: number) => number,
  spread: number,
): Generator<{ values: Values; cost: number }, never> {
  const names = Object.keys(ranges);
  const centre = names.map((name) => start[name]);
  const spreads = names.map((name) => spread * (ranges[name][1] - ranges[name][0]));
  const named = (values: number[]): Values =>
    Object.fromEntries(names.map((name, n) => [name, +values[n].toPrecision(3)]));
  let draws = 0;
  const normal = (): number => 2 * (draw(1, draws++) + draw(1, draws++) + draw(1, draws++) - 1.5);
  for (let round = 1; ; round++) {
    const tries = Array.from({ length: TRIES }, () => {
      const values = names.map((name, n) =>
        Math.min(ranges[name][1], Math.max(ranges[name][0], centre[n] + spreads[n] * normal())),
      );
      return { values, cost: cost(named(values), 100 + round) };
    });
    const best = tries.sort((a, b) => a.cost - b.cost).slice(0, KEPT);
    const mean = (of: (one: (typeof best)[0]) => number): number => best.reduce((sum, one) => sum + of(one), 0) / KEPT;
    for (const n of names.keys()) {
      spreads[n] = 0.7 * spreads[n] + 0.27 * Math.sqrt(mean(({ values }) => (values[n] - centre[n]) ** 2));
      centre[n] = mean(({ values }) => values[n]);
    }
    yield { values: named(centre), cost: mean((one) => one.cost) };
  }
}
