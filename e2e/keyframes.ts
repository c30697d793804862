import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from './editor.ts';
import { bakedByCommand, download, openDialog } from './export-driver.ts';

/** The keyframe JSON's text, from the export dialog. */
export async function exported(editor) {
  const dialog = await openDialog(editor, /^Keyframe JSON/);
  const text = readFileSync(await download(editor), 'utf8');
  await dialog.waitFor({ state: 'detached' });
  return text;
}

/** What `crowdsketch bake` makes of a scene file's text. */
export function keyframesByCommand(sceneText) {
  const [scene, output] = ['scene.json', 'keys.json'].map((name) => test.info().outputPath(name));
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(scene, sceneText);
  return bakedByCommand(scene, output).toString();
}

/** An agent's x and z at each key. */
export const placesOf = ({ position, frames }) => frames.map((_, key) => [position[3 * key], position[3 * key + 2]]);
