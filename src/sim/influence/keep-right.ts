import { clamp, lerp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { offsetFrom, pointAt, stationAt } from '../../sketch/lane.ts';
import { isUnderWay, SCRIPTED, WAITING, WALKING } from '../agents.ts';
import { GLANCE, STEP } from '../clock.ts';
import type { Way } from '../route/way.ts';
import { wayOf } from '../troop.ts';
import type { World } from '../world.ts';

// Two crowds that meet head-on lock solid if each is pulled back to its own lanes. So each gives up a share of its band,
// in proportion to how many are coming.

/** Metres of route that are counted together, and how many such stretches ahead and behind a walker heeds. */
export const STRETCH = 3;
const AHEAD = 4;
const BEHIND = 1;
/** In a wide band: metres from one of a crowd's streams to its next, and the share of that which a stream aims to fill. */
const STRIPE = 6;
const STREAM_SHARE = 0.33;
/** An oncomer's way is within about 45° of straight against the route. */
const AGAINST = -0.7;
/** Shares of the band a second, giving way and taking it back. */
const YIELD_RATE = 0.6;
const RETURN_RATE = 0.12;
/** Oncomers this share of the band further right than the crowd's own people are passed on the left. */
const CLEARLY_RIGHT = 0.2;

/**
 * A walker's offset in a band from `left` to `right`, after `shift` of the band is given up on the left (or on the right,
 * if negative). A wide band sorts itself into several streams, and the walker joins the one nearest to where it is.
 */
export function keepSide({ agents }: World, way: Way, i: number, k: number, offset: number): number {
  const shift = agents.sideShift[i];
  const { flow, left, right } = way.course;
  if (right[k] - left[k] < 1.5 * STRIPE) return lerp(offset, shift > 0 ? right[k] : left[k], Math.abs(shift));
  const middle = way.stripeAnchor[stretchOf(way, agents.progress[i])] + Math.sign(shift) * (STRIPE / 4);
  const actual = clamp(offsetFrom(flow, k, agents.x[i], agents.z[i]), left[k] + STRIPE / 4, right[k] - STRIPE / 4);
  const within = offset - middle - STRIPE * Math.floor((offset - middle) / STRIPE + 0.5);
  const joined = middle + STRIPE * Math.floor((actual - middle) / STRIPE + 0.5) + STREAM_SHARE * within;
  return lerp(offset, clamp(joined, left[k] - 1, right[k] + 1), Math.min(1, 2 * Math.abs(shift)));
}

/** For each stretch: how many of the crowd's own, and how many oncomers, with the sum of their shares across the band. */
const OWN = 0;
const ONCOMING = 2;
/** And how many oncomers outrank the crowd, with the sum of the offsets at which their centre lines run, in millimetres. */
const LEADING = 4;
const WIDTH = 6;

export const createTraffic = (routeLength: number): Float64Array =>
  new Float64Array(WIDTH * (Math.floor(routeLength / STRETCH) + 1));

const found = new Int32Array(4096);
const spot = new Vector();

export const stretchOf = ({ traffic }: Way, progress: number): number =>
  clamp(Math.floor(progress / STRETCH), 0, traffic.length / WIDTH - 1);

/** Those about to set off count too, so that crowds who start face to face sort themselves from their first step. */
const isTraffic = ({ agents, step }: World, i: number): boolean =>
  agents.state[i] === WALKING || (agents.state[i] === WAITING && agents.setOff[i] < step * STEP + 1);

function countOncomers(world: World, way: Way, stretch: number): void {
  const { agents, neighbours, troops } = world;
  const { rank } = troops[agents.troop[way.first]];
  const { flow, left, right } = way.course;
  const k = stationAt(flow, (stretch + 0.5) * STRETCH);
  const [tangentX, tangentZ] = [flow.tangentX[k], flow.tangentZ[k]];
  const half = (right[k] - left[k]) / 2 + 2 * way.crowd.bodyRadius;
  const tiles = Math.ceil(half / STRETCH);
  for (let tile = 0; tile < tiles; tile++) {
    const middle = half * ((2 * tile + 1) / tiles - 1);
    pointAt(flow, k * flow.step, (left[k] + right[k]) / 2 + middle, spot);
    for (let n = neighbours.grid.collect(spot.x, spot.z, half / tiles + STRETCH / 2, found) - 1; n >= 0; n--) {
      const j = found[n];
      if (!isTraffic(world, j) && agents.state[j] !== SCRIPTED) continue;
      if (agents.pullX[j] * tangentX + agents.pullZ[j] * tangentZ > AGAINST) continue;
      const along = (agents.x[j] - spot.x) * tangentX + (agents.z[j] - spot.z) * tangentZ;
      const across = (agents.z[j] - spot.z) * tangentX - (agents.x[j] - spot.x) * tangentZ;
      if (Math.abs(along) > STRETCH / 2 || Math.abs(across) > half / tiles) continue;
      way.traffic[WIDTH * stretch + ONCOMING]++;
      // Whole thousandths add up the same in any order.
      way.traffic[WIDTH * stretch + ONCOMING + 1] += Math.round((500 * (middle + across)) / half);
      if (half < STRIPE / 2 || agents.state[j] !== WALKING || troops[agents.troop[j]].rank <= rank) continue;
      const theirs = wayOf(world, j).course.flow;
      const mirrored = offsetFrom(theirs, stationAt(theirs, agents.progress[j]), agents.x[j], agents.z[j]);
      way.traffic[WIDTH * stretch + LEADING]++;
      way.traffic[WIDTH * stretch + LEADING + 1] += Math.round(
        1000 * (offsetFrom(flow, k, agents.x[j], agents.z[j]) + mirrored),
      );
    }
  }
}

function countOwn(world: World, way: Way): void {
  const { agents } = world;
  const { flow, left, right } = way.course;
  way.traffic.fill(0);
  for (let i = way.first; i < way.end; i++) {
    if (!isTraffic(world, i) || agents.route[i] !== way.route) continue;
    const k = stationAt(flow, agents.progress[i]);
    const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
    const at = WIDTH * stretchOf(way, agents.progress[i]);
    way.traffic[at + OWN]++;
    way.traffic[at + OWN + 1] += (1000 * (offset - (left[k] + right[k]) / 2)) / (right[k] - left[k] + 1);
  }
}

function sum({ traffic }: Way, from: number, to: number, quantity: number): number {
  let total = 0;
  for (let at = Math.max(0, from) * WIDTH; at <= to * WIDTH && at < traffic.length; at += WIDTH) {
    total += traffic[at + quantity];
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
  countOwn(world, way);
  for (let stretch = 0; stretch < way.giveWay.length; stretch++) {
    if (sum(way, stretch - AHEAD, stretch + BEHIND, OWN) > 0) countOncomers(world, way, stretch);
  }
  for (let stretch = 0; stretch < way.giveWay.length; stretch++) {
    way.giveWay[stretch] = way.traffic[WIDTH * stretch + OWN] > 0 ? shareToGive(way, stretch) : 0;
    // Streams interleave only if both crowds count them from one line: that of the higher rank.
    const leading = way.giveWay[stretch] === 0 ? 0 : sum(way, stretch - BEHIND, stretch + AHEAD, LEADING);
    if (leading > 0)
      way.stripeAnchor[stretch] = sum(way, stretch - BEHIND, stretch + AHEAD, LEADING + 1) / leading / 1000;
  }
}

/** With contact, people form files instead. */
export function keepRight(world: World): void {
  if (world.scene.avoidance === 'contact') return;
  const { agents } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i]) && !isTraffic(world, i)) continue;
    const way = wayOf(world, i);
    const wanted = way.giveWay[stretchOf(way, agents.progress[i])];
    const most = GLANCE * (Math.abs(wanted) > Math.abs(agents.sideShift[i]) ? YIELD_RATE : RETURN_RATE);
    agents.sideShift[i] += clamp(wanted - agents.sideShift[i], -most, most);
  }
}
