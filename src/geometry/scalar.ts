export const clamp = (value: number, low: number, high: number): number => (value < low ? low : Math.min(value, high));

export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

export const square = (value: number): number => value * value;

/** 0 at `from`, 1 at `to`, linear between and constant outside. `to` may be the smaller. */
export const ramp = (value: number, from: number, to: number): number => clamp((value - from) / (to - from), 0, 1);

/** As `ramp`, but level at both ends. */
export function smoothRamp(value: number, from: number, to: number): number {
  const share = ramp(value, from, to);
  return share * share * (3 - 2 * share);
}
