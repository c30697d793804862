import { z } from 'zod';
import { color, name } from './shapes.ts';

/** The name by which a crowd's `characters` calls our own walker. */
export const WALKER_NAME = 'walker';
const MOST_CHARACTERS = 64;

const height = z.number().min(0.3).max(10);

/** How a crowd's people look. Of these, only `heights` changes the bake, through the gait phase. */
export const look = z.strictObject({
  palette: z.array(color).min(1).max(256).optional(),
  /** Shortest and tallest, in metres. */
  heights: z.tuple([height, height], 'must be [shortest, tallest]').default([1.58, 1.9]),
  /** Each agent is played by one of these; a name given twice is twice as common. Without it, all are our walker. */
  characters: z.array(name).min(1).max(256).optional(),
});

/** In the character file's own units. */
const measure = z.number().min(1e-6).max(1e6);
const clip = z.string().max(1000);

/** A character from a glTF file. A correction that is left out is found from the file. */
const character = z.strictObject({
  name: name.refine((text) => text !== WALKER_NAME, `must not be "${WALKER_NAME}", which is the built-in character`),
  /** The character itself: a .glb in base64. */
  data: z.string().optional(),
  /** Where to find it if there is no `data`, from the scene file's folder. */
  file: z.string().min(1).max(4096).optional(),
  height: measure.optional(),
  /** The yaw in degrees at which it faces in its file: 0 for +Z, 90 for +X. */
  forward: z.number().min(-360).max(360).optional(),
  /** Clips by name, or null for none. */
  idle: clip.nullable().optional(),
  walk: clip.optional(),
  run: clip.nullable().optional(),
  /** The ground speed of each clip. */
  walkSpeed: measure.optional(),
  runSpeed: measure.optional(),
  /** Meshes to leave out, such as spare weapons, by the names of their nodes. */
  hide: z.array(z.string()).max(5000).optional(),
});

/** The scene's own fields for characters. */
export const characterFields = { characters: z.array(character).max(MOST_CHARACTERS).default([]) };

export type Look = z.output<typeof look>;
export type CharacterEntry = z.output<typeof character>;
export type Corrections = Omit<CharacterEntry, 'name' | 'data' | 'file'>;
