import { clamp, lerp } from '../../geometry/scalar.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { GLANCE } from '../clock.ts';
import type { Way } from '../space/way.ts';
import { isUnderWay } from '../state/agents.ts';
import type { World } from '../world.ts';
import { wayOf } from '../world.ts';
import { isTraffic, isWide, STRIPE, stretchOf } from './traffic.ts';

// Two crowds that meet head-on lock solid if each is pulled back to its own lanes. So each gives up a share of its band,
// in proportion to how many are coming.

/** The share of a stripe that a stream aims to fill. */
const STREAM_SHARE = 0.33;
/** Shares of the band a second, giving way and taking it back. */
const YIELD_RATE = 0.6;
const RETURN_RATE = 0.12;

/** Metres for which a stream that runs aslant, between another crowd's, may carry its walkers out of their band. */
const LONGEST_PASSAGE = 20;

export const isInStream = ({ agents }: World, i: number): boolean => agents.offStream[i] !== 0;

/** How far a walker has taken to streams, from 0 to 1. */
const sorting = (shift: number): number => Math.min(1, 2 * Math.abs(shift));

/** Joins the walker to the nearest stream. Streams run along the leading crowd's line, and to the right of it. */
function joinStream({ agents }: World, way: Way, i: number, stretch: number): void {
  const { flow, left, right } = way.course;
  const k = stationAt(flow, agents.progress[i]);
  const slant = way.traffic.lineSlant[stretch];
  const stripe = STRIPE * Math.sqrt(1 + slant * slant);
  const first = way.traffic.lineOffset[stretch] + slant * agents.progress[i] + stripe / 4;
  const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
  const margin = STRIPE / 4 - Math.abs(slant) * LONGEST_PASSAGE;
  const stream =
    first + stripe * Math.floor((clamp(offset, left[k] + margin, right[k] - margin) - first) / stripe + 0.5);
  const sorted = sorting(agents.sideShift[i]);
  // Each keeps the place that it had as the stream formed, so that nobody has to cross it.
  if (sorted < 1) agents.streamPlace[i] = STREAM_SHARE * clamp(offset - stream, -STRIPE / 2, STRIPE / 2);
  agents.streamOffset[i] = stream - slant * agents.progress[i];
  agents.streamSlant[i] = slant;
  if (isWide(way, k)) agents.offStream[i] = (offset - stream) * sorted;
}

/** At each glance: how much of the band each walker gives up. With contact, people form files instead. */
export function keepRight(world: World): void {
  if (world.scene.avoidance === 'contact') return;
  const { agents } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i]) && !isTraffic(world, i)) continue;
    const way = wayOf(world, i);
    const stretch = stretchOf(way, agents.progress[i]);
    const wanted = way.traffic.giveWay[stretch];
    const most = GLANCE * (Math.abs(wanted) > Math.abs(agents.sideShift[i]) ? YIELD_RATE : RETURN_RATE);
    agents.sideShift[i] += clamp(wanted - agents.sideShift[i], -most, most);
    agents.offStream[i] = 0;
    if (agents.sideShift[i] !== 0) joinStream(world, way, i, stretch);
  }
}

/** A walker's offset at a distance along the route, once it has given up its `sideShift` of the band, or joined its stream. */
export function keepSide({ agents }: World, way: Way, i: number, distance: number, offset: number): number {
  const shift = agents.sideShift[i];
  const { flow, left, right } = way.course;
  const k = stationAt(flow, distance);
  if (!isWide(way, k)) return lerp(offset, shift > 0 ? right[k] : left[k], Math.abs(shift));
  const stream = agents.streamOffset[i] + agents.streamSlant[i] * distance;
  const leeway = 1 + Math.abs(agents.streamSlant[i]) * LONGEST_PASSAGE;
  const joined = clamp(stream + agents.streamPlace[i], left[k] - leeway, right[k] + leeway);
  return lerp(offset, joined, sorting(shift));
}
