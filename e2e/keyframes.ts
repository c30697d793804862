import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from './editor.ts';

/** The keyframe JSON's text, from the export dialog. */
export async function exported(editor) {
  await editor.button('Export').click();
  const dialog = editor.page.getByRole('dialog');
  const text = await editor.downloaded(() => dialog.getByRole('button', { name: 'Export' }).click());
  await dialog.waitFor({ state: 'detached' });
  return text;
}

/** What `crowdsketch bake` makes of a scene file's text. */
export function bakedByCommand(sceneText) {
  const [scene, output] = ['scene.json', 'keys.json'].map((name) => test.info().outputPath(name));
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(scene, sceneText);
  execFileSync(process.execPath, ['dist/node/cli.js', 'bake', scene, '-o', output]);
  return readFileSync(output, 'utf8');
}

/** An agent's x and z at each key. */
export const placesOf = ({ position, frames }) => frames.map((_, key) => [position[3 * key], position[3 * key + 2]]);
