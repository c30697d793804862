// Who does a cue, and when. The simulation and the take must agree on that, so both ask here.
import { BoxTree } from '../geometry/box-tree.ts';
import { nearestShare } from '../geometry/polyline.ts';
import { draw, namedStream } from '../geometry/random.ts';
import { clamp, lerp, square } from '../geometry/scalar.ts';
import { LIMITS } from '../scene/limits.ts';
import type { Stroke } from '../scene/schema/shapes.ts';
import type { Cue } from '../scene/schema/stage.ts';

/** Seconds over which people's starts are spread: at a signal, and in a wave, which each sees coming. Choices. */
const RAGGED = { signal: 0.45, wave: 0.16 };
/** A sweep is searched on this many of its points at most. */
const MOST_POINTS = 2000;

/** Gives the seconds that a pen took to come nearest to a place. */
function penClock(whole: Stroke): (x: number, z: number) => number {
  const sweep = whole.filter((_, n) => n % Math.ceil(whole.length / MOST_POINTS) === 0 || n === whole.length - 1);
  const boxes = sweep.slice(1).flatMap(([x, z], n) => {
    const [fromX, fromZ] = sweep[n];
    return [Math.min(x, fromX), Math.min(z, fromZ), Math.max(x, fromX), Math.max(z, fromZ)];
  });
  const tree = new BoxTree(Float64Array.from(boxes));
  const shareOn = (n: number, x: number, z: number): number =>
    nearestShare(x - sweep[n][0], z - sweep[n][1], sweep[n + 1][0] - sweep[n][0], sweep[n + 1][1] - sweep[n][1]);
  const squaredGap = (n: number, x: number, z: number): number => {
    const share = shareOn(n, x, z);
    return (
      square(lerp(sweep[n][0], sweep[n + 1][0], share) - x) + square(lerp(sweep[n][1], sweep[n + 1][1], share) - z)
    );
  };
  // Neighbours are asked in turn, so the last answer bounds the search well. Of equals the earlier wins, whatever that was.
  let nearest = 0;
  return (x, z) => {
    let least = squaredGap(nearest, x, z);
    for (let found = tree.search(x, z, x, z, Math.sqrt(least) + 1e-6) - 1; found >= 0; found--) {
      const n = tree.found[found];
      const gap = squaredGap(n, x, z);
      if (gap < least || (gap === least && n < nearest)) [nearest, least] = [n, gap];
    }
    const time = lerp(sweep[nearest][2] ?? 0, sweep[nearest + 1][2] ?? 0, shareOn(nearest, x, z));
    return clamp(time - (sweep[0][2] ?? 0), 0, LIMITS.seconds);
  };
}

/** Seconds that a cue's sweep takes. */
export const sweepSeconds = ({ sweep = [] }: Cue): number =>
  Math.min(
    LIMITS.seconds,
    sweep.reduce((most, point) => Math.max(most, (point[2] ?? 0) - (sweep[0][2] ?? 0)), 0),
  );

/** When the last can be done with a cue. */
export const cueEnd = (cue: Cue): number => cue.at + sweepSeconds(cue) + cue.for + RAGGED.signal;

/** When a person with this random stream begins, who is at (x, z) at the cue's `at`. NaN for one who takes no part. */
export type Onset = (stream: number, x: number, z: number) => number;

/** For each of a crowd's cues. Moving one in time changes nobody's part in it. */
export function onsetsOf(cues: readonly Cue[]): Onset[] {
  return cues.map((cue, n) => {
    const nth = cues.slice(0, n).filter(({ action }) => action === cue.action).length;
    const purpose = namedStream(nth, cue.action);
    const clock = cue.sweep && penClock(cue.sweep);
    const ragged = Math.min(clock ? RAGGED.wave : RAGGED.signal, cue.for / 4);
    return (stream, x, z) =>
      draw(stream, purpose) < cue.share
        ? cue.at + (clock?.(x, z) ?? 0) + ragged * draw(stream, purpose + 1)
        : Number.NaN;
  });
}
