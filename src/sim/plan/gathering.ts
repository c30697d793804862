import { length } from '../../geometry/portable.ts';
import { namedStream } from '../../geometry/random.ts';
import { clamp } from '../../geometry/scalar.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { tightestPitch } from '../../scene/stage-rules.ts';
import { laneShare, type Spot } from '../../sketch/lane.ts';
import { lanePoint } from '../space/course.ts';
import { startDetour } from '../space/detour.ts';
import { plotOf, spreadWithin } from '../space/fill-outline.ts';
import { freeGround } from '../space/free-ground.ts';
import { nearestFree } from '../space/nearest-free.ts';
import { Obstacles } from '../space/obstacles.ts';
import { packed, spread } from '../space/spread.ts';
import { StandingRoom } from '../space/standing-room.ts';
import type { Way } from '../space/way.ts';
import { GATHERING, NEVER, WALKING } from '../state/agents.ts';
import { lastStep, placeAt } from '../state/motion.ts';
import type { Keeper, Method, World } from '../world.ts';

/** A place to stand, and where it lies from the end of the route, in metres. */
interface Place extends Spot {
  along: number;
  across: number;
}

/** Places round the end of a route. The first to come take the farthest, so that nobody must pass those who stand. */
interface Gathering {
  centre: Spot;
  /** Metres from the centre to the farthest place. */
  reach: number;
  /** Those not yet claimed, the farthest along last. */
  places: Place[];
  /** Each agent's place once claimed, by its number in the crowd. */
  claimed: (Place | undefined)[];
  /** Metres before the end at which places are claimed. */
  approach: number;
  /** Metres between places. */
  pitch: number;
}

/** Metres between bodies at rest. */
const ROOM = 0.5;
/** Metres short of its place at which a walker leaves its lane. */
const LAST_STRETCH = 2.5;

const pitchOf = ({ bodyRadius }: Crowd): number => 2 * bodyRadius + ROOM;

/** About how many metres a crowd reaches from the end of its route, once it has gathered there on open ground. */
export const gatheredRadius = (crowd: Crowd): number => pitchOf(crowd) * Math.sqrt(crowd.count / Math.PI);

/** Places that fill the outline at a route's end. If it has too few, the animator is told. */
function fillEndArea(world: World, space: StandingRoom, { crowd, stream, course }: Way, outline: Point[]): Spot[] {
  const { count, name } = crowd;
  const level = course.ground?.levels.at(-1);
  const isFree = freeGround(space, crowd, outline, level);
  const spots = spreadWithin(plotOf({ outline, count, tightest: tightestPitch(crowd), isFree, stream })).map(
    ({ x, z }) => space.onStorey(x, z, level),
  );
  for (const spot of spots) space.take(spot, crowd.bodyRadius);
  if (spots.length === count) return spots;
  const message = `"${name}" has room for ${spots.length} of its ${count} in its end area: lower the count, or make that larger.`;
  world.warnings.push({ kind: 'no-room', message, crowd: name, place: outline[0], time: 0 });
  return spots;
}

function planGathering(world: World, space: StandingRoom, way: Way): Gathering | undefined {
  const { course, crowd } = way;
  const { flow } = course;
  const last = flow.x.length - 1;
  const lane = way.laneAt(last, 0.5);
  const { detours, deadEnd } = way.planOf(lane);
  if (deadEnd) return undefined;
  const finish = detours.at(-1)?.to;
  const end = lanePoint(course, flow.length, lane, { x: 0, z: 0 });
  const centre = finish?.progress === flow.length ? finish : nearestFree(space, end, crowd.bodyRadius);
  // Round a fountain or a statue the crowd gathers on all sides.
  const { x, y, z } = space.walls.isClear(centre, end, crowd.bodyRadius) ? end : centre;
  const [forwardX, forwardZ] = [flow.tangentX[last], flow.tangentZ[last]];
  const pitch = pitchOf(crowd);
  const drawn = crowd.endArea && way.route === 0 ? fillEndArea(world, space, way, crowd.endArea) : [];
  const others = crowd.count - drawn.length;
  const spots = packed(space, pitch, others, crowd.bodyRadius, (apart) => {
    // A broad band ends in a broad gathering.
    const stretch = clamp(flow.width[last] / 2 / (apart * Math.sqrt(crowd.count / Math.PI)), 1, 2);
    const layout = {
      seed: { x, y, z },
      at: (row: number, column: number) => ({
        x: x + apart * (row * forwardX - column * forwardZ),
        z: z + apart * (row * forwardZ + column * forwardX),
      }),
      cost: (row: number, column: number) => length(row * stretch, column / stretch),
      stepCost: 0.3,
      room: 0.8 * apart - 2 * crowd.bodyRadius,
      scatter: flow.parade || crowd.count === 1 ? undefined : namedStream(way.stream, 'gathering'),
    };
    return spread(space, layout, others, crowd.bodyRadius);
  });
  const places = drawn.concat(spots).map((spot) => ({
    x: spot.x,
    y: spot.y,
    z: spot.z,
    along: (spot.x - x) * forwardX + (spot.z - z) * forwardZ,
    across: (spot.z - z) * forwardX - (spot.x - x) * forwardZ,
  }));
  places.sort((a, b) => a.along - b.along);
  const reach = places.reduce((most, { along, across }) => Math.max(most, length(along, across)), 0);
  way.gatheringGround.set([x, z, reach]);
  way.places = [{ x, y, z }, ...places];
  const approach = 2 * LAST_STRETCH - (places[0]?.along ?? 0);
  return { centre: { x, y, z }, reach, places, claimed: [], approach, pitch };
}

