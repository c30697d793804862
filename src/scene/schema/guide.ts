import { z } from 'zod';
import { name, point, stroke } from './shapes.ts';

export const MOST_USHERS = 50;

/** An usher held where the animator put it. Without `yaw` it still finds for itself which way to point. */
const pin = z.strictObject({ usher: z.int().min(0), place: point, yaw: z.number().min(-100).max(100).optional() });

const ushers = z.strictObject({
  kind: z.literal('usher'),
  crowd: name,
  count: z.int().min(1).max(MOST_USHERS).default(3),
  /** The safe routes. Without them, those of the crowd's routes that are not closed. */
  routes: z.array(stroke).min(1).max(32).optional(),
  pins: z.array(pin).default([]),
});

const marshals = z.strictObject({
  kind: z.literal('marshal'),
  crowds: z.tuple([name, name], 'must name two crowds'),
  /** Hertz. */
  frequency: z
    .union([z.literal('auto'), z.number().positive().max(2)], 'must be "auto", or hertz above 0 and up to 2')
    .default('auto'),
});

export const guide = z.discriminatedUnion('kind', [ushers, marshals]);

export type Guide = z.output<typeof guide>;
export type Ushers = z.output<typeof ushers>;
export type Marshals = z.output<typeof marshals>;

export const guideCount = (team: Guide): number => (team.kind === 'usher' ? team.count : 2);

/** The names of the crowds that a team of guides serves. */
export const crowdsServed = (team: Guide): string[] => (team.kind === 'usher' ? [team.crowd] : team.crowds);
