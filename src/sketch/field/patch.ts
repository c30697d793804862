import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { clamp, square } from '../../geometry/scalar.ts';
import type { Spot } from '../lane.ts';

/** A place, and the velocity wanted there, as a multiple of the drawn speed. */
export interface Sample extends Spot {
  velocityX: number;
  velocityZ: number;
  /** From 0 to 1. */
  weight: number;
}

/** One polynomial field over a box, in Chebyshev terms, which keep the fit well conditioned. */
export interface Patch {
  middleX: number;
  middleZ: number;
  halfX: number;
  halfZ: number;
  /** For each term, its weight in the velocity's x and then in its z. */
  weights: Float64Array;
}

const DEGREE = 8;
const TERMS = ((DEGREE + 1) * (DEGREE + 2)) / 2;
/** Holds the polynomial calm where there are no samples. */
const RIDGE = 1e-7;
/** Metres that the box reaches past the samples. */
const MARGIN = 1;

const alongX = new Float64Array(DEGREE + 1);
const alongZ = new Float64Array(DEGREE + 1);
const terms = new Float64Array(TERMS);

function fillChebyshev(out: Float64Array, at: number): void {
  out[0] = 1;
  out[1] = clamp(at, -1, 1);
  for (let n = 2; n <= DEGREE; n++) out[n] = 2 * out[1] * out[n - 1] - out[n - 2];
}

function fillTerms(patch: Patch, x: number, z: number): void {
  fillChebyshev(alongX, (x - patch.middleX) / patch.halfX);
  fillChebyshev(alongZ, (z - patch.middleZ) / patch.halfZ);
  for (let a = 0, n = 0; a <= DEGREE; a++) for (let b = 0; a + b <= DEGREE; b++) terms[n++] = alongX[a] * alongZ[b];
}

/** Adds `share` of the patch's velocity at a place to `sum`. */
export function addPatch(patch: Patch, x: number, z: number, share: number, sum: Spot): void {
  fillTerms(patch, x, z);
  for (let n = 0; n < TERMS; n++) {
    sum.x += share * terms[n] * patch.weights[2 * n];
    sum.z += share * terms[n] * patch.weights[2 * n + 1];
  }
}

function boxAround(samples: readonly Sample[]): Patch {
  const [[middleX, halfX], [middleZ, halfZ]] = (['x', 'z'] as const).map((axis) => {
    const low = samples.reduce((least, sample) => Math.min(least, sample[axis]), Infinity);
    const high = samples.reduce((most, sample) => Math.max(most, sample[axis]), -Infinity);
    return [(low + high) / 2, (high - low) / 2 + MARGIN];
  });
  return { middleX, middleZ, halfX, halfZ, weights: new Float64Array(2 * TERMS) };
}

/** By least squares. */
export function fitPatch(samples: readonly Sample[]): Patch {
  const patch = boxAround(samples);
  const normal = Array.from({ length: TERMS }, (_, n) =>
    new Float64Array(TERMS).fill(RIDGE * samples.length, n, n + 1),
  );
  const sums = Array.from({ length: TERMS }, () => [0, 0]);
  for (const { x, z, velocityX, velocityZ, weight } of samples) {
    fillTerms(patch, x, z);
    for (let n = 0; n < TERMS; n++) {
      for (let m = 0; m < TERMS; m++) normal[n][m] += weight * (terms[n] * terms[m]);
      sums[n][0] += weight * terms[n] * velocityX;
      sums[n][1] += weight * terms[n] * velocityZ;
    }
  }
  patch.weights.set(new CholeskyDecomposition(new Matrix(normal)).solve(new Matrix(sums)).to1DArray());
  return patch;
}

/** The error, as a share of the drawn speed, that all but a twentieth of the samples stay within. */
export function misfit(patch: Patch, samples: readonly Sample[]): number {
  const errors = Float64Array.from(samples, ({ x, z, velocityX, velocityZ, weight }) => {
    const error = { x: -velocityX, z: -velocityZ };
    addPatch(patch, x, z, 1, error);
    return weight * (square(error.x) + square(error.z));
  });
  return Math.sqrt(errors.sort()[Math.floor(0.95 * errors.length)]);
}
