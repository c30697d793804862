import type { Polyline } from '../geometry/polyline.ts';
import { lerp } from '../geometry/scalar.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { describeFooting, hindranceAt, tallStairs } from './hindrance.ts';
import { type GridLine, gridLine, type Run, runsOf } from './runs.ts';
import type { Surface } from './surface.ts';
import { type Leg, Tracer } from './trace.ts';

/** What the animator should know of a route, in words that follow the crowd's name. */
export interface FloorNote {
  message: string;
  /** The same in two or three words, for a mark. */
  cause: string;
  /** Whether people get on all the same. */
  isPassed: boolean;
  place: Point;
  /** The height of the floor there. */
  level: number;
}

/** A line laid on a set's floors. */
export interface Route {
  line: Polyline;
  /** The floor's height at each of the line's points. Where it has none, that of the floor before and after. */
  levels: Float64Array;
  /** What it passes over, with its ways round. */
  nodes: number[];
  /** Whether it can be walked to its end. */
  isWhole: boolean;
  notes: FloorNote[];
}

/** Heights near which a route begins and ends. */
export interface Levels {
  level?: number;
  endLevel?: number;
}

/** Floors at a route's start that are tried, and ways out of a solid. */
const MOST_STARTS = 8;
/** Metres by which a trace must be better than one on a lower floor. */
const CLEARLY = 2;
/** Metres. A route that ends this little past a wall ends at the wall. */
export const OVERRUN = 1.2;

const legsTo = (last: Leg): Leg[] => {
  const legs: Leg[] = [];
  for (let leg: Leg | undefined = last; leg; leg = leg.before) legs.push(leg);
  return legs.reverse();
};

/** Whether one on a floor at `y` would be inside something: the next face overhead is the top of it. */
export function isInSolid({ terrain, set }: Surface, x: number, z: number, y: number): boolean {
  const overhead = terrain.faces(x, z).filter((face) => face.y > y + set.step);
  return overhead.length > 0 && overhead.every((face) => face.facesUp || face.y > overhead[0].y + 1e-3);
}

/** The undersides of slabs are floors only on a set whose faces are all turned over. */
function facingUp(surface: Surface, runs: Run[]): Run[] {
  const up = runs.filter(({ nodes: [node] }) => {
    const { x, y, z } = surface.placeOf(node);
    const there = surface.terrain.faces(x, z).filter((face) => Math.abs(face.y - y) < 1e-3);
    return there.length === 0 || there.some(({ facesUp }) => facesUp);
  });
  return up.length > 0 ? up : runs;
}

/**
 * A route begins on the floor nearest to `level`. Without one it takes the lowest, unless from another it gets further,
 * or gets to the same place with less straying. So a roof never wins merely for having no furniture.
 */
function bestTrace(surface: Surface, tracer: Tracer, starts: Run[], end: number, level: number | undefined): Leg {
  const heightOf = ({ nodes }: Run, at = 0): number => surface.y[nodes.at(at) as number];
  if (level !== undefined)
    starts.sort((a, b) => Math.abs(heightOf(a) - level) - Math.abs(heightOf(b) - level)).splice(1);
  const slack = CLEARLY / surface.cell;
  let best = tracer.from(starts[0]);
  for (const start of starts.slice(1, MOST_STARTS)) {
    if (best.run.last === end && best.cost < slack) break;
    const tried = tracer.from(start);
    if (tried.run.last > best.run.last + slack || (tried.run === best.run && tried.cost < best.cost - slack))
      best = tried;
  }
  return best;
}

/** For a route that begins in a solid or on top of one, and gets no further: its trace from where it comes out. */
function traceFromOutside(
  surface: Surface,
  tracer: Tracer,
  runs: Run[],
  trapped: Leg,
  level?: number,
): Leg | undefined {
  const [{ run: start }] = legsTo(trapped);
  const { x, y, z } = surface.placeOf(start.nodes[0]);
  const outside = runs.filter(({ first, nodes: [node] }) => {
    const isOnLevel = level === undefined || Math.abs(surface.y[node] - level) < surface.set.headroom / 2;
    return first > trapped.run.last && isOnLevel && isInSolid(surface, x, z, surface.y[node]);
  });
  for (const run of outside.slice(0, MOST_STARTS)) {
    const leg = tracer.from(run);
    // One who begins on top of something long may well be meant to be there.
    const isInside = Math.abs(y - surface.y[run.nodes[0]]) < surface.set.headroom / 2;
    if (leg.run.last - run.first > (isInside ? CLEARLY / surface.cell : run.first)) return leg;
  }
  return undefined;
}

