import { nearestShare } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { clamp, lerp } from '../geometry/scalar.ts';
import type { Flood } from './flood.ts';
import { ACROSS, DOWN, NONE, type Surface } from './surface.ts';

/** x, z, and the height of the floor there. */
export type EdgePoint = [x: number, z: number, y: number];

/** Of a cell: how far an edge may be from the line that stands for it. */
const TOLERANCE = 0.2;
/** Metres by which its height may be off. */
const HEIGHT_TOLERANCE = 0.25;
/** The sine of the least turn that is taken for a corner which the grid has cut off. */
const SHARP = 0.6;

/** The share of a step at which a wall stands or the floor ends; undefined if neither does. */
function endOfFloor(surface: Surface, x: number, z: number, y: number, direction: number): number | undefined {
  const { terrain, set, cell } = surface;
  const to = { x: x + cell * ACROSS[direction], z: z + cell * DOWN[direction] };
  const hasFloor = (share: number): boolean =>
    !Number.isNaN(surface.floorNear(lerp(x, to.x, share), lerp(z, to.z, share), y));
  const wall = terrain.firstBlock({ x, z }, to, y + set.step, y + set.headroom);
  if (hasFloor(Math.min(1, 0.99 * wall))) return wall <= 1 ? wall : undefined;
  let share = 0.5;
  for (let change = 0.25; change > 0.02; change /= 2) share += hasFloor(share) ? change : -change;
  return Math.min(wall, share);
}

function edgePoint(surface: Surface, node: number, direction: number): EdgePoint {
  const { x, y, z } = surface.placeOf(node);
  const isRim = surface.link(node, direction) !== NONE;
  const metres = surface.cell * (isRim ? 0.5 : clamp(endOfFloor(surface, x, z, y, direction) ?? 0.5, 0.01, 0.99));
  return [x + metres * ACROSS[direction], z + metres * DOWN[direction], y];
}

/** How far a thin wall goes on past the last step that it bars, which is the one from `node` in `direction`. */
function tipOfWall(surface: Surface, node: number, direction: number): EdgePoint[] {
  const { x, y, z } = surface.placeOf(node);
  const onward = (direction + 1) & 3;
  let tip: EdgePoint[] = [];
  for (let share = 0.5, change = 0.25; change > 0.03; change /= 2) {
    const [fromX, fromZ] = [x + share * surface.cell * ACROSS[onward], z + share * surface.cell * DOWN[onward]];
    const end = endOfFloor(surface, fromX, fromZ, y, direction);
    share += end === undefined ? -change : change;
    if (end === undefined) continue;
    tip = [[fromX + end * surface.cell * ACROSS[direction], fromZ + end * surface.cell * DOWN[direction], y]];
  }
  return tip;
}

/** Where the line through a and b meets that through c and d, if that is a corner between b and c. */
function cornerBetween([a, b, c, d]: EdgePoint[], cell: number): EdgePoint[] {
  const [inX, inZ, outX, outZ] = [b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]];
  const [before, after] = [length(inX, inZ), length(outX, outZ)];
  const turn = inX * outZ - inZ * outX;
  if (Math.abs(turn) <= SHARP * before * after || Math.min(before, after) < cell / 2) return [];
  const on = ((c[0] - b[0]) * outZ - (c[1] - b[1]) * outX) / turn;
  const back = (inX * (c[1] - b[1]) - inZ * (c[0] - b[0])) / turn;
  const isBetween = on > 0 && back > 0 && on * before < 1.2 * cell && back * after < 1.2 * cell;
  return isBetween ? [[b[0] + on * inX, b[1] + on * inZ, b[2]]] : [];
}

/** Points in one span, at the most, which keeps the worst case linear. */
const LONGEST_SPAN = 512;

/**
 * Keeps the points that shape a closed line, on the plan or in height: between two flights of stairs an edge runs back over
 * itself. It ends on its first point.
 */
function straightened(loop: readonly EdgePoint[], cell: number): EdgePoint[] {
  const line = [...loop, loop[0]];
  const kept = new Uint8Array(line.length);
  const spans: [number, number][] = [];
  for (let from = 0; from < loop.length; from += LONGEST_SPAN)
    spans.push([from, Math.min(from + LONGEST_SPAN, loop.length)]);
  for (const [from, to] of spans) {
    kept[from] = kept[to] = 1;
    const [x, z, y] = line[from];
    const [spanX, spanZ] = [line[to][0] - x, line[to][1] - z];
    let [worst, most] = [-1, 1];
    for (let i = from + 1; i < to; i++) {
      const share = nearestShare(line[i][0] - x, line[i][1] - z, spanX, spanZ);
      const aside = length(line[i][0] - x - share * spanX, line[i][1] - z - share * spanZ);
      const off = Math.max(
        aside / (TOLERANCE * cell),
        Math.abs(line[i][2] - lerp(y, line[to][2], share)) / HEIGHT_TOLERANCE,
      );
      if (off > most) [worst, most] = [i, off];
    }
    if (worst >= 0) spans.push([from, worst], [worst, to]);
  }
  return line.filter((_, i) => kept[i]);
}

/** Goes round one edge with a hand on it, from a step that cannot be taken. `seen` has a bit for each node's direction. */
function walkRound(surface: Surface, floor: Flood, seen: Uint8Array, start: number, facing: number): EdgePoint[] {
  const points: EdgePoint[] = [];
  let [node, direction] = [start, facing];
  do {
    seen[node] |= 1 << direction;
    points.push(edgePoint(surface, node, direction));
    const [last, barred] = [node, direction];
    direction = (direction + 1) & 3;
    let steps = 0;
    for (; floor.has(surface.link(node, direction)); steps++) {
      node = surface.link(node, direction);
      direction = (direction + 3) & 3;
    }
    if (steps === 3) points.push(...tipOfWall(surface, last, barred));
  } while (node !== start || direction !== facing);
  const around = (i: number): EdgePoint[] =>
    [-1, 0, 1, 2].map((by) => points[(i + by + points.length) % points.length]);
  return points.flatMap((point, i) => [point, ...cornerBetween(around(i), surface.cell)]);
}

/**
 * The lines at which a flooded floor ends: at walls, drops, steep slopes and low ceilings, and where the flood stopped.
 * Each is closed. A post that stands between the grid's lines is a single point.
 */
export function edgesOf(surface: Surface, floor: Flood): EdgePoint[][] {
  const { terrain, set, cell } = surface;
  const lines: EdgePoint[][] = [];
  const barred: number[] = [];
  for (let n = 0; n < floor.found; n++) {
    const node = floor.nodes[n];
    for (let direction = 0; direction < 4; direction++)
      if (!floor.has(surface.link(node, direction))) barred.push(4 * node + direction);
    const across = surface.link(node, 0);
    const down = surface.link(node, 1);
    if (across === NONE || down === NONE) continue;
    const y = Math.max(surface.y[node], surface.y[across] + surface.y[down] - surface.y[node]);
    const top = Math.max(y, surface.y[across], surface.y[down]);
    const post = terrain.postIn(surface.placeOf(node), cell, top + set.step, surface.y[node] + set.headroom);
    if (post) lines.push([[post.x, post.z, surface.y[node]]]);
  }
  const seen = new Uint8Array(surface.count);
  for (const step of barred) {
    const [node, direction] = [step >> 2, step & 3];
    if (!(seen[node] & (1 << direction)))
      lines.push(straightened(walkRound(surface, floor, seen, node, direction), cell));
  }
  return lines;
}
