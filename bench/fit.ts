// Fits the constants in src/sim/state/fitted.ts, starting from their present values, and prints them after each round.
//   npx tsx bench/fit.ts queues [--rounds N] [--recordings FOLDER]
//   npx tsx bench/fit.ts meetings [--rounds N] [--model NAME]
import { parseArgs } from 'node:util';
import { FITTED } from '../src/sim/state/fitted.ts';
import { MEETING_RANGES, MEETINGS, meet, meetingCost } from './fit/meetings.ts';
import { QUEUE_RANGES, queueMisses } from './fit/queues.ts';
import { MODELS } from './fit/rivals.ts';
import { type Ranges, search } from './fit/search.ts';
import { average } from './walks/measure.ts';

const { positionals, values: options } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '10' },
    spread: { type: 'string', default: '0.12' },
    recordings: { type: 'string', default: '../shared/samples/walks' },
    model: { type: 'string', default: 'ours' },
  },
});
/** The search never sees these. */
const SEEDS = [1, 2, 3];

function runSearch(ranges: Ranges, cost: (seed: number) => number): void {
  const costOf = (values: object, seed: number): number => Object.assign(FITTED, values) && cost(seed);
  const rounds = search(FITTED, ranges, costOf, Number(options.spread));
  for (let round = 1; round <= Number(options.rounds); round++) {
    const best = rounds.next().value;
    Object.assign(FITTED, best.values);
    console.log(`Round ${round}, cost ${best.cost.toFixed(3)}: ${JSON.stringify(best.values)}`);
  }
}

if (positionals[0] === 'queues') {
  const missesOf = queueMisses(options.recordings);
  // Cubes, so that the worst miss counts most.
  runSearch(
    QUEUE_RANGES,
    (seed) => average(Object.values(missesOf(seed)).map((miss) => Math.abs(10 * miss) ** 3)) || Infinity,
  );
  const runs = SEEDS.map(missesOf);
  for (const name of Object.keys(runs[0]))
    console.log(`${name}: ${runs.map((run) => `${Math.round(100 * run[name])}%`).join(' ')}`);
} else if (positionals[0] === 'meetings' && options.model in MODELS) {
  const model = MODELS[options.model];
  runSearch(MEETING_RANGES, (seed) => meetingCost(model, seed));
  for (const [name, fields] of Object.entries(MEETINGS))
    console.log(
      `${name}: ${average(SEEDS.map((seed) => meet(fields, model, seed).speed)).toFixed(2)} of the wanted speed`,
    );
  console.log(`Cost: ${average(SEEDS.map((seed) => meetingCost(model, seed))).toFixed(3)}`);
} else {
  console.error(`Say "queues" or "meetings". The models are ${Object.keys(MODELS).join(', ')}.`);
  process.exitCode = 1;
}
