// Rewrites the gallery's scenes, whose sets are modelled here: npx tsx scripts/gallery/write.mjs
import { writeFileSync } from 'node:fs';
import { createScene } from '../../src/scene/parse.ts';
import { writeScene } from '../../src/scene/write.ts';

for (const name of [
  'parade',
  'mob',
  'charge',
  'station',
  'scramble',
  'evacuation',
  'procession',
  'stadium',
  'concert',
  'lights',
]) {
  const { default: fields } = await import(`./${name}.mjs`);
  writeFileSync(`assets/examples/${name}.json`, writeScene(createScene(fields)));
}
