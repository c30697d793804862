import { encloses } from '../../geometry/polyline.ts';
import { draw, namedStream, substream } from '../../geometry/random.ts';
import { clamp, square } from '../../geometry/scalar.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { pointAt, type Spot, stationAt } from '../../sketch/lane.ts';
import { offsetAt, setDown } from '../space/course.ts';
import { isBuried, nearestFree } from '../space/nearest-free.ts';
import { packed, spread } from '../space/spread.ts';
import type { StandingRoom } from '../space/standing-room.ts';
import type { Way } from '../space/way.ts';
import { abreast } from '../space/way.ts';
import { abreastPitch } from '../state/agents.ts';

/** Scattered people keep this share of the lattice's pitch between their centres. */
const SCATTERED = 0.8;
/** Costs that put a cell after every cell in line: beside the band, then ahead of the start. */
const BESIDE = 1e6;
const AHEAD = 2e6;

/** Steps through a band's width so that any run of people covers it evenly. */
export const evenShare = ({ stream }: Way, index: number): number => (draw(stream, -1) + index * 0.618033988749895) % 1;

/** Rows across the band, at and behind the start; in a room too small for that, wherever there is floor. */
export function groupPlaces(space: StandingRoom, way: Way, count: number): Spot[] {
  const { course, crowd } = way;
  const { flow } = course;
  const radius = crowd.bodyRadius;
  const [left, right] = [course.left[0], course.right[0]];
  const start = setDown(course, 0, pointAt(flow, 0, (left + right) / 2, { x: 0, z: 0 }));
  const seed = nearestFree(space, start, radius);
  // The ranks of a route that begins inside something form where it was moved to.
  const [shiftX, shiftZ] = isBuried(space, start) ? [seed.x - start.x, seed.z - start.z] : [0, 0];
  return packed(space, course.spacing[0], count, radius, (pitch) => {
    const columns = Math.min(count, abreast(way, pitch));
    const across = columns > 1 ? Math.min(2 * pitch, (right - left) / (columns - (flow.parade ? 1 : 0.5))) : pitch;
    const first = -Math.floor((columns - 1) / 2);
    const middle = first + (columns - 1) / 2;
    const offsetOf = (column: number): number => {
      const offset = (left + right) / 2 + (column - middle) * across;
      return Math.abs(column - middle) <= columns / 2 ? clamp(offset, left, right) : offset;
    };
    const scatters = !flow.parade && count > 1;
    const setBack = scatters ? 0.5 : 0;
    const layout = {
      seed,
      at(row: number, column: number): Spot {
        const { x, z } = pointAt(flow, -(row + setBack) * pitch, offsetOf(column), { x: 0, z: 0 });
        return { x: x + shiftX, z: z + shiftZ };
      },
      cost(row: number, column: number): number {
        const aside = Math.abs(column - middle);
        const tier = row < 0 ? AHEAD : aside > columns / 2 ? BESIDE : 0;
        return tier + Math.abs(row) + (tier ? aside : (0.9 * aside) / columns);
      },
      stepCost: 0,
      room: SCATTERED * pitch - 2 * radius,
      scatter: scatters ? namedStream(way.stream, 'start') : undefined,
    };
    return spread(space, layout, count, radius);
  });
}

/** Spread evenly over a drawn outline. */
export function areaPlaces(space: StandingRoom, way: Way, outline: readonly Point[]): Spot[] {
  const { count, bodyRadius: radius } = way.crowd;
  const { flow } = way.course;
  const [forwardX, forwardZ] = [flow.tangentX[0], flow.tangentZ[0]];
  const range = (values: number[]): number[] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const [back, front] = range(outline.map(([x, z]) => x * forwardX + z * forwardZ));
  const [left, right] = range(outline.map(([x, z]) => z * forwardX - x * forwardZ));
  const stream = namedStream(way.stream, 'area');
  return packed(space, Math.sqrt(((front - back) * (right - left)) / count), count, radius, (pitch) => {
    const places: Spot[] = [];
    const [rows, columns] = [front - back, right - left].map((span) => Math.max(1, Math.round(span / pitch)));
    for (let cell = 0; cell < Math.min(rows * columns, 100 * count + 1e5) && places.length < count; cell++) {
      for (let n = 0; n < 8; n++) {
        const within = (axis: number): number => (flow.parade ? 0.5 : draw(substream(stream, cell), 2 * n + axis));
        const along = front - ((Math.floor(cell / columns) + within(0)) * (front - back)) / rows;
        const across = left + (((cell % columns) + within(1)) * (right - left)) / columns;
        const spot = space.onStorey(along * forwardX - across * forwardZ, along * forwardZ + across * forwardX);
        const room = clamp(0.65 * pitch - 2 * radius, 0.03, 1.6);
        if (!encloses(outline, spot.x, spot.z) || !space.fits(spot, radius, room)) continue;
        space.take(spot, radius);
        places.push(spot);
        break;
      }
    }
    return places;
  });
}