function planGatherings(world: World, gatherings: Map<Way, Gathering>): void {
  const space = new StandingRoom(new Obstacles([]), world.widestRadius);
  for (const { motions } of world.replays) {
    const staying = motions.filter(({ entered, left }) => entered !== NEVER && left === NEVER);
    for (const motion of staying) space.take(placeAt(motion, lastStep(motion)), world.widestRadius);
  }
  for (const way of world.ways) {
    if (way.crowd.arrival !== 'stop' || way.crowd.locked || stands(way.crowd)) continue;
    const gathering = planGathering(world, space.among(way.roadmap.obstacles), way);
    if (gathering) gatherings.set(way, gathering);
  }
}

/** Of the farthest row of free places, the one most in line with the walker's lane. */
function claim({ places, pitch }: Gathering, offset: number): Place | undefined {
  const front = places.at(-1)?.along ?? 0;
  let from = places.length;
  while (from > 0 && places[from - 1].along > front - 1.5 * pitch) from--;
  const misfit = ({ along, across }: Place): number => Math.abs(across - offset) + (front - along);
  let best = from;
  for (let n = from + 1; n < places.length; n++) if (misfit(places[n]) < misfit(places[best])) best = n;
  return places.splice(best, 1)[0];
}

/** The first of a party to come claims the nearest free places for the others. */
function claimForParty({ agents }: World, way: Way, { places, claimed }: Gathering, i: number, own: Place): void {
  const gap = ({ x, z }: Place): number => length(x - own.x, z - own.z);
  for (let j = agents.party[i], end = j + agents.partySize[i]; j < end && places.length > 0; j++) {
    if (claimed[j - way.first]) continue;
    let nearest = 0;
    for (let n = 1; n < places.length; n++) if (gap(places[n]) < gap(places[nearest])) nearest = n;
    claimed[j - way.first] = places.splice(nearest, 1)[0];
  }
}

const arriving: number[] = [];

/** Those who near the end claim places, the foremost first, and leave their lanes for them. */
function claimPlaces(world: World, gatherings: Map<Way, Gathering>): void {
  const { agents } = world;
  for (const [way, gathering] of gatherings) {
    const { flow } = way.course;
    arriving.length = 0;
    for (let i = way.first; i < way.end; i++) {
      if (
        agents.state[i] === WALKING &&
        agents.route[i] === way.route &&
        agents.progress[i] > flow.length - gathering.approach
      )
        arriving.push(i);
    }
    arriving.sort((a, b) => agents.progress[b] - agents.progress[a]);
    for (const i of arriving) {
      const share = laneShare(flow, flow.x.length - 1, agents.lane[i]);
      gathering.claimed[i - way.first] ??= claim(gathering, (2 * share - 1) * gathering.reach) ?? {
        ...gathering.centre,
        along: 0,
        across: 0,
      };
      const place = gathering.claimed[i - way.first] as Place;
      claimForParty(world, way, gathering, i, place);
      const leaveAt = flow.length + Math.min(0, place.along) - LAST_STRETCH - Math.abs(place.across) / 2;
      if (agents.progress[i] < leaveAt || world.step < world.detours.baffledUntil[i]) continue;
      const hasWay =
        startDetour(world, way, i, place, flow.length) || startDetour(world, way, i, gathering.centre, flow.length);
      if (!hasWay) continue;
      agents.state[i] = GATHERING;
      agents.leastToGo[i] = Infinity;
    }
  }
}

type Claims = Pick<Gathering, 'places' | 'claimed'>;

const copyOfClaims = (claims: Claims | undefined): Claims | undefined =>
  claims?.claimed.length ? { places: claims.places.slice(), claimed: claims.claimed.slice() } : undefined;

export const gather: Method = (world) => {
  const gatherings = new Map<Way, Gathering>();
  // Where nobody has claimed a place yet, an edit may have laid the places out anew.
  const keeper: Keeper<(Claims | undefined)[]> = {
    keep: () => world.ways.map((way) => copyOfClaims(gatherings.get(way))),
    restore(kept) {
      for (const [way, gathering] of gatherings) Object.assign(gathering, copyOfClaims(kept[world.ways.indexOf(way)]));
    },
  };
  return {
    atGlances: true,
    start: () => planGatherings(world, gatherings),
    lead: () => claimPlaces(world, gatherings),
    keeper,
  };
};
