import { z } from 'zod';
import { coordinate, name, point } from './shapes.ts';

const degrees = z.number().min(-360).max(360);

/** A model that crowds walk on and round. */
const set = z.strictObject({
  name: name.default('set'),
  /** Its triangles in their file's units and axes, and its textures, as `encodeMesh` writes them. Empty until `file` is read. */
  data: z.string().default(''),
  /** Where to find it if there is no `data`, from the scene file's folder. */
  file: z.string().min(1).max(4096).optional(),
  /** Metres in one of the file's units. */
  unit: z.number().min(1e-6).max(1e6).default(1),
  up: z.enum(['Y', 'Z']).default('Y'),
  /** Where the file's origin is, once the set is turned about it by `yaw` degrees. */
  position: z.tuple([coordinate, coordinate, coordinate], 'must be [x, y, z]').default([0, 0, 0]),
  yaw: degrees.default(0),
  /** The highest step in metres, the steepest slope in degrees, and the lowest ceiling in metres that people take. */
  step: z.number().min(0.05).max(5).default(0.4),
  slope: z.number().min(5).max(75).default(45),
  headroom: z.number().min(0.3).max(20).default(1.8),
  /** The views leave out what is higher than this, or all of it. Neither changes the bake. */
  cut: coordinate.optional(),
  hidden: z.boolean().optional(),
});

/** A picture that lies under the drawing. */
const picture = z.strictObject({
  name,
  /** A PNG, JPEG or WebP in base64. */
  data: z.string(),
  center: point,
  /** Metres across and down. */
  size: z.tuple([z.number().positive().max(1e6), z.number().positive().max(1e6)], 'must be [width, height]'),
  yaw: degrees.default(0),
  opacity: z.number().min(0).max(1).default(0.6),
  hidden: z.boolean().optional(),
});

/** Recorded people, to draw over and compare with. Nobody avoids them. */
const reference = z.strictObject({
  name,
  /** Their tracks, as `encodeTracks` writes them. */
  data: z.string(),
  offset: point.default([0, 0]),
  /** Seconds later than the take's start that the recording begins; negative for earlier. */
  shift: z.number().min(-1e6).max(1e6).default(0),
  hidden: z.boolean().optional(),
});

/** The scene's own fields for what was imported. */
export const setFields = { set: set.optional(), picture: picture.optional(), reference: reference.optional() };

export type SetEntry = z.output<typeof set>;
export type PictureEntry = z.output<typeof picture>;
export type ReferenceEntry = z.output<typeof reference>;
