import { strokeLength } from '../../scene/consistency.ts';
import { type Crowd, chiefLine } from '../../scene/schema/crowd.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { roomAlong } from '../../scene/stage-rules.ts';
import { wholeRoutes } from '../../sketch/routes.ts';
import { footOn, placeOf } from './line-geometry.ts';

// The tools and the views reach a crowd's drawn lines through this file.

/** One of a crowd's drawn lines. A number is an auxiliary stroke, `route 1` the first branch, `row 1` the second row, and `sweep 0` the first cue's. `main` is the area or the front row of a crowd that stands. */
export type Part = 'main' | 'startArea' | 'endArea' | number | `${'route' | 'row' | 'sweep'} ${number}`;

export interface CrowdLine {
  part: Part;
  points: Stroke;
  closed: boolean;
}

/** Routes count from 0, the main stroke. */
export const branchPart = (route: number): Part => `route ${route}`;
export const routeName = (route: number): string => `Route ${route + 1}`;

const numberIn = (sort: string, part: Part): number | undefined =>
  typeof part === 'string' && part.startsWith(`${sort} `) ? Number(part.slice(sort.length)) : undefined;

/** The route that a part is, if it is a branch; its row; its cue; and whichever it has. */
export const branchOf = (part: Part): number | undefined => numberIn('route', part);
const rowOf = (part: Part): number | undefined => numberIn('row', part);
export const cueOf = (part: Part): number | undefined => numberIn('sweep', part);
export const numberOf = (part: Part): number =>
  typeof part === 'number' ? part : (branchOf(part) ?? rowOf(part) ?? cueOf(part) ?? 0);

export const routesOf = ({ main, branches = [] }: Crowd): Stroke[] => [main, ...branches];

export function linesOf(crowd: Crowd): CrowdLine[] {
  const lines: CrowdLine[] = crowd.auxiliary.map((points, part) => ({ part, points, closed: false }));
  for (const [i, points] of (crowd.branches ?? []).entries())
    lines.push({ part: branchPart(i + 1), points, closed: false });
  if (crowd.startArea) lines.push({ part: 'startArea', points: crowd.startArea, closed: true });
  if (crowd.endArea) lines.push({ part: 'endArea', points: crowd.endArea, closed: true });
  for (const [n, points] of (crowd.rows ?? []).entries())
    if (n > 0) lines.push({ part: `row ${n}`, points, closed: false });
  for (const [n, { sweep }] of (crowd.cues ?? []).entries())
    if (sweep) lines.push({ part: `sweep ${n}`, points: sweep, closed: false });
  return [{ part: 'main', points: chiefLine(crowd), closed: !!crowd.area }, ...lines];
}

/** A part's own line; for the main stroke, all the crowd's lines, since they move with it. */
export const linesMovedWith = (crowd: Crowd, part: Part): CrowdLine[] =>
  linesOf(crowd).filter((line) => part === 'main' || line.part === part);

/** The stroke that says where a crowd goes, and how fast. It is empty for one that stands. */
export const routeOf = (crowd: Crowd): Stroke => crowd.main;

export function setLine(crowd: Crowd, part: Part, points: Stroke): void {
  if (part === 'main' && crowd.area) crowd.area = points.map(placeOf);
  else if (crowd.rows && (part === 'main' || rowOf(part))) crowd.rows[numberOf(part)] = points;
  else if (part === 'main') crowd.main = points;
  else if (part === 'startArea' || part === 'endArea') crowd[part] = points.map(placeOf);
  else if (crowd.cues && cueOf(part) !== undefined) crowd.cues[numberOf(part)].sweep = points;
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

const lengthOfAll = (rows: readonly Stroke[]): number => rows.reduce((sum, row) => sum + strokeLength(row), 0);

/** Other rows, as full as those were. */
export function setRows(crowd: Crowd, rows: Stroke[]): void {
  const count = Math.round((crowd.count * lengthOfAll(rows)) / lengthOfAll(crowd.rows ?? rows));
  Object.assign(crowd, { rows, count: Math.max(1, Math.min(count, roomAlong(rows, crowd))) });
}

export function removeLine(crowd: Crowd, part: Exclude<Part, 'main'>): void {
  if (part === 'startArea' || part === 'endArea') delete crowd[part];
  else if (cueOf(part) !== undefined) crowd.cues?.splice(numberOf(part), 1);
  else if (crowd.rows && rowOf(part)) setRows(crowd, crowd.rows.toSpliced(numberOf(part), 1));
  else if (typeof part === 'number') crowd.auxiliary.splice(part, 1);
  else removeBranch(crowd, branchOf(part) ?? 0);
}

export function partName(part: Part): string {
  if (part === 'startArea' || part === 'endArea') return part === 'startArea' ? 'Start area' : 'End area';
  if (rowOf(part) || cueOf(part) !== undefined) return `${rowOf(part) ? 'Row' : 'Sweep'} ${numberOf(part) + 1}`;
  return typeof part === 'number' ? `Edge ${part + 1}` : routeName(branchOf(part) ?? 0);
}
