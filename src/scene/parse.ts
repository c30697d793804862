import { checkConsistency } from './consistency.ts';
import { complaint, explain } from './explain.ts';
import { InputError } from './input-error.ts';
import { SCENE_FORMAT, SCENE_VERSION, type Scene, scene } from './schema/scene.ts';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

function checkEnvelope(data: unknown): asserts data is Fields {
  if (!isObject(data) || data.format !== SCENE_FORMAT) {
    throw new InputError(`this is not a Crowdsketch scene: format must be "${SCENE_FORMAT}"`);
  }
  if (typeof data.version === 'number' && data.version > SCENE_VERSION) {
    throw new InputError(
      `version ${data.version} is from a newer Crowdsketch; this one reads scenes up to version ${SCENE_VERSION}`,
    );
  }
}

/** Names that the format reserves for features which this release lacks. */
function refuseReserved(data: Fields): void {
  const crowds: unknown[] = Array.isArray(data.crowds) ? data.crowds : [];
  const forked = crowds.findIndex((crowd) => isObject(crowd) && 'routes' in crowd);
  if (forked >= 0) throw new InputError(`crowds[${forked}].routes is not supported yet: give the crowd a main stroke`);
  if ('guides' in data) throw new InputError('guides is not supported yet');
}

/**
 * The one door for stored scenes: checks plain data and fills in the defaults, or throws an `InputError` that names
 * the field.
 */
export function parseScene(data: unknown): Scene {
  checkEnvelope(data);
  refuseReserved(data);
  const result = scene.safeParse(data, { error: complaint });
  if (!result.success) throw new InputError(explain(result.error.issues));
  checkConsistency(result.data);
  return result.data;
}

/** A scene from its fields alone. */
export const createScene = (fields: Fields = {}): Scene =>
  parseScene({ format: SCENE_FORMAT, version: SCENE_VERSION, crowds: [], ...fields });
