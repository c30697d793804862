import { z } from 'zod';
import { color, name } from './shapes.ts';

/** The name by which a crowd's `characters` calls our own walker. */
export const WALKER_NAME = 'walker';
const MOST_CHARACTERS = 64;

const limb = <Side extends string>(side: Side) =>
  (['Shoulder', 'Arm', 'ForeArm', 'Hand', 'UpLeg', 'Leg', 'Foot', 'ToeBase'] as const).map(
    (joint) => `${side}${joint}` as const,
  );

/** Our walker's joints, in its own order. Every person's joints are known by these names. */
export const JOINT_ROLES = [
  'Hips',
  'Spine',
  'Spine1',
  'Spine2',
  'Neck',
  'Head',
  ...limb('Left'),
  ...limb('Right'),
] as const;
export type JointRole = (typeof JOINT_ROLES)[number];

export const BUILT_IN_PROPS = ['flag', 'bag', 'spear', 'sign', 'umbrella', 'backpack', 'hat'] as const;
export const PROP_PLACES = ['rightHand', 'leftHand', 'head', 'back'] as const;
export const MOST_WALKS = 4;
export const MOST_PROPS = 4;

/** A file that the scene holds as a .glb in base64, or else names from the scene file's folder. */
const stored = { data: z.string().optional(), file: z.string().min(1).max(4096).optional() };

/** A thing that some of a crowd carry: one of ours, or a mesh from a file. */
const prop = z.strictObject({
  name,
  ...stored,
  on: z.enum(PROP_PLACES),
  /** Of the crowd's people. Props on one place go to different people. */
  share: z.number().min(0).max(1).optional(),
});

const height = z.number().min(0.3).max(10);

/** How a crowd's people look. Of these, only `heights` changes the bake, through the gait phase. */
export const look = z.strictObject({
  palette: z.array(color).min(1).max(256).optional(),
  /** Shortest and tallest, in metres. */
  heights: z.tuple([height, height], 'must be [shortest, tallest]').default([1.58, 1.9]),
  /** Each agent is played by one of these; a name given twice is twice as common. Without it, all are our walker. */
  characters: z.array(name).min(1).max(256).optional(),
  props: z.array(prop).max(MOST_PROPS).optional(),
});

/** In the character file's own units. */
const measure = z.number().min(1e-6).max(1e6);
const clip = z.string().max(1000);

/** A character from a file, or our walker with other motion. A correction that is left out is found from the file. */
const character = z.strictObject({
  name: name.refine((text) => text !== WALKER_NAME, `must not be "${WALKER_NAME}", which is the built-in character`),
  /** The character itself: a .glb in base64. */
  data: z.string().optional(),
  /** Where to find it if there is no `data`, from the scene file's folder. */
  file: z.string().min(1).max(4096).optional(),
  /** Motion from other files. */
  clips: z
    .array(z.strictObject({ name, ...stored }))
    .max(64)
    .optional(),
  height: measure.optional(),
  /** Metres tall, among people of the standard height. With null it takes a person's height, though it be an animal. */
  size: z.number().min(0.01).max(100).nullable().optional(),
  /** The yaw in degrees at which it faces in its file: 0 for +Z, 90 for +X. */
  forward: z.number().min(-360).max(360).optional(),
  /** Clips by name, or null for none. */
  idle: clip.nullable().optional(),
  walk: clip.optional(),
  /** Several walks to share out, in place of `walk`. With none, it has our walker's. */
  walks: z.array(clip).max(MOST_WALKS).optional(),
  run: clip.nullable().optional(),
  /** The ground speed of each clip. */
  walkSpeed: measure.optional(),
  runSpeed: measure.optional(),
  /** Meshes to leave out, such as spare weapons, by the names of their nodes. */
  hide: z.array(z.string()).max(5000).optional(),
  /** Materials that take their colour from the crowd's palette. */
  tint: z.array(z.string()).max(5000).optional(),
  /** The character's joint for each of the walker's, or null for none. */
  joints: z.partialRecord(z.enum(JOINT_ROLES), z.string().nullable()).optional(),
});

/** The scene's own fields for characters. */
export const characterFields = { characters: z.array(character).max(MOST_CHARACTERS).default([]) };

export type Look = z.output<typeof look>;
export type CharacterEntry = z.output<typeof character>;
export type Corrections = Omit<CharacterEntry, 'name' | 'data' | 'file' | 'clips'>;
export type PropEntry = z.output<typeof prop>;

export const isBuiltIn = ({ name, data, file }: PropEntry): boolean =>
  data === undefined && file === undefined && BUILT_IN_PROPS.some((kind) => kind === name);
