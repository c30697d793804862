import { z } from 'zod';
import { crowdKeyframes, keyframes } from '../src/import/crowd/schema.ts';
import { scene } from '../src/scene/schema/scene.ts';

/** A list whose length is checked before its items is a pipe, and its items are described at the far end. */
function describePipedItems({ zodSchema, jsonSchema }: { zodSchema: z.core.$ZodTypes; jsonSchema: object }): void {
  const { def } = zodSchema._zod;
  if (def.type !== 'pipe' || !(def.out instanceof z.ZodArray)) return;
  Object.assign(jsonSchema, { items: z.toJSONSchema(def.out).items });
}

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** A file may give a crowd `routes` in place of `main`, which the reader turns into `main` and `branches`; or a place to stand. */
function allowRoutes(schema: JsonSchema): JsonSchema {
  const crowd = (schema.properties?.crowds as JsonSchema | undefined)?.items as JsonSchema;
  const { properties = {}, required = [] } = crowd;
  const { default: _, ...main } = { ...(properties.main as JsonSchema), minItems: 2 };
  Object.assign(properties, { main, routes: { type: 'array', minItems: 1, maxItems: 32, items: main } });
  crowd.required = required.filter((name) => name !== 'main');
  crowd.oneOf = ['main', 'routes', 'area', 'rows'].map((name) => ({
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
  'crowd.schema.json': { title: 'keyframes.json of a Crowdsketch crowd package', ...z.toJSONSchema(crowdKeyframes) },
});
