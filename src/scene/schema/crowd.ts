import { z } from 'zod';
import { grouped, LIMITS } from '../limits.ts';
import { agentEdit } from './agent-edit.ts';
import { look } from './look.ts';
import { coordinate, name, pointList, type Stroke, seconds, share, stroke, strokeOrNone } from './shapes.ts';
import { crowdStageFields } from './stage.ts';

/** Keys of [share of the route, value], joined smoothly and held level past the first and the last. */
const curve = (value: z.ZodNumber) =>
  z
    .array(z.tuple([share, value], 'must be [share of the route, value]'))
    .min(1)
    .max(1000);

const width = z.number().min(0).max(5000);

/** Corrections on top of what the strokes say, so that they outlive a redrawn stroke. */
const curves = z.strictObject({
  /** Multiplies the speed. */
  speed: curve(z.number().min(0.05).max(20)).optional(),
  /** Multiplies the width. */
  width: curve(z.number().min(0).max(100)).optional(),
  /** Is added to the irregularity. */
  irregularity: curve(z.number().min(-1).max(1)).optional(),
});

/** An approved crowd's motion, which is replayed instead of simulated, and the seed that cast its people. */
const lock = z.strictObject({ seed: z.int(), motion: z.string() });

export const crowd = z.strictObject({
  name,
  count: z
    .int()
    .min(1)
    .max(LIMITS.agents, `is past the limit of ${grouped(LIMITS.agents)} agents`),
  /** Empty for a crowd that stands, in an `area` or in `rows`. */
  main: strokeOrNone,
  ...crowdStageFields,
  /** Further routes, which fork from the main stroke or each other. With this list, the crowd follows a fitted field. */
  branches: z.array(stroke).max(31).optional(),
  /** Routes that ushers steer people away from, each from a time on. Route 0 is the main stroke. */
  closed: z.array(z.strictObject({ route: z.int().min(0), from: seconds.default(0) })).optional(),
  /** Times round a main stroke that comes back to its start. */
  laps: z.number().min(1).max(1000).optional(),
  auxiliary: z.array(stroke).max(1000).default([]),
  width: width.default(4),
  /** The main stroke's pressure scales `width`. */
  pressureWidth: z.boolean().default(false),
  irregularity: share.default(0.3),
  curves: curves.optional(),
  pace: z.number().min(0.05).max(LIMITS.pace).default(1.35),
  arriveAt: seconds.positive().optional(),
  slowing: share.default(0),
  /** At 1 each has a pace and a line of their own. `pace` stays the mean. */
  independence: share.default(0),
  /** The share of people who are in twos, threes and fours. */
  companions: share.default(0),
  /** All feet fall on one beat. */
  inStep: z.boolean().default(false),
  entry: z.enum(['group', 'stream', 'fill']).default('group'),
  rate: z.number().positive().max(100_000).optional(),
  starts: pointList(1).optional(),
  /** A closed outline in which the crowd stands, or from which a stream enters. */
  startArea: pointList(3).optional(),
  /** With a set: the route begins on the floor nearest to this height, in metres. */
  level: coordinate.optional(),
  /** And it ends on the floor nearest to this one, by whatever stairs lead there. */
  endLevel: coordinate.optional(),
  arrival: z.enum(['stop', 'leave']).default('stop'),
  delay: seconds.default(0),
  manner: z.enum(['yield', 'assert']).default('yield'),
  bodyRadius: z.number().min(0.05).max(5).default(0.22),
  /** Another number gives this crowd another take, and reseeds no other. */
  variation: z.int().default(0),
  /** Keys the random streams in place of `name`, so that a renamed crowd walks as before. */
  seedName: name.optional(),
  look: look.prefault({}),
  edits: z.array(agentEdit).default([]),
  /** Left out of views and exports, but still simulated, so that hiding it moves nobody. */
  hidden: z.boolean().default(false),
  locked: lock.optional(),
});

export type Crowd = z.output<typeof crowd>;
export type Curve = [number, number][];
export type Lock = z.output<typeof lock>;

export const stands = ({ area, rows }: Pick<Crowd, 'area' | 'rows'>): boolean => !!(area ?? rows);

/** The line that says where a crowd is: its main stroke, its area's outline or its front row. */
export const chiefLine = ({ main, area, rows }: Pick<Crowd, 'main' | 'area' | 'rows'>): Stroke =>
  area ?? rows?.[0] ?? main;
