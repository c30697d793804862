import { isCharacterFile } from '../../import/character/entry.ts';
import { addCharacterFiles } from '../figures/add-character.ts';
import { bytesOf } from '../sets/files.ts';
import { importFiles } from '../sets/import-files.ts';
import { findImport } from '../sets/read-import.ts';
import { openFile } from '../storage/open.ts';

/** A glTF without animation can be no character. One that cannot be read is left to say so as a character. */
async function isCharacter(file: File): Promise<boolean> {
  const { isAnimated } = await import('../../import/gltf/container.ts');
  return bytesOf(file, 'set')
    .then(isAnimated)
    .catch(() => true);
}

/** Takes dropped files as a character, an import or a scene, by what they are. */
async function takeFiles(files: readonly File[]): Promise<void> {
  const model = files.find(({ name }) => isCharacterFile(name));
  if (model && (await isCharacter(model))) await addCharacterFiles(files);
  else if (findImport(files)) await importFiles(files);
  else await openFile(files[0]);
}

/** Files may be dropped anywhere. Left to itself, the browser would leave the page for them. */
export function acceptDroppedFiles(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    takeFiles(files);
  });
}
