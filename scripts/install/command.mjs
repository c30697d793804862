import { deepStrictEqual, match, ok } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Editor } from '../../e2e/editor.ts';
import { download, openDialog } from '../../e2e/export-driver.ts';
import { run } from './steps.mjs';

/** How each format's file begins. */
const BEGINNINGS = {
  json: /^{"format"/,
  csv: /^id,crowd/,
  glb: /^glTF/,
  usda: /^#usda/,
  usdz: /^PK/,
  crowd: /^PK/,
  fbx: /^Kaydara/,
};

const commandIn = (folder) => join(folder, 'node_modules/.bin/crowdsketch');

/** Leaves doorway.json and out.* in the folder, for the other steps to compare with. */
export function tryBake(folder) {
  run(commandIn(folder), ['example', 'doorway'], folder);
  for (const [format, beginning] of Object.entries(BEGINNINGS)) {
    run(commandIn(folder), ['bake', 'doorway.json', '-o', `out.${format}`, '--frames', '0-47'], folder);
    match(readFileSync(join(folder, `out.${format}`), 'latin1').slice(0, 20), beginning);
  }
}

export async function tryEditor(folder, browser) {
  const command = spawn(commandIn(folder), ['edit', 'doorway.json', '--port', '0'], { cwd: folder });
  try {
    const said = await Promise.race([once(command.stdout, 'data'), once(command.stderr, 'data')]);
    match(String(said), /http:\S+/);
    const page = await browser.newPage({ baseURL: /http:\S+/.exec(said)[0] });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    const editor = new Editor(page);
    await editor.start();
    await editor.baked();
    await openDialog(editor, /^glTF/);
    await editor.fill('Last frame', 47);
    const exported = readFileSync(await download(editor));
    ok(exported.equals(readFileSync(join(folder, 'out.glb'))), "the editor's .glb differs from the command's");
    deepStrictEqual(errors, []);
    await page.close();
  } finally {
    command.kill();
  }
}
