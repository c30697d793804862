import { z } from 'zod';
import { scene } from './schema/scene.ts';

interface Spellings {
  /** By lower case. */
  fields: Map<string, string>;
  /** By field, and then by lower case: the fixed words that it may hold. */
  words: Map<string, Map<string, string>>;
}

function gather(schema: unknown, field: string, into: Spellings): Spellings {
  if (typeof schema !== 'object' || schema === null) return into;
  const {
    properties = {},
    enum: listed = [],
    const: only,
    default: _,
    ...rest
  } = schema as z.core.JSONSchema.BaseSchema;
  for (const word of [...listed, only].filter((value) => typeof value === 'string')) {
    into.words.set(field, (into.words.get(field) ?? new Map()).set(word.toLowerCase(), word));
  }
  for (const [name, inner] of Object.entries(properties)) {
    into.fields.set(name.toLowerCase(), name);
    gather(inner, name, into);
  }
  for (const inner of Object.values(rest)) gather(inner, field, into);
  return into;
}

/** No field of a scene lies deeper. */
const DEEPEST = 8;

/** A scene's data with its field names and fixed words, such as "ORCA", in their own letter case. Names are untouched. */
export function inOwnCase(data: unknown): unknown {
  const known: Spellings = { fields: new Map([['routes', 'routes']]), words: new Map() };
  const { fields, words } = gather(z.toJSONSchema(scene, { io: 'input' }), '', known);
  const respell = (value: unknown, field: string, depth: number): unknown => {
    if (typeof value === 'string') return words.get(field)?.get(value.trim().toLowerCase()) ?? value;
    if (typeof value !== 'object' || value === null || depth > DEEPEST) return value;
    if (Array.isArray(value)) return value.map((item) => respell(item, field, depth + 1));
    const taken = new Set(Object.keys(value));
    const entries = Object.entries(value).map(([key, item]) => {
      const own = fields.get(key.trim().toLowerCase()) ?? key;
      const name = taken.has(own) ? key : own;
      taken.add(name);
      return [name, respell(item, name, depth + 1)];
    });
    return Object.fromEntries(entries);
  };
  return respell(data, '', 0);
}
