import { atan2 } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { clamp } from '../../geometry/scalar.ts';
import { offsetFrom, pointAt, type Spot, stationAt } from '../../sketch/lane.ts';
import { distanceOf, offsetAt } from '../space/course.ts';
import { nearestFree } from '../space/nearest-free.ts';
import { Obstacles } from '../space/obstacles.ts';
import { StandingRoom } from '../space/standing-room.ts';
import type { Way } from '../space/way.ts';
import { abreast, entryRate } from '../space/way.ts';
import { ABSENT, WAITING, WALKING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import type { Troop, World } from '../world.ts';
import { areaPlaces, evenShare, fillPlaces, groupPlaces, type RoutePlace } from './formations.ts';

/** Seconds over which the first steps of a mob are spread. */
const STAGGER = 0.6;
/** Radians by which those who stand in a mob may face off the route. */
const FACING_SCATTER = 0.5;

/** Says where along and across the route each spot lies. A start wider than the band is scaled into it. */
function locate({ course, stream }: Way, spots: readonly Spot[]): RoutePlace[] {
  const { flow, left, right } = course;
  const located = spots.map(({ x, z }) => {
    const progress = distanceOf(flow, x, z);
    const k = stationAt(flow, progress);
    const offset = offsetFrom(flow, k, x, z);
    const room = right[k] - left[k];
    return { x, z, progress, room, share: 0.5 + (offset - (left[k] + right[k]) / 2) / Math.max(room, 0.01) };
  });
  const least = located.reduce((low, { share }) => Math.min(low, share), Infinity);
  const most = located.reduce((high, { share }) => Math.max(high, share), -Infinity);
  const isAside = most > least && (least > 1 || most < 0);
  const [from, to] = isAside ? [least, most] : [Math.min(0, least), Math.max(1, most)];
  return located.map(({ x, z, progress, room, share }, index) => {
    // A file through a pinched start says nothing about lanes, and should still fan out where the band widens.
    const isFile = room < course.spacing[0] && spots.length > 1;
    return { x, z, progress, share: isFile ? draw(stream, index) : (share - from) / (to - from) };
  });
}

function streamPlaces(space: StandingRoom, way: Way): RoutePlace[] {
  const { course, crowd, stream } = way;
  const columns = abreast(way, course.spacing[0]);
  return Array.from({ length: crowd.count }, (_, index) => {
    const inFile = columns > 1 ? (index % columns) / (columns - 1) : 0.5;
    const share = course.flow.parade ? inFile : clamp(evenShare(way, index) + (draw(stream, index) - 0.5) / 5, 0, 1);
    const spot = pointAt(course.flow, 0, offsetAt(course, 0, share), { x: 0, z: 0 });
    return { ...nearestFree(space, spot, crowd.bodyRadius), progress: 0, share };
  });
}

/** A place for each agent who has one. */
function findPlaces(space: StandingRoom, way: Way): RoutePlace[] {
  const { starts, startArea, entry, count, bodyRadius } = way.crowd;
  if (starts) {
    const spots = starts.map(([x, z]) => nearestFree(space, { x, z }, bodyRadius));
    if (entry !== 'stream') for (const spot of spots) space.take(spot, bodyRadius);
    return locate(way, spots);
  }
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
  const places = findPlaces(space, way);
  const present = crowd.entry === 'stream' ? 0 : places.length;
  const doors = places.length > 0 ? places : streamPlaces(space, way);
  const rate = entryRate(way);
  for (let index = 0, i = troop.first; i < troop.end; index++, i++) {
    standAt(world, way, i, doors[index % doors.length]);
    const looseness = course.flow.parade || crowd.count === 1 ? 0 : 1;
    const luck = (purpose: number): number => looseness * draw(agents.stream[i], purpose);
    if (index >= present) {
      agents.state[i] = ABSENT;
      agents.setOff[i] = crowd.delay + (index - present + 0.8 * luck(DRAW.firstStep)) / rate;
      continue;
    }
    agents.entered[i] = 0;
    if (crowd.entry === 'fill' && crowd.delay === 0) {
      const speed = course.flow.speed[stationAt(course.flow, agents.progress[i])];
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

/** Gives every agent its first place. Crowds with given places go first, then those who set off soonest. */
export function lineUp(world: World): void {
  const { agents } = world;
  const space = new StandingRoom(new Obstacles([]), world.widestRadius);
  for (const { first, end } of world.replays) {
    for (let i = first; i < end; i++)
      if (agents.entered[i] === 0) space.take({ x: agents.x[i], z: agents.z[i] }, agents.radius[i]);
  }
  for (let i = world.walkerCount; i < agents.count; i++)
    space.take({ x: agents.x[i], z: agents.z[i] }, agents.radius[i]);
  const turn = ({ crowd }: Troop): number => (crowd.starts ? -1 : crowd.delay);
  const free = world.troops.filter(({ crowd }) => !crowd.locked);
  for (const troop of free.sort((a, b) => turn(a) - turn(b)))
    lineUpTroop(world, space.among(troop.roadmap.obstacles), troop);
}
