import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { wholeRoutes } from '../../sketch/routes.ts';
import { footOn, placeOf } from './line-geometry.ts';

// The tools and the views reach a crowd's drawn lines through this file.

/** One of a crowd's drawn lines. A number is an auxiliary stroke, and `route 1` the first branch. */
export type Part = 'main' | 'startArea' | number | `route ${number}`;

export interface CrowdLine {
  part: Part;
  points: Stroke;
  closed: boolean;
}

/** Routes count from 0, the main stroke. */
export const branchPart = (route: number): Part => `route ${route}`;
export const routeName = (route: number): string => `Route ${route + 1}`;

/** The route that a part is, if it is a branch. */
export const branchOf = (part: Part): number | undefined =>
  typeof part === 'string' && part.startsWith('route ') ? Number(part.slice('route '.length)) : undefined;

export const routesOf = ({ main, branches = [] }: Crowd): Stroke[] => [main, ...branches];

export function linesOf(crowd: Crowd): CrowdLine[] {
  const lines: CrowdLine[] = crowd.auxiliary.map((points, part) => ({ part, points, closed: false }));
  for (const [i, points] of (crowd.branches ?? []).entries())
    lines.push({ part: branchPart(i + 1), points, closed: false });
  if (crowd.startArea) lines.push({ part: 'startArea', points: crowd.startArea, closed: true });
  return [{ part: 'main', points: crowd.main, closed: false }, ...lines];
}

/** A part's own line; for the main stroke, all the crowd's lines, since they move with it. */
export const linesMovedWith = (crowd: Crowd, part: Part): CrowdLine[] =>
  linesOf(crowd).filter((line) => part === 'main' || line.part === part);

/** The stroke that says where a crowd goes, and how fast. */
export const routeOf = (crowd: Crowd): Stroke => crowd.main;

export function setLine(crowd: Crowd, part: Part, points: Stroke): void {
  if (part === 'main') crowd.main = points;
  else if (part === 'startArea') crowd.startArea = points.map(placeOf);
  else if (typeof part === 'number') crowd.auxiliary[part] = points;
  else crowd.branches?.splice((branchOf(part) ?? 0) - 1, 1, points);
}

export const addEdge = (crowd: Crowd, points: Stroke): void => void crowd.auxiliary.push(points);

/** A branch that forks from this one keeps the stretch that led to it. Closures keep to their routes. */
function removeBranch(crowd: Crowd, gone: number): void {
  const routes = routesOf(crowd);
  const whole = wholeRoutes(crowd.main, routes.slice(1));
  const forksFromIt = (route: number): boolean => {
    const gaps = routes.slice(0, route).map((earlier) => footOn(earlier, routes[route][0]).distance);
    return gaps[gone] < Math.min(...gaps.toSpliced(gone, 1));
  };
  crowd.branches = routes.flatMap((points, route) =>
    route === 0 || route === gone ? [] : [forksFromIt(route) ? whole[route] : points],
  );
  crowd.closed = (crowd.closed ?? []).flatMap(({ route, from }) =>
    route === gone ? [] : [{ route: route > gone ? route - 1 : route, from }],
  );
  if (crowd.branches.length === 0) delete crowd.branches;
  if (crowd.closed.length === 0 || !crowd.branches) delete crowd.closed;
}

export function removeLine(crowd: Crowd, part: Exclude<Part, 'main'>): void {
  if (part === 'startArea') delete crowd.startArea;
  else if (typeof part === 'number') crowd.auxiliary.splice(part, 1);
  else removeBranch(crowd, branchOf(part) ?? 0);
}

export const partName = (part: Part): string =>
  typeof part === 'number' ? `Edge ${part + 1}` : part === 'startArea' ? 'Start area' : routeName(branchOf(part) ?? 0);
