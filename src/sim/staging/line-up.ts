import { atan2, cos, length, sin } from '../../geometry/portable.ts';
import { draw, namedStream } from '../../geometry/random.ts';
import { lerp } from '../../geometry/scalar.ts';
import { isOnPath, type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import { stands } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { homesOf } from '../../scene/standing.ts';
import { offsetFrom, type Spot, stationAt } from '../../sketch/lane.ts';
import { distanceOf, reflected } from '../space/course.ts';
import { isBuried, nearestFree } from '../space/nearest-free.ts';
import { Obstacles } from '../space/obstacles.ts';
import { StandingRoom } from '../space/standing-room.ts';
import type { Way } from '../space/way.ts';
import { abreast, entryRate } from '../space/way.ts';
import { ABSENT, placeOf, WAITING, WALKING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import type { Troop, World } from '../world.ts';
import { areaPlaces, evenShare, fillPlaces, groupPlaces, placeInParty, type RoutePlace } from './formations.ts';
import { findSeats, standUp } from './stand-up.ts';

/** Seconds over which the first steps of a mob are spread. */
const STAGGER = 0.6;
/** Radians by which those who stand in a mob may face off the route. */
const FACING_SCATTER = 0.5;

/** Says where along and across the route each spot lies. A start wider than the band is scaled into it. */
function locate({ course, stream }: Way, spots: readonly Spot[]): RoutePlace[] {
  const { flow, left, right } = course;
  const located = spots.map(({ x, y, z }) => {
    const progress = distanceOf(flow, x, z);
    const k = stationAt(flow, progress);
    const offset = offsetFrom(flow, k, x, z);
    const room = right[k] - left[k];
    return { x, y, z, progress, room, share: 0.5 + (offset - (left[k] + right[k]) / 2) / Math.max(room, 0.01) };
  });
  const least = located.reduce((low, { share }) => Math.min(low, share), Infinity);
  const most = located.reduce((high, { share }) => Math.max(high, share), -Infinity);
  const isAside = most > least && (least > 1 || most < 0);
  const [from, to] = isAside ? [least, most] : [Math.min(0, least), Math.max(1, most)];
  return located.map(({ x, y, z, progress, room, share }, index) => {
    // A file through a pinched start says nothing about lanes, and should still fan out where the band widens.
    const isFile = room < course.spacing[0] && spots.length > 1;
    return { x, y, z, progress, share: isFile ? draw(stream, index) : (share - from) / (to - from) };
  });
}

function streamPlaces(space: StandingRoom, way: Way): RoutePlace[] {
  const { course, crowd, stream } = way;
  const columns = abreast(way, course.spacing[0]);
  return way.parties.flatMap((party, index) => {
    const inFile = columns > 1 ? (index % columns) / (columns - 1) : 0.5;
    const scatter = (draw(stream, index) - 0.5) * lerp(0.2, 1, crowd.independence);
    const share = course.flow.parade ? inFile : reflected(evenShare(way, index) + scatter);
    return Array.from({ length: party.size }, (_, member) => {
      const spot = placeInParty(way, 0, share, party.size, member);
      return { ...nearestFree(space, spot, crowd.bodyRadius), progress: 0, share };
    });
  });
}

/** Places that are searched for a party's next member. */
const NEARBY = 600;

/** The same places, in an order that stands each party together and gives it one lane. */
function inParties({ parties }: Way, places: RoutePlace[]): RoutePlace[] {
  for (const { first, size } of parties) {
    const end = Math.min(first + size, places.length);
    for (let next = first + 1; next < end; next++) {
      const gap = (n: number): number => length(places[n].x - places[first].x, places[n].z - places[first].z);
      let nearest = next;
      for (let n = next + 1; n < Math.min(next + NEARBY, places.length); n++) if (gap(n) < gap(nearest)) nearest = n;
      [places[next], places[nearest]] = [places[nearest], places[next]];
    }
    const share = places.slice(first, end).reduce((sum, place) => sum + place.share, 0) / (end - first);
    for (let n = first; n < end; n++) places[n].share = share;
  }
  return places;
}

/** Parties whose entries are shuffled together. Each such run takes just its share of the time, so the rate holds. */
const RUN = 6;

/** When each is due, counted in people. Passers-by come in bunches and gaps, and companions together. */
function turnsToEnter({ parties, stream, crowd }: Way): number[] {
  const luck = namedStream(stream, 'turns');
  return parties.flatMap(({ first, size }, n) => {
    const from = n - (n % RUN);
    const run = parties.slice(from, from + RUN);
    const people = run.reduce((sum, party) => sum + party.size, 0);
    const chances = run.map((_, m) => (from + m === 0 ? 0 : draw(luck, from + m))).sort((a, b) => a - b);
    return Array<number>(size).fill(lerp(first, run[0].first + people * chances[n - from], crowd.independence));
  });
}

/** Those who were put inside something are moved out last, to where nobody else stands. */
function givenPlaces(space: StandingRoom, { crowd }: Way, starts: readonly Point[]): Spot[] {
  const spots = starts.map(([x, z]) => space.onStorey(x, z));
  const buried = spots.map((spot) => isBuried(space, spot));
  for (const turn of [false, true]) {
    for (const [n, spot] of spots.entries()) {
      if (buried[n] !== turn) continue;
      spots[n] = nearestFree(space, spot, crowd.bodyRadius);
      if (crowd.entry !== 'stream') space.take(spots[n], crowd.bodyRadius);
    }
  }
  return spots;
}

/** A place for each agent who has one. */
function findPlaces(space: StandingRoom, way: Way): RoutePlace[] {
  const { starts, startArea, entry, count } = way.crowd;
  if (starts) return locate(way, givenPlaces(space, way, starts));
  if (entry === 'fill') {
    const along = fillPlaces(space, way);
    return along.length < count ? along.concat(locate(way, groupPlaces(space, way, count - along.length))) : along;
  }
  if (startArea) {
    const spots = areaPlaces(space, way, startArea);
    if (entry === 'stream') space.release(spots);
    return locate(way, spots);
  }
  return entry === 'stream' ? [] : locate(way, groupPlaces(space, way, count));
}

function standAt({ agents }: World, way: Way, i: number, place: RoutePlace): void {
  const { flow } = way.course;
  const k = stationAt(flow, place.progress);
  agents.x[i] = place.x;
  agents.y[i] = way.course.ground?.floor.heightAt(place) ?? 0;
  agents.z[i] = place.z;
  agents.progress[i] = place.progress;
  agents.lane[i] = way.laneAt(k, place.share);
  agents.routeX[i] = agents.pullX[i] = flow.tangentX[k];
  agents.routeZ[i] = agents.pullZ[i] = flow.tangentZ[k];
  agents.yaw[i] = atan2(flow.tangentX[k], flow.tangentZ[k]);
}

function lineUpTroop(world: World, space: StandingRoom, troop: Troop): void {
  const { agents } = world;
  const [way] = troop.ways;
  const { crowd, course } = way;
  const places = inParties(way, findPlaces(space, way));
  const present = crowd.entry === 'stream' ? 0 : places.length;
  const doors = places.length > 0 ? places : streamPlaces(space, way);
  const rate = entryRate(way);
  const turns = present < crowd.count ? turnsToEnter(way) : [];
  for (let index = 0, i = troop.first; i < troop.end; index++, i++) {
    standAt(world, way, i, doors[index % doors.length]);
    const looseness = course.flow.parade || crowd.count === 1 ? 0 : 1;
    const luck = (purpose: number): number => looseness * draw(agents.stream[agents.party[i]], purpose);
    if (index >= present) {
      agents.state[i] = ABSENT;
      agents.setOff[i] = crowd.delay + Math.max(0, turns[index] - present + 0.8 * luck(DRAW.firstStep)) / rate;
      // They are let in by number.
      if (index > present) agents.setOff[i] = Math.max(agents.setOff[i], agents.setOff[i - 1]);
      continue;
    }
    agents.entered[i] = 0;
    if (crowd.entry === 'fill' && crowd.delay === 0) {
      const speed = course.speeds[stationAt(course.flow, agents.progress[i])] * agents.pace[i];
      agents.state[i] = WALKING;
      agents.setOff[i] = 0;
      agents.velocityX[i] = speed * agents.pullX[i];
      agents.velocityZ[i] = speed * agents.pullZ[i];
    } else {
      agents.state[i] = WAITING;
      agents.setOff[i] = crowd.delay + STAGGER * luck(DRAW.firstStep);
      agents.yaw[i] += FACING_SCATTER * (luck(DRAW.facing) - looseness / 2);
    }
  }
  if (crowd.entry === 'stream' || present === crowd.count) return;
  const message = `"${crowd.name}" has room for ${present} of its ${crowd.count} at the start; the rest enter as places come free.`;
  world.warnings.push({ kind: 'no-room', message, crowd: crowd.name, place: [doors[0].x, doors[0].z], time: 0 });
}

function takeGroundOf(path: MoverPath, space: StandingRoom, radius: number): void {
  const { x, y, z, yaw } = moverAt(path, 0, newMoverPose());
  const [long, wide] = [path.mover.length / 2, path.mover.width / 2];
  for (let along = -long; along < long + radius; along += radius) {
    for (let across = -wide; across < wide + radius; across += radius)
      space.take(
        { x: x + along * sin(yaw) + across * cos(yaw), y, z: z + along * cos(yaw) - across * sin(yaw) },
        radius,
      );
  }
}

/** Gives every agent its first place. Crowds with given places go first, then those who stand, then those who set off soonest. */
export function lineUp(world: World): void {
  const { agents } = world;
  const space = new StandingRoom(new Obstacles([]), world.widestRadius);
  for (const { first, end } of world.replays) {
    for (let i = first; i < end; i++) if (agents.entered[i] === 0) space.take(placeOf(agents, i), agents.radius[i]);
  }
  for (let i = world.walkerCount; i < agents.count; i++) space.take(placeOf(agents, i), agents.radius[i]);
  for (const mover of world.movers) if (isOnPath(mover, 0)) takeGroundOf(mover, space, world.widestRadius);
  const turn = ({ crowd }: Troop): number => (crowd.starts ? -2 : stands(crowd) ? -1 : crowd.delay);
  for (const troop of world.troops) if (troop.crowd.locked && troop.crowd.seated) findSeats(world, troop);
  const free = world.troops.filter(({ crowd }) => !crowd.locked);
  for (const troop of free.sort((a, b) => turn(a) - turn(b)))
    (stands(troop.crowd) ? standUp : lineUpTroop)(
      world,
      space.among(troop.roadmap.obstacles, homesOf(troop.crowd)),
      troop,
    );
}
