import { clamp } from '../../../geometry/scalar.ts';
import { FASTEST_RHYTHM, SLOWEST_RHYTHM, StripeMeter, type Stripes } from './stripe-meter.ts';

// Frequencies and times are in the crossing's own units.

/** The paper's k_ω and k_ν. Its clock runs eight times slower than ours, so k_ν is eight times its 0.001. */
const CATCH_UP = 0.08;
const WIDEN = 0.008;
/** ν₀: the widest stripes that the continuum holds locked. At the paper's 1, the rule slows until the lock is lost. */
const WIDEST = 1.45;
/** Δω₀, which the paper does not give. */
const OUTRUN = 0.01;
/** Where the continuum gains most at a right angle: just above its stripes' own frequency. */
export const FIRST_GUESS = 0.5;

/** The published rule, applied once a period. */
export function nextFrequency(own: number, { frequency, fineness }: Stripes): number {
  const change = frequency - own >= OUTRUN ? CATCH_UP * (frequency - own) : WIDEN * (WIDEST - fineness);
  return clamp(own + change, SLOWEST_RHYTHM, FASTEST_RHYTHM);
}

/** The marshals' clock: fixed, or retuned from what its meter is fed. */
export class Rhythm {
  readonly meter = new StripeMeter();
  /** Periods done. */
  cycles = 0;

  constructor(
    public frequency: number,
    readonly adapts: boolean,
  ) {}

  advance(time: number): void {
    const period = Math.floor(this.cycles);
    this.cycles += this.frequency * time;
    const stripes = this.adapts && Math.floor(this.cycles) > period && this.meter.read();
    if (stripes) this.frequency = nextFrequency(this.frequency, stripes);
  }
}