/** Where a member stands in a party that is abreast, a share of the way across the band. */
export function placeInParty(
  { course, crowd }: Way,
  progress: number,
  share: number,
  size: number,
  member: number,
): Spot {
  const k = stationAt(course.flow, progress);
  const pitch = abreastPitch(crowd.bodyRadius);
  const half = Math.min(pitch * (size - 1), course.right[k] - course.left[k]) / 2;
  const middle = clamp(
    offsetAt(course, progress, share),
    offsetAt(course, progress, 0) + half,
    offsetAt(course, progress, 1) - half,
  );
  const offset = size > 1 ? middle + half * ((2 * member) / (size - 1) - 1) : offsetAt(course, progress, share);
  // Where the band is too narrow, they stand aslant or in file.
  const back = size > 1 ? member * Math.sqrt(Math.max(0, pitch * pitch - square((2 * half) / (size - 1)))) : 0;
  return setDown(course, progress - back, pointAt(course.flow, progress - back, offset, { x: 0, z: 0 }));
}

/** A place along the route, with how far along and how far across the band it lies. */
export interface RoutePlace extends Spot {
  progress: number;
  share: number;
}

/** Spread along the whole route, as thickly as a steady stream would be: thinner where the crowd walks faster. */
export function fillPlaces(space: StandingRoom, way: Way): RoutePlace[] {
  const { course, crowd } = way;
  const { flow, timeTo } = course;
  const places: RoutePlace[] = [];
  const stream = namedStream(way.stream, 'fill');
  let k = timeTo.length - 1;
  for (const [nth, { first, size }] of way.parties.entries()) {
    const time = 0.98 * timeTo[(flow.lapStations ?? timeTo.length) - 1] * (1 - (first + size / 2) / crowd.count);
    while (k > 0 && timeTo[k] > time) k--;
    for (let n = 0; n < 24; n++) {
      const luck = (axis: number): number => draw(substream(stream, first), 2 * n + axis);
      const share = n === 0 ? evenShare(way, nth) : luck(0);
      const progress = clamp(k * flow.step + (luck(1) - 0.5) * (1 + n / 4), 0, flow.length);
      const spots = Array.from({ length: size }, (_, member) => placeInParty(way, progress, share, size, member));
      const room = Math.max(0.05, (course.spacing[k] - 2 * crowd.bodyRadius) * (1 - n / 12));
      const { detours, deadEnd } = way.planOf(way.laneAt(k, share));
      const isBypassed = detours.some(({ from, to }) => from.progress < progress && progress < to.progress);
      const isReachable = (spot: Spot): boolean => {
        const from =
          (isBypassed && detours.find(({ to }) => progress < to.progress)?.from) ||
          setDown(course, progress, pointAt(flow, progress, offsetAt(course, progress, share), { x: 0, z: 0 }));
        return way.roadmap.findWay(from, spot) < Infinity;
      };
      if (!spots.every((spot) => space.fits(spot, crowd.bodyRadius, room))) continue;
      if (progress > (deadEnd?.progress ?? Infinity) || ((isBypassed || size > 1) && !spots.every(isReachable)))
        continue;
      for (const spot of spots) {
        space.take(spot, crowd.bodyRadius);
        places.push({ ...spot, progress, share });
      }
      break;
    }
  }
  return places;
}