const movedStart = ({ x, z }: Polyline, level: number): FloorNote => ({
  message: `begins inside a part of the set at ${describeFooting({ x: x[0], z: z[0] })}, so its people start beside that.`,
  cause: 'begins in a solid',
  isPassed: true,
  place: [x[0], z[0]],
  level,
});

/** Metres more than the line that it leaves out, from which a way round is worth a note. */
const LONG_WAY = 12;

function notesOn(surface: Surface, line: GridLine, legs: readonly Leg[], isWhole: boolean): FloorNote[] {
  const notes: FloorNote[] = [];
  for (const [n, { run }] of legs.entries()) {
    if (run.last === line.columns.length - 1) break;
    const next: Leg | undefined = legs[n + 1];
    const foot = surface.placeOf(run.nodes[run.nodes.length - 1]);
    const note = (cause: string, rest: string, isPassed: boolean): void => {
      const message = `meets ${cause} at ${describeFooting(foot)}, ${rest}.`;
      notes.push({ message, cause: cause.split(',')[0], isPassed, place: [foot.x, foot.z], level: foot.y });
    };
    const rise = notes.every(({ isPassed }) => isPassed) ? tallStairs(surface, line, run.last, foot) : undefined;
    const further = next ? surface.cell * (next.way.length - Math.max(0, next.from - run.last)) : 0;
    const storeys = next ? Math.abs(surface.y[next.way[0]] - foot.y) / surface.set.headroom : 0;
    // With an `endLevel`, a run on another floor stops short of the last point, and has met nothing.
    const isSentToFloor = run.last === line.columns.length - 2;
    if (rise !== undefined) {
      const remedy = `higher than the set's step of ${surface.set.step} m: raise it, or check the set's unit`;
      note(`steps of ${(Math.ceil(20 * rise) / 20).toFixed(2)} m`, remedy, false);
    } else if (!next && !isWhole) {
      note(hindranceAt(surface, line, run.last, foot), 'and there is no way round', false);
    } else if (next && !isSentToFloor && (further > LONG_WAY || storeys > 1)) {
      note(hindranceAt(surface, line, run.last, foot), `and goes round${storeys > 1 ? ' by another floor' : ''}`, true);
    }
  }
  return notes;
}

/** Lays a line on the surface, going round what is in its way; undefined if it is nowhere over a floor. */
export function layRoute(
  surface: Surface,
  points: Polyline,
  { level, endLevel }: Levels,
  mostSearched: number,
): Route | undefined {
  const line = gridLine(surface, points);
  const runs = runsOf(surface, line, endLevel);
  if (runs.length === 0) return undefined;
  const end = line.columns.length - 1;
  const tracer = new Tracer(surface, line, runs, mostSearched);
  const starts = runs.filter(({ first }) => first === runs[0].first);
  let last = bestTrace(surface, tracer, facingUp(surface, starts), end, level);
  const outside = last.run.last < end ? traceFromOutside(surface, tracer, runs, last, level) : undefined;
  last = outside ?? last;
  const legs = legsTo(last);

  const heights = new Float64Array(end + 1);
  const nodes: number[] = [];
  let done = -1;
  for (const [n, { run, from, way }] of legs.entries()) {
    const until = Math.min(run.last, (legs[n + 1]?.from ?? Infinity) - 1);
    const y = surface.y[run.nodes[from - run.first]];
    for (let i = done + 1; i < from; i++)
      heights[i] = done < 0 ? y : lerp(heights[done], y, (i - done) / (from - done));
    for (const node of way) nodes.push(node);
    for (let i = from; i <= until; i++) {
      nodes.push(run.nodes[i - run.first]);
      heights[i] = surface.y[run.nodes[i - run.first]];
    }
    done = until;
  }
  heights.fill(heights[done], done);
  const endsElsewhere = endLevel !== undefined && Math.abs(heights[end] - endLevel) > surface.set.headroom / 2;
  const isWhole = done === end || ((end - done) * surface.cell <= OVERRUN && !endsElsewhere);
  return {
    line: points,
    levels: Float64Array.from(line.under, (index) => heights[index]),
    nodes,
    isWhole,
    notes: [...(outside ? [movedStart(points, heights[0])] : []), ...notesOn(surface, line, legs, isWhole)],
  };
}
