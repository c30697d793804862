import { checkConsistency } from './consistency.ts';
import { complaint, explain } from './explain.ts';
import { InputError } from './input-error.ts';
import { inTermsOfRoutes, withBranches } from './routes.ts';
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

/**
 * The one door for stored scenes: checks plain data and fills in the defaults, or throws an `InputError` that names
 * the field.
 */
export function parseScene(data: unknown): Scene {
  checkEnvelope(data);
  const result = scene.safeParse(withBranches(data), { error: complaint });
  try {
    if (!result.success) throw new InputError(explain(result.error.issues));
    checkConsistency(result.data);
    return result.data;
  } catch (error) {
    throw error instanceof InputError ? new InputError(inTermsOfRoutes(error.message, data)) : error;
  }
}

/** A scene from its fields alone. */
export const createScene = (fields: Fields = {}): Scene =>
  parseScene({ format: SCENE_FORMAT, version: SCENE_VERSION, crowds: [], ...fields });
