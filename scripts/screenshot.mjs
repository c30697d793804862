// Remakes the README's picture: npx tsx scripts/screenshot.mjs
import { withEditor } from './with-editor.mjs';

/** Milliseconds for a software renderer to draw the 3D view. */
const DRAWING_TIME = 6000;

await withEditor(async (open) => {
  const editor = await open({ viewport: { width: 1440, height: 840 }, deviceScaleFactor: 1.5 });
  await editor.start({ layout: 'both' });
  await editor.baked();
  await editor.fill('Current frame', 330);
  await editor.button('March').first().click();
  await editor.page.mouse.move(700, 20);
  await editor.page.waitForTimeout(DRAWING_TIME);
  await editor.page.screenshot({ path: 'docs/images/editor.png' });
});
