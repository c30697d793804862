import { atan2, DEGREE, length } from '../geometry/portable.ts';
import type { Flow } from './flow.ts';
import { edgeOffsets, pointAt, type Spot } from './lane.ts';
import { nearestStation } from './routes.ts';

/** One stream where it meets the other. */
export interface Arm {
  /** Its unit direction. */
  way: Spot;
  /** Metres, and m/s. */
  width: number;
  speed: number;
  /** Metres that it walks inside the other stream. */
  passage: number;
}

/**
 * Where two streams cross. A place in it is (u, v): so many passages along the first stream, and so many along the
 * second. The first then fills |v| ≤ ½ and the second |u| ≤ ½, whatever the angle and the widths.
 */
export interface Crossing extends Spot {
  arms: [Arm, Arm];
  /** Radians between the two directions, from 0 to π. */
  angle: number;
  /** The crossing's own units: a lane width in metres, and the seconds in which a free walker covers one. */
  metres: number;
  seconds: number;
}

/** The angles at which marshals work, with a little slack for a drawn line. */
const LEAST_ANGLE = 43 * DEGREE;
/** Metres. Even a single file takes this much room. */
const NARROWEST = 1.5;

export const suitsMarshals = ({ angle }: Crossing): boolean => Math.min(angle, Math.PI - angle) >= LEAST_ANGLE;

function bandAt(flow: Flow, station: number) {
  const [left, right] = edgeOffsets(flow, station);
  const middle = pointAt(flow, station * flow.step, (left + right) / 2, { x: 0, z: 0 });
  const way = { x: flow.tangentX[station], z: flow.tangentZ[station] };
  return { middle, way, width: Math.max(NARROWEST, right - left), speed: flow.speed[station] };
}

function crossingOf(a: ReturnType<typeof bandAt>, b: ReturnType<typeof bandAt>): Crossing | undefined {
  const turn = a.way.x * b.way.z - a.way.z * b.way.x;
  const sine = Math.abs(turn);
  if (sine < 0.1) return undefined;
  const along = ((b.middle.x - a.middle.x) * b.way.z - (b.middle.z - a.middle.z) * b.way.x) / turn;
  const metres = Math.sqrt(a.width * b.width);
  return {
    x: a.middle.x + along * a.way.x,
    z: a.middle.z + along * a.way.z,
    arms: [
      { way: a.way, width: a.width, speed: a.speed, passage: b.width / sine },
      { way: b.way, width: b.width, speed: b.speed, passage: a.width / sine },
    ],
    angle: atan2(sine, a.way.x * b.way.x + a.way.z * b.way.z),
    metres,
    seconds: metres / Math.sqrt(a.speed * b.speed),
  };
}

const isInside = (flow: Flow, station: number): boolean => station > 1 && station < flow.x.length - 2;

/** The first crossing along `a` that suits marshals, or else the first of any angle. Routes that only touch have none. */
export function findCrossing(a: Flow, b: Flow): Crossing | undefined {
  let shallow: Crossing | undefined;
  for (let k = 0; k < a.x.length; ) {
    const { station, gap } = nearestStation(b, a.x[k], a.z[k]);
    const meets = gap <= length(a.step, b.step) && isInside(a, k) && isInside(b, station);
    const crossing = meets ? crossingOf(bandAt(a, k), bandAt(b, station)) : undefined;
    if (crossing && suitsMarshals(crossing)) return crossing;
    shallow ??= crossing;
    k += Math.max(1, Math.floor(gap / a.step) - 1);
  }
  return shallow;
}

export function placeIn({ x, z, arms: [a, b] }: Crossing, u: number, v: number): Spot {
  const [first, second] = [u * a.passage, v * b.passage];
  return { x: x + first * a.way.x + second * b.way.x, z: z + first * a.way.z + second * b.way.z };
}

/** How many passages past the middle a place lies along one arm: u for arm 0, v for arm 1. */
export function passagesAlong(crossing: Crossing, arm: number, x: number, z: number): number {
  const { way, passage } = crossing.arms[arm];
  const other = crossing.arms[1 - arm].way;
  return ((x - crossing.x) * other.z - (z - crossing.z) * other.x) / ((way.x * other.z - way.z * other.x) * passage);
}

/** Passages either way from the middle over which a crossing is forecast and measured. */
export const CROSSING_REACH = 2;

export const isInCrossing = (crossing: Crossing, x: number, z: number): boolean =>
  Math.abs(passagesAlong(crossing, 0, x, z)) <= CROSSING_REACH &&
  Math.abs(passagesAlong(crossing, 1, x, z)) <= CROSSING_REACH;
