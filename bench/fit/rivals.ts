import { exp, length } from '../../src/geometry/portable.ts';
import { clamp } from '../../src/geometry/scalar.ts';
import type { Rival, View } from '../../src/sim/kernel.ts';
import { FITTED } from '../../src/sim/state/fitted.ts';

// Three published models of anticipation, each in the place of ours, with the same view and the same constants to fit.

/** Metres to the right up to which the nth still counts as on the left, as in ours. */
const biasFor = (view: View, n: number): number => view.bias * view.passing[n] * Math.max(0.1, view.opposition[n]);

/** Seconds until the walker, at a velocity, comes within passing distance of the nth; Infinity if it never does. */
function timeToTouch(view: View, n: number, along: number, across: number): number {
  const [closingAlong, closingAcross] = [along - view.speedAlong[n], across - view.speedAcross[n]];
  const [dx, dz] = [view.along[n], view.across[n] - biasFor(view, n)];
  const squared = dx * dx + dz * dz;
  const rate = closingAlong * closingAlong + closingAcross * closingAcross;
  const toward = dx * closingAlong + dz * closingAcross;
  const root = toward * toward - rate * (squared - Math.min(view.passing[n] * view.passing[n], 0.9 * squared));
  return toward > 0 && root > 0 ? (toward - Math.sqrt(root)) / rate : Infinity;
}

/** Moussaïd, Helbing and Theraulaz, 2011: the direction that gets nearest to the goal before the first collision. */
const vision: Rival = (view) => {
  let [least, best] = [Infinity, 0];
  for (let way = 0; way < 13; way++) {
    const turn = ((way % 2 ? way + 1 : -way) / 30) * FITTED.turnGain;
    const cosine = 1 / length(1, turn);
    let free = 1;
    for (let n = 0; n < view.count; n++)
      free = Math.min(free, timeToTouch(view, n, view.speed * cosine, view.speed * turn * cosine) / FITTED.foresight);
    const left = 1 + free * free - 2 * free * cosine;
    if (left < least) [least, best] = [left, turn];
  }
  return { turn: best, kept: 1 };
};

/** Karamouzas, Skinner and Guy, 2014: down the slope of an energy that falls with the square of the time to collision. */
const powerLaw: Rival = (view) => {
  let [forward, right] = [0, 0];
  for (let n = 0; n < view.count; n++) {
    const seconds = Math.max(0.05, timeToTouch(view, n, view.speed, 0));
    if (seconds === Infinity) continue;
    const [closingAlong, closingAcross] = [view.speed - view.speedAlong[n], -view.speedAcross[n]];
    const [x, z] = [
      view.along[n] - seconds * closingAlong,
      view.across[n] - biasFor(view, n) - seconds * closingAcross,
    ];
    const slope = (1.5 * exp(-seconds / FITTED.foresight) * (2 / seconds + 1 / FITTED.foresight)) / (seconds * seconds);
    const force =
      Math.min(slope / Math.abs(x * closingAlong + z * closingAcross), 1 / FITTED.soonest / length(x, z)) / 2;
    forward -= force * x;
    right -= force * z;
  }
  const kept = clamp(1 + (FITTED.speedGain * forward) / view.speed, 0.3, 1.1);
  return { turn: (FITTED.turnGain * right) / view.speed, kept };
};

/** Xu, Chraibi and Seyfried, 2021: a turn away from each, which dies off with the gap that there will be in about a second. */
const anticipatedVelocity: Rival = (view) => {
  const seconds = FITTED.foresight / 3;
  let turn = 0;
  for (let n = 0; n < view.count; n++) {
    if (view.along[n] <= 0) continue;
    const along = view.along[n] + (view.speedAlong[n] - view.speed) * seconds;
    const across = view.across[n] + view.speedAcross[n] * seconds;
    const gap =
      (along * view.along[n] + across * view.across[n]) / length(view.along[n], view.across[n]) - view.passing[n];
    const strength = (1 + (1 + view.opposition[n]) / 2) * exp((-2 * Math.max(0, gap)) / FITTED.soonest);
    turn += ((across > biasFor(view, n) ? -strength : strength) * FITTED.turnGain) / 5;
  }
  return { turn, kept: 1 };
};

export const MODELS: Record<string, Rival | undefined> = {
  ours: undefined,
  vision,
  'power-law': powerLaw,
  'anticipated-velocity': anticipatedVelocity,
};
