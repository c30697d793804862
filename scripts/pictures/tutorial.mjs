import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { download } from '../../e2e/export-driver.ts';
import { TUTORIAL_STEPS } from '../../e2e/tutorial-steps.ts';
import { blenderFlags, HOST_ENV, HOSTS } from '../hosts.ts';
import { saveStill } from './still.mjs';

export async function tutorialPictures(open) {
  const editor = await open({ viewport: { width: 1280, height: 720 } });
  // Five thousand people take a while to bake to the end, beside a 3D view that is drawn in software.
  editor.page.setDefaultTimeout(180_000);
  await editor.start({ layout: 'both' });
  await editor.page.keyboard.press('Alt+n');
  for (const [name, step] of Object.entries(TUTORIAL_STEPS)) {
    await step(editor);
    await saveStill(editor, `tutorial-${name}`);
  }
  const crowd = await download(editor);
  const flags = blenderFlags('scripts/pictures/tutorial_render.py', crowd, resolve('docs/images/tutorial-blender.jpg'));
  execFileSync(HOSTS['Blender 5'], flags, { env: HOST_ENV });
}
