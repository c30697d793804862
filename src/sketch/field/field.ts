import { length } from '../../geometry/portable.ts';
import { lerp, ramp, square } from '../../geometry/scalar.ts';
import type { Flow } from '../flow.ts';
import { edgeOffsets, pointAt, type Spot, stationAt } from '../lane.ts';
import { addPatch, fitPatch, misfit, type Patch, type Sample } from './patch.ts';

/**
 * A velocity field fitted to routes that may fork. One polynomial cannot hold routes that wind or cross themselves, so
 * those get several, each for a stretch of the distance walked, and blended where they meet.
 */
export type RouteField = { until: number; patch: Patch }[];

/** The pull toward a route's centre line, as a share of the drawn speed at the band's edge. */
const PULL_AT_EDGE = 0.05;
/** A sample counts half where another route is nearer by this share of the band's width. */
const SAY = 0.12;
/** The longest that the field gets, as a multiple of the drawn speed. */
const LONGEST = 1.2;
/** A stretch is halved while its misfit is above this, down to this many metres. */
const GOOD_FIT = 0.2;
const SHORTEST_STRETCH = 12;
/** Metres either side of a join over which two patches blend. */
const BLEND = 2;
/** Samples along a stretch of each route, and across its band. */
const ALONG = 48;
const ACROSS = 7;
/** Longer stretches than this many metres are halved untried, since their samples would step over whole bends. */
const LONGEST_STRETCH = 150;

/** Metres from a place to the stretch of a route round `distance`. */
function gapTo(flow: Flow, distance: number, { x, z }: Spot): number {
  let gap = Infinity;
  for (let k = stationAt(flow, distance - 10); k <= stationAt(flow, distance + 10); k++) {
    gap = Math.min(gap, length(x - flow.x[k], z - flow.z[k]));
  }
  return gap;
}

function samplesOf(flow: Flow, others: readonly Flow[], from: number, to: number): Sample[] {
  const samples: Sample[] = [];
  for (let n = 0; n <= ALONG; n++) {
    const distance = lerp(from - 2 * BLEND, to + 2 * BLEND, n / ALONG);
    if (distance > flow.length + BLEND) break;
    const k = stationAt(flow, distance);
    const [left, right] = edgeOffsets(flow, k);
    for (let m = 0; m < ACROSS; m++) {
      const across = (2 * m) / (ACROSS - 1) - 1;
      const pull = -PULL_AT_EDGE * across * across * across;
      const spot = pointAt(flow, distance, (left + right) / 2 + across * Math.max(0.75, (right - left) / 2), {
        x: 0,
        z: 0,
      });
      const [tangentX, tangentZ] = [flow.tangentX[k], flow.tangentZ[k]];
      // Where bands overlap, the nearer route has the greater say. Otherwise a middle branch would take everyone.
      const own = gapTo(flow, distance, spot);
      const farther = Math.max(0, ...others.map((other) => own - gapTo(other, distance, spot)));
      const weight = 1 / (1 + square(farther / (SAY * Math.max(1, right - left))));
      samples.push({ ...spot, weight, velocityX: tangentX - pull * tangentZ, velocityZ: tangentZ + pull * tangentX });
    }
  }
  return samples;
}

function fitStretch(flows: readonly Flow[], from: number, to: number): RouteField {
  if (to - from <= LONGEST_STRETCH) {
    const samples = flows.flatMap((flow) =>
      samplesOf(
        flow,
        flows.filter((other) => other !== flow),
        from,
        to,
      ),
    );
    const patch = fitPatch(samples);
    if (to - from < 2 * SHORTEST_STRETCH || misfit(patch, samples) < GOOD_FIT) return [{ until: to, patch }];
  }
  return [...fitStretch(flows, from, (from + to) / 2), ...fitStretch(flows, (from + to) / 2, to)];
}

export const fitField = (flows: readonly Flow[]): RouteField =>
  fitStretch(flows, 0, Math.max(...flows.map((flow) => flow.length)));

/** The velocity, as a multiple of the drawn speed, for one at a place who has walked `distance` metres of its route. */
export function fieldAt(field: RouteField, distance: number, x: number, z: number, out: Spot): Spot {
  let n = 0;
  for (let high = field.length - 1; n < high; ) {
    const middle = (n + high) >> 1;
    if (field[middle].until + BLEND < distance) n = middle + 1;
    else high = middle;
  }
  const next = n + 1 < field.length ? ramp(distance, field[n].until - BLEND, field[n].until + BLEND) : 0;
  out.x = out.z = 0;
  addPatch(field[n].patch, x, z, 1 - next, out);
  if (next > 0) addPatch(field[n + 1].patch, x, z, next, out);
  const scale = LONGEST / Math.max(LONGEST, length(out.x, out.z));
  out.x *= scale;
  out.z *= scale;
  return out;
}
