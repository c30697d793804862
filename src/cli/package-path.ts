import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path from the package's root. Both src/cli and the built dist/node are two folders down. */
export const packagePath = (path: string): string => join(fileURLToPath(import.meta.url), '../../..', path);
