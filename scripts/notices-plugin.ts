import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const FILE = 'licences.md';

const MESHOPTIMIZER = `
## meshoptimizer, as shipped in three (MIT)

Copyright (C) 2016-2026, by Arseny Kapoulkine. Its terms are those given for three above.
`;

const DECODERS = `
## Draco and Basis Universal, as shipped in three (Apache-2.0)

Copyright The Draco Authors, and Binomial LLC. Their terms are at https://www.apache.org/licenses/LICENSE-2.0.

## libwebp, as shipped in @jsquash/webp (BSD-3-Clause)

${readFileSync('node_modules/@jsquash/webp/codec/LICENSE.codec.md', 'utf8')}`;

const SOURCES = `
## Sources

Each package is bundled unchanged. Its source is in the npm package of that name and version.
`;

/** The licences of what is bundled travel with it. Vite lists the packages; this adds what their own files leave out. */
export const notices = (): Plugin => ({
  name: 'crowdsketch-notices',
  config: () => ({ build: { license: { fileName: FILE } } }),
  writeBundle: ({ dir = '' }) => appendFileSync(join(dir, FILE), MESHOPTIMIZER + DECODERS + SOURCES),
});
