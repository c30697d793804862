import { z } from 'zod';
import { scene } from '../src/scene/schema/scene.ts';
import { color } from '../src/scene/schema/shapes.ts';

const numbers = (meaning: string) => z.array(z.number()).min(1).describe(meaning);
const frame = z.int().min(0);

const agent = z.looseObject({
  id: z.string().describe("The crowd's name, a dot, and the agent's number in it."),
  crowd: z.string(),
  radius: z.number().positive(),
  height: z.number().positive().optional(),
  color: color.optional(),
  frames: z.array(frame).min(1).describe('The frame of each key, rising. The agent exists from the first to the last.'),
  position: numbers('x, y and z of each key in turn.'),
  yaw: numbers('Radians about the up axis, unwrapped.'),
  speed: numbers('Units a second.'),
  phase: numbers('Walk cycles done, unwrapped. The left heel lands at each whole number.'),
});

const collision = z.looseObject({
  frame,
  hitter: z.string(),
  hit: z.string(),
  kind: z.enum(['rear-end', 'side', 'head-on']),
  strength: z.number().describe('The closing speed, in units a second.'),
});

const keyframes = z.looseObject({
  format: z.literal('crowdsketch-keyframes'),
  version: z.literal(1),
  fps: z.number().positive(),
  frameCount: z.int().min(1),
  startFrame: frame.optional().describe('The frame of the whole take that is frame 0 here.'),
  units: z.enum(['m', 'cm']),
  up: z.enum(['Y', 'Z']),
  handedness: z.enum(['right', 'left']).optional(),
  forward: z.enum(['+Z', '-Y', '+X']).optional().describe('The way that an agent faces at yaw 0.'),
  agents: z.array(agent).describe('Values are linear between keys.'),
  guides: z.array(agent.extend({ id: z.string(), role: z.enum(['usher', 'marshal']) })).optional(),
  collisions: z.array(collision).optional(),
});

/** A list whose length is checked before its items is a pipe, and its items are described at the far end. */
function describePipedItems({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodTypes; jsonSchema: object }): void {
  const { def } = zodSchema._zod;
  if (def.type !== 'pipe' || !(def.out instanceof z.ZodArray)) return;
  Object.assign(jsonSchema, { items: z.toJSONSchema(def.out).items });
}

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** A file may give a crowd `routes` in place of `main`, which the reader turns into `main` and `branches`. */
function allowRoutes(schema: JsonSchema): JsonSchema {
  const crowd = (schema.properties?.crowds as JsonSchema | undefined)?.items as JsonSchema;
  const { properties = {}, required = [] } = crowd;
  properties.routes = { type: 'array', minItems: 1, maxItems: 32, items: properties.main };
  crowd.required = required.filter((name) => name !== 'main');
  crowd.oneOf = ['main', 'routes'].map((name) => ({
    type: 'object',
    properties: { [name]: { type: 'array' } },
    required: [name],
  }));
  return schema;
}

/** What docs/schemas holds, by file name. */
export const jsonSchemas = () => ({
  'keyframes.schema.json': { title: 'Crowdsketch keyframes', ...z.toJSONSchema(keyframes) },
  'scene.schema.json': {
    title: 'Crowdsketch scene',
    ...allowRoutes(z.toJSONSchema(scene, { io: 'input', override: describePipedItems })),
  },
});
