import { clamp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { offsetFrom, pointAt, stationAt } from '../../sketch/lane.ts';
import { STEP } from '../clock.ts';
import type { Way } from '../space/way.ts';
import { SCRIPTED, WAITING, WALKING } from '../state/agents.ts';
import type { Memory } from '../state/memory.ts';
import type { World } from '../world.ts';
import { wayOf } from '../world.ts';

/** Metres of route that are counted together, and how many such stretches ahead and behind a walker heeds. */
const STRETCH = 3;
const AHEAD = 4;
const BEHIND = 1;
/** Metres before its stroke that a crowd is watched at most. Any who line up further back count as being there. */
const LONGEST_RUN_UP = 300;
/** In a wide band: metres from one of a crowd's streams to its next. */
export const STRIPE = 6;
/** An oncomer's way is within about 45° of straight against the route. */
const AGAINST = -0.7;
/** Oncomers this share of the band further right than the crowd's own people are passed on the left. */
const CLEARLY_RIGHT = 0.2;

/** For each stretch: how many of the crowd's own, and how many oncomers, with the sum of their shares across the band. */
const OWN = 0;
const ONCOMING = 2;
/** And how many oncomers outrank the crowd, with the sums of the terms of their centre lines, in thousandths. */
const LEADING = 4;
const OFFSET = 5;
const SLANT = 6;
const WIDTH = 7;

/** Who is on each stretch of a route, and what its walkers do about it. */
export function createTraffic(routeLength: number, people: number, memory: Memory) {
  const runUp = Math.ceil(Math.min(people, LONGEST_RUN_UP) / STRETCH);
  const stretches = runUp + Math.floor(routeLength / STRETCH) + 1;
  return {
    /** How many of the stretches lie before the stroke begins. */
    runUp,
    counts: new Float64Array(WIDTH * stretches),
    /** The share of the band to give up. */
    giveWay: memory.floats(stretches),
    /** The line from which a wide band's streams are counted: its offset at distance 0, and how much that grows a metre. */
    lineOffset: memory.floats(stretches),
    lineSlant: memory.floats(stretches),
  };
}

export type Traffic = ReturnType<typeof createTraffic>;

const found = new Int32Array(4096);
const spot = new Vector();

/** A wide band sorts itself into several streams. */
export const isWide = ({ course }: Way, k: number): boolean => course.right[k] - course.left[k] >= 1.5 * STRIPE;

export const stretchOf = ({ traffic }: Way, progress: number): number =>
  clamp(traffic.runUp + Math.floor(progress / STRETCH), 0, traffic.giveWay.length - 1);

/** Those about to set off count too, so that crowds who start face to face sort themselves from their first step. */
export const isTraffic = ({ agents, step }: World, i: number): boolean =>
  agents.state[i] === WALKING || (agents.state[i] === WAITING && agents.setOff[i] < step * STEP + 1);

/** Adds the centre line of j, who is near the way's station k, as the way sees it. */
function countLeader(world: World, way: Way, j: number, k: number, distance: number, at: number): void {
  const { x, z, progress } = world.agents;
  const { counts } = way.traffic;
  const [ours, theirs] = [way.course.flow, wayOf(world, j).course.flow];
  const station = stationAt(theirs, progress[j]);
  const cosine = -theirs.tangentX[station] * ours.tangentX[k] - theirs.tangentZ[station] * ours.tangentZ[k];
  if (cosine < -AGAINST || !isWide(wayOf(world, j), station)) return;
  const sine = theirs.tangentX[station] * ours.tangentZ[k] - theirs.tangentZ[station] * ours.tangentX[k];
  const slant = Math.round((1000 * sine) / cosine);
  const offset = offsetFrom(ours, k, x[j], z[j]) + offsetFrom(theirs, station, x[j], z[j]) / cosine;
  counts[at + LEADING]++;
  counts[at + OFFSET] += Math.round(1000 * offset - slant * distance);
  counts[at + SLANT] += slant;
}

function countOncomers(world: World, way: Way, stretch: number): void {
  const { agents, neighbours, troops } = world;
  const { rank } = troops[agents.troop[way.first]];
  const { flow, left, right } = way.course;
  const { counts, runUp } = way.traffic;
  const distance = (stretch - runUp + 0.5) * STRETCH;
  const k = stationAt(flow, distance);
  const [tangentX, tangentZ] = [flow.tangentX[k], flow.tangentZ[k]];
  const half = (right[k] - left[k]) / 2 + 2 * way.crowd.bodyRadius;
  const tiles = Math.ceil(half / STRETCH);
  for (let tile = 0; tile < tiles; tile++) {
    const middle = half * ((2 * tile + 1) / tiles - 1);
    pointAt(flow, distance, (left[k] + right[k]) / 2 + middle, spot);
    for (let n = neighbours.grid.collect(spot.x, spot.z, half / tiles + STRETCH / 2, found) - 1; n >= 0; n--) {
      const j = found[n];
      if (!isTraffic(world, j) && agents.state[j] !== SCRIPTED) continue;
      if (agents.pullX[j] * tangentX + agents.pullZ[j] * tangentZ > AGAINST) continue;
      const along = (agents.x[j] - spot.x) * tangentX + (agents.z[j] - spot.z) * tangentZ;
      const across = (agents.z[j] - spot.z) * tangentX - (agents.x[j] - spot.x) * tangentZ;
      if (Math.abs(along) > STRETCH / 2 || Math.abs(across) > half / tiles) continue;
      counts[WIDTH * stretch + ONCOMING]++;
      // Whole thousandths add up the same in any order.
      counts[WIDTH * stretch + ONCOMING + 1] += Math.round((500 * (middle + across)) / half);
      if (half < STRIPE / 2 || agents.state[j] !== WALKING || troops[agents.troop[j]].rank <= rank) continue;
      countLeader(world, way, j, k, distance + along, WIDTH * stretch);
    }
  }
}

function countOwn(world: World, way: Way): void {
  const { agents } = world;
  const { flow, left, right } = way.course;
  const { counts } = way.traffic;
  counts.fill(0);
  for (let i = way.first; i < way.end; i++) {
    if (!isTraffic(world, i) || agents.route[i] !== way.route) continue;
    const k = stationAt(flow, agents.progress[i]);
    const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
    const at = WIDTH * stretchOf(way, agents.progress[i]);
    counts[at + OWN]++;
    counts[at + OWN + 1] += (1000 * (offset - (left[k] + right[k]) / 2)) / (right[k] - left[k] + 1);
  }
}

function sum({ traffic: { counts } }: Way, from: number, to: number, quantity: number): number {
  let total = 0;
  for (let at = Math.max(0, from) * WIDTH; at <= to * WIDTH && at < counts.length; at += WIDTH) {
    total += counts[at + quantity];
  }
  return total;
}

function shareToGive(way: Way, stretch: number): number {
  const oncoming = sum(way, stretch - BEHIND, stretch + AHEAD, ONCOMING);
  if (oncoming === 0) return 0;
  const own = sum(way, stretch - AHEAD, stretch + AHEAD, OWN);
  const theirSide = sum(way, stretch - BEHIND, stretch + AHEAD, ONCOMING + 1) / oncoming;
  const ourSide = sum(way, stretch - AHEAD, stretch + AHEAD, OWN + 1) / own;
  const share = Math.min(0.6, (2.5 * oncoming) / (own + oncoming));
  return theirSide - ourSide > 1000 * CLEARLY_RIGHT ? -share : share;
}

/** Counts the traffic on each stretch that a crowd is on or coming to, and settles how much room to give there. */
export function watchOncomers(world: World, way: Way): void {
  const { counts, giveWay, lineOffset, lineSlant } = way.traffic;
  countOwn(world, way);
  for (let stretch = 0; stretch < giveWay.length; stretch++) {
    if (sum(way, stretch - AHEAD, stretch + BEHIND, OWN) > 0) countOncomers(world, way, stretch);
  }
  for (let stretch = 0; stretch < giveWay.length; stretch++) {
    giveWay[stretch] = counts[WIDTH * stretch + OWN] > 0 ? shareToGive(way, stretch) : 0;
    if (giveWay[stretch] === 0) continue;
    // Streams interleave only if both crowds count them from one line: that of the higher rank, which may be this one's own.
    const leading = Math.max(1, sum(way, stretch - BEHIND, stretch + AHEAD, LEADING));
    lineOffset[stretch] = sum(way, stretch - BEHIND, stretch + AHEAD, OFFSET) / leading / 1000;
    lineSlant[stretch] = sum(way, stretch - BEHIND, stretch + AHEAD, SLANT) / leading / 1000;
  }
}
