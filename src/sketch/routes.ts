import { nearestShare } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { lerp } from '../geometry/scalar.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Stroke, StrokePoint } from '../scene/schema/shapes.ts';
import type { Flow } from './flow.ts';
import { sketchCrowd } from './sketch.ts';

/** Metres. A route that begins this near the crowd's start is whole as it is. */
const AT_START = 2;

/** A route from its start to its point nearest to a place, and how near that is. */
function trunkTo(route: Stroke, [x, z]: StrokePoint): { trunk: Stroke; gap: number } {
  let best = { index: 0, point: route[0], gap: Infinity };
  for (let index = 1; index < route.length; index++) {
    const [a, b] = [route[index - 1], route[index]];
    const share = nearestShare(x - a[0], z - a[1], b[0] - a[0], b[1] - a[1]);
    const [nearX, nearZ] = [lerp(a[0], b[0], share), lerp(a[1], b[1], share)];
    const gap = length(x - nearX, z - nearZ);
    if (gap >= best.gap) continue;
    best = { index, gap, point: a[2] === undefined ? [nearX, nearZ] : [nearX, nearZ, lerp(a[2], b[2] ?? a[2], share)] };
  }
  return { trunk: [...route.slice(0, best.index), best.point], gap: best.gap };
}

function fromTheStart(branch: Stroke, earlier: readonly Stroke[]): Stroke {
  const [first] = branch;
  if (length(first[0] - earlier[0][0][0], first[1] - earlier[0][0][1]) < AT_START) return branch;
  const [{ trunk }] = earlier.map((route) => trunkTo(route, first)).sort((a, b) => a.gap - b.gap);
  const [joinedAt, begunAt] = [trunk[trunk.length - 1][2], first[2]];
  if (joinedAt === undefined || begunAt === undefined) return [...trunk, ...branch].map(([x, z]) => [x, z]);
  return [...trunk, ...branch.map(([x, z, time = begunAt]): StrokePoint => [x, z, time - begunAt + joinedAt])];
}

/** Strokes as whole routes from the crowd's start: one that begins along an earlier one shares its trunk. */
export function wholeRoutes(main: Stroke, branches: readonly Stroke[]): Stroke[] {
  const routes = [main];
  for (const branch of branches) routes.push(fromTheStart(branch, routes));
  return routes;
}

/** The flow of a route other than the main stroke, which alone the auxiliary strokes and the curves belong to. */
export const sketchBranch = (crowd: Crowd, route: Stroke): Flow =>
  sketchCrowd({ ...crowd, main: route, auxiliary: [], curves: undefined });

/** A flow for each of a crowd's routes, the main stroke's first. */
export const sketchRoutes = (crowd: Crowd): Flow[] =>
  wholeRoutes(crowd.main, crowd.branches ?? []).map((route, i) =>
    i ? sketchBranch(crowd, route) : sketchCrowd(crowd),
  );

/** The station of a flow that is nearest to a place, and the metres to it. */
export function nearestStation({ x: xs, z: zs, step }: Flow, x: number, z: number): { station: number; gap: number } {
  const nearest = { station: 0, gap: Infinity };
  for (let k = 0; k < xs.length; ) {
    const gap = length(x - xs[k], z - zs[k]);
    if (gap < nearest.gap) Object.assign(nearest, { station: k, gap });
    // The stations skipped cannot have come nearer than the best so far.
    k += Math.max(1, Math.floor((gap - nearest.gap) / step));
  }
  return nearest;
}

/** Metres along a route at which it is first more than `gap` metres from all the others; undefined if it never is. */
export function partingOf(flow: Flow, others: readonly Flow[], gap: number): number | undefined {
  for (let k = 0; k < flow.x.length; k += 2) {
    if (others.every((other) => nearestStation(other, flow.x[k], flow.z[k]).gap > gap)) return k * flow.step;
  }
  return undefined;
}
