import { checkConsistency } from './consistency.ts';
import { complaint, explain } from './explain.ts';
import { InputError } from './input-error.ts';
import { grouped, LIMITS } from './limits.ts';
import { inTermsOfRoutes, withBranches } from './routes.ts';
import { SCENE_FORMAT, SCENE_VERSION, type Scene, scene } from './schema/scene.ts';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

function checkEnvelope(data: unknown): asserts data is Fields {
  if (isObject(data) && data.format === 'crowdsketch-keyframes') {
    throw new InputError('this is not a Crowdsketch scene, but keyframes that were exported from one');
  }
  if (!isObject(data) || data.format !== SCENE_FORMAT) {
    throw new InputError(`this is not a Crowdsketch scene: format must be "${SCENE_FORMAT}"`);
  }
  if (typeof data.version === 'number' && data.version > SCENE_VERSION) {
    throw new InputError(
      `version ${data.version} is from a newer Crowdsketch; this one reads scenes up to version ${SCENE_VERSION}`,
    );
  }
}

/** On the raw data, so that too many people are refused before their crowds are looked at. */
function checkHeadcount({ crowds }: Fields): void {
  if (!Array.isArray(crowds)) return;
  const agents = crowds.reduce((sum, crowd) => sum + (Number.isInteger(crowd?.count) ? crowd.count : 0), 0);
  if (agents <= LIMITS.agents) return;
  const what = crowds.length > 1 ? `crowds count ${grouped(agents)} in all,` : 'crowds[0].count is';
  throw new InputError(`${what} past the limit of ${grouped(LIMITS.agents)} agents`);
}

function shortened(value: unknown, depth = 8): unknown {
  if (!isObject(value) || depth === 0) return value;
  if (Array.isArray(value)) return value.slice(0, 20).map((item) => shortened(item, depth - 1));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shortened(item, depth - 1)]));
}

function checkFields(data: unknown): Scene {
  const check = (value: unknown): Scene => {
    const result = scene.safeParse(value, { error: complaint });
    if (result.success) return result.data;
    throw new InputError(explain(result.error.issues));
  };
  try {
    return check(data);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // zod overflows the stack when it gathers some 100,000 faults. The head of each list most likely has one.
    check(shortened(data));
    throw new InputError('the scene has a list with too many wrong values to name one');
  }
}

/**
 * The one door for stored scenes: checks plain data and fills in the defaults, or throws an `InputError` that names
 * the field.
 */
export function parseScene(data: unknown): Scene {
  checkEnvelope(data);
  checkHeadcount(data);
  const fields = withBranches(data);
  try {
    const checked = checkFields(fields);
    checkConsistency(checked);
    return checked;
  } catch (error) {
    throw error instanceof InputError ? new InputError(inTermsOfRoutes(error.message, data)) : error;
  }
}

/** A scene from its fields alone. */
export const createScene = (fields: Fields = {}): Scene =>
  parseScene({ format: SCENE_FORMAT, version: SCENE_VERSION, crowds: [], ...fields });
