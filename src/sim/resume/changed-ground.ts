import type { Pair } from '../../geometry/polyline.ts';
import { square } from '../../geometry/scalar.ts';
import { largest } from '../../geometry/series.ts';
import { edgeOffsets, pointAt, stationAt } from '../../sketch/lane.ts';
import type { LanePlan } from '../space/lane-plans.ts';
import type { Obstacles } from '../space/obstacles.ts';
import type { Outline } from '../space/outline.ts';
import { deadEndQueue, gatheringDepth, type Way } from '../space/way.ts';
import { PULLING_UP } from '../stride.ts';
import type { World } from '../world.ts';

/** Where an edit to obstacles shows. */
export interface ChangedGround {
  /** Those that have come or gone. */
  walls: Outline[];
  /** Lines across a band, at each station where its lanes, their detours or their end are no longer the same. */
  lanes: [Pair, Pair][];
}

/** Metres along a route, from and to. */
type Span = [number, number];

const textOf = (value: unknown): string => JSON.stringify(value) ?? '';

/** The entries that only one of two lists has; or undefined if those that both have are in another order. */
function unshared<Item>(first: readonly Item[], second: readonly Item[]): Item[] | undefined {
  const texts = [first, second].map((items) => items.map(textOf));
  const others = [new Set(texts[1]), new Set(texts[0])];
  const [kept, stillKept] = texts.map((list, side) => list.filter((text) => others[side].has(text)));
  if (kept.length !== stillKept.length || kept.some((text, n) => text !== stillKept[n])) return undefined;
  return [first, second].flatMap((items, side) => items.filter((_, n) => !others[side].has(texts[side][n])));
}

function planSpans(way: Way, before: LanePlan, after: LanePlan): Span[] {
  const detours = unshared(before.detours, after.detours) ?? [...before.detours, ...after.detours];
  const spans = detours.map(({ from, to }): Span => [from.progress, to.progress]);
  if (textOf(before.deadEnd) === textOf(after.deadEnd)) return spans;
  const ends = [before.deadEnd, after.deadEnd].map((end) => end?.progress ?? Infinity);
  return [...spans, [Math.min(...ends) - deadEndQueue(way), Infinity]];
}

/** Undefined where everyone on the way is affected from the start. */
function waySpans(before: Way, after: Way): Span[] | undefined {
  const { flow } = after.course;
  const spans: Span[] = [];
  for (let k = 0; k < flow.x.length; k++) {
    const isSame = (['left', 'right', 'spacing'] as const).every((it) => before.course[it][k] === after.course[it][k]);
    if (!isSame) spans.push([(k - 1) * flow.step, (k + 1) * flow.step]);
  }
  const lanes = after.plannedLanes();
  for (const lane of lanes) spans.push(...planSpans(after, before.planOf(lane), after.planOf(lane)));
  if (textOf(before.places) !== textOf(after.places) || gatheringDepth(before) !== gatheringDepth(after)) {
    if (after.crowd.arriveAt !== undefined) return undefined;
    const speed = 2 * largest(flow.speed);
    const depth = Math.max(gatheringDepth(before), gatheringDepth(after));
    spans.push([flow.length - depth - 3 - speed - square(speed) / (2 * PULLING_UP), Infinity]);
  }
  // Those behind the start and past the end go by the first station and the last.
  return spans.some(([from]) => from <= flow.step) ? undefined : spans;
}

function linesAcross({ course: { flow } }: Way, spans: readonly Span[]): [Pair, Pair][] {
  const isChanged = new Uint8Array(flow.x.length);
  for (const [from, to] of spans) isChanged.fill(1, stationAt(flow, from), stationAt(flow, to) + 1);
  return [...isChanged.keys()]
    .filter((k) => isChanged[k])
    .map((k) => {
      const [left, right] = edgeOffsets(flow, k).map((offset) => pointAt(flow, k * flow.step, offset, { x: 0, z: 0 }));
      return [
        [left.x, left.z],
        [right.x, right.z],
      ];
    });
}

/** Undefined where the edit may show anywhere. */
export function changedGround(before: Pick<World, 'ways'>, after: World): ChangedGround | undefined {
  const changed: ChangedGround = { walls: [], lanes: [] };
  const compared = new Map<Obstacles, Outline[] | undefined>();
  for (const [n, way] of after.ways.entries()) {
    const [was, is] = [before.ways[n].roadmap.obstacles, way.roadmap.obstacles];
    if (!compared.has(is)) {
      compared.set(is, unshared(was.outlines, is.outlines));
      changed.walls.push(...(compared.get(is) ?? []));
    }
    const walls = compared.get(is);
    if (walls?.length === 0) continue;
    // Guides choose their posts from all that stands round the route; and a floor that has grown is another floor.
    const hasGuides = after.agents.count > after.walkerCount;
    if (!walls || hasGuides || walls.some(({ isEdge }) => isEdge) || !was.storeys !== !is.storeys) return undefined;
    if (way.crowd.locked) continue;
    const spans = waySpans(before.ways[n], way);
    if (!spans) return undefined;
    changed.lanes.push(...linesAcross(way, spans));
  }
  return changed;
}
