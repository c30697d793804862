import { lerp } from '../../geometry/scalar.ts';
import type { Ink } from '../state/draft.ts';

/** For what is painted rather than styled. */
export const COLORS = {
  reference: '#e36fc4',
  accent: '#6cb0ff',
  paper: '#15171c',
  text: '#dde1e8',
  muted: '#98a1b1',
  wall: '#b4bccb',
  solid: '#343a46',
  warning: '#ffc061',
  danger: '#ff7b72',
};

export const INK_COLORS: Record<Ink, string> = {
  route: '#ffffff',
  edge: COLORS.accent,
  area: COLORS.accent,
  wall: COLORS.wall,
  erase: COLORS.danger,
};

/** Rows of a value, then red, green, blue and opacity from 0 to 255. */
export type ColorScale = readonly (readonly [number, number, number, number, number])[];

/** By m/s. */
export const SPEED_SCALE: ColorScale = [
  [0.5, 125, 120, 255, 255],
  [1, 70, 190, 235, 255],
  [1.35, 130, 228, 175, 255],
  [1.8, 245, 228, 100, 255],
  [2.6, 255, 110, 80, 255],
];

/** By people a square metre. */
export const DENSITY_SCALE: ColorScale = [
  [0, 70, 40, 140, 0],
  [0.5, 90, 50, 160, 110],
  [1.5, 190, 60, 130, 170],
  [3, 250, 130, 60, 210],
  [5, 255, 240, 170, 235],
];

export function channelsAt(scale: ColorScale, value: number): number[] {
  const above = scale.findIndex(([stop]) => stop > value);
  if (above <= 0) return scale[above === 0 ? 0 : scale.length - 1].slice(1);
  const [from, to] = [scale[above - 1], scale[above]];
  const share = (value - from[0]) / (to[0] - from[0]);
  return [1, 2, 3, 4].map((channel) => Math.round(lerp(from[channel], to[channel], share)));
}

export const colorAt = (scale: ColorScale, value: number): string =>
  `rgb(${channelsAt(scale, value).slice(0, 3).join(',')})`;

export function gradientOf(scale: ColorScale): string {
  const [low, high] = [scale[0][0], scale[scale.length - 1][0]];
  const stops = scale.map(([value]) => `${colorAt(scale, value)} ${(100 * (value - low)) / (high - low)}%`);
  return `linear-gradient(to right, ${stops.join(', ')})`;
}

/** The band is faint for a parade and strong for a mob. */
export const bandOpacity = (irregularity: number): number => lerp(0.08, 0.3, irregularity);
