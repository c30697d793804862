import { distance as editDistance } from 'fastest-levenshtein';
import type { z } from 'zod';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
};

export function fieldName(path: readonly PropertyKey[]): string {
  const parts = path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`));
  return parts.join('') || 'the scene';
}

function shown(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value);
}

const oneOf = (values: readonly unknown[]): string => `must be ${values.map(shown).join(' or ')}`;

function unknownField(key: string, known: string[]): string {
  const typed = key.slice(0, 40).toLowerCase();
  const [likely] = known
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .filter(({ distance }) => distance <= Math.max(2, typed.length / 3))
    .sort((a, b) => a.distance - b.distance);
  return `has an unknown field ${shown(key)}${likely ? `; did you mean "${likely.name}"?` : ''}`;
}

/** What is wrong with a field, in words that follow its name. A schema's own message goes before these. */
export const complaint: z.core.$ZodErrorMap = (issue) => {
  const counted = 'origin' in issue && issue.origin !== 'number' && issue.origin !== 'int';
  const bound = (words: string, limit: unknown): string =>
    counted ? `must have a length of ${words} ${limit}` : `must be ${words} ${limit}, not ${shown(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'is missing';
      return `must be ${KINDS[issue.expected] ?? issue.expected}, not ${shown(issue.input)}`;
    case 'too_small':
      return bound(issue.inclusive ? 'at least' : 'more than', issue.minimum);
    case 'too_big':
      return bound(issue.inclusive ? 'at most' : 'less than', issue.maximum);
    case 'invalid_value':
      return issue.input === undefined ? 'is missing' : `${oneOf(issue.values)}, not ${shown(issue.input)}`;
    case 'invalid_union':
      return Array.isArray(issue.options) ? oneOf(issue.options) : 'is none of the known kinds';
    case 'unrecognized_keys':
      return unknownField(issue.keys[0], Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}));
    default:
      return undefined;
  }
};

/** One sentence for a failed check. A misspelt field goes first, since it also makes the right one "missing". */
export function explain(issues: readonly Issue[]): string {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  return `${fieldName(issue.path)} ${issue.message}`;
}
