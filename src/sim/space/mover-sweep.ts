import { cos, sin } from '../../geometry/portable.ts';
import { type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import { STEP } from '../clock.ts';
import { OTHER_FLOOR } from '../state/neighbours.ts';

/** A mover's rectangle at one moment. */
export class Footprint {
  exists = false;
  x = 0;
  y = 0;
  z = 0;
  /** The unit direction that it faces, and its m/s that way. */
  aheadX = 0;
  aheadZ = 1;
  speed = 0;

  /** Metres by which a vector leads ahead, and to its right. */
  along(dx: number, dz: number): number {
    return dx * this.aheadX + dz * this.aheadZ;
  }

  across(dx: number, dz: number): number {
    return dz * this.aheadX - dx * this.aheadZ;
  }
}

const pose = newMoverPose();

/** Where a mover will be, at even times from one step on. Each thread keeps its own. */
export class MoverSweep {
  readonly prints: Footprint[];
  readonly halfLength: number;
  readonly halfWidth: number;
  private step = -1;
  private readonly box = new Float64Array(6);

  constructor(
    readonly path: MoverPath,
    readonly interval: number,
    count: number,
  ) {
    this.prints = Array.from({ length: count }, () => new Footprint());
    [this.halfLength, this.halfWidth] = [path.mover.length / 2, path.mover.width / 2];
  }

  /** Gives whether it is in the shot at any of those times. */
  from(step: number): boolean {
    const { path, prints, box } = this;
    if (step !== this.step) {
      box.fill(Infinity, 0, 3).fill(-Infinity, 3);
      for (let n = 0; n < prints.length; n++) {
        const print = prints[n];
        const seconds = step * STEP + n * this.interval;
        // It counts for a moment past its ends, so that it neither appears on someone nor is walked into as it goes.
        print.exists = seconds > path.from - this.interval && seconds < path.to + this.interval;
        if (!print.exists) continue;
        moverAt(path, seconds, pose);
        print.x = pose.x;
        print.y = pose.y;
        print.z = pose.z;
        print.aheadX = sin(pose.yaw);
        print.aheadZ = cos(pose.yaw);
        print.speed = pose.speed;
        for (let axis = 0; axis < 3; axis++) {
          const value = axis === 0 ? pose.x : axis === 1 ? pose.y : pose.z;
          box[axis] = Math.min(box[axis], value);
          box[axis + 3] = Math.max(box[axis + 3], value);
        }
      }
      this.step = step;
    }
    return box[0] < Infinity;
  }

  /** Whether it comes within `metres` of a place at any of those times. */
  passes(x: number, y: number, z: number, metres: number): boolean {
    if (!this.comesNear(x, y, z, metres)) return false;
    for (const print of this.prints) {
      const isAbreast =
        Math.abs(print.along(x - print.x, z - print.z)) < this.halfLength + metres + print.speed * this.interval;
      if (print.exists && isAbreast && Math.abs(print.across(x - print.x, z - print.z)) < this.halfWidth + metres)
        return true;
    }
    return false;
  }

  /** False if it stays more than `metres` from a place, or on another floor. */
  comesNear(x: number, y: number, z: number, metres: number): boolean {
    const { box } = this;
    const reach = metres + this.halfLength + this.halfWidth;
    if (x < box[0] - reach || x > box[3] + reach || z < box[2] - reach || z > box[5] + reach) return false;
    return y > box[1] - OTHER_FLOOR && y < box[4] + OTHER_FLOOR;
  }
}
