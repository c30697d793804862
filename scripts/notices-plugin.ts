import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const FILE = 'licences.md';

const MESHOPTIMIZER = `
## meshoptimizer, as shipped in three (MIT)

Copyright (C) 2016-2026, by Arseny Kapoulkine. Its terms are those given for three above.
`;

const SOURCES = `
## Sources

Each package is bundled unchanged. Its source is in the npm package of that name and version.
`;

/** The licences of what is bundled travel with it. Vite lists the packages; this adds what their own files leave out. */
export const notices = (): Plugin => ({
  name: 'crowdsketch-notices',
  config: () => ({ build: { license: { fileName: FILE } } }),
  writeBundle: ({ dir = '' }) => appendFileSync(join(dir, FILE), MESHOPTIMIZER + SOURCES),
});
