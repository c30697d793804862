import { InputError } from './input-error.ts';
import type { Crowd } from './schema/crowd.ts';

// A file lists a forked crowd's strokes as `routes`. In memory the first is `main` and the rest are `branches`, so that
// every crowd has a main stroke.

type Fields = Record<string, unknown>;

const hasRoutes = (crowd: unknown): crowd is Fields => typeof crowd === 'object' && crowd !== null && 'routes' in crowd;

export function withBranches(data: Fields): Fields {
  if (!Array.isArray(data.crowds)) return data;
  const crowds = data.crowds.map((crowd: unknown, i) => {
    if (!hasRoutes(crowd)) return crowd;
    const { routes, ...rest } = crowd;
    if ('main' in rest || 'branches' in rest) throw new InputError(`crowds[${i}] has both routes and main: keep one`);
    if (!Array.isArray(routes) || routes.length === 0)
      throw new InputError(`crowds[${i}].routes must be a list of strokes`);
    return { ...rest, main: routes[0], branches: routes.slice(1) };
  });
  return { ...data, crowds };
}

export function withRoutes(crowd: Crowd): object {
  const { name, count, main, branches, ...rest } = crowd;
  if (main.length === 0) return { name, count, ...rest };
  return branches ? { name, count, routes: [main, ...branches], ...rest } : crowd;
}

/** A message about a crowd's strokes, with the field named as the file names it. */
export const inTermsOfRoutes = (message: string, { crowds }: Fields): string =>
  message.replace(/^crowds\[(\d+)\]\.(main|branches(?:\[(\d+)\])?)/, (whole, crowd, field, branch) => {
    if (!hasRoutes((crowds as unknown[])[Number(crowd)])) return whole;
    const index = field === 'main' ? '[0]' : branch === undefined ? '' : `[${Number(branch) + 1}]`;
    return `crowds[${crowd}].routes${index}`;
  });
