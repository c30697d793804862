import type { Polyline } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';

/** For each point of a stroke, the station of the centre line that it lies beside. Stations never fall. */
interface Match {
  stations: Int32Array;
  /** Metres from the stroke to its stations, summed. */
  cost: number;
}

/** Lines of up to this many points are matched against each other whole. */
const WHOLE = 400;
/** Stations either side of the coarser match that the finer one may use. */
const PLAY = 12;
/** Stations that one point may advance for nothing, as on the inside of a bend. */
const FREE_ADVANCE = 2;
/** The cost of each further metre skipped. */
const SKIP_COST = 0.5;

const halve = ({ x, z }: Polyline): Polyline => ({
  x: x.filter((_, i) => i % 2 === 0),
  z: z.filter((_, i) => i % 2 === 0),
});

/** Dynamic time warping with open ends. Point j may take `span` stations, from `lows[j]` on. */
function warp(centre: Polyline, step: number, stroke: Polyline, lows: Int32Array, span: number): Match {
  const count = stroke.x.length;
  const cameFrom = new Uint16Array(count * span);
  let previous = new Float64Array(span);
  let current = new Float64Array(span);
  for (let j = 0; j < count; j++) {
    const shift = j === 0 ? 0 : lows[j] - lows[j - 1];
    let [skipCost, skipFrom, unseen] = [Infinity, 0, 0];
    for (let c = 0; c < span; c++) {
      const same = c + shift;
      for (; unseen < Math.min(span, same - FREE_ADVANCE); unseen++) {
        const cost = previous[unseen] - SKIP_COST * step * unseen;
        if (cost < skipCost) [skipCost, skipFrom] = [cost, unseen];
      }
      let best = skipCost + SKIP_COST * step * (same - FREE_ADVANCE);
      let from = skipFrom;
      for (let p = Math.max(0, same - FREE_ADVANCE); p <= Math.min(same, span - 1); p++) {
        if (previous[p] >= best) continue;
        best = previous[p];
        from = p;
      }
      const k = lows[j] + c;
      current[c] = best + length(stroke.x[j] - centre.x[k], stroke.z[j] - centre.z[k]);
      cameFrom[j * span + c] = from;
    }
    [previous, current] = [current, previous];
  }
  let c = previous.reduce((best, cost, i) => (cost < previous[best] ? i : best), 0);
  const match = { stations: new Int32Array(count), cost: previous[c] };
  for (let j = count - 1; j >= 0; j--) {
    match.stations[j] = lows[j] + c;
    c = cameFrom[j * span + c];
  }
  return match;
}

/** Matches in order along both lines, coarse to fine, so that time and memory grow in step with their length. */
export function matchInOrder(centre: Polyline, step: number, stroke: Polyline): Match {
  const stations = centre.x.length;
  const points = stroke.x.length;
  if (stations <= WHOLE || (stations * points <= WHOLE * WHOLE && stations < 65536)) {
    return warp(centre, step, stroke, new Int32Array(points), stations);
  }
  const coarse = matchInOrder(halve(centre), 2 * step, halve(stroke)).stations;
  const span = 2 * PLAY + 1;
  const lows = new Int32Array(points).map((_, j) => Math.max(0, Math.min(2 * coarse[j >> 1] - PLAY, stations - span)));
  return warp(centre, step, stroke, lows, span);
}
