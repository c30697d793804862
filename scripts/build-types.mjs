// Writes dist/types: the declarations that src/index.ts leads to, and no others.
import { execSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';

const [ALL, KEPT] = ['dist/all-types', 'dist/types'];
const tsc = (flags) => execSync(`npx tsc ${flags}`, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

rmSync(KEPT, { recursive: true, force: true });
tsc(
  `-p tsconfig.core.json --noCheck --noEmit false --declaration --emitDeclarationOnly --stripInternal --rootDir src --outDir ${ALL}`,
);
for (const line of tsc(`--ignoreConfig --listFilesOnly --module nodenext ${ALL}/index.d.ts`).trim().split(/\r?\n/)) {
  const file = relative(ALL, line);
  if (!file.startsWith('..')) cpSync(join(ALL, file), join(KEPT, file));
}
rmSync(ALL, { recursive: true });
