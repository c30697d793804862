import { z } from 'zod';
import { camera, shot } from './camera.ts';
import { crowd } from './crowd.ts';
import { guide } from './guide.ts';
import { characterFields } from './look.ts';
import { obstacle } from './obstacle.ts';
import { setFields } from './set.ts';
import { name, seconds } from './shapes.ts';
import { stageFields } from './stage.ts';

export const SCENE_FORMAT = 'crowdsketch-scene';
export const SCENE_VERSION = 1;

const lookAhead = z.strictObject({
  /** Metres ahead. */
  distance: z.number().min(0.5).max(200).optional(),
  /** The grid's cell, in metres. */
  cell: z.number().min(0.25).max(100).optional(),
  /** People in a cell. */
  threshold: z.number().positive().optional(),
});

export const scene = z.strictObject({
  format: z.literal(SCENE_FORMAT),
  version: z.literal(SCENE_VERSION),
  name: name.optional(),
  seed: z.int().default(1),
  fps: z.number().min(1).max(240).default(24),
  duration: seconds.positive().optional(),
  avoidance: z.enum(['orca', 'force', 'contact']).default('orca'),
  /** ORCA's horizon: how many seconds ahead people see a collision coming. */
  horizon: z.number().min(0.25).max(20).default(1),
  lookAhead: z
    .union([z.boolean(), lookAhead], 'must be true, false or { "distance", "cell", "threshold" }')
    .default(false),
  crowds: z.array(crowd),
  obstacles: z.array(obstacle).default([]),
  guides: z.array(guide).max(100).default([]),
  ...stageFields,
  cameras: z.array(camera).default([]),
  shot: shot.prefault({}),
  ...characterFields,
  ...setFields,
});

/** A checked scene, with every default filled in. */
export type Scene = z.output<typeof scene>;
