// The first places of a crowd that stands or sits.
import { atan2, cos, length, sin, TAU } from '../../geometry/portable.ts';
import { draw, namedStream } from '../../geometry/random.ts';
import { ramp } from '../../geometry/scalar.ts';
import { moverAt, newMoverPose } from '../../ground/mover.ts';
import { footingAt, nearestOn, rowsOf, seatBehind, watchedLine } from '../../ground/rows.ts';
import { grouped } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { tightestPitch } from '../../scene/stage-rules.ts';
import { firstPlaces } from '../../scene/whereabouts.ts';
import type { Spot } from '../../sketch/lane.ts';
import { type Places, type Plot, plotOf, scatterWithin, thinnedTo } from '../space/fill-outline.ts';
import { freeGround, ROOM } from '../space/free-ground.ts';
import type { StandingRoom } from '../space/standing-room.ts';
import { GONE, placeOf, RESTING, STILL } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import type { Troop, World } from '../world.ts';

interface Place extends Spot {
  /** NaN leaves the height to the crowd's floor. */
  y: number;
  yaw: number;
  seat: number;
}

/** Metres between the bodies of companions who stand in a ring. Hall's personal distance is 0.45 and more. */
const TALKING = 0.42;
/** Radians within which people face what they watch, or the way that their row does. */
const SCATTER = 0.3;

/** 0 for ranks and files, and 1 from the usual irregularity on. */
const loosenessOf = ({ crowd }: Troop): number => ramp(crowd.irregularity, 0, 0.3);

/** The places in the order of the crowd's people, with each party's next to each other. */
function inParties(places: Places, { parties }: Troop): number[][] {
  const taken = new Uint8Array(places.spots.length);
  let next = 0;
  return parties.map(({ size }) => {
    const members: number[] = [];
    while (members.length < size) {
      while (taken[next]) next++;
      const first = places.spots[members[0]];
      const near = first ? places.nearest(first.x, first.z, (n) => !taken[n]) : -1;
      if (near < 0 && next >= taken.length) break;
      members.push(near < 0 ? next : near);
      taken[near < 0 ? next : near] = 1;
    }
    return members;
  });
}

/** Draws a party together, and gives its middle. */
function closeRing(plot: Plot, places: Places, members: number[]): Spot {
  const { spots } = places;
  const [x, z] = (['x', 'z'] as const).map(
    (axis) => members.reduce((sum, n) => sum + spots[n][axis], 0) / members.length,
  );
  const radius = (plot.tightest + TALKING) / 2 / sin(Math.PI / members.length);
  const bearingOf = (n: number): number => atan2(spots[n].x - x, spots[n].z - z);
  const round = members.toSorted((a, b) => bearingOf(a) - bearingOf(b));
  const start = bearingOf(round[0]);
  for (const [nth, n] of round.entries()) {
    const angle = start + (TAU * nth) / members.length;
    places.tryMove(plot, n, { x: x + radius * sin(angle), z: z + radius * cos(angle) }, plot.tightest + 0.1);
  }
  return { x, z };
}

function placesInArea(space: StandingRoom, troop: Troop, outline: Point[]): Place[] {
  const { crowd } = troop;
  const stream = namedStream(troop.stream, 'area');
  const isFree = freeGround(space, crowd, outline);
  const plot = plotOf({ outline, count: crowd.count, tightest: tightestPitch(crowd), isFree, stream });
  const places = scatterWithin(plot, loosenessOf(troop));
  const seat = crowd.seated ? (crowd.seatHeight ?? 0) : Number.NaN;
  return inParties(places, troop).flatMap((members) => {
    const middle = members.length > 1 ? closeRing(plot, places, members) : undefined;
    return members.map((n) => {
      const { x, z } = places.spots[n];
      const yaw = middle ? atan2(middle.x - x, middle.z - z) : loosenessOf(troop) * TAU * draw(stream, -1 - n);
      return { x, y: Number.NaN, z, yaw, seat };
    });
  });
}

