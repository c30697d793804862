// Rewrites docs/schemas from the code: npx tsx scripts/write-schemas.ts
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { jsonSchemas } from './json-schemas.ts';

for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(`docs/schemas/${name}`, JSON.stringify(schema, null, 2));
}
execSync('npx biome format --write docs/schemas', { stdio: 'inherit' });
