import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SHARED = fileURLToPath(new URL('../../shared/', import.meta.url));

export const sharedPath = (path) => SHARED + path;

/** Whether tests that need `what` must be skipped. Under CI=true nothing may be missing. */
export function skippedWithout(what, present) {
  if (present) return false;
  if (process.env.CI === 'true') throw new Error(`${what} is missing, and CI needs it`);
  console.warn(`Skipped: the tests that need ${what}`);
  return true;
}

export const sharedIsMissing = () => skippedWithout('the ../shared folder', existsSync(SHARED));
