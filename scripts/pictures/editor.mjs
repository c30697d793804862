import { saveStill } from './still.mjs';

export async function editorPicture(open) {
  const editor = await open({ viewport: { width: 1440, height: 840 } });
  await editor.start({ layout: 'both' });
  await editor.baked();
  await editor.fill('Current frame', 330);
  await editor.button('March').first().click();
  await saveStill(editor, 'editor');
}
