import { cos, sin } from '../../geometry/portable.ts';
import { drift, substream } from '../../geometry/random.ts';
import { CROSSING_REACH, type Crossing } from '../../sketch/crossing.ts';
import { marshalPush, PUSH_REACH } from '../desire/guides/marshal-model.ts';

// Two densities, each with ∂ρ/∂t + ∇·(ρv) = 0, by upwind finite volumes over the crossing's (u, v). Lengths are in lane
// widths and speeds in free speeds. Each stream keeps its cells with its own direction along the rows, so one routine
// serves both, and the other's cell [row][column] is its own [column][row].

export const CELLS = 48;
const CELL = (2 * CROSSING_REACH) / CELLS;
/** A stream keeps to these rows, within 1¼ widths of its centre line. Farther out the lane's pull would only shorten the step. */
const FIRST_ROW = 9;
const LAST_ROW = CELLS - 1 - FIRST_ROW;
/** The paper's α, β and k. */
const OWN_PRESSURE = 0.006;
const OTHER_PRESSURE = 0.024;
const LANE_PULL = 3;
/** The share by which the inlets waver. */
const NOISE = 0.1;
/** The most of its content that a cell may lose in a step, so that no density turns negative. */
const COURANT = 0.8;

export const cellMiddle = (index: number): number => (index + 0.5) * CELL - CROSSING_REACH;

const cells = (): Float64Array => new Float64Array(CELLS * CELLS);

class Stream {
  readonly density = cells();
  readonly blurred = cells();
  readonly potential = cells();
  /** The marshals' push, and the velocity at each cell's far faces: along the stream and across it, in passages. */
  readonly pushAlong = cells();
  readonly pushAcross = cells();
  readonly along = cells();
  readonly across = cells();

  constructor(
    /** Lane widths to a passage, along the stream and across it. */
    readonly passage: number,
    readonly breadth: number,
    readonly speed: number,
    readonly inlet: number,
    readonly noise: number,
  ) {}
}

/** The lane field's pull toward the centre line. */
const inward = (offset: number): number => -LANE_PULL * Math.sign(offset) * Math.max(0, Math.abs(offset) - 0.5);

/** Blurs along the rows with a σ of 1.2 cells, and writes rows as columns. */
function blurAndTurn(from: Float64Array, to: Float64Array): void {
  for (let row = 0; row < CELLS; row++) {
    const start = row * CELLS;
    let a = from[start];
    let b = a;
    let c = a;
    let d = from[start + 1];
    for (let column = 0; column < CELLS; column++) {
      const e = from[start + (column < CELLS - 2 ? column + 2 : CELLS - 1)];
      to[column * CELLS + row] = 0.12 * (a + e) + 0.24 * (b + d) + 0.28 * c;
      a = b;
      b = c;
      c = d;
      d = e;
    }
  }
}

export class Continuum {
  time = 0;
  /** For each stream, the mass that has come in less what has gone out, in the units of `mass`. */
  readonly netInflow = [0, 0];
  private readonly streams: Stream[];
  private readonly cosine: number;
  private readonly sineSquared: number;
  private readonly scratch = cells();

  /** `inlets` are the two streams' ρ₀. */
  constructor({ arms, angle, metres, seconds }: Crossing, inlets: readonly number[], seed: number) {
    this.cosine = cos(angle);
    this.sineSquared = sin(angle) * sin(angle);
    this.streams = arms.map(({ passage, speed }, arm) => {
      const breadth = arms[1 - arm].passage / metres;
      return new Stream(passage / metres, breadth, (speed * seconds) / metres, inlets[arm], substream(seed, arm));
    });
  }

  /** A stream's density in the cell at column u and row v. */
  densityIn(arm: number, u: number, v: number): number {
    return this.streams[arm].density[arm === 0 ? v * CELLS + u : u * CELLS + v];
  }

  mass(arm: number): number {
    return this.streams[arm].density.reduce((sum, density) => sum + density) * CELL * CELL;
  }

  /** The first stream's density less the second's, at u = v = `at`. */
  contrastAt(at: number): number {
    const exact = (at + CROSSING_REACH) / CELL - 0.5;
    const [low, share] = [Math.floor(exact), exact % 1];
    const contrast = (n: number): number => this.densityIn(0, n, n) - this.densityIn(1, n, n);
    return (1 - share) * contrast(low) + share * contrast(low + 1);
  }

  /** ∫ρ (v·d) / ∫ρ, as a share of the stream's free speed. */
  meanSpeed(arm: number): number {
    const { density, along, across, passage, breadth, speed } = this.streams[arm];
    let [flux, mass] = [0, 0];
    for (let at = CELLS; at < CELLS * CELLS; at++) {
      const forward = at % CELLS ? (along[at] + along[at - 1]) / 2 : along[at];
      flux += density[at] * (passage * forward + (this.cosine * breadth * (across[at] + across[at - CELLS])) / 2);
      mass += density[at];
    }
    return mass > 0 ? flux / (mass * speed) : 1;
  }

