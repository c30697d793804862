import type { Polyline } from '../geometry/polyline.ts';

/** Fewer points than this were placed, not traced, and say nothing of a pixel grid. */
const LEAST_POINTS = 24;
const LEAST_CHANGES = 10;
/** A hand rarely moves more pixels than this between two samples. */
const FASTEST_PIXELS = 40;

/** The size in metres of the pixel grid that a stroke was traced on, or 0 where it shows none. */
export function pixelSize({ x, z }: Polyline): number {
  if (x.length < LEAST_POINTS) return 0;
  const moves: number[] = [];
  for (let i = 1; i < x.length; i++) moves.push(Math.abs(x[i] - x[i - 1]), Math.abs(z[i] - z[i - 1]));
  const sorted = Float64Array.from(moves.filter((move) => move > 1e-6)).sort();
  if (sorted.length < LEAST_POINTS) return 0;
  // Moves differ by whole pixels even where the pen never moved by just one.
  const pixel = sorted.reduce((least, move, i) => {
    const rise = i === 0 ? move : move - sorted[i - 1];
    return rise > 0.1 * sorted[0] ? Math.min(least, rise) : least;
  }, Infinity);
  const onGrid = sorted.filter((move) => Math.abs(move / pixel - Math.round(move / pixel)) < 0.15);
  // The evenly spaced points of a few straight lines lie on a grid too, but their moves hardly ever change.
  const varied = moves.filter((move, i) => i > 1 && Math.abs(move - moves[i - 2]) > pixel / 2).length > LEAST_CHANGES;
  const traced = varied && sorted[sorted.length >> 1] < FASTEST_PIXELS * pixel;
  return traced && onGrid.length > 0.95 * sorted.length ? pixel : 0;
}