/** Along rows that cross, or lie too close, some places go unused. */
function placesInRows({ scene }: World, space: StandingRoom, troop: Troop): Place[] {
  const { crowd } = troop;
  const rows = rowsOf(scene, crowd);
  const stream = namedStream(troop.stream, 'rows');
  const tightest = tightestPitch(crowd);
  let pitch = Math.max(tightest, rows.reduce((sum, row) => sum + row.length, 0) / crowd.count);
  for (;;) {
    const places: Place[] = [];
    for (const row of rows) {
      const count = Math.min(Math.ceil(row.length / pitch - 1e-6), Math.floor(row.length / tightest));
      const slack = loosenessOf(troop) * 0.7 * (row.length / count - tightest);
      for (let n = 0; n < count; n++) {
        const luck = (purpose: number): number => draw(stream, 2 * places.length + purpose) - 0.5;
        const point = row.at(((n + 0.5) * row.length) / count + slack * luck(0));
        const forward = crowd.seated ? 0 : 0.2 * loosenessOf(troop) * luck(1);
        Object.assign(point, { x: point.x + forward * point.aheadX, z: point.z + forward * point.aheadZ });
        const { x, y, z, seat } = footingAt(scene, crowd, row, point);
        const spot = Number.isNaN(y) ? space.onStorey(x, z) : { x, y, z };
        if (!space.hasRoom(spot, crowd.bodyRadius, ROOM)) continue;
        // A little smaller, since feet on the inside of a bend are closer than seats.
        space.take(spot, crowd.bodyRadius - 0.06);
        places.push({ x, y, z, yaw: atan2(point.aheadX, point.aheadZ), seat });
      }
    }
    space.release(places);
    if (places.length >= crowd.count || pitch === tightest) return thinnedTo(places, crowd.count);
    pitch = Math.max(tightest, pitch * Math.min(0.98, Math.max(0.5, places.length / crowd.count)));
  }
}

/** What a crowd watches, as it is at first: a mover where it then is, and a crowd where it sets off. */
function firstSight({ scene, movers }: World, crowd: Crowd): Stroke | undefined {
  const path = movers.find(({ mover }) => mover.name === crowd.watch);
  const { x, z } = path ? moverAt(path, 0, newMoverPose()) : { x: 0, z: 0 };
  const setsOff = scene.crowds.find(({ name, entry }) => name === crowd.watch && entry !== 'fill')?.main[0];
  const place: Stroke[number] | undefined = path ? [x, z] : setsOff;
  return place ? [place, place] : watchedLine(scene, crowd);
}

/** Puts a crowd in its area or its rows. Those for whom there is no room stay out of the shot. */
export function standUp(world: World, space: StandingRoom, troop: Troop): void {
  const { agents, detours } = world;
  const { crowd, first, end } = troop;
  const places = crowd.area ? placesInArea(space, troop, crowd.area) : placesInRows(world, space, troop);
  const watched = crowd.seated && crowd.rows ? undefined : firstSight(world, crowd);
  const scatter = crowd.seated && crowd.rows ? 0 : SCATTER * loosenessOf(troop);
  const line = watched && thinnedTo(watched, 200);
  agents.arrived.fill(0, first, end);
  agents.state.fill(GONE, first, end);
  for (const [n, { x, y, z, yaw, seat }] of places.entries()) {
    const i = first + n;
    const target = line && nearestOn(line, { x, z });
    const bearing = target && length(target.x - x, target.z - z) > 0 ? atan2(target.x - x, target.z - z) : yaw;
    agents.seat[i] = seat;
    agents.state[i] = crowd.seated ? STILL : RESTING;
    agents.entered[i] = 0;
    agents.x[i] = detours.goalX[i] = x;
    agents.z[i] = detours.goalZ[i] = z;
    agents.y[i] = detours.goalY[i] = Number.isNaN(y) ? (troop.floor?.heightAt(space.onStorey(x, z)) ?? 0) : y;
    space.take(placeOf(agents, i), crowd.bodyRadius);
    agents.yaw[i] = agents.restYaw[i] = bearing + scatter * (draw(agents.stream[i], DRAW.facing) - 0.5);
    agents.routeX[i] = agents.pullX[i] = sin(agents.yaw[i]);
    agents.routeZ[i] = agents.pullZ[i] = cos(agents.yaw[i]);
    if (crowd.seated) agents.downUntil[i] = Infinity;
  }
  if (places.length === crowd.count) return;
  const message =
    `"${crowd.name}" has room for ${grouped(places.length)} of its ${grouped(crowd.count)} in its ${crowd.area ? 'area' : 'rows'}, ` +
    `and the rest are left out: lower the count, or ${crowd.area ? 'make the area larger' : 'add rows'}.`;
  world.warnings.push({ kind: 'no-room', message, crowd: crowd.name, place: firstPlaces(crowd)[0], time: 0 });
}

/** A lock keeps where people are, and not what they sit on, so that is found again under them. */
export function findSeats({ agents, scene }: World, { crowd, first, end }: Troop): void {
  for (let i = first; i < end; i++) {
    const point = { x: agents.x[i], z: agents.z[i], aheadX: sin(agents.yaw[i]), aheadZ: cos(agents.yaw[i]) };
    agents.seat[i] = crowd.rows ? seatBehind(scene, crowd, point, agents.y[i]) : (crowd.seatHeight ?? 0);
  }
}
