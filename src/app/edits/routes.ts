import { smoothRamp } from '../../geometry/scalar.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { edit, editCrowd } from '../state/document.ts';
import { crowdNamed } from '../state/selection.ts';
import { branchPart } from '../strokes/crowd-lines.ts';
import { distance, lengthsAlong, roundedPoint } from '../strokes/line-geometry.ts';

/** Metres over which a branch eases from the route that it leaves into the line as drawn, for each metre of gap. */
const EASE = 4;

/** The stroke, begun exactly at `root`. */
function rootedAt(stroke: Stroke, root: Point): Stroke {
  const lengths = lengthsAlong(stroke);
  const reach = Math.min(EASE * distance(stroke[0], root), lengths[stroke.length - 1]) || 1;
  return stroke.map(([x, z, ...rest], i) => {
    const share = smoothRamp(lengths[i], reach, 0);
    return roundedPoint<StrokePoint>([
      x + share * (root[0] - stroke[0][0]),
      z + share * (root[1] - stroke[0][1]),
      ...rest,
    ]);
  });
}

export function addBranch({ name, branches = [] }: Crowd, stroke: Stroke, root: Point): boolean {
  const add = (crowd: Crowd): void => {
    crowd.branches = [...branches, rootedAt(stroke, root)];
  };
  return editCrowd('Draw branch', name, add, { kind: 'crowd', crowd: name, part: branchPart(branches.length + 1) });
}

/** Seconds from which a route is closed; undefined if it stays open. */
export const closedFrom = ({ closed = [] }: Crowd, route: number): number | undefined =>
  closed.filter((it) => it.route === route).sort((a, b) => a.from - b.from)[0]?.from;

/** Undefined opens the route. Safe routes that a file gave the crowd's ushers would overrule this, so they go. */
export function closeRoute(name: string, route: number, from: number | undefined): void {
  const close = (scene: Scene): void => {
    const crowd = crowdNamed(scene, name);
    if (!crowd) return;
    crowd.closed = (crowd.closed ?? []).filter((it) => it.route !== route);
    if (from !== undefined) crowd.closed.push({ route, from });
    if (crowd.closed.length === 0) delete crowd.closed;
    for (const team of scene.guides) if (team.kind === 'usher' && team.crowd === name) delete team.routes;
  };
  edit(from === undefined ? 'Open route' : 'Close route', close);
}