  /** Marshals are given as (u, v). */
  placeMarshals(marshals: readonly (readonly [number, number])[]): void {
    for (const [arm, { pushAlong, pushAcross, passage, breadth, speed }] of this.streams.entries()) {
      pushAlong.fill(0);
      pushAcross.fill(0);
      for (const marshal of marshals) {
        for (let at = 0; at < CELLS * CELLS; at++) {
          const ahead = cellMiddle(at % CELLS) - marshal[arm];
          const aside = cellMiddle((at / CELLS) | 0) - marshal[1 - arm];
          const a = ahead * passage;
          const b = aside * breadth;
          const squared = a * a + b * b + 2 * a * b * this.cosine;
          if (squared > PUSH_REACH * PUSH_REACH || squared === 0) continue;
          const push = (speed * marshalPush(Math.sqrt(squared))) / Math.sqrt(squared);
          pushAlong[at] += push * ahead;
          pushAcross[at] += push * aside;
        }
      }
    }
  }

  /** Sets a stream's face velocities, and gives the fastest rate at which any cell can empty. */
  private findVelocities(stream: Stream, other: Stream): number {
    const { density, potential, along, across, pushAlong, pushAcross, passage, breadth } = stream;
    let densest = 0;
    for (let row = 0, at = 0; row < CELLS; row++) {
      for (let column = 0; column < CELLS; column++, at++) {
        potential[at] = OWN_PRESSURE * density[at] + OTHER_PRESSURE * other.blurred[column * CELLS + row];
        densest = Math.max(densest, density[at]);
      }
    }
    // The inverse metric of the slanted grid turns differences into velocities.
    const scale = stream.speed / (this.sineSquared * CELL);
    const byAlong = scale / (passage * passage);
    const byAcross = scale / (breadth * breadth);
    const bySkew = (-scale * this.cosine) / (4 * passage * breadth);
    let fastest = 0;
    for (let row = FIRST_ROW, at = row * CELLS; row <= LAST_ROW; row++) {
      const up = row > FIRST_ROW ? -CELLS : 0;
      const down = row < LAST_ROW ? CELLS : 0;
      const forward = (stream.speed - this.cosine * breadth * inward(cellMiddle(row))) / passage;
      const sideways = inward(cellMiddle(row + 0.5));
      for (let column = 0; column < CELLS; column++, at++) {
        const back = column > 0 ? -1 : 0;
        const next = column < CELLS - 1 ? 1 : 0;
        const slopeAcross =
          potential[at + down] + potential[at + next + down] - potential[at + up] - potential[at + next + up];
        const slopeAlong =
          potential[at + next] + potential[at + next + down] - potential[at + back] - potential[at + back + down];
        along[at] =
          forward +
          (pushAlong[at] + pushAlong[at + next]) / 2 -
          byAlong * (potential[at + next] - potential[at]) -
          bySkew * slopeAcross;
        across[at] =
          down === 0
            ? 0
            : sideways +
              (pushAcross[at] + pushAcross[at + down]) / 2 -
              byAcross * (potential[at + down] - potential[at]) -
              bySkew * slopeAlong;
        const leaving =
          Math.max(0, along[at]) +
          Math.max(0, -along[at + back]) +
          Math.max(0, across[at]) +
          Math.max(0, -across[at + up]);
        if (leaving > fastest) fastest = leaving;
      }
    }
    // A stream's own pressure diffuses it, which limits the step too.
    return Math.max(fastest, 3 * OWN_PRESSURE * densest * (byAlong + byAcross)) / CELL;
  }

  /** What leaves one cell through a face enters its neighbour, so only the inlet and the outlet change the mass. */
  private transport(arm: number, step: number): void {
    const { density, along, across, inlet, noise, speed, passage } = this.streams[arm];
    const before = this.scratch;
    before.set(density);
    const share = step / CELL;
    for (let row = FIRST_ROW, at = row * CELLS; row <= LAST_ROW; row++) {
      // The second stream starts late: two that meet exactly abreast take long to break their tie.
      const isInLane = Math.abs(cellMiddle(row)) < 0.5 && this.time >= arm;
      const waver = isInLane ? NOISE * drift(substream(noise, row), 3 * this.time) : -1;
      let flux = (share * inlet * (1 + waver) * speed) / passage;
      this.netInflow[arm] += flux * CELL * CELL;
      for (let column = 0; column < CELLS; column++, at++) {
        density[at] += flux;
        flux = share * along[at] * (along[at] > 0 ? before[at] : column < CELLS - 1 ? before[at + 1] : 0);
        density[at] -= flux;
        const sideFlux = share * across[at] * before[across[at] > 0 ? at : at + CELLS];
        density[at] -= sideFlux;
        density[at + CELLS] += sideFlux;
      }
      this.netInflow[arm] -= flux * CELL * CELL;
    }
  }

  /** Moves on by `time`, in as many steps as stability asks. */
  advance(time: number): void {
    const [first, second] = this.streams;
    for (let left = time; left > 1e-9; ) {
      // With β > α the equations are ill-posed, unless each stream sees the other through a blur.
      for (const { density, blurred } of this.streams) {
        blurAndTurn(density, this.scratch);
        blurAndTurn(this.scratch, blurred);
      }
      const rate = Math.max(this.findVelocities(first, second), this.findVelocities(second, first));
      const step = left / Math.ceil((left * rate) / COURANT);
      this.transport(0, step);
      this.transport(1, step);
      this.time += step;
      left -= step;
    }
  }
}
