// Remakes the pictures of the docs and the gallery: npm run pictures [-- NAME...]
import { withEditor } from '../with-editor.mjs';
import { editorPicture } from './editor.mjs';
import { galleryPictures } from './gallery.mjs';
import { movingPicture } from './moving.mjs';
import { tutorialPictures } from './tutorial.mjs';

const PICTURES = {
  editor: () => withEditor(editorPicture),
  moving: () => withEditor(movingPicture),
  tutorial: () => withEditor(tutorialPictures),
  gallery: galleryPictures,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES);
const unknown = names.find((name) => !Object.hasOwn(PICTURES, name));
if (unknown) {
  console.error(`There are no pictures named ${unknown}. Choose among ${Object.keys(PICTURES).join(', ')}.`);
  process.exit(2);
}
for (const name of names) {
  await PICTURES[name]();
  console.log(`Remade: ${name}`);
}
