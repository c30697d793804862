import { distancesAlong, type Polyline, toPolyline } from '../geometry/polyline.ts';
import { atan2, length, wrapAngle } from '../geometry/portable.ts';
import { clamp, lerp } from '../geometry/scalar.ts';
import { valueAt } from '../geometry/series.ts';
import { heightsAlong } from '../ground/heights-along.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import type { Mover } from '../scene/schema/stage.ts';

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

/** The fractional index at which rising values reach one. */
function indexOf(values: Float64Array, value: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle;
  }
  return low + clamp((value - values[low]) / (values[high] - values[low] || 1), 0, 1);
}

/** A mover's middle keeps exactly to its path. It heads from where its rear axle is on the path to where its front one is. */
export class MoverPath {
  /** Seconds: its first moment and its last. */
  readonly from: number;
  readonly to: number;
  private readonly line: Polyline;
  private readonly times: Float64Array;
  private readonly along: Float64Array;
  private readonly yaws: Float64Array;
  private readonly heights: Float64Array | undefined;

  constructor(
    readonly mover: Mover,
    set?: SetEntry,
  ) {
    this.line = toPolyline(mover.path);
    this.times = Float64Array.from(mover.path, (point) => point[2]);
    this.along = distancesAlong(this.line);
    [this.from, this.to] = [this.times[0], this.times[this.times.length - 1]];
    const placeAt = (metres: number): [number, number] => {
      const index = indexOf(this.along, metres);
      return [valueAt(this.line.x, index), valueAt(this.line.z, index)];
    };
    const stations = Array.from({ length: Math.ceil(this.along[this.along.length - 1] / STATION) + 2 }, (_, k) => k);
    const axle = Math.max(SHORTEST_AXLE, AXLE * mover.length);
    let yaw = 0;
    this.yaws = Float64Array.from(stations, (k) => {
      const [rear, front] = [placeAt(k * STATION - axle), placeAt(k * STATION + axle)];
      const [dx, dz] = [front[0] - rear[0], front[1] - rear[1]];
      const turn = length(dx, dz) > 1e-3 ? wrapAngle(atan2(dx, dz) - yaw) : 0;
      // Where the path doubles back on itself the mover reverses, and does not spin round.
      yaw += k > 0 && Math.abs(turn) > 0.75 * Math.PI ? wrapAngle(turn + Math.PI) : turn;
      return yaw;
    });
    const places = stations.map((k) => placeAt(k * STATION));
    this.heights = set && heightsAlong(set, places, mover.level);
  }

  existsAt(seconds: number): boolean {
    return seconds >= this.from && seconds <= this.to;
  }

  /** Its ends are held. */
  at(seconds: number, out: MoverPose): MoverPose {
    const { line, along, times } = this;
    const index = indexOf(times, seconds);
    const n = Math.min(Math.floor(index), times.length - 2);
    const station = lerp(along[n], along[n + 1], index - n) / STATION;
    out.x = valueAt(line.x, index);
    out.y = this.heights ? valueAt(this.heights, station) : 0;
    out.z = valueAt(line.z, index);
    out.yaw = valueAt(this.yaws, station);
    out.speed = this.existsAt(seconds) ? (along[n + 1] - along[n]) / (times[n + 1] - times[n]) : 0;
    return out;
  }
}
