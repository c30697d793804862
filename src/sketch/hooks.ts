import type { EvenLine } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';

/** A hook is at most this share of its stroke. */
const LONGEST_SHARE = 0.1;
/** Metres. The end is where the animator aimed, so less of it may go. */
const LONGEST_AT_START = 6;
const LONGEST_AT_END = 2;
/** A hook turns back by more than about 100°, within this many metres either side of its tip. */
const SHARP_COSINE = -0.2;
const TIP_REACH = 1.5;

/** The tip of a hook, as a count of points from one end of the line; 0 where there is no hook. */
function hookTip({ x, z, step }: EvenLine, longest: number, fromEnd: boolean): number {
  const last = x.length - 1;
  const index = (k: number): number => (fromEnd ? last - k : k);
  const reach = Math.min(Math.round(TIP_REACH / step), last >> 1);
  let tip = 0;
  let sharpest = SHARP_COSINE;
  for (let k = 1; k <= Math.min(LONGEST_SHARE * last, longest / step); k++) {
    const [before, at, after] = [index(Math.max(0, k - reach)), index(k), index(k + reach)];
    const [inX, inZ, outX, outZ] = [x[at] - x[before], z[at] - z[before], x[after] - x[at], z[after] - z[at]];
    const cosine = (inX * outX + inZ * outZ) / (length(inX, inZ) * length(outX, outZ) || 1);
    // Along a hook that doubles straight back every point is as sharp; the last of them is the tip.
    if (cosine < Math.min(SHARP_COSINE, sharpest + 0.02)) [tip, sharpest] = [k, Math.min(cosine, sharpest)];
  }
  return tip;
}

/** Drops the small hooks that a hand leaves at pen-down and pen-up, which would line the crowd up facing backward. */
export function dropHooks(line: EvenLine): EvenLine {
  const from = hookTip(line, LONGEST_AT_START, false);
  const to = line.x.length - hookTip(line, LONGEST_AT_END, true);
  return { ...line, x: line.x.slice(from, to), z: line.z.slice(from, to), source: line.source.slice(from, to) };
}
