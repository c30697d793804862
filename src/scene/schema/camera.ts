import { z } from 'zod';
import { coordinate, name } from './shapes.ts';

const place = z.tuple([coordinate, coordinate, coordinate], 'must be [x, y, z]');

export const camera = z.strictObject({
  name,
  position: place,
  target: place,
  /** Millimetres, on a gate 36 mm wide. */
  focalLength: z.number().min(4).max(2000).default(35),
  /** The frame's width over its height. */
  aspect: z
    .number()
    .min(0.2)
    .max(5)
    .default(16 / 9),
  /** A crowd's name. The camera then aims at that crowd's middle, from the same offset as `position` has to `target`. */
  follow: name.optional(),
});

const frame = z.int().min(0);

export const shot = z.strictObject({
  /** The name of the camera that the playblast and the exports carry. */
  camera: name.optional(),
  /** The in and out frames, both included. */
  range: z.tuple([frame, frame], 'must be [in, out]').optional(),
  /** What the timeline, USD, FBX, CSV and the Blender add-on call frame 0. */
  numberFrom: z.int().min(-1e6).max(1e6).optional(),
});

export type Camera = z.output<typeof camera>;
