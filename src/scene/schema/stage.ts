import { z } from 'zod';
import { grouped, LIMITS } from '../limits.ts';
import { color, coordinate, name, point, pointList, seconds, share, stroke, timedPath } from './shapes.ts';

/** The built-in actions of the arms, under which a walker walks on. */
export const GESTURES = ['cheer', 'clap', 'wave', 'point', 'talk', 'phone'] as const;
export const ACTIONS: readonly string[] = [...GESTURES, 'cower', 'sit'];

export type Gesture = (typeof GESTURES)[number];

/** Whether an action takes the whole body, as every clip does, so that a walker halts for it. */
export const isStance = (action: string): boolean => !GESTURES.some((gesture) => gesture === action);

const cue = z.strictObject({
  /** A built-in one, or a clip of the crowd's characters. */
  action: name,
  at: seconds.default(0),
  for: seconds.positive().default(3),
  /** The share of the crowd that does it. */
  share: share.default(1),
  /** Each begins as long after `at` as this stroke's pen took to come nearest. */
  sweep: stroke.optional(),
});

/** Where the pen rested, as a share of the route, and for how many seconds. */
const wait = z.strictObject({ along: share, for: seconds.positive() });

/** A crowd's own fields for standing, watching and acting. */
export const crowdStageFields = {
  /** In place of `main`: an outline in which the crowd stands. */
  area: pointList(3).optional(),
  /** In place of `main`: strokes along which it stands or sits, the front one first. */
  rows: z
    .array(stroke)
    .min(1)
    .max(LIMITS.rows, `is past the limit of ${grouped(LIMITS.rows)} rows`)
    .optional(),
  seated: z.boolean().optional(),
  /** Metres from the floor up to a seat, where the set has none. At 0 they sit on the ground. */
  seatHeight: z.number().min(0).max(1.2).optional(),
  /** Metres by which each row is higher than the one before, on a stand that is built for them. */
  rise: z.number().min(0).max(3).optional(),
  /** An outline that a crowd which stops fills evenly. */
  endArea: pointList(3).optional(),
  watch: z.union([point, name], 'must be [x, z], or the name of a crowd or a mover').optional(),
  cues: z.array(cue).max(LIMITS.cues, `is past the limit of ${LIMITS.cues} cues`).optional(),
  waits: z.array(wait).max(100).optional(),
};

const stop = z.strictObject({
  line: z.tuple([point, point], 'must be [[x, z], [x, z]]'),
  closed: z.array(z.tuple([z.number(), z.number()], 'must be [from, to], in seconds')).max(10_000),
  /** Without this it holds every crowd. */
  crowds: z.array(name).optional(),
  /** With a set: it stands on the floor nearest to this height, in metres. Without this it holds on every floor. */
  level: coordinate.optional(),
});

const metres = z.number().min(0.1).max(500);

const mover = z.strictObject({
  name,
  /** [x, z, t], in the shot's seconds. */
  path: timedPath,
  length: metres.default(4.5),
  width: metres.default(1.8),
  /** Of its stand-in, and of no weight in the bake. */
  height: metres.optional(),
  color: color.optional(),
  /** Metres within which people run from it. */
  scare: z.number().min(0).max(500).default(0),
  /** With a set: it begins on the floor nearest to this height, in metres. */
  level: coordinate.optional(),
});

/** The scene's own. */
export const stageFields = {
  stops: z.array(stop).max(LIMITS.stops, `is past the limit of ${LIMITS.stops} stops`).optional(),
  movers: z.array(mover).max(LIMITS.movers, `is past the limit of ${LIMITS.movers} movers`).optional(),
  /** Seconds simulated before frame 0. */
  preroll: z.number().min(0).max(LIMITS.preroll, `is past the limit of ${LIMITS.preroll} s`).optional(),
};

export type Cue = z.output<typeof cue>;
export type Stop = z.output<typeof stop>;
export type Mover = z.output<typeof mover>;
