// What keyframe JSON holds, and what a crowd package adds to it. docs/schemas is written from these.
import { z } from 'zod';
import { color } from '../../scene/schema/shapes.ts';

export const KEYFRAMES_FILE = 'keyframes.json';
export const CAST_FILE = 'cast.glb';
export const PACKAGE_VERSION = 1;

const numbers = (meaning: string) => z.array(z.number()).min(1).describe(meaning);
const frame = z.int().min(0);
const index = z.int().min(0);

const agent = z.looseObject({
  id: z.string().describe("The crowd's name, a dot, and the agent's number in it."),
  crowd: z.string(),
  radius: z.number().positive(),
  height: z.number().positive().optional(),
  color: color.optional(),
  seat: z
    .number()
    .min(0)
    .optional()
    .describe('For one who is seated throughout: how far its seat is above its position.'),
  frames: z.array(frame).min(1).describe('The frame of each key, rising. The agent exists from the first to the last.'),
  position: numbers('x, y and z of each key in turn.'),
  yaw: numbers('Radians about the up axis, unwrapped.'),
  speed: numbers('Units a second.'),
  phase: numbers('Walk cycles done, unwrapped. The left heel lands at each whole number.'),
});
const ofGuide = { id: z.string(), role: z.enum(['usher', 'marshal']) };
const ofMover = {
  id: z.string().describe('Its name.'),
  role: z.literal('mover'),
  length: z.number(),
  width: z.number(),
};

const action = z.looseObject({
  agent: z.string(),
  action: z.string().describe("A built-in one, or a clip's name."),
  first: frame.describe('Where it begins to blend in.'),
  last: frame.describe('Where it has blended out.'),
});

const collision = z.looseObject({
  frame,
  hitter: z.string(),
  hit: z.string(),
  kind: z.enum(['rear-end', 'side', 'head-on']),
  strength: z.number().describe('The closing speed, in units a second.'),
});

export const keyframes = z.looseObject({
  format: z.literal('crowdsketch-keyframes'),
  version: z.literal(1),
  fps: z.number().positive(),
  frameCount: z.int().min(1),
  startFrame: frame.optional().describe('The frame of the whole take that is frame 0 here.'),
  numberFrom: z.int().optional().describe("What the shot calls the whole take's frame 0."),
  loops: z.boolean().optional().describe('The frame after the last is frame 0 again.'),
  units: z.enum(['m', 'cm']),
  up: z.enum(['Y', 'Z']),
  handedness: z.enum(['right', 'left']).optional(),
  forward: z.enum(['+Z', '-Y', '+X']).optional().describe('The way that an agent faces at yaw 0.'),
  agents: z.array(agent).describe('Values are linear between keys.'),
  guides: z.array(agent.extend(ofGuide)).optional(),
  movers: z.array(agent.extend(ofMover)).optional(),
  actions: z.array(action).optional(),
  collisions: z.array(collision).optional(),
});

const character = z.looseObject({
  name: z.string(),
  height: z.number().positive().describe("In cast.glb's units. A person's scale is its own height over this."),
  skin: index.describe("Of cast.glb's skins."),
  bodies: z
    .array(
      z.looseObject({
        name: z.string(),
        meshes: z.array(index).min(1).describe("Of cast.glb's meshes: the whole one, and then ever lighter ones."),
      }),
    )
    .min(1),
  motions: z
    .array(
      z.looseObject({
        name: z.string(),
        clips: z.array(index).min(1).describe("Of cast.glb's animations: one cycle each, which blends with the next."),
      }),
    )
    .min(1),
});

const outfit = z.looseObject({
  character: index,
  body: index.describe("Of the character's bodies."),
  shape: z.array(z.number()).max(2).describe("The weights of the body's morph targets."),
  colors: z.array(color).length(6).describe("sRGB, for each zone. It multiplies the base colour of that zone's parts."),
});

const camera = z.looseObject({
  name: z.string(),
  focalLength: z.number().positive().describe('Millimetres.'),
  gateWidth: z.number().positive().describe('Millimetres.'),
  aspect: z.number().positive().describe("The frame's width over its height."),
  frames: z.array(frame).min(1).describe('The frame of each key, rising.'),
  position: numbers('x, y and z of each key in turn.'),
  rotation: numbers("A quaternion's x, y, z and w for each key. Unturned, a camera looks along -Z."),
  zoom: z.array(z.number().positive()).optional().describe('The focal length at each key, if it changes.'),
});

const person = agent.extend({
  height: z.number().positive(),
  outfit: index,
  hero: index.optional().describe("Of cast.glb's animations: this person's own, in the take's seconds."),
  motion: z.array(index).min(1).describe("Of the character's motions. It holds until the next key."),
  level: z.array(z.number().min(0)).min(1).describe("Of the motion's clips: 2.25 is a quarter from clip 2 to clip 3."),
  cycle: numbers('Cycles done, unwrapped. Its fraction is the time in both clips.'),
});

export const crowdKeyframes = keyframes.extend({
  units: z.literal('m'),
  up: z.literal('Y'),
  handedness: z.literal('right'),
  forward: z.literal('+Z'),
  packageVersion: z.literal(PACKAGE_VERSION),
  name: z.string().optional().describe("The scene's name."),
  zones: z.array(z.string()).length(6).describe("A name for each of an outfit's colours."),
  characters: z.array(character),
  outfits: z.array(outfit),
  cameras: z.array(camera),
  shotCamera: index.optional().describe('Of the cameras.'),
  agents: z.array(person).describe('Values are linear between keys.'),
  guides: z.array(person.extend(ofGuide)),
  movers: z.array(person.extend(ofMover)).optional().describe('Each is played as a person is, by a stand-in.'),
  scenery: z.array(person).optional().describe('The seats and tiers that are built for rows, played likewise.'),
});

export type CrowdKeyframes = z.output<typeof crowdKeyframes>;
export type CrowdPerson = z.output<typeof person>;
export type CrowdCharacter = z.output<typeof character>;
export type CrowdOutfit = z.output<typeof outfit>;
export type CrowdCamera = z.output<typeof camera>;

/** All that a package plays. */
export const everyoneIn = ({ agents, guides, movers = [], scenery = [] }: CrowdKeyframes): CrowdPerson[] =>
  [agents, guides, movers, scenery].flat();
