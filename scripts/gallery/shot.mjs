import { dice, spread } from './props.mjs';

/** Coats and shirts of people who have nothing in common. */
export const STREET_CLOTHES = ['#d9d4c7', '#35507a', '#b8503f', '#e0b04c', '#5f8a6b', '#3a3d46', '#8fb4d6', '#9a6d8e'];

export const centimetres = (point) => point.map((metres) => Math.round(100 * metres) / 100);

/** A scene's fields for its one camera. */
export const filmedFrom = (position, target, focalLength, follow) => ({
  cameras: [{ name: 'Camera 1', position, target, focalLength, follow }],
  shot: { camera: 'Camera 1' },
});

/** A stroke along x, from `first` to `last`. */
export const strokeOf = (zAt, first, last, points = 40) =>
  spread(first, last, points).map((x) => centimetres([x, zAt(x)]));

/** The same stroke by a shaky hand, which makes its crowd ragged. */
export function shaken(stroke, metres, seed) {
  const roll = dice(seed);
  return stroke.map(([x, z], i) => centimetres([x, z + (i % 2 ? metres : -metres) * (0.4 + roll())]));
}
