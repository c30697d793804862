import { z } from 'zod';
import { color } from './shapes.ts';

const height = z.number().min(0.3).max(10);

/** How a crowd's people look. Of these, only `heights` changes the bake, through the gait phase. */
export const look = z.strictObject({
  palette: z.array(color).min(1).optional(),
  /** Shortest and tallest, in metres. */
  heights: z.tuple([height, height], 'must be [shortest, tallest]').default([1.58, 1.9]),
});

/** The scene's own fields for characters. */
export const characterFields = {};

export type Look = z.output<typeof look>;
