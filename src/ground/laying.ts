import { type Pair, resample, toPolyline } from '../geometry/polyline.ts';
import { largest } from '../geometry/series.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { firstPlaces } from '../scene/whereabouts.ts';
import type { Flow } from '../sketch/flow.ts';
import { nearestStation, sketchRoutes } from '../sketch/routes.ts';
import { Flood } from './flood.ts';
import { remembered } from './remembered.ts';
import { isInSolid, layRoute, type Route } from './route.ts';
import { FINE_CELL, NONE, type Surface, surfaceOf } from './surface.ts';
import { terrainOf } from './terrain.ts';

/** A crowd's drawing, laid on a set. */
export interface Laying {
  surface: Surface;
  /** One for each route, the main stroke's first, with a level for each of its flow's stations. */
  routes: Route[];
  /** The nodes from which its floor spreads, the start's first; and the metres that it needs round them. */
  seeds: number[];
  reach: number;
}

/** Points that a floor may have. A larger one gets a coarser grid. */
export const MOST_POINTS = 1_500_000;
/** Metres that a floor is explored past the crowd's band and its gathering at the ends. */
const MARGIN = 12;
/** Metres between the places from which the floor of a crowd without a route is found, and about the most of them. */
const [SEED_SPACING, MOST_SEEDS] = [0.5, 4000];

/** Metres from its centre lines within which the crowd may be. */
function reachOf({ starts = [], startArea = [], count, entry, arrival }: Crowd, flows: readonly Flow[]): number {
  const places = [...starts, ...startArea];
  const some = places.filter((_, i) => i % Math.ceil(places.length / 400) === 0);
  const aside = Math.max(
    ...flows.map(({ rails }) => largest(rails[0].map((left, k) => Math.max(-left, rails[rails.length - 1][k])))),
    ...some.map(([x, z]) => nearestStation(flows[0], x, z).gap),
  );
  // A group queues behind its start, in ranks as wide as the band.
  const queue = entry === 'group' && places.length === 0 ? Math.min(count / (2 * aside + 1), 4 * Math.sqrt(count)) : 0;
  return MARGIN + aside + Math.max(queue, (arrival === 'stop' || entry === 'group' ? 1 : 0.25) * Math.sqrt(count));
}

function surfaceFor(set: SetEntry, squareMetres: number, ends: readonly Pair[]): Surface {
  const { min, max } = terrainOf(set).mesh;
  // A set may be only a building: a route that begins or ends outside it has the open ground to walk on.
  const openGround = ends.some(([x, z]) => terrainOf(set).faces(x, z).length === 0);
  const area = openGround ? squareMetres : Math.min(squareMetres, (max[0] - min[0]) * (max[2] - min[2]));
  let cell = FINE_CELL;
  while (area > MOST_POINTS * cell * cell) cell *= 2;
  return surfaceOf(set, cell, openGround);
}

function layRoutes(set: SetEntry, crowd: Crowd, mostSearched: number): Laying {
  const flows = sketchRoutes(crowd);
  const reach = reachOf(crowd, flows);
  const ends = flows.flatMap(({ x, z }) => [0, x.length - 1].map((k): Pair => [x[k], z[k]]));
  const surface = surfaceFor(set, 2 * reach * flows.reduce((sum, flow) => sum + flow.length + reach, 0), ends);
  const routes: Route[] = [];
  for (const flow of flows) {
    const laid = layRoute(surface, flow, routes.length > 0 ? { level: routes[0].levels[0] } : crowd, mostSearched);
    const message = "is nowhere over a floor of the set that has room to stand: check the set's unit and its headroom.";
    const level = crowd.level ?? 0;
    const notes = [
      { message, cause: 'no floor', isPassed: false, place: [flow.x[0], flow.z[0]] as [number, number], level },
    ];
    routes.push(laid ?? { line: flow, levels: flow.x.map(() => level), nodes: [], isWhole: false, notes });
  }
  return { surface, routes, seeds: routes.flatMap(({ nodes }) => nodes), reach };
}

