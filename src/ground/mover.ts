import { distancesAlong, type Polyline, toPolyline } from '../geometry/polyline.ts';
import { atan2, length, wrapAngle } from '../geometry/portable.ts';
import { lerp } from '../geometry/scalar.ts';
import { indexOf, valueAt } from '../geometry/series.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import type { Mover } from '../scene/schema/stage.ts';
import { heightsAlong } from './heights-along.ts';

/** A mover at one moment. `yaw` is unwrapped, in radians, and `speed` in m/s. */
export interface MoverPose {
  x: number;
  y: number;
  z: number;
  yaw: number;
  speed: number;
}

export const newMoverPose = (): MoverPose => ({ x: 0, y: 0, z: 0, yaw: 0, speed: 0 });

/** Metres between the stations at which its heading and its height are kept. */
const STATION = 0.25;
/** The share of its length from its middle to either axle, and the least such metres. */
const [AXLE, SHORTEST_AXLE] = [0.3, 0.25];

const axleOf = ({ length }: Mover): number => Math.max(SHORTEST_AXLE, AXLE * length);

/** Metres ahead on its path that decide where a mover faces. */
export const headingReach = (mover: Mover): number => axleOf(mover) + 2 * STATION;

/** A mover's path as plain data, which can be posted to a thread. */
export interface MoverPath {
  mover: Mover;
  /** Seconds: its first moment and its last. */
  from: number;
  to: number;
  line: Polyline;
  /** At each of the line's points: seconds, and metres. */
  times: Float64Array;
  along: Float64Array;
  /** At each station. */
  yaws: Float64Array;
  heights: Float64Array | undefined;
}

/** A mover's middle keeps exactly to its path. It heads from where its rear axle is on the path to where its front one is. */
export function moverPath(mover: Mover, set?: SetEntry): MoverPath {
  const line = toPolyline(mover.path);
  const times = Float64Array.from(mover.path, (point) => point[2]);
  const along = distancesAlong(line);
  const placeAt = (metres: number): [number, number] => {
    const index = indexOf(along, metres);
    return [valueAt(line.x, index), valueAt(line.z, index)];
  };
  const stations = Array.from({ length: Math.ceil(along[along.length - 1] / STATION) + 2 }, (_, k) => k * STATION);
  const axle = axleOf(mover);
  let yaw = 0;
  const yaws = Float64Array.from(stations, (metres) => {
    const [rear, front] = [placeAt(metres - axle), placeAt(metres + axle)];
    const [dx, dz] = [front[0] - rear[0], front[1] - rear[1]];
    const turn = length(dx, dz) > 1e-3 ? wrapAngle(atan2(dx, dz) - yaw) : 0;
    // Where the path doubles back on itself the mover reverses, and does not spin round.
    yaw += metres > 0 && Math.abs(turn) > 0.75 * Math.PI ? wrapAngle(turn + Math.PI) : turn;
    return yaw;
  });
  const heights = set && heightsAlong(set, stations.map(placeAt), mover.level);
  return { mover, from: times[0], to: times[times.length - 1], line, times, along, yaws, heights };
}

export const isOnPath = ({ from, to }: MoverPath, seconds: number): boolean => seconds >= from && seconds <= to;

/** Its ends are held. */
export function moverAt(path: MoverPath, seconds: number, out: MoverPose): MoverPose {
  const { line, along, times, heights } = path;
  const index = indexOf(times, seconds);
  const n = Math.min(Math.floor(index), times.length - 2);
  const station = lerp(along[n], along[n + 1], index - n) / STATION;
  out.x = valueAt(line.x, index);
  out.y = heights ? valueAt(heights, station) : 0;
  out.z = valueAt(line.z, index);
  out.yaw = valueAt(path.yaws, station);
  out.speed = isOnPath(path, seconds) ? (along[n + 1] - along[n]) / (times[n + 1] - times[n]) : 0;
  return out;
}
