import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { download } from '../../e2e/export-driver.ts';
import { TUTORIAL_STEPS } from '../../e2e/tutorial-steps.ts';
import { saveStill } from './still.mjs';

export async function tutorialPictures(open) {
  const editor = await open({ viewport: { width: 1280, height: 720 } });
  await editor.start({ layout: 'both' });
  await editor.page.keyboard.press('Alt+n');
  for (const [name, step] of Object.entries(TUTORIAL_STEPS)) {
    await step(editor);
    await saveStill(editor, `tutorial-${name}`);
  }
  const files = [await download(editor), resolve('docs/images/tutorial-blender.jpg')];
  const script = ['--python-exit-code', '1', '--python', 'scripts/pictures/tutorial-render.py'];
  // Debian's Blender takes its Python from the first python3 on the PATH, which must be the system's.
  const env = { ...process.env, PATH: `/usr/bin:${process.env.PATH}` };
  execFileSync('blender', ['--background', '--factory-startup', ...script, '--', ...files], { env });
}
