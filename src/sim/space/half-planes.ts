import { length } from '../../geometry/portable.ts';

/** Lines closer to parallel than this sine do not meet. */
const PARALLEL = 1e-7;

/** Conditions v·normal ≥ offset on a velocity, and the small linear programs that pick the best velocity among them. */
export class HalfPlanes {
  count = 0;
  /** The answer of the last `solve`. */
  x = 0;
  z = 0;
  private readonly normalX: Float64Array;
  private readonly normalZ: Float64Array;
  private readonly offset: Float64Array;
  private readonly spare: HalfPlanes | undefined;

  constructor(capacity: number, withSpare = true) {
    this.normalX = new Float64Array(capacity);
    this.normalZ = new Float64Array(capacity);
    this.offset = new Float64Array(capacity);
    this.spare = withSpare ? new HalfPlanes(capacity, false) : undefined;
  }

  /** The normal has unit length. */
  add(normalX: number, normalZ: number, offset: number): void {
    this.normalX[this.count] = normalX;
    this.normalZ[this.count] = normalZ;
    this.offset[this.count++] = offset;
  }

  /**
   * Finds the velocity nearest to the wish that meets every condition and the top speed. Where there is none, it finds
   * the one whose worst breach is least; the first `firm` conditions are never breached.
   */
  solve(wishX: number, wishZ: number, topSpeed: number, firm: number): void {
    const failed = this.optimise(wishX, wishZ, topSpeed, false);
    if (failed < firm) this.x = this.z = 0;
    else if (failed < this.count && this.spare) this.breachLeast(this.spare, failed, topSpeed, firm);
  }

  private breach(n: number): number {
    return this.offset[n] - this.x * this.normalX[n] - this.z * this.normalZ[n];
  }

  /** Takes in one condition after another. Returns the first that cannot be met, or `count`. */
  private optimise(goalX: number, goalZ: number, topSpeed: number, isDirection: boolean): number {
    const scale = isDirection ? topSpeed : topSpeed / Math.max(topSpeed, length(goalX, goalZ));
    this.x = goalX * scale;
    this.z = goalZ * scale;
    for (let n = 0; n < this.count; n++) {
      if (this.breach(n) > 0 && !this.optimiseOnEdge(n, goalX, goalZ, topSpeed, isDirection)) return n;
    }
    return this.count;
  }

  /** The best velocity breaches condition n, so the new best lies on n's edge, within the earlier conditions. */
  private optimiseOnEdge(n: number, goalX: number, goalZ: number, topSpeed: number, isDirection: boolean): boolean {
    const { normalX, normalZ, offset } = this;
    const halfChordSquared = topSpeed * topSpeed - offset[n] * offset[n];
    if (halfChordSquared < 0) return false;
    const footX = normalX[n] * offset[n];
    const footZ = normalZ[n] * offset[n];
    const alongX = -normalZ[n];
    const alongZ = normalX[n];
    let high = Math.sqrt(halfChordSquared);
    let low = -high;
    for (let m = 0; m < n; m++) {
      const rate = alongX * normalX[m] + alongZ * normalZ[m];
      const lack = offset[m] - footX * normalX[m] - footZ * normalZ[m];
      if (rate > PARALLEL) low = Math.max(low, lack / rate);
      else if (rate < -PARALLEL) high = Math.min(high, lack / rate);
      else if (lack > 0) return false;
      if (low > high) return false;
    }
    const ideal = goalX * alongX + goalZ * alongZ;
    const best = isDirection ? (ideal > 0 ? high : low) : Math.max(low, Math.min(ideal, high));
    this.x = footX + best * alongX;
    this.z = footZ + best * alongZ;
    return true;
  }

  /** Each time a condition is the worst breached, eases it as far as it can without making an earlier one worse still. */
  private breachLeast(rivals: HalfPlanes, from: number, topSpeed: number, firm: number): void {
    const { normalX, normalZ, offset } = this;
    let worst = 0;
    for (let n = from; n < this.count; n++) {
      if (this.breach(n) <= worst) continue;
      rivals.count = 0;
      for (let m = 0; m < firm; m++) rivals.add(normalX[m], normalZ[m], offset[m]);
      for (let m = firm; m < n; m++) {
        const dx = normalX[m] - normalX[n];
        const dz = normalZ[m] - normalZ[n];
        const size = length(dx, dz);
        if (size > PARALLEL) rivals.add(dx / size, dz / size, (offset[m] - offset[n]) / size);
      }
      if (rivals.optimise(normalX[n], normalZ[n], topSpeed, true) === rivals.count) {
        this.x = rivals.x;
        this.z = rivals.z;
      }
      worst = this.breach(n);
    }
  }
}