/** The floor nearest to `level` at a place; without one, the lowest. */
function nodeFor(surface: Surface, [x, z]: Pair, level: number | undefined): number {
  const nodes = surface.nodesAt(surface.nearestLine(x), surface.nearestLine(z));
  if (level !== undefined) nodes.sort((a, b) => Math.abs(surface.y[a] - level) - Math.abs(surface.y[b] - level));
  return nodes[0] ?? NONE;
}

/** Nodes that are searched to tell which places are on one floor. */
const MOST_JOINED = 200_000;

/** Without those on the tops of tables and planters: of the pieces of floor that the nodes are on, only those with many. */
function onMainFloors(surface: Surface, nodes: readonly number[]): number[] {
  const flood = new Flood(surface);
  const pieces: number[][] = [];
  for (let left = nodes; left.length > 0; left = left.filter((node) => !flood.has(node))) {
    flood.begin([left[0]]);
    for (let wanted = 1; flood.next !== NONE && flood.found < MOST_JOINED && wanted < left.length; flood.spread())
      while (flood.has(left[wanted] ?? NONE)) wanted++;
    pieces.push(left.filter((node) => flood.has(node)));
  }
  const most = Math.max(...pieces.map(({ length }) => length));
  return pieces
    .filter(({ length }) => length >= most / 3)
    .sort((a, b) => b.length - a.length)
    .flat();
}

function layPlaces(set: SetEntry, crowd: Crowd): Laying {
  const { area = [], rows = [], level } = crowd;
  const lines = [...rows, ...(area.length > 0 ? [[...area, area[0]]] : [])].map((line) =>
    resample(toPolyline(line), SEED_SPACING),
  );
  const all = [...firstPlaces(crowd), ...lines.flatMap(({ x, z }) => Array.from(x, (at, i): Pair => [at, z[i]]))];
  const places = all.filter((_, i) => i % Math.ceil(all.length / MOST_SEEDS) === 0);
  const [width, depth] = [0, 1].map((axis) => {
    const values = places.map((place) => place[axis] as number);
    return Math.max(...values) - Math.min(...values);
  });
  const reach = MARGIN + (area.length > 0 ? Math.min(width, depth) / 2 : 0);
  const isOutside = ([x, z]: Pair): boolean => terrainOf(set).faces(x, z).length === 0;
  const outside = places.filter(isOutside);
  const surface = surfaceFor(
    set,
    (width + 2 * reach) * (depth + 2 * reach),
    outside.length > places.length / 2 ? outside : [],
  );
  const found = places.map((place) => nodeFor(surface, place, level)).filter((node) => node !== NONE);
  const isOpen = (node: number): boolean => {
    const { x, y, z } = surface.placeOf(node);
    return !isInSolid(surface, x, z, y);
  };
  const near = found.filter((node) => level === undefined || Math.abs(surface.y[node] - level) < set.headroom);
  const seeds = near.length > 0 ? near : found;
  return {
    surface,
    routes: [],
    seeds: onMainFloors(surface, seeds.some(isOpen) ? seeds.filter(isOpen) : seeds),
    reach,
  };
}

/** Nodes that one search for a way round may visit: for a bake about 400 m square, and for a view what it can wait for. */
const MOST_SEARCHED = { bake: 2_500_000, view: 80_000 };

const layings = remembered<Laying>(48);

/** The same drawing on the same set gives the same object. */
export function layingOf(set: SetEntry, crowd: Crowd, effort: keyof typeof MOST_SEARCHED = 'bake'): Laying {
  const { name, look, edits, locked, hidden, variation, seedName, ...drawing } = crowd;
  // A delay matters only to the pace that `arriveAt` asks for.
  const key = JSON.stringify({ ...drawing, delay: crowd.arriveAt && crowd.delay });
  return layings([terrainOf(set), set.step, set.headroom, effort, key], () =>
    crowd.main.length > 0 ? layRoutes(set, crowd, MOST_SEARCHED[effort]) : layPlaces(set, crowd),
  );
}
