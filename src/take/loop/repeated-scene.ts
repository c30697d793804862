// The same people set off loop after loop, under the same lights and traffic. Those in the middle then meet, before and
// behind them, very nearly what they will meet in the loop: themselves.
import { type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import { LIMITS } from '../../scene/limits.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Mover, Stop } from '../../scene/schema/stage.ts';
import { STEP } from '../../sim/clock.ts';
import type { Staging } from '../../sim/staging/staging.ts';
import { isFlowing, type Part } from './plan.ts';

/** Cohorts before the middle one, and after it, at most. In a shorter loop more is left to `keepApart`. */
const MOST_COHORTS = 12;
/** The multiple of its journey, and the further seconds, after which a cohort that has not got through is given up. */
const PATIENCE = { times: 2.5, seconds: 20 };

export interface RepeatedScene {
  scene: Scene;
  /** The step at which the middle loop begins. */
  origin: number;
  /** For each of the loop's crowds that is simulated here, the first slot of its middle cohort. */
  firstSlots: Map<Crowd, number>;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, n) => n);

/** No name in a scene has a line break. */
const nameIn = (name: string, round: number, middle: number): string => (round === middle ? name : `${name}\n${round}`);

function pathWithin(path: MoverPath, seconds: number): Mover['path'] {
  const at = (time: number): Mover['path'][number] => {
    const { x, z } = moverAt(path, time, newMoverPose());
    return [x, z, time];
  };
  const [from, to] = [Math.max(0, path.from), Math.min(seconds, path.to)];
  return from < to ? [at(from), ...path.mover.path.filter(([, , time]) => from < time && time < to), at(to)] : [];
}

/** A loop of `seconds` is simulated as one of whole `steps`. */
export function repeatedScene(
  { scene, movers }: Staging,
  parts: ReadonlyMap<Crowd, Part>,
  seconds: number,
  steps: number,
): RepeatedScene {
  const period = steps * STEP;
  const journey = Math.max(0, ...[...parts.values()].filter(isFlowing).map((part) => part.journey));
  const middle = Math.min(MOST_COHORTS, Math.max(1, Math.ceil(journey / period)));
  const walking = journey > 0 ? PATIENCE.times * journey + PATIENCE.seconds + (scene.stops?.length ? period : 0) : 0;
  const duration = Math.min(LIMITS.seconds, (middle + (journey > 0 ? 2 : 1)) * period + walking);
  const timeIn = (round: number, time: number): number => (round + time / seconds) * period;
  const rounds = upTo(Math.ceil(duration / period));
  const cohorts = upTo(2 * middle + 1);

  const crowds: Crowd[] = [];
  const firstSlots = new Map<Crowd, number>();
  for (const [crowd, part] of parts) {
    const firstSlot = (): number => crowds.reduce((sum, { count }) => sum + count, 0);
    if (stands(crowd)) {
      firstSlots.set(crowd, firstSlot());
      crowds.push({ ...crowd, cues: crowd.cues?.map((cue) => ({ ...cue, at: timeIn(middle, cue.at) })) });
    }
    if (!isFlowing(part)) continue;
    for (const round of cohorts) {
      if (round === middle) firstSlots.set(crowd, firstSlot());
      crowds.push({ ...part.cohort, name: nameIn(crowd.name, round, middle), delay: timeIn(round, part.cohort.delay) });
    }
  }

  const repeatedStop = (stop: Stop): Stop => {
    const spans = stop.closed.filter(([from, to]) => from < seconds && to > 0);
    const closed = rounds.flatMap((round) =>
      spans.map(([from, to]): [number, number] => [
        timeIn(round, Math.max(0, from)),
        timeIn(round, Math.min(seconds, to)),
      ]),
    );
    const held = stop.crowds?.flatMap((name) => cohorts.map((round) => nameIn(name, round, middle)));
    return { ...stop, closed, crowds: held };
  };
  const repeatedMovers = movers.flatMap((path) => {
    const points = pathWithin(path, seconds);
    return (points.length > 0 ? rounds : []).map(
      (round): Mover => ({
        ...path.mover,
        name: nameIn(path.mover.name, round, middle),
        path: points.map(([x, z, time]) => [x, z, timeIn(round, time)]),
      }),
    );
  });
  return {
    scene: {
      ...scene,
      crowds,
      duration,
      guides: [],
      preroll: undefined,
      stops: scene.stops?.map(repeatedStop),
      movers: scene.movers && repeatedMovers,
    },
    origin: middle * steps,
    firstSlots,
  };
}
