import { z } from 'zod';
import { coordinate, name, point, pointList } from './shapes.ts';

/** These change no bake: a hidden obstacle still blocks, and a locked one cannot be picked. */
const outlined = {
  name: name.optional(),
  hidden: z.boolean().optional(),
  locked: z.boolean().optional(),
  /** Those that share one, as the lines of a plan's layer do, are picked, moved, hidden and removed together. */
  group: name.optional(),
};

/** Metres, as it is shown. People walk round an obstacle of any height. */
const height = z.number().positive().max(1000).optional();

/** With a set: it stands on the floor at about this height, in metres, and blocks no other. Without it, it blocks them all. */
const level = coordinate.optional();

const circle = z.strictObject({
  kind: z.literal('circle'),
  center: point,
  radius: z.number().positive().max(10_000),
  height,
  level,
  ...outlined,
});

const wall = z.strictObject({
  kind: z.literal('wall'),
  points: pointList(2),
  closed: z.boolean().default(false),
  height,
  level,
  ...outlined,
});

export const obstacle = z.discriminatedUnion('kind', [circle, wall]);

export type Obstacle = z.output<typeof obstacle>;
export type Circle = z.output<typeof circle>;
export type Wall = z.output<typeof wall>;
