import { z } from 'zod';
import { grouped, LIMITS } from '../limits.ts';

const TOO_FAR = `is past the limit of ${grouped(LIMITS.coordinateMetres / 1000)} km from the origin`;
const TOO_LONG = `is past the limit of ${LIMITS.seconds / 3600} hours`;

export const coordinate = z.number().min(-LIMITS.coordinateMetres, TOO_FAR).max(LIMITS.coordinateMetres, TOO_FAR);
export const seconds = z.number().min(0).max(LIMITS.seconds, TOO_LONG);
export const share = z.number().min(0).max(1);
export const name = z.string().min(1, 'must not be empty').max(200);
export const color = z.string().regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour such as "#e8a33d"');

export const point = z.tuple([coordinate, coordinate], 'must be [x, z]');

export const TOO_MANY_POINTS = `is past the limit of ${grouped(LIMITS.strokePoints)} points`;

/** The length is checked first, so that an oversized list is refused without a look at its points. */
function listOf<Item extends z.ZodType>(item: Item, least: number) {
  const size = z
    .array(z.unknown())
    .min(least, `needs at least ${least} points`)
    .max(LIMITS.strokePoints, TOO_MANY_POINTS);
  return size.pipe(z.array(item as z.ZodType<z.output<Item>, unknown>));
}

export const pointList = (least: number) => listOf(point, least);

const strokePoint = z.tuple(
  [coordinate, coordinate, z.number().optional(), z.number().optional()],
  'must be [x, z], [x, z, t] or [x, z, t, pressure]',
);

export const stroke = listOf(strokePoint, 2);

/** A crowd that stands has none. */
export const strokeOrNone = listOf(strokePoint, 0).default([]);

const moment = z.number().min(-LIMITS.seconds, TOO_LONG).max(LIMITS.seconds, TOO_LONG);

export const timedPath = listOf(z.tuple([coordinate, coordinate, moment], 'must be [x, z, t]'), 2);

/** [x, z] in metres. */
export type Point = z.output<typeof point>;
/** [x, z], then optionally seconds from any origin, then optionally pressure from 0 to 1. */
export type StrokePoint = z.output<typeof strokePoint>;
export type Stroke = StrokePoint[];
