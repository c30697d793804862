import { STEP } from '../../src/sim/clock.ts';
import { observe } from '../../src/sim/desire/guides/marshal-watch.ts';
import type { MarshalTeam } from '../../src/sim/desire/guides/marshals.ts';
import { Rhythm } from '../../src/sim/desire/guides/rhythm.ts';
import { StripeMeter } from '../../src/sim/desire/guides/stripe-meter.ts';
import { createTeams, heedGuides, workOf } from '../../src/sim/desire/guides/teams.ts';
import { Continuum } from '../../src/sim/forecast/continuum.ts';
import { type CrossingModel, tick } from '../../src/sim/forecast/run.ts';
import { createWorld } from '../../src/sim/staging/create-world.ts';
import { stage } from '../../src/sim/staging/staging.ts';
import { WALKING } from '../../src/sim/state/agents.ts';
import { index, PHASES, step } from '../../src/sim/step.ts';
import type { Method } from '../../src/sim/world.ts';
import { isInCrossing } from '../../src/sketch/crossing.ts';
import { crossingScene } from '../../test/crossing-scene.ts';
import { Particles } from './particles.ts';

/** In the crossing's own units. Without a `frequency` there are no marshals. */
export interface Setting {
  seed: number;
  until: number;
  frequency?: number;
  adapts?: boolean;
}

/** Values for each whole unit of time, and the stripes' frequency at the end. */
export interface Trial {
  speeds: number[];
  rhythms: number[];
  stripes: number;
}

export const average = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

const { crossing } = crossingScene();

/** `advance` takes a small step, and gives the time and the mean speed after it. */
function record(until: number, meter: StripeMeter, rhythm: Rhythm | undefined, advance: () => number[]): Trial {
  const trial: Trial = { speeds: [], rhythms: [], stripes: 0 };
  for (let speeds: number[] = []; trial.speeds.length < until; ) {
    const [time, speed] = advance();
    speeds.push(speed);
    if (time < trial.speeds.length + 1) continue;
    trial.speeds.push(average(speeds));
    trial.rhythms.push(rhythm?.frequency ?? 0);
    speeds = [];
  }
  return { ...trial, stripes: meter.read()?.frequency ?? 0 };
}

function modelTrial(model: CrossingModel, { until, frequency, adapts = false }: Setting): Trial {
  const rhythm = frequency ? new Rhythm(frequency, adapts) : undefined;
  const meter = rhythm?.meter ?? new StripeMeter();
  return record(until, meter, rhythm, () => {
    tick(model, meter, rhythm);
    return [model.time, (model.meanSpeed(0) + model.meanSpeed(1)) / 2];
  });
}

/** `rate` is people a second in each stream, which never runs dry. */
function agentTrial(rate: number, { seed, until, frequency, adapts }: Setting): Trial {
  const crowd = { rate, count: Math.ceil(rate * until * crossing.seconds) };
  const { scene } = crossingScene({
    seed,
    crowd,
    frequency: adapts ? 'auto' : frequency && frequency / crossing.seconds,
  });
  let rhythm: Rhythm | undefined;
  // The marshals are the usual ones, but with their clock in reach.
  const marshals: Method = (world) => {
    const teams = createTeams(world);
    rhythm = (teams[0] as MarshalTeam | undefined)?.rhythm;
    return workOf(teams);
  };
  const desire = PHASES.desire.map((method) => (method === heedGuides ? marshals : method));
  const world = createWorld(stage(scene), [0, 1], { ...PHASES, desire });
  if (rhythm && frequency) rhythm.frequency = frequency;
  const meter = new StripeMeter();
  index(world);
  return record(until, meter, rhythm, () => {
    step(world);
    const { agents } = world;
    const speeds: number[] = [];
    for (let i = 0; i < world.walkerCount; i++) {
      if (agents.state[i] !== WALKING || !isInCrossing(crossing, agents.x[i], agents.z[i])) continue;
      const { way, speed } = crossing.arms[agents.troop[i]];
      speeds.push((agents.velocityX[i] * way.x + agents.velocityZ[i] * way.z) / speed);
    }
    const time = (world.step * STEP) / crossing.seconds;
    meter.add(time, observe(world, world.troops, crossing).contrasts);
    return [time, speeds.length ? average(speeds) : 1];
  });
}

/** Rates are for each stream. */
export const MODELS: Record<string, (setting: Setting) => Trial> = {
  Continuum: (setting) => modelTrial(new Continuum(crossing, [14, 14], setting.seed), setting),
  Particles: (setting) => modelTrial(new Particles(setting.seed), setting),
  'Agents, 3.5 a second': (setting) => agentTrial(3.5, setting),
  'Agents, 2.5 a second': (setting) => agentTrial(2.5, setting),
};
