import { z } from 'zod';
import { grouped, LIMITS } from '../limits.ts';
import { coordinate, name, seconds } from './shapes.ts';

export const MOST_CAMERA_KEYS = 100_000;
export const MOST_FRAME_NUMBER = 1_000_000;

const place = z.tuple([coordinate, coordinate, coordinate], 'must be [x, y, z]');
/** Degrees, anticlockwise as seen from behind the camera. It may pass 180, so that keys can turn any way. */
const roll = z.number().min(-1e6).max(1e6);
const focalLength = z.number().min(1).max(5000);

const key = z.strictObject({
  /** Seconds from frame 0. */
  time: z.number().min(-LIMITS.seconds).max(LIMITS.seconds),
  position: place,
  target: place,
  /** Without these, the camera's own. */
  roll: roll.optional(),
  focalLength: focalLength.optional(),
});

export const camera = z.strictObject({
  name,
  position: place,
  target: place,
  roll: roll.optional(),
  /** Millimetres. */
  focalLength: focalLength.default(35),
  /** The sensor's width in millimetres; without it, 36. */
  sensor: z.number().min(1).max(500).optional(),
  /** The frame's width over its height. */
  aspect: z
    .number()
    .min(0.2)
    .max(5)
    .default(16 / 9),
  /** A crowd's name. The camera then aims at that crowd's middle, from the same offset as `position` has to `target`. */
  follow: name.optional(),
  /** In order of time. They take the place of `position`, `target` and `follow`. The first and the last are held. */
  keys: z
    .array(key)
    .min(1)
    .max(MOST_CAMERA_KEYS, `is past the limit of ${grouped(MOST_CAMERA_KEYS)} keys`)
    .optional(),
  /** It sets off from its first key and comes to its last gently. */
  eased: z.boolean().optional(),
});

const frame = z.int().min(0);

/** Both ends, in shares of the frame from its top left corner. */
const line = z.tuple([z.number(), z.number(), z.number(), z.number()], 'must be [x, y, x, y]');

/** Footage behind the shot's camera. It changes no bake, and only the playblast shows it. */
const plate = z.strictObject({
  kind: z.enum(['still', 'sequence', 'video']),
  /** The file, from the scene's folder. In a sequence's, a run of # stands for the number, with as many digits. */
  file: z.string().min(1).max(4096),
  /** A still itself, in base64. */
  data: z.string().optional(),
  /** Pixels across and down. */
  size: z.tuple([z.int().min(1), z.int().min(1)], 'must be [width, height]'),
  /** A sequence's first and last numbers; for a video, 0 and its last frame. */
  frames: z.tuple([frame, frame], 'must be [first, last]').optional(),
  /** The frame of the take that shows the plate's first. Before and after, its ends are held. */
  start: z.int().optional(),
  /** The set and the obstacles are not drawn, but hide the people behind them and take their shadows. */
  holdOut: z.boolean().optional(),
  /** How dark people's shadows are, from 0 to 1. */
  shadows: z.number().min(0).max(1).optional(),
  /** Degrees: where the sun stands on the plan, clockwise from the top, and how high. */
  sun: z.tuple([z.number().min(-360).max(360), z.number().min(2).max(89)], 'must be [bearing, height]').optional(),
  /** The size of its files together, by which the editor knows them again. */
  bytes: z.int().min(0).optional(),
  /** The lines by which its camera was matched: two along, two across, and last an upright of `height` metres. */
  match: z.strictObject({ lines: z.array(line).length(5), height: z.number().min(0.01).max(10_000) }).optional(),
  hidden: z.boolean().optional(),
});

export const shot = z.strictObject({
  /** The name of the camera that the playblast and the exports carry. */
  camera: name.optional(),
  /** The in and out frames, both included. They count from 0, whatever `numberFrom` is. */
  range: z.tuple([frame, frame], 'must be [in, out]').optional(),
  /** What the timeline, USD, FBX, CSV and the Blender add-on call frame 0. */
  numberFrom: z.int().min(-MOST_FRAME_NUMBER).max(MOST_FRAME_NUMBER).optional(),
  /** Seconds: the take is that long, and its last frame leads into its first. */
  loop: seconds.min(1).optional(),
  plate: plate.optional(),
});

export type Camera = z.output<typeof camera>;
export type CameraKey = z.output<typeof key>;
export type Plate = z.output<typeof plate>;
