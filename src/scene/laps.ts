import { distancesAlong, toPolyline } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { InputError } from './input-error.ts';
import { grouped, LIMITS } from './limits.ts';
import { type Crowd, stands } from './schema/crowd.ts';
import type { Stroke } from './schema/shapes.ts';

/** A hand closes a route to within this many metres, or this share of its length. */
const GAP = { metres: 2, share: 0.1 };
/** Metres round the smallest route that can be walked in laps. */
const SHORTEST = 6;

function measure(stroke: Stroke): { metres: number; gap: number } {
  const [first, last] = [stroke[0], stroke[stroke.length - 1]];
  const metres = distancesAlong(toPolyline(stroke))[stroke.length - 1];
  return { metres, gap: length(last[0] - first[0], last[1] - first[1]) };
}

/** Whether a crowd has one route, which comes back to its start. */
export function goesRound({ main, branches }: Pick<Crowd, 'main' | 'branches'>): boolean {
  if (main.length < 3 || branches?.length) return false;
  const { metres, gap } = measure(main);
  return metres >= SHORTEST && gap <= Math.max(GAP.metres, GAP.share * metres);
}

/** Times round. A draft that is not yet closed is walked once. */
export const lapsOf = (crowd: Crowd): number => (crowd.laps && goesRound(crowd) ? crowd.laps : 1);

/** A crowd's waits as shares of all its laps, each once a lap. */
export function waitsOf(crowd: Crowd): NonNullable<Crowd['waits']> {
  const laps = lapsOf(crowd);
  return Array.from({ length: Math.ceil(laps) }, (_, lap) => lap)
    .flatMap((lap) => (crowd.waits ?? []).map((wait) => ({ ...wait, along: (lap + wait.along) / laps })))
    .filter(({ along }) => along <= 1);
}

export function checkLaps(crowd: Crowd, field: string): void {
  const { laps = 1, main, branches } = crowd;
  if (laps === 1) return;
  if (stands(crowd)) throw new InputError(`${field}.laps is for a crowd with a route, and this one stands: remove it`);
  if (branches?.length) throw new InputError(`${field}.laps is for one closed route, and this crowd has branches`);
  const { metres, gap } = measure(main);
  if (!goesRound(crowd)) {
    const fault = metres < SHORTEST ? `is under ${SHORTEST} m round` : `ends ${gap.toFixed(1)} m from its start`;
    throw new InputError(`${field}.laps needs a closed route, and main ${fault}: draw it right round, or remove laps`);
  }
  if (laps * metres <= LIMITS.routeMetres) return;
  throw new InputError(
    `${field}.laps makes its way ${grouped(laps * metres)} m long, past the limit of ${LIMITS.routeMetres / 1000} km`,
  );
}
