import { InputError } from '../../scene/input-error.ts';
import { grouped } from '../../scene/limits.ts';

const CHARACTER_LIMITS = {
  MB: 64,
  nodes: 5000,
  joints: 600,
  vertices: 1_000_000,
  'stored values': 50_000_000,
};

export function checkLimit(count: number, what: keyof typeof CHARACTER_LIMITS): void {
  const limit = CHARACTER_LIMITS[what];
  if (count <= limit) return;
  throw new InputError(`it has ${grouped(Math.ceil(count))} ${what}, past a character's limit of ${grouped(limit)}`);
}

/** Call with a file's size before reading it. */
export const checkCharacterSize = (bytes: number): void => checkLimit(bytes / 1e6, 'MB');
