import { lerp } from '../geometry/scalar.ts';
import { blur, limitSlope, movingAverage } from '../geometry/series.ts';
import type { Frame } from './frame.ts';
import type { Rail } from './rails.ts';

/** A lane on the inside of a bend stays within this share of the bend's radius, so that it never folds back. */
const INSIDE_SHARE = 0.85;
/** The same for runners, who cannot turn on the spot. */
const RUNNERS_SHARE = 0.6;
/** Metres across for each metre along, where an edge draws in for a bend. */
const EDGE_SLOPE = 0.6;

const strongest = (rails: Rail[], k: number): number => rails.reduce((most, r) => Math.max(most, r.presence[k]), 0);

/** Where no stroke reaches, a side falls back on the crowd's own width, or on the main stroke if it has none at all. */
function sideOffsets(rails: Rail[], hand: number, halfWidth: Float64Array): Float64Array[] {
  const own = rails.filter((rail) => rail.hand === hand);
  if (own.length === 0) return [halfWidth.map((half, k) => hand * half * (1 - strongest(rails, k)))];
  const fallback = halfWidth.map((half, k) => {
    const weight = own.reduce((sum, rail) => sum + rail.presence[k], 0);
    const drawn = own.reduce((sum, rail) => sum + rail.presence[k] * rail.offsets[k], 0) / (weight || 1);
    return lerp(hand * half, drawn, strongest(own, k));
  });
  return own.map((rail) =>
    own.length === 1 ? fallback : fallback.map((offset, k) => lerp(offset, rail.offsets[k], rail.presence[k])),
  );
}

/** The offsets of every line that shapes the band, the main stroke's among them, from left to right at each station. */
export function bandOffsets(rails: Rail[], halfWidth: Float64Array): Float64Array[] {
  const main = new Float64Array(halfWidth.length);
  const lines = [...sideOffsets(rails, -1, halfWidth), main, ...sideOffsets(rails, 1, halfWidth)];
  const across = new Float64Array(lines.length);
  for (let k = 0; k < main.length; k++) {
    for (let i = 0; i < lines.length; i++) across[i] = lines[i][k];
    across.sort();
    for (let i = 0; i < lines.length; i++) lines[i][k] = across[i];
  }
  return lines;
}

/** Draws the inside of each tight bend in toward the centre line. `running` is from 0 to 1. */
export function unfold(
  lines: Float64Array[],
  { curvature, advance }: Frame,
  step: number,
  running: number,
): Float64Array[] {
  const share = lerp(INSIDE_SHARE, RUNNERS_SHARE, running);
  const [leftScale, rightScale] = [-1, 1].map((hand) => {
    const edge = lines[hand < 0 ? 0 : lines.length - 1];
    const room = curvature.map((bend, k) => (bend * hand > 1e-6 ? (share * advance[k]) / (bend * hand) : 1e6));
    const eased = movingAverage(limitSlope(room, EDGE_SLOPE * step, EDGE_SLOPE * step), 0.5 / step);
    return edge.map((offset, k) => Math.min(1, Math.min(eased[k], room[k] / share) / (Math.abs(offset) || 1)));
  });
  return lines.map((line) => line.map((offset, k) => offset * (offset < 0 ? leftScale[k] : rightScale[k])));
}

/** The mean over the strokes that reach each station, and the crowd's own value where none does. */
export function bandIrregularity(rails: Rail[], own: number, stations: number, step: number): Float64Array {
  const values = new Float64Array(stations).map((_, k) => {
    const weight = rails.reduce((sum, rail) => sum + rail.presence[k], 0);
    const drawn = rails.reduce((sum, rail) => sum + rail.presence[k] * rail.roughness[k], 0) / (weight || 1);
    return lerp(own, drawn, strongest(rails, k));
  });
  return blur(values, 1 / step);
}
