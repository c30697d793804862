import { atan2, cos, sin, TAU } from '../../../geometry/portable.ts';

/** Probes lie on the crossing's diagonal, across the stripes, at these values of u = v. */
export const PROBES = [-0.15, 0, 0.15] as const;
const PROBE_GAP = 0.15 * Math.SQRT2;

/** How the stripes pass, in the crossing's own units. */
export interface Stripes {
  /** ω: how often one stream's stripes pass the middle. */
  frequency: number;
  /** ν: stripes, of either stream, to a lane width. */
  fineness: number;
}

/** The time that is remembered, and the least that says anything. */
const WINDOW = 14;
const SHORTEST = 5;
export const SLOWEST_RHYTHM = 0.1;
export const FASTEST_RHYTHM = 1.5;
const FREQUENCY_STEP = 0.005;

/** Finds the stripes in the recent densities at the probes. */
export class StripeMeter {
  samples: { time: number; contrasts: readonly number[] }[] = [];

  /** `contrasts` has, for each probe, the first stream's density less the second's. */
  add(time: number, contrasts: readonly number[]): void {
    this.samples.push({ time, contrasts });
    while (this.samples[0].time < time - WINDOW) this.samples.shift();
  }

  /** Gives a probe's Fourier coefficient at any frequency, under a Hann window. */
  private spectrum(probe: number): (frequency: number) => [number, number] {
    const { samples } = this;
    const level = samples.reduce((sum, { contrasts }) => sum + contrasts[probe], 0) / samples.length;
    const values = samples.map(
      ({ contrasts }, n) => (contrasts[probe] - level) * (1 - cos((TAU * n) / samples.length)),
    );
    return (frequency) => {
      let [real, imaginary] = [0, 0];
      for (const [n, { time }] of samples.entries()) {
        real += values[n] * cos(TAU * frequency * time);
        imaginary += values[n] * sin(TAU * frequency * time);
      }
      return [real, imaginary];
    };
  }

  /** ω is the middle probe's strongest frequency, and ν follows from the lag of that wave from probe to probe. */
  read(): Stripes | undefined {
    const { samples } = this;
    if (samples.length === 0 || samples[samples.length - 1].time - samples[0].time < SHORTEST) return undefined;
    const spectra = PROBES.map((_, probe) => this.spectrum(probe));
    let best = { frequency: 0, power: 1e-9 };
    for (let frequency = SLOWEST_RHYTHM; frequency <= FASTEST_RHYTHM; frequency += FREQUENCY_STEP) {
      const [real, imaginary] = spectra[1](frequency);
      const power = real * real + imaginary * imaginary;
      if (power > best.power) best = { frequency, power };
    }
    if (best.frequency === 0) return undefined;
    const waves = spectra.map((spectrum) => spectrum(best.frequency));
    let [real, imaginary] = [0, 0];
    for (const [n, [a, b]] of waves.slice(1).entries()) {
      real += a * waves[n][0] + b * waves[n][1];
      imaginary += b * waves[n][0] - a * waves[n][1];
    }
    return { frequency: best.frequency, fineness: Math.abs(atan2(imaginary, real)) / (Math.PI * PROBE_GAP) };
  }
}
