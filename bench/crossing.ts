// The crossing paper's three results, for each model: npx tsx bench/crossing.ts
// Prints a table, and remakes docs/images/crossing-*.svg.
import { writeFileSync } from 'node:fs';
import { bake } from '../src/take/bake.ts';
import { crossingSpeed } from '../src/take/crossing-speed.ts';
import { crossingScene } from '../test/crossing-scene.ts';
import { type Curve, figure, type Panel } from './crossing/figure.ts';
import { average, MODELS, type Setting, type Trial } from './crossing/trials.ts';

const SEEDS = [1, 2, 3];
const FREQUENCIES = [0.2, 0.3, 0.4, 0.45, 0.5, 0.55, 0.6, 0.75, 0.95];
const STARTS = [0.25, 0.95];
/** Lane times: a run, and a run of the rule, which for agents is already six minutes. */
const [RUN, MODEL_RULE_RUN, AGENT_RULE_RUN] = [50, 360, 120];
/** Stripes that pass within this of the marshals' frequency, with every seed, are locked. */
const LOCKED = 0.015;
const [BLUE, ORANGE, GREY] = ['#1f6fc5', '#d9730d', '#777777'];

/** The mean speed over the last 30 lane times of a short run, or the last third of a long one. */
const settled = ({ speeds }: Trial): number => average(speeds.slice(-Math.max(30, speeds.length / 3)));
const meanOf = (trials: Trial[]): number => average(trials.map(settled));
const spread = (values: number[], digits: number): string =>
  `${average(values).toFixed(digits)} ± ${((Math.max(...values) - Math.min(...values)) / 2).toFixed(digits)}`;
const level = (x: number[], y: number): Curve => ({ x, y: x.map(() => y), color: GREY, dashed: true });
const overTime = (y: number[], color: string): Curve => ({ x: y.map((_, n) => n + 1), y, color });

/** The mean over the seeds and over the last ten lane times. */
const smoothed = (trials: Trial[]): number[] =>
  trials[0].speeds.map((_, n) => average(trials.flatMap(({ speeds }) => speeds.slice(Math.max(0, n - 9), n + 1))));

function study(title: string, trial: (setting: Setting) => Trial): Record<string, Panel[]> {
  const run = (setting: Omit<Setting, 'seed'>): Trial[] => SEEDS.map((seed) => trial({ ...setting, seed }));
  const report = (name: string, trials: Trial[], more: string): void =>
    console.log(`${title} | ${name} | speed ${spread(trials.map(settled), 3)} | ${more}`);
  const stripesOf = (trials: Trial[]): string =>
    `stripes ${spread(
      trials.map(({ stripes }) => stripes),
      2,
    )}`;

  const free = run({ until: RUN });
  report('no marshals', free, stripesOf(free));
  const sweep = FREQUENCIES.map((frequency) => {
    const trials = run({ until: RUN, frequency });
    const isLocked = trials.every(({ stripes }) => Math.abs(stripes - frequency) < LOCKED);
    report(`fixed at ${frequency}`, trials, stripesOf(trials) + (isLocked ? ', locked' : ''));
    return trials;
  });
  const until = title.startsWith('Agents') ? AGENT_RULE_RUN : MODEL_RULE_RUN;
  // A jam of agents keeps growing, so the rule is set against a run of its own length.
  const unruled = title.startsWith('Agents') ? run({ until }) : free;
  report('baseline of the rule', unruled, stripesOf(unruled));
  const ruled = STARTS.map((frequency) => {
    const trials = run({ until, frequency, adapts: true });
    report(
      `rule from ${frequency}`,
      trials,
      `ends at ${spread(
        trials.map(({ rhythms }) => rhythms[until - 1]),
        2,
      )}`,
    );
    return trials;
  });

  const speed = { title, up: 'mean speed' };
  const [byTime, byRhythm] = [{ across: 'lane times' }, { across: 'marshals’ frequency' }];
  const dots = (value: (trial: Trial) => number): Curve[] =>
    SEEDS.map((_, n) => ({ x: FREQUENCIES, y: sweep.map((trials) => value(trials[n])), color: BLUE, dots: true }));
  const colors = [BLUE, ORANGE, GREY];
  return {
    free: [{ ...speed, ...byTime, curves: free.map(({ speeds }, n) => overTime(speeds, colors[n])) }],
    sweep: [
      {
        ...speed,
        ...byRhythm,
        curves: [
          level(FREQUENCIES, meanOf(free)),
          { x: FREQUENCIES, y: sweep.map(meanOf), color: BLUE },
          ...dots(settled),
        ],
      },
      {
        title,
        ...byRhythm,
        up: 'stripes’ frequency',
        curves: [{ x: FREQUENCIES, y: FREQUENCIES, color: GREY, dashed: true }, ...dots(({ stripes }) => stripes)],
      },
    ],
    rule: [
      {
        title,
        ...byTime,
        up: byRhythm.across,
        curves: ruled.flatMap((trials, n) => trials.map(({ rhythms }) => overTime(rhythms, colors[n]))),
      },
      {
        ...speed,
        ...byTime,
        curves: [
          level([0, until], meanOf(unruled)),
          ...ruled.map((trials, n) => overTime(smoothed(trials), colors[n])),
        ],
      },
    ],
  };
}

const studies = Object.entries(MODELS).map(([title, trial]) => study(title, trial));
const TITLES = {
  free: 'Mean speed without marshals',
  sweep: 'The sweep over rhythm',
  rule: 'The rule finding a rhythm',
};
for (const [name, title] of Object.entries(TITLES))
  writeFileSync(
    `docs/images/crossing-${name}.svg`,
    figure(
      title,
      studies.map((panels) => panels[name]),
    ),
  );

// A shot, not a steady state: two streams that run for 40 s, measured as the editor measures them.
for (const rate of [2.5, 4.5, 7]) {
  const [free, guided] = ([0, 'auto'] as const).map((frequency) =>
    [1, 2, 3, 4, 5].map((seed) => {
      const { scene, crossing, flows } = crossingScene({ seed, frequency, crowd: { rate, count: 40 * rate } });
      return crossingSpeed(bake(scene), crossing, flows).mean ?? 0;
    }),
  );
  console.log(`Shot, ${rate} a second | without ${spread(free, 2)} m/s | with ${spread(guided, 2)} m/s`);
}
